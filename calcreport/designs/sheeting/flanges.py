"""Reduces a compressed flange of a sheet: its flats, and the distortional buckling of its grooves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcreport.codes.en1993_1_3 import sheeting_flanges as rules
from calcreport.codes.en1993_1_3 import stiffeners
from calcreport.codes.en1993_1_5 import PlateRules
from calcreport.designs.sheeting.geometry import flange_flats, groove_symbol, notional_width
from calcreport.designs.sheeting.outline import Outline, flat
from calcreport.designs.sheeting.profile import FlangeTable
from calcreport.designs.steel.plates import keep_edges, thin, uniform_internal
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import SLIVER, CentreLine
from calcreport.note import Note
from calcreport.support.messages import _


@dataclass(frozen=True)
class Flange:
    side: str
    flats: list[Value]
    grooves: list[str]  # their elements
    critical: Formula | None = None
    symbols: Mapping[str, Value] = field(default_factory=dict)  # of that formula, as far as no stress changes them
    as_one_plate: Sequence[str] = ()  # its elements, where its grooves are not counted as stiffeners

    @property
    def groove_count(self) -> int:
        return len(self.flats) - 1


@dataclass(frozen=True)
class ReducedFlange:
    flange: Flange
    widths: Sequence[Value]  # effective, of each flat; none where the flange is thinned as a whole
    t_red: Value | None
    critical: Value | None = None  # the stress of one or two grooves

    @property
    def used(self) -> list[Value]:
        return list(dict.fromkeys([*self.widths, *filter(None, [self.t_red])]))

    def applied(self, line: CentreLine, t: Value) -> CentreLine:
        flange, factor = self.flange, self.t_red.to("mm") / t.to("mm") if self.t_red else 1
        if flange.as_one_plate:
            return _keep_edges_in_plan(line, flange.as_one_plate, self.widths[0].to("mm") / 2)
        names = [flat(flange.side, number) for number in range(1, len(flange.flats) + 1)]
        for element in flange.grooves if self.widths else (*flange.grooves, *names):
            line = thin(line, element, 0, line.width(element), factor)
        for place, effective in enumerate(self.widths):
            line = keep_edges(line, names[place], effective)
            # The strips beside a groove are thinned with it; those beside a web are not.
            for from_end, is_at_groove in ((False, place > 0), (True, place < flange.groove_count)):
                if is_at_groove:
                    line = thin(line, names[place], 0, effective.to("mm") / 2, factor, from_end=from_end)
        return line


def _keep_edges_in_plan(line: CentreLine, elements: Sequence[str], strip: float) -> CentreLine:
    """Loses all of a flange, grooves included, but for a strip beside each web."""
    ends = {}
    for element in elements:
        plates = [plate for plate in line.plates if plate.element == element]
        ends[element] = plates[0].start[0], plates[-1].end[0]
    low, high = ends[elements[0]][0] + strip, ends[elements[-1]][1] - strip
    for element, (left, right) in ends.items():
        to_stations = line.width(element) / max(right - left, SLIVER)  # the side of a groove can be upright
        line = line.thinned(element, (low - left) * to_stations, (high - left) * to_stations, 0)
    return line


def without_stiffeners(note: Note, outline: Outline, side: str) -> Flange:
    """Gives a grooved flange as one plate between the webs."""
    elements = [element for element in outline.elements if element.startswith(side)]
    return Flange(side, [notional_width(note, side)], [], as_one_plate=elements)


def flange_geometry(note: Note, outline: Outline, side: str) -> Flange:
    """Works out all that no stress changes. The flange's scope is open."""
    table: FlangeTable = getattr(outline.profile, side)
    flats, elements = flange_flats(note, outline, side), outline.grooves[side]
    if not table.grooves:
        return Flange(side, flats, elements)
    shallowest = min(table.grooves, key=lambda groove: groove.sizes[::-1])
    b_r, b_0, d = (note[groove_symbol(table, shallowest, size)] for size in ("width", "base", "depth"))
    note.calc(rules.SIDE, d=d, b_r=b_r, b_0=b_0)
    b_s = note.calc(rules.DEVELOPED_WIDTH, b_0=b_0)
    narrowest, widest = (pick(flats, key=lambda width: width.magnitude) for pick in (min, max))
    beside = flats[:2] if len(flats) <= 3 else [narrowest] * 2
    note.calc(rules.STRIPS, b_p_1=beside[0], b_p_2=beside[1])
    if len(flats) > 3:
        note.input("n_g", len(table.grooves), _("Grooves"))
        inertia = note.calc(rules.INERTIA_MANY, d=d, b_0=b_0)
        developed = " + ".join([*(width.name for width in flats), "n_g * b_s"])
        b_e = note.calc(Formula(f"b_e = {developed}", unit="mm", title=rules.FLANGE_ONE.title))
        return Flange(side, flats, elements, rules.CRITICAL_MANY, {"I_s": inertia, "b_e": b_e, "b": note[f"b_{side}"]})
    symbols = {"I_s": note.calc(rules.INERTIA, d=d, b_0=b_0), "b_s": b_s}
    if len(flats) == 2:
        symbols["b_p"] = widest
        note.calc(rules.LENGTH_ONE, b_p=widest)
        note.calc(rules.FLANGE_ONE, b_p=widest)
        note.calc(rules.RESTRAINT_ONE)
    else:
        symbols["b_e"] = note.calc(rules.FLANGE_TWO, b_p_1=flats[0], b_p_2=flats[1])
        symbols["b_1"] = note.calc(rules.LEVER_TWO, b_p_1=flats[0], b_r=b_r)
        note.calc(rules.LENGTH_TWO)
        note.calc(rules.RESTRAINT_TWO)
    symbols["k_w"] = note.calc(rules.K_W_LONG if note["l_b"].to("mm") >= 2 * note["s_w"].to("mm") else rules.K_W_SHORT)
    return Flange(side, flats, elements, rules.CRITICAL_ONE if len(flats) == 2 else rules.CRITICAL_TWO, symbols)


