"""Checks a purlin at one section, with the forces from another program."""

from functools import partial

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.loads.cases import LoadCase, Zone
from calcreport.designs.member.forces import sense_of
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.limit_states import DEFLECTION, MOMENT_WITH_REACTION, MOMENT_WITH_SHEAR, SHEAR
from calcreport.designs.member.shear import NO_INTERACTION, check_with_moment
from calcreport.designs.purlin import axial, checks, connections, crippling, figures, joints, restraint, screws
from calcreport.designs.purlin.free_flange import SPAN_KINDS, FreeFlange
from calcreport.designs.purlin.free_flange_at_section import check_bottom_flange
from calcreport.designs.purlin.limit_states import CRIPPLING, LOAD_CRIPPLING, MAJOR_BUCKLING
from calcreport.designs.purlin.model import Forces, PurlinFile
from calcreport.designs.purlin.sections import Section
from calcreport.designs.purlin.stated_forces import Reading, readings, state_forces
from calcreport.mechanics.beam import Beam, LineLoad
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

DIRECTIONS = {"uplift": _("The load combination causes uplift."), "gravity": _("The load combination acts downwards.")}


def check_section(note: Note, data: PurlinFile, forces: Forces, section: Section) -> None:
    """States the forces, and runs each check with them."""
    x, flange = forces.x.to("m"), section.flange
    with note.design_data(_("Design forces at the section")):
        state_forces(note, forces)
        load = LoadCase("", False, "q_Ed", (Zone(note["q_Ed"], 0, data.system.length),))
        mark = partial(figures.bars_and_place, flange.bays, lambda: (x, _("{x}", x=note["x"])))
        draw_system(note, flange.spans, [load], caption=_("Static system, design load and the section"), more=mark)
    note.not_checked(_("Any other section or combination: the forces are those of one section."))
    note.not_checked(_("The input has no loads in service."), of=DEFLECTION)
    with note.section(_("Location")):
        _location(note, flange, x, forces.uniform)
    with note.section(_("Load direction")):
        beams = {
            reading: _beam(flange, reading.q.to("kN/m"))
            for reading in readings(note, forces, _beam(flange, forces.q.to("kN/m")))
        }
        directions = [reading.direction for reading in beams]
        note.text(DIRECTIONS[directions[0]] if len(beams) == 1 else _("Both directions are checked."))
    with restraint.section(note, data, [section], directions):
        for reading in beams:
            with note.section(restraint.UNDER[reading.direction], scope=reading.direction):
                restraint.spring(note, data.sheeting, reading.direction, reading.q)
    restraint.recommendations(note, data, directions)
    with note.section(_("Analysis of the global cross-section")):
        _global_section(note, data, flange, list(beams))
    for reading, beam in beams.items():
        title = _("Analysis of the flanges")
        with note.section(checks.for_direction(title, reading.direction) if len(beams) > 1 else title):
            _flanges(note, flange, forces, reading, beam)
    with note.section(MAJOR_BUCKLING.title):
        if forces.N.magnitude > 0:
            axial.check_major_buckling(note, flange, flange.bays.spans_at(x), beams)
        else:
            note.not_needed(MAJOR_BUCKLING, axial.NO_COMPRESSION)
    with note.section(screws.TITLE, brief=True):
        screws.state_and_check(note, data, [section], {reading.direction: reading.q for reading in beams})
    with note.section(connections.TITLE, brief=True):
        joints.rule_out(note, data)
        connections.rule_out_bolts(note, data)
    note.not_checked(_("The forces are those of one section."), of=LOAD_CRIPPLING)


def _beam(flange: FreeFlange, load: float) -> Beam:
    return Beam([span.to("m") for span in flange.spans], [LineLoad(0, flange.bays.supports[-1], load)])


def _location(note: Note, flange: FreeFlange, x: float, is_uniform: bool) -> None:
    spans = flange.bays.spans_at(x)
    if flange.bays.support_at(x) is not None:
        zone = _("at an inner support") if len(spans) > 1 else _("at an end support")
    else:
        zone = _(
            "in {kind} of {span:amount} between supports",
            kind=SPAN_KINDS[flange.bays.kind(spans[0])],
            span=flange.spans[spans[0]],
        )
    nearest = min(abs(x - pin) for pin in flange.bays.pins)
    note.text(
        _(
            "At {x}, the section is {zone}, and {distance} m from the free flange's nearest support. {load}",
            x=note["x"],
            zone=zone,
            distance=round(nearest, 3),
            load=_("The load is uniform.") if is_uniform else _("The load is not uniform."),
        )
    )


def _global_section(note: Note, data: PurlinFile, flange: FreeFlange, readings: list[Reading]) -> None:
    note.text(_("Axial force: {N}. Shear force: {V}.", N=note["N_Ed"], V=note["V_z_Ed"]))
    checks.shift_moment(note, note["N_Ed"])
    checks.shear_resistance(note, data, flange.shape)
    shear = note.check("V_z_Ed <= V_b_Rd", id="shear", title=SHEAR.title, ref=SHEAR.ref)

    def with_moment(reading: Reading) -> Check:
        terms = checks.axial_terms(note, note["N_Ed"], note[f"{sense_of(reading.M_y.magnitude)}.M_c_Rd"])
        return check_with_moment(note, reading.M_y, note["V_z_Ed"], terms)

    if shear.utilisation <= resistance.SHEAR_THRESHOLD:
        note.not_needed(MOMENT_WITH_SHEAR, NO_INTERACTION)
    else:
        check_worst(note, readings, with_moment)
    if crippling.rule_out(note, data):
        _bearing(note, flange, readings)


def _bearing(note: Note, flange: FreeFlange, readings: list[Reading]) -> None:
    x = note["x"].to("m")
    nearest = min(flange.bays.supports, key=lambda support: abs(support - x))
    where = "inner" if len(flange.bays.spans_at(nearest)) > 1 else "end"
    if len(flange.spans) > 1 and (where == "end" or "R_Ed" not in note):
        note.not_checked(CRIPPLING["inner"].omission, of=MOMENT_WITH_REACTION)
    if "R_Ed" not in note:
        return
    reaction, acts_down = note["R_Ed"], any(reading.q.magnitude > 0 for reading in readings)
    if reaction.magnitude == 0 or (reaction.magnitude < 0 and not acts_down):
        for state in (CRIPPLING[where], *[MOMENT_WITH_REACTION] * (where == "inner")):
            note.not_needed(state, _("The reaction does not press the purlin on its support."))
        return
    if reaction.magnitude < 0:
        note.warn(_("{R} is negative under a load that acts downwards, and is taken by its size.", R=reaction))
    R_w_Rd = crippling.resistance_of_web(note, flange.shape.bottom, where)
    crippling.check_reaction(note, where, reaction, R_w_Rd)
    if where == "inner":
        check_worst(note, readings, lambda reading: crippling.check_with_moment(note, reading.M_y, reaction, R_w_Rd))


def _flanges(note: Note, flange: FreeFlange, forces: Forces, reading: Reading, beam: Beam) -> None:
    note.text(_("{M_y}. There is no moment about z-z: the sheeting takes the load down the slope.", M_y=reading.M_y))
    flange.load_factor(reading.direction)
    with note.scope(reading.direction):
        note.calc(rules.LATERAL_LOAD, q_Ed=reading.q)
    with note.section(checks.TITLES["top"]):
        checks.flange(note, "top", reading.M_y, note["N_Ed"], suffix=reading.suffix)
    with note.section(checks.TITLES["bottom"]):
        check_bottom_flange(note, flange, forces, reading, beam)
