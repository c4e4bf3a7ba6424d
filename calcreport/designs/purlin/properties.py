"""Works out the properties of a purlin's section, which its note has as annexes."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import permutations

from calcreport.codes.en1993_1_3 import proportions, purlin_free_flange, resistance, wide_flanges
from calcreport.designs.member.wide_flanges import TITLE, judge_curling, judge_shear_lag
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.section import figures
from calcreport.designs.section.effective import PROPERTIES, TITLES, hogging_as_sagging, in_bending
from calcreport.designs.section.geometry import LABELS, WEB, Shape, shape_of
from calcreport.designs.section.gross import gross_constants
from calcreport.designs.steel import parts
from calcreport.designs.steel.plates import lose
from calcreport.formula import Formula, Value
from calcreport.formula.summation import Summation
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import Text, _

ABOUT_WEB = Summation(
    {"n": "", "l": "mm", "t": "mm", "y": "mm", "Deltay": "mm"},
    parts.AREA,
    Formula("S_i = A_i * y", unit="mm3"),
    Formula("I_i = A_i * (y**2 + Deltay**2 / 12)", unit="mm4"),
)
FREE_FLANGE = (
    Formula("y_fz = S_fz / A_fz", unit="mm", title=_("From the web to the free flange's centroid")),
    Formula("I_fz = I_fz_0 - A_fz * y_fz**2", unit="mm4", title=_("Second moment of area of the free flange")),
    Formula("W_fz = I_fz / max(y_fz, b_c - y_fz)", unit="mm3", title=_("Smaller modulus of the free flange")),
    Formula("i_fz = sqrt(I_fz / A_fz)", unit="mm", title=_("Radius of gyration of the free flange")),
)
TO_NEARER_FLANGE = Formula("z_f = h_w / 2 - abs(z_G)", unit="mm", title=_("From the centroid to the nearer flange"))


def gross_section(note: Note, data: PurlinFile) -> Shape:
    """Works out the gross section and its free flange."""
    with note.section(_("Centre line")):
        shape = shape_of(note, data)
    with note.section(PROPERTIES):
        gross_constants(note, shape)
        if data.method.corners == "sharp":
            _rounding(note, shape)
    with note.section(_("Free flange")):
        _free_flange(note, shape)
    return shape


def effective_sections(note: Note, data: PurlinFile, shape: Shape, titled: Callable[[Text], Text]) -> None:
    """Works out the effective sections in bending. `titled` adds to a title which section it is of."""
    with note.annex(titled(_("Effective section in sagging"))):
        note.text(parts.ROUNDED_LEGEND if data.method.corners == "rounded" else parts.LEGEND)
        sections = [in_bending(note, shape, "sagging")]
    with note.annex(titled(_("Effective section in hogging"))):
        is_alike = shape.is_symmetric
        sections.append(
            hogging_as_sagging(note, sections[0], shape) if is_alike else in_bending(note, shape, "hogging")
        )
        note.figure(figures.SIDE_BY_SIDE_CAPTION, partial(figures.side_by_side, sections, note["t"], 42))


def turned_over(note: Note, upright: str) -> None:
    """Takes the resistances in bending from the scope `upright`, which holds the same section the other way up."""
    note.text(_("Turned over, the section sags as it hogged, and hogs as it sagged."))
    for sense, opposite in permutations(("sagging", "hogging")):
        with note.section(TITLES[sense], scope=sense):
            for name in ("I_eff", "W_eff_com", "W_eff_ten"):
                source = note[f"{upright}.{opposite}.{name}"]
                note.calc(Formula(f"{name} = {name}_0", title=source.title), **{f"{name}_0": source})
            note.calc(resistance.MOMENT)


def with_rounded_corners(note: Note, inertia: Value) -> Value:
    """Gives a second moment of area as a stiffness: sharp corners simplify the resistances alone."""
    return note.calc(proportions.ROUNDED_INERTIA, I=inertia) if "delta_r" in note else inertia


def judge_wide_flanges(note: Note, shape: Shape, spans: Sequence[Value]) -> None:
    """Says whether curling, at the yield stress, and shear lag can be neglected."""
    widest = max(shape.top.b_c, shape.bottom.b_c, key=lambda width: width.magnitude)
    with note.annex(TITLE):
        lever = note.calc(TO_NEARER_FLANGE)
        judge_curling(note, note.calc(wide_flanges.CURLING, sigma_a="f_yb", b_0=widest, z=lever))
        judge_shear_lag(note, widest, spans)


def _rounding(note: Note, shape: Shape) -> None:
    widths = ["h_w", shape.top.b_c.name, shape.bottom.b_c.name, *["2 * c_c"] * ("c_c" in note)]
    note.calc(Formula(f"s_p = {' + '.join(widths)}", unit="mm", title=_("Sum of the flat widths")))
    note.constant("n_c", 4 if "c_c" in note else 2, _("Corners"))
    note.calc(proportions.ROUNDING)


def _free_flange(note: Note, shape: Shape) -> None:
    share, line = note.calc(purlin_free_flange.WEB_SHARE), shape.gross
    line = lose(line, WEB, 0, line.station(WEB, (0, share.to("mm"))))
    # The table of parts works in heights, so the flange is stood on end.
    turned = CentreLine(
        tuple(
            plate.mapped(lambda point: (point[1], abs(point[0])))
            for plate in line.plates
            if plate.element in (WEB, shape.bottom.element, shape.bottom.is_stiffened and shape.bottom.lip)
        )
    )
    totals = {
        "A_i": ("A_fz", _("Area of the free flange")),
        "S_i": ("S_fz", _("First moment of area about the web")),
        "I_i": ("I_fz_0", _("Second moment of area about the web")),
    }
    caption = _("The free flange, with $y$ from the web")
    note.parts(caption, ABOUT_WEB, parts.rows(turned, LABELS, ABOUT_WEB), totals=totals, uses=[share, shape.bottom.b_c])
    for formula in FREE_FLANGE:
        note.calc(formula, **{"b_c": shape.bottom.b_c} if "b_c" in formula.symbols else {})