def reduce_flange(note: Note, flange: Flange, plates: PlateRules, f_c: Value, *, in_service: bool) -> ReducedFlange:
    """Works out the effective flange. `f_c` stands in for the yield strength in the slenderness of plates."""
    note.calc(plates.epsilon, f_yb=f_c)
    has_many = flange.groove_count > 2
    distinct = [max(flange.flats, key=lambda width: width.magnitude)] if has_many else dict.fromkeys(flange.flats)
    effective = {
        width: uniform_internal(note, plates, width, str(number), f"b_eff_{number}", _("Effective width of a flat"))
        for number, width in enumerate(distinct, 1)
    }
    if flange.critical is None or (in_service and not has_many):
        return ReducedFlange(flange, [effective[width] for width in flange.flats], None)
    symbols = {name: value for name, value in flange.symbols.items() if name in flange.critical.symbols}
    if has_many:
        note.calc(flange.critical, **symbols)
        rho = note.calc(plates.rho_uniform, lambda_bar_p=note.calc(rules.SLENDERNESS_MANY, f_c=f_c))
        ((width, kept),) = effective.items()
        return ReducedFlange(flange, [], note.calc(rules.THICKNESS_MANY, rho=rho, b_eff=kept, b_p=width))
    widths = [effective[width] for width in flange.flats]
    note.calc(rules.AREA, b_s=flange.symbols["b_s"], b_eff_1=widths[0], b_eff_2=widths[1])
    critical = note.calc(flange.critical, **symbols)
    return ReducedFlange(flange, widths, groove_thickness(note, distortion(note, critical), f_c), critical)


def distortion(note: Note, critical: Value, suffix: str = "") -> Value:
    """Works out χ_d."""
    slenderness = note.calc(stiffeners.DISTORTIONAL_SLENDERNESS.named(f"lambda_bar_d{suffix}"), sigma_cr_s=critical)
    return note.calc(stiffeners.CHI_D.named(f"chi_d{suffix}"), lambda_bar_d=slenderness)


def groove_thickness(note: Note, chi_d: Value, f_c: Value, suffix: str = "") -> Value:
    if f_c.to("MPa") < note["f_yb"].to("MPa"):
        return note.calc(stiffeners.REDUCED_THICKNESS_BELOW_YIELD.named(f"t_red{suffix}"), chi_d=chi_d, f_c=f_c)
    return note.calc(stiffeners.REDUCED_THICKNESS.named(f"t_red{suffix}"), chi_d=chi_d)
