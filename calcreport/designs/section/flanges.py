"""Reduces the compressed flanges of a C or Z section, with the distortional buckling of their lips."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calcreport.codes.en1993_1_3 import stiffeners
from calcreport.designs.section.geometry import LABELS, Flange, Shape
from calcreport.designs.steel.iteration import settle
from calcreport.designs.steel.plates import internal_reduction, keep_root, lose, slenderness, thin, uniform_outstand
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import Text, _


@dataclass(frozen=True)
class Stiffener:
    """A lipped flange while it is worked out. `suffix` marks its symbols where two flanges differ."""

    note: Note
    flange: Flange
    c_p: Value
    suffix: str

    def __getitem__(self, name: str) -> Value:
        return self.note[name + self.suffix]

    def calc(self, formula: Formula, name: str = "", title: Text | None = None, **bindings: Value) -> Value:
        """Works out a formula for this flange.

        The formula's other symbols are this flange's own values, where it has them.
        """
        own = {symbol: self[symbol] for symbol in formula.symbols if self.suffix and symbol + self.suffix in self.note}
        return self.note.calc(formula.named((name or formula.name) + self.suffix, title), **own | bindings)


def effective_flanges(note: Note, shape: Shape, compressed: Sequence[Flange]) -> tuple[CentreLine, list[Value]]:
    """Gives the section with these flanges reduced and its web whole, and the values that set its parts."""
    line, used = shape.gross, []
    distinct = list({flange.b_p: flange for flange in compressed}.values())
    suffixes = {flange.b_p: f"_{flange.side}" if len(distinct) > 1 else "" for flange in distinct}
    lipped = [
        Stiffener(note, flange, shape.c_p, suffixes[flange.b_p])
        for flange in distinct
        if flange.is_stiffened and shape.c_p
    ]
    with note.section(LABELS[compressed[0].element] if len(compressed) == 1 else _("Flanges")):
        for flange in distinct:
            if not flange.is_stiffened:
                suffix, title = suffixes[flange.b_p], _("Effective width of the flange")
                uniform_outstand(note, shape.rules, flange.b_p, f"b{suffix}", f"b_eff{suffix}", title)
        for stiffener in lipped:
            _flange_plate(shape, stiffener)
    if lipped:
        with note.section(_("Lip") if len(compressed) == 1 else _("Lips")):
            for stiffener in lipped:
                _lip_plate(shape, stiffener)
        with note.section(_("Distortional buckling")):
            _distortion(note, shape, lipped, both_compressed=len(compressed) == 2)
    for flange in (shape.top, shape.bottom):
        if shape.c_p and not flange.is_stiffened:
            line = lose(line, flange.lip, 0, line.width(flange.lip))
    for flange in compressed:
        names = ("b_e1", "b_e2", "c_eff", "t_red") if flange.is_stiffened else ("b_eff",)
        sizes = [note[name + suffixes[flange.b_p]] for name in names]
        used += sizes
        if flange.is_stiffened:
            line = _with_stiffener(line, flange, note["t"], *sizes)
        else:
            line = keep_root(line, flange.element, sizes[0], from_end=flange.runs_to_web)
    return line, list(dict.fromkeys(used))


def _flange_plate(shape: Shape, stiffener: Stiffener) -> None:
    b_p = stiffener.flange.b_p
    rho = internal_reduction(stiffener.note, shape.rules, b_p, f"b{stiffener.suffix}")
    stiffener.calc(stiffeners.HALF_WIDTH, "b_e1", _("Effective width next to the web"), rho=rho, b_p=b_p)


def _lip_plate(shape: Shape, stiffener: Stiffener) -> None:
    k_sigma = stiffener.calc(stiffeners.K_SIGMA_LIP, "k_sigma_c", c_p=stiffener.c_p, b_p=stiffener.flange.b_p)
    plate = slenderness(stiffener.note, stiffener.c_p, k_sigma, f"c{stiffener.suffix}")
    stiffener.calc(shape.rules.rho_outstand, "rho_c", lambda_bar_p=plate)


def _distortion(note: Note, shape: Shape, lipped: Sequence[Stiffener], *, both_compressed: bool) -> None:
    one_pass = partial(_one_pass, shape, lipped, both_compressed)
    # A lower stress changes nothing where flange and lip count in full.
    if shape.iterate and any(stiffener[name].magnitude < 1 for stiffener in lipped for name in ("rho_b", "rho_c")):
        settle(note, one_pass)
    else:
        one_pass(())
    for stiffener in lipped:
        stiffener.calc(stiffeners.REDUCED_THICKNESS)


def _one_pass(
    shape: Shape, lipped: Sequence[Stiffener], both_compressed: bool, before: Sequence[Value]
) -> tuple[None, list[Value], list[Value]]:
    for place, stiffener in enumerate(lipped):
        factors = {}
        for tag, rule in (("b", shape.rules.rho_uniform), ("c", shape.rules.rho_outstand)):
            factors[tag] = stiffener[f"rho_{tag}"]
            if before and factors[tag].magnitude < 1:
                plate, name = stiffener[f"lambda_bar_p_{tag}"], f"lambda_bar_red_{tag}"
                reduced = stiffener.calc(stiffeners.REDUCED_SLENDERNESS, name, lambda_bar_p=plate, chi_d=before[place])
                factors[tag] = stiffener.calc(rule, f"rho_red_{tag}", lambda_bar_p=reduced)
        title = _("Effective width next to the lip")
        stiffener.calc(stiffeners.HALF_WIDTH, "b_e2", title, rho=factors["b"], b_p=stiffener.flange.b_p)
        stiffener.calc(stiffeners.LIP_WIDTH, rho=factors["c"], c_p=stiffener.c_p)
        stiffener.calc(stiffeners.AREA)
        stiffener.calc(stiffeners.LEVER, b_c=stiffener.flange.b_c)
        stiffener.calc(stiffeners.INERTIA)
    for stiffener, other in zip(lipped, reversed(lipped), strict=True):
        if both_compressed:
            stiffener.calc(stiffeners.SPRING_IN_COMPRESSION, b_2=other["b_1"], A_s1=stiffener["A_s"], A_s2=other["A_s"])
        else:
            stiffener.calc(stiffeners.SPRING_IN_BENDING)
        for formula in (stiffeners.CRITICAL_STRESS, stiffeners.DISTORTIONAL_SLENDERNESS, stiffeners.CHI_D):
            stiffener.calc(formula)
    shown = ("b_e2", "c_eff", "sigma_cr_s")
    return (
        None,
        [stiffener["chi_d"] for stiffener in lipped],
        [stiffener[name] for stiffener in lipped for name in shown],
    )


def _with_stiffener(
    line: CentreLine, flange: Flange, t: Value, b_e1: Value, b_e2: Value, c_eff: Value, t_red: Value
) -> CentreLine:
    width, from_end, factor = line.width(flange.element), flange.runs_to_web, t_red.to("mm") / t.to("mm")
    line = lose(line, flange.element, b_e1.to("mm"), width - b_e2.to("mm"), from_end=from_end)
    line = thin(line, flange.element, width - b_e2.to("mm"), width, factor, from_end=from_end)
    line = thin(line, flange.lip, 0, c_eff.to("mm"), factor, from_end=from_end)
    return keep_root(line, flange.lip, c_eff, from_end=from_end)
