"""A purlin at one section, with the forces from another program."""

from functools import partial

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.common.elevation import draw_system
from calcreport.designs.common.loading import LoadCase, Zone
from calcreport.designs.common.member import sense_of
from calcreport.designs.common.shear import NO_INTERACTION, SHEAR, WITH_MOMENT, check_with_moment
from calcreport.designs.purlin import checks, figures, restraint
from calcreport.designs.purlin.free_flange import FOUNDATION, SPAN_KINDS, FreeFlange, Site
from calcreport.designs.purlin.model import Forces, PurlinFile
from calcreport.formula import Formula, Value
from calcreport.mechanics.elastic_foundation import Stretch
from calcreport.messages import _
from calcreport.note import Note

SYMBOLS = {"x": "x", "q": "q_Ed", "M_y": "M_y_Ed", "V_z": "V_z_Ed", "N": "N_Ed", "M_fz": "M_fz", "R": "R_Ed"}
STATED_MOMENT = Formula("M_fz_Ed = M_fz", title=rules.MOMENT_TITLE)


def check_section(note: Note, data: PurlinFile, forces: Forces, free: FreeFlange) -> None:
    direction, x = "uplift" if forces.q.magnitude < 0 else "gravity", forces.x.to("m")
    with note.design_data(_("Design forces at the section")):
        for field in forces.stated(*SYMBOLS):
            forces.state(note, field, SYMBOLS[field])
        load = LoadCase("", False, "q_Ed", (Zone(note["q_Ed"], 0, data.system.length),))
        mark = partial(figures.bars_and_place, free.bays, lambda: (x, _("{x}", x=note["x"])))
        draw_system(note, free.spans, [load], caption=_("Static system, design load and the section"), more=mark)
    note.not_checked(_("Any other section or combination, and the deflection: the forces are those of one section."))
    if forces.N.magnitude < 0:
        note.warn(_("The axial force is negative, and is taken as tension. Compression is positive."))
    with note.section(_("Location")):
        _location(note, free, x, forces.uniform)
    with note.section(_("Load direction")):
        note.text(
            _("The load combination causes uplift.")
            if direction == "uplift"
            else _("The load combination acts downwards.")
        )
    with restraint.section(note, data, [direction]), note.scope(direction):
        restraint.spring(note, data.sheeting, direction, note["q_Ed"])
    restraint.recommendations(note, data, [direction])
    with note.section(_("Analysis of the global cross-section")):
        _global_section(note, data, free, x)
    with note.section(_("Analysis of the flanges")):
        note.text(
            _(
                "{M_y}. There is no moment about z-z: the sheeting takes the load down the slope.",
                M_y=note["M_y_Ed"],
            )
        )
        free.load_factor(direction)
        with note.scope(direction):
            note.calc(rules.LATERAL_LOAD)
        N = note["N_Ed"] if forces.N.magnitude else None
        with note.section(checks.TITLES["top"]):
            checks.flange(note, "top", note["M_y_Ed"], N)
            note.not_needed(_("Buckling of the top flange"), _("The sheeting restrains it."))
        with note.section(checks.TITLES["bottom"]):
            _bottom_flange(note, free, forces, direction, N)


def _location(note: Note, free: FreeFlange, x: float, is_uniform: bool) -> None:
    spans = free.bays.spans_at(x)
    if free.bays.support_at(x) is not None:
        zone = _("at an inner support") if len(spans) > 1 else _("at an end support")
    else:
        zone = _(
            "in {kind} of {span:amount} between supports",
            kind=SPAN_KINDS[free.bays.kind(spans[0])],
            span=free.spans[spans[0]],
        )
    nearest = min(abs(x - pin) for pin in free.bays.pins)
    note.text(
        _(
            "At {x}, the section is {zone}, and {distance} m from the free flange's nearest support. {load}",
            x=note["x"],
            zone=zone,
            distance=round(nearest, 3),
            load=_("The load is uniform.") if is_uniform else _("The load is not uniform."),
        )
    )


