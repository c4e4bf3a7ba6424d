"""Gives the outline of a sheet's note."""

from functools import partial

from calcreport.codes.en1993_1_3 import proportions, web_crippling
from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.loads.cases import combine, own_weight, state_loads
from calcreport.designs.loads.spans import state_spans
from calcreport.designs.member.forces import Member
from calcreport.designs.member.screws import require_screws, state_screws
from calcreport.designs.sheeting import checks, figures, supports
from calcreport.designs.sheeting.bending import moment_resistance
from calcreport.designs.sheeting.deflection import deflection
from calcreport.designs.sheeting.effective import COMPRESSED_SIDE, Shape
from calcreport.designs.sheeting.embossments import Cut, cuts, require_embossments, state_embossments
from calcreport.designs.sheeting.flanges import flange_geometry
from calcreport.designs.sheeting.geometry import FLANGES, labels, state_profile, web_geometry
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.outline import SIDES, Outline
from calcreport.designs.sheeting.profile import FlangeTable
from calcreport.designs.sheeting.wide_flanges import judge_wide_flanges
from calcreport.designs.steel import parts
from calcreport.designs.steel.limits import require_all, require_cold_formed
from calcreport.designs.steel.material import state_material
from calcreport.designs.steel.plates import plate_rules
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

OWN_WEIGHT = Formula("g_0 = gamma_steel * A_g * t_nom / (t * b_R)", unit="kN/m2", title=_("Own weight"))
GROSS_INERTIA = Formula(
    "I_g = (I_0 - S_g**2 / A_g) / b_R", unit="mm4/m", title=_("Second moment of area of the gross section")
)


def write_note(note: Note, data: SheetingFile) -> None:
    """Fills the note of a sheet."""
    profile, outline = data.profile, Outline(data.profile)
    _design_data(note, data)
    _basis(note, data)
    with note.section(_("Geometry"), brief=True):
        shape, plain = _geometry(note, data, outline)
    with note.design_data(_("Spans and loads")):
        spans = state_spans(note, data.system)
        if len(spans) > 1:
            data.system.state(note, "support_width", "s_s")
        cases = state_loads(note, data.loads, data.system)
        if data.system.self_weight:
            cases.insert(0, own_weight(note, OWN_WEIGHT, data.system))
        loading = combine(note, cases, data.factors)
        draw_system(note, spans, cases)
    with note.section(_("Range of validity")):
        _range_of_validity(note, data)
    with note.section(_("Combinations and internal forces")):
        member = Member(note, spans, loading, per_metre=True)
        member.summarise()
    embossed = []
    if profile.embossments:
        with note.section(_("Embossments")):
            embossed = cuts(note, outline, plain.line)
        _key_figure(note, outline, embossed[0])
    governing_cuts = {sense: moment_resistance(note, shape, plain, embossed, sense) for sense in COMPRESSED_SIDE}
    with note.section(_("Ultimate limit state")):
        with note.section(_("Bending")):
            checks.moments(note, member)
        with note.section(_("Supports")):
            if shape.web.folds:
                supports.fold_factor(note, shape)
            supports.end_support(note, member)
            supports.inner_supports(note, member, data)
        with note.section(_("Shear")):
            checks.shear(note, member, shape, data)
        checks.screws(note, member, data)
        judge_wide_flanges(note, member)
        member.list_solutions()
    with note.section(_("Serviceability limit state")):
        deflection(note, member, shape, governing_cuts)
        member.list_solutions()


def _design_data(note: Note, data: SheetingFile) -> None:
    material = data.material
    state_profile(note, data.profile, material.kind)
    state_embossments(note, data.profile.embossments)
    factors = ("gamma_M0", "gamma_M1", *["gamma_M2"] * bool(data.screws))
    state_material(note, material, data.factors, *factors, more=["n"] * (material.kind == "stainless"))
    if data.supports:
        with note.design_data(_("Screws and their supports") if data.screws else _("Supports")):
            if data.supports.t_nom:
                data.supports.state(note, "t_nom", "t_nom_sup")
            if data.screws:
                state_screws(note, data.screws, data.supports)
                data.screws.state(note, "fixed_every", "n_b")


def _basis(note: Note, data: SheetingFile) -> None:
    method, is_stainless = data.method, data.material.kind == "stainless"
    if is_stainless:
        note.assume(_("The rules are EN 1993-1-3:2006 with EN 1993-1-4, as of {year}.", year=method.stainless_rules))
    note.assume(
        _("The sheet is a beam of constant stiffness on rigid supports, with elastic moments taken at their centres.")
    )
    note.assume(
        _("Loads act at right angles to the sheet, and are positive towards the supports. Results are per metre.")
    )
    note.assume(_("The corners are rounded.") if method.corners == "rounded" else _("The corners are taken as sharp."))
    note.assume(
        _("The neutral axis and the compressive stress are repeated until they settle.")
        if method.iterate
        else _("Each effective section takes one pass.")
    )
    if not data.system.self_weight:
        note.assume(_("The sheet's own weight is among the stated loads."))
    if is_stainless and data.profile.web_stiffeners:
        note.assume(
            _("The folds do not stiffen a stainless web: it is taken as one flat plate of its developed width.")
        )
    if data.profile.embossments:
        note.assume(_("Embossments weaken the section in bending only, after GRISPE deliverable D1.5."))
        note.not_checked(_("Composite action with a slab, and the weight of concrete that ponds as the deck deflects."))
    if data.screws:
        note.assume(_("Each screw is in the middle of its trough."))
    note.assume(_("The sheet runs at least 40 mm past its end supports."))


def _geometry(note: Note, data: SheetingFile, outline: Outline) -> tuple[Shape, Cut]:
    is_rounded, steel = data.method.corners == "rounded", data.material.kind
    with note.section(_("Webs")):
        web = web_geometry(note, data.profile, is_rounded=is_rounded)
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


def _range_of_validity(note: Note, data: SheetingFile) -> None:
    limit = proportions.INTERNAL_PLATE[data.material.kind]
    for side in SIDES:
        note.require(f"b_{side} / t <= {limit}", title=FLANGES[side], ref=proportions.TABLE_5_1, unchecked=True)
        _require_grooves(note, getattr(data.profile, side), side)
    # These are stricter than the limits of Table 5.1 for a web.
    require_all(note, web_crippling.SEVERAL_WEBS_RANGE, web_crippling.SEVERAL_WEBS)
    if data.profile.web_stiffeners:
        require_all(note, web_crippling.FOLDED_WEBS_RANGE, web_crippling.FOLDED_WEBS, unchecked=True)
    require_cold_formed(note, data.method, min(note["b_top"], note["b_bottom"], key=lambda width: width.magnitude))
    require_embossments(note, data.profile.embossments, data.material.kind)
    if data.screws and data.supports:
        require_screws(note, data.screws, data.supports)


def _require_grooves(note: Note, flange: FlangeTable, side: str) -> None:
    offsets, shapes = [groove.offset.to("mm") for groove in flange.grooves], {groove.sizes for groove in flange.grooves}
    if len(offsets) == 1 and offsets[0]:
        warning = _(
            "{flange}: the rule is for a central groove, so the wider flat is taken twice.", flange=FLANGES[side]
        )
        note.warn(warning)
    if len(offsets) == 2 and (len(shapes) > 1 or abs(sum(offsets)) > 1e-6):
        note.out_of_scope(
            _("{flange}: the rule for two grooves needs them alike, and placed symmetrically.", flange=FLANGES[side])
        )
