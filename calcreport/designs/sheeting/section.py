"""States a profile with its steel, and works out its gross section and its moment resistances."""

from functools import partial

from calcreport.designs.sheeting import figures
from calcreport.designs.sheeting.bending import moment_resistance
from calcreport.designs.sheeting.effective import COMPRESSED_SIDE, Shape
from calcreport.designs.sheeting.embossments import Cut, cuts, state_embossments
from calcreport.designs.sheeting.flanges import flange_geometry
from calcreport.designs.sheeting.geometry import FLANGES, labels, state_profile, web_geometry
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.outline import SIDES, Outline
from calcreport.designs.steel import parts
from calcreport.designs.steel.material import state_material
from calcreport.designs.steel.plates import plate_rules
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

GROSS_INERTIA = Formula(
    "I_g = (I_0 - S_g**2 / A_g) / b_R", unit="mm4/m", title=_("Second moment of area of the gross section")
)


def state_section(note: Note, data: SheetingFile, *more_factors: str) -> None:
    """Enters the profile and its steel as design data, and says how the section is taken."""
    profile, material = data.section
    method, is_stainless = data.method, material.kind == "stainless"
    state_profile(note, profile, material.kind)
    state_embossments(note, profile.embossments)
    state_material(note, material, data.factors, "gamma_M0", "gamma_M1", *more_factors, more=["n"] * is_stainless)
    if is_stainless:
        note.assume(_("The rules are EN 1993-1-3:2006 with EN 1993-1-4, as of {year}.", year=method.stainless_rules))
    note.assume(_("The corners are rounded.") if method.corners == "rounded" else _("The corners are taken as sharp."))
    note.assume(
        _("The neutral axis and the compressive stress are repeated until they settle.")
        if method.iterate
        else _("Each effective section takes one pass.")
    )
    if is_stainless and profile.web_stiffeners:
        note.assume(
            _("The folds do not stiffen a stainless web: it is taken as one flat plate of its developed width.")
        )
    if profile.embossments:
        note.assume(_("Embossments weaken the section in bending only, after GRISPE deliverable D1.5."))
        note.not_checked(_("Composite action with a slab, and the weight of concrete that ponds as the deck deflects."))


def moment_resistances(note: Note, shape: Shape, plain: Cut) -> dict[str, Cut]:
    """Works out M_c_Rd for both senses, and gives the cut that governs each."""
    embossed = []
    if shape.outline.profile.embossments:
        with note.section(_("Embossments")):
            embossed = cuts(note, shape.outline, plain.line)
        _key_figure(note, shape.outline, embossed[0])
    return {sense: moment_resistance(note, shape, plain, embossed, sense) for sense in COMPRESSED_SIDE}


def gross_section(note: Note, data: SheetingFile) -> tuple[Shape, Cut]:
    """Works out the widths, the slopes and the gross properties."""
    profile, material = data.section
    is_rounded, steel, outline = data.method.corners == "rounded", material.kind, Outline(profile)
    with note.section(_("Webs")):
        web = web_geometry(note, profile, is_rounded=is_rounded)
        if web.folds:
            for name, pick, title in (("e_max", max, _("Greatest")), ("e_min", min, _("Least"))):
                meaning = _("{which} distance of a fold's end from the line between the web's ends", which=title)
                note.solved(name, round(pick(outline.eccentricities()), 9), "mm", meaning, method=_("From the drawing"))
    flanges = {}
    for side in SIDES:
        with note.section(FLANGES[side], scope=side):
            flanges[side] = flange_geometry(note, outline, side)
    plain = Cut("", outline.centre_line(note["t"].to("mm"), note["r_m"].to("mm") if is_rounded else 0))
    _key_figure(note, outline, plain)
    shape = Shape(
        outline,
        labels(outline),
        flanges,
        web,
        plate_rules(steel, data.method),
        steel == "stainless",
        data.method.iterate,
    )
    with note.section(_("Gross section")):
        note.text(parts.ROUNDED_LEGEND if is_rounded else parts.LEGEND)
        parts.sums(
            note, parts.FOR_INERTIA, plain.line, shape.labels, _("Gross section of one pitch"), stage="g", uses=()
        )
        note.calc(GROSS_INERTIA)
    return shape, plain


def _key_figure(note: Note, outline: Outline, cut: Cut) -> None:
    caption = _("One pitch of the profile; its embossments are pale") if cut.used else _("One pitch of the profile")
    sizes = {name: note[name] for name in figures.SIZES}
    note.figure(caption, partial(figures.profile, outline, cut.line, sizes), key=True)
