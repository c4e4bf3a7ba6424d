"""Gives the outline of a plank's note."""

from functools import partial

from calcreport.codes.en1993_1_3 import web_crippling
from calcreport.codes.grispe import planks as grispe
from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.loads.cases import Loading, combine, state_loads
from calcreport.designs.loads.spans import state_spans
from calcreport.designs.member.screws import require_screws, state_screws
from calcreport.designs.plank import bending, checks, figures
from calcreport.designs.plank.geometry import centre_line
from calcreport.designs.plank.model import PlankFile
from calcreport.designs.site.members import state_member_site
from calcreport.designs.site.strips import Strips, strips_of
from calcreport.designs.steel.limits import require_all
from calcreport.designs.steel.material import state_material, state_thickness
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import _

WIDEST_OUTSTAND = 50
JOINTS = {"chevron": _("Plank with a chevron joint"), "clip": _("Plank with a clip joint")}
SUPPORTS = {"steel": _("Steel supports"), "wood": _("Wooden supports"), "concrete": _("Concrete supports")}


def write_note(note: Note, data: PlankFile) -> None:
    """Fills the note of a plank."""
    strips = None
    if data.place:
        site, factors = state_member_site(note, data, data.loads, data.factors, data.material.kind, is_wall=True)
        strips = strips_of(note, site, data.place, data.system.ends, data.system.length)
        data = data.model_copy(update={"factors": factors})
    spans, loading = _design_data(note, data, strips)
    _basis(note, data, loading)
    gross = centre_line(note)
    sizes = {name: note[name] for name in ("b_u", "h", "b_f", "c_f", "phi", "r", "t", "t_nom") if name in note}
    caption = _("{plank}, on its centre line", plank=JOINTS[data.profile.joint])
    note.figure(caption, partial(figures.profile, gross, sizes), key=True)

    with note.section(_("Range of validity")):
        _range_of_validity(note, data, loading)
    with note.section(_("Combinations of loads")):
        _combinations(note, loading)
    bending.gross_section(note, gross)
    bending.under_pressure(note, gross)
    bending.under_suction(note, gross)
    with note.section(_("Ultimate limit state")):
        checks.pressure(note, loading.ultimate, spans, data)
        checks.suction(note, loading.ultimate, spans, data)
        checks.shear(note, data)
    with note.section(_("Serviceability limit state")):
        checks.deflection(note, loading.service)


def _design_data(note: Note, data: PlankFile, strips: Strips | None) -> tuple[list[Value], Loading]:
    profile = data.profile
    with note.design_data(JOINTS[profile.joint]):
        for name in profile.stated("b_u", "h", "b_f", "c_f", "phi", "r"):
            profile.state(note, name)
        state_thickness(note, profile, data.material.kind)
    if profile.c_f and profile.c_f.to("mm") > WIDEST_OUTSTAND * note["t"].to("mm"):
        note.warn(_("The free flange is wider than the 50 t that EN 1993-1-3 Table 5.1 allows an outstand."))
    state_material(note, data.material, data.factors, "gamma_M0", "gamma_M1", *(["gamma_M2"] if data.screws else []))
    if data.supports:
        with note.design_data(SUPPORTS[data.supports.material]):
            for field, name in (("width", "s_s"), ("depth", "h_sup"), ("t_nom", "t_nom_sup")):
                if data.supports.stated(field):
                    data.supports.state(note, field, name)
            if data.screws:
                state_screws(note, data.screws, data.supports)
                if data.screws.anchorage:
                    data.screws.state(note, "anchorage", "l_ef")
    with note.design_data(_("Spans and loads")):
        spans = state_spans(note, data.system)
        if len(spans) > 1 and not data.supports:
            note.input("s_s", grispe.NARROWEST_SUPPORT, _("Width of a support"), ref=grispe.PLANK_FIXING, default=True)
        cases = state_loads(note, data.loads, data.system)
        loading = combine(note, [*cases, *(strips.state(note, len(cases) + 1) if strips else ())], data.factors)
        draw_system(note, spans, loading.cases, hinged=True)
    return spans, loading


def _basis(note: Note, data: PlankFile, loading: Loading) -> None:
    note.assume(
        _(
            "The method is that of the GRISPE PLUS Design manual for interlocking planks (2018), with the amendment "
            "in its annex. It adapts the rules for liner trays in EN 1993-1-3:2006."
        )
    )
    note.assume(_("Each plank is locked into its neighbours, and has one screw at each support."))
    note.assume(_("Each span is simply supported: in tests, an inner support acts as a hinge."))
    note.assume(_("The section is its centre line with sharp corners. Results are per metre of facade."))
    note.assume(_("Loads act at right angles to the planks, and are positive towards the supports."))
    note.assume(_("Each plank runs at least 40 mm past its end supports."))
    note.not_checked(_("The supporting frame."))
    if not data.supports:
        note.not_checked(_("The least sizes of the supports, which the input does not describe."))
    for direction, reason in checks.NO_LOAD.items():
        if not checks.acting(loading.ultimate, direction):
            note.warn(_("{reason} Wind on a facade acts both ways: check the loads.", reason=reason))
    if data.method.model_fields_set:
        note.warn(_("The table [method] has no effect on planks: their corners are sharp, and the webs take one pass."))


def _range_of_validity(note: Note, data: PlankFile, loading: Loading) -> None:
    require_all(note, (*grispe.PLANK_RANGE, *grispe.JOINT_RANGE[data.profile.joint]), grispe.PLANK_SCOPE)
    require_all(note, web_crippling.SEVERAL_WEBS_RANGE, web_crippling.SEVERAL_WEBS)
    if data.material.kind != "carbon":
        note.out_of_scope(_("The method is for carbon steel. Its plate rules overstate a stainless plank."))
    if any((zone.start, zone.end) != (0, data.system.length) for case in loading.cases for zone in case.zones):
        note.out_of_scope(
            _("The method is for uniform loads, and one has a zone. Leave out its from and to, to apply it throughout.")
        )
    if data.supports and data.supports.material == "concrete":
        note.out_of_scope(_("Planks are not fixed directly to concrete. Add a frame of steel or wood."))
    elif data.supports:
        require_all(note, grispe.SUPPORT_RANGE[data.supports.material], grispe.PLANK_FIXING)
        if data.screws:
            require_all(note, grispe.SCREW_RANGE[data.supports.material], grispe.PLANK_FIXING)
            require_screws(note, data.screws, on_steel=data.supports.material == "steel")


def _combinations(note: Note, loading: Loading) -> None:
    note.table(
        _("All combinations. Loads of one variable kind are alternatives, and a favourable one is left out"),
        [_("Combination"), "EN 1990", _("Loads"), _("Total, kN/m²")],
        [
            [combined.label, f"({combined.equation})", _("{loads}", loads=combined.in_numbers), combined.uniform_load]
            for combined in (*loading.ultimate, *loading.service)
        ],
    )