def _global_section(note: Note, data: PurlinFile, free: FreeFlange, x: float) -> None:
    note.text(_("Axial force: {N}. Shear force: {V}.", N=note["N_Ed"], V=note["V_z_Ed"]))
    checks.shear_resistance(note, data, free.shape)
    shear = note.check("V_z_Ed <= V_b_Rd", id="shear", title=SHEAR, ref=resistance.SHEAR)
    if shear.utilisation <= resistance.SHEAR_THRESHOLD:
        note.not_needed(WITH_MOMENT, NO_INTERACTION)
    else:
        N = note["N_Ed"]
        check_with_moment(
            note, note["M_y_Ed"], note["V_z_Ed"], (N, checks.axial_resistance(note, N)) if N.magnitude else None
        )
    if data.system.supports == "cleats":
        return
    if "R_Ed" not in note:
        note.not_checked(_("Crippling of the web at the supports. Put the section at one, and state its reaction R."))
    elif note["R_Ed"].magnitude <= 0:
        note.not_needed(_("Crippling of the web"), _("The reaction does not press the purlin on its support."))
    else:
        nearest = min(free.bays.supports, key=lambda support: abs(support - x))
        where = "inner" if len(free.bays.spans_at(nearest)) > 1 else "end"
        checks.bearing(note, free.shape, where, note["R_Ed"])
        if where == "inner":
            checks.bearing_with_moment(note, note["M_y_Ed"], note["R_Ed"])


def _bottom_flange(note: Note, free: FreeFlange, forces: Forces, direction: str, N: Value | None) -> None:
    M_y = note["M_y_Ed"]
    M_Rd = checks.moment_resistance(note, "bottom", sense_of(M_y.magnitude))
    # The flange's stress as a share of yield, positive in compression. Tension is not counted on to relieve it.
    bending = -M_y.magnitude / M_Rd.magnitude
    axial = N.magnitude / note["compression.N_c_Rd"].magnitude if N and N.magnitude > 0 else 0
    if bending + axial <= 0:
        checks.flange(note, "bottom", M_y, N)
        note.not_needed(checks.BUCKLING, _("The flange is in tension, which also keeps it from bending sideways."))
        return
    sites = [Site(span, forces.x.to("m"), direction, forces.uniform) for span in free.bays.spans_at(forces.x.to("m"))]

    def buckling_factor(site: Site) -> float:
        with note.trial(), note.scope(direction):
            free.spring_parameter(site.span)
            return free.buckling_factor(site).magnitude

    site = min(sites, key=buckling_factor)
    note.check(
        "M_y_Ed <= M_Rd", id="bottom_in_plane", title=_("Bottom flange: in-plane bending"), ref=M_Rd.ref, M_Rd=M_Rd
    )
    with note.scope(direction):
        free.spring_parameter(site.span)
        M_fz = note.calc(STATED_MOMENT) if forces.M_fz else _lateral_moment(note, free, site)
    lateral, title = checks.lateral_resistance(note), _("Bottom flange: lateral bending")
    note.check("M_fz_Ed <= M_fz_Rd", id="bottom_lateral", title=title, ref=lateral.ref, M_fz_Ed=M_fz)
    checks.flange(note, "bottom", M_y, N, M_fz)
    with note.scope(direction):
        chi_LT = free.buckling_factor(site)
    checks.buckling(note, "buckling", direction, M_y, N, M_fz, chi_LT)
    if N and axial:
        with note.scope(direction), note.scope("strut"):
            chi_N = free.buckling_factor(site, is_strut=True)
        checks.as_strut(note, M_y, N, M_fz, chi_N)


def _lateral_moment(note: Note, free: FreeFlange, site: Site) -> Value:
    stretch = Stretch(0, free.bays.supports[-1], note["q_h_Ed"].to("kN/m"), note["K"].to("kN/m2"))
    if site.is_uniform:
        return free.lateral_moment(site, lambda: abs(free.on_foundation([stretch]).moment(site.x)))
    # Where the load lies is not known, so the place within the span cannot be trusted.
    span = free.bays.supports[site.span : site.span + 2]
    method = _("{method}; the greatest in the span", method=FOUNDATION)
    return free.lateral_moment(site, lambda: free.on_foundation([stretch]).greatest_moment(*span), method)
