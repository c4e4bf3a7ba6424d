"""Checks a whole purlin, from its loads. Each check is worked out at its governing place."""

from collections.abc import Sequence
from contextlib import nullcontext
from functools import partial
from typing import NamedTuple

from calcreport.designs.drawing.elevation import draw_system
from calcreport.designs.member.forces import Member
from calcreport.designs.member.governing import first_worst
from calcreport.designs.member.limit_states import DEFLECTION
from calcreport.designs.member.screws import Fixing
from calcreport.designs.member.shear import check_shear
from calcreport.designs.purlin import (
    axial,
    checks,
    connections,
    crippling,
    figures,
    joints,
    outcomes,
    restraint,
    screws,
    strut,
    webs,
)
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.deflection import check_deflections
from calcreport.designs.purlin.flanges import FROM_COMBINATION, Flanges
from calcreport.designs.purlin.limit_states import MAJOR_BUCKLING
from calcreport.designs.purlin.loads import PurlinLoads
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.pressed_webs import PressedWebs
from calcreport.designs.purlin.search import Search, reach_loads
from calcreport.designs.site.purlin_line import Line
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import _


class Checked(NamedTuple):
    member: Member
    searches: Sequence[Search]  # of the flanges, for each way up
    fixings: Sequence[Fixing]  # in each zone of screws


def check_member(
    note: Note, data: PurlinFile, assembly: Assembly, line: Line | None = None, zones: Sequence[screws.ScrewZone] = ()
) -> Checked:
    """States the loads, solves the member and runs each check. `line` is its place on a building."""
    member, loads = _solved(note, data, assembly, line)
    directions = sorted({direction for found in member.ultimate for direction, _load in reach_loads(found)})
    with restraint.section(note, data, assembly.sections, directions):
        flanges = Flanges(note, data.sheeting, assembly, member, directions)
        flanges.state_springs()
    restraint.recommendations(note, data, directions)
    is_strut = any(found.combined.axial_force for found in member.ultimate)
    with note.section(_("Analysis of the global cross-section")):
        _webs(note, data, assembly, member)
        if not is_strut:
            note.not_needed(MAJOR_BUCKLING, axial.NO_COMPRESSION)
    with note.section(_("Analysis of the flanges")):
        flanges.check()
    if is_strut:
        with note.section(MAJOR_BUCKLING.title):
            strut.check_major_buckling(note, member, flanges)
    with note.section(connections.TITLE, brief=True):
        joints.require_range(note, data, assembly)
        joints.check_joints(note, data, assembly, member)
        connections.check_bolts(note, data, assembly, member)
    with note.section(DEFLECTION.title):
        check_deflections(note, assembly, member)
    with note.section(screws.TITLE, brief=True):
        if zones:
            on_screws, fixings = screws.check_zones(note, data, assembly.sections, zones, loads.on_fixings)
        else:
            greatest = loads.on_fixings(data.system.ends) or _greatest_loads(note, member, directions)
            on_screws, fixings = screws.state_and_check(note, data, assembly.sections, greatest), []
        if any(case.points for case in member.loading.cases):
            note.not_checked(_("What a point load adds to the forces on the screws near it, and its own fixing."))
    with note.section(outcomes.TITLE, brief=True):
        outcomes.state_forces_for_others(note, member, flanges.searches, on_screws)
    member.list_solutions(_("Solutions of the beam"))
    return Checked(member, flanges.searches, fixings)


def _solved(note: Note, data: PurlinFile, assembly: Assembly, line: Line | None) -> tuple[Member, PurlinLoads]:
    spans, overhangs = assembly.spans, assembly.overhangs
    with note.section(_("Combinations and internal forces"), brief=True):
        models = assembly.models()
        with note.design_data(_("Loads")):
            loads = PurlinLoads(note, data, spans, line)
            stops = assembly.bays.pins
            member = Member(
                note, spans, loads.loading, per_metre=False, overhangs=overhangs, models=models, stops=stops
            )
            caption = _("Static system, characteristic loads and governing place")
            details = partial(figures.as_built, assembly, member.governing_place)
            draw_system(note, spans, loads.loading.cases, overhangs=overhangs, caption=caption, more=details)
        member.summarise(partial(figures.resistances, assembly))
        outcomes.state_greatest_moments(note, assembly, member)
        loads.state_down_the_slope()
    return member, loads


def _webs(note: Note, data: PurlinFile, assembly: Assembly, member: Member) -> None:
    for section in dict.fromkeys(assembly.ways[0]):
        with section.part():
            checks.shear_resistance(note, data, section.flange.shape)
    with note.section(_("Checks of the web")) if len(assembly.sections) > 1 else nullcontext():
        check_shear(note, webs.stations(note, assembly, member))
        pressed = PressedWebs(note, assembly, member)
        if crippling.rule_out(note, data):
            pressed.check_supports()
        pressed.check_point_loads()


def _greatest_loads(note: Note, member: Member, directions: Sequence[str]) -> dict[str, Value]:
    loads = {}
    for direction in directions:
        sign = -1 if direction == "uplift" else 1
        pieces = ((found, piece) for found in member.ultimate for piece in found.beam.pieces)
        sizes = ((found, max(sign * piece.load, sign * piece.end_load, 0)) for found, piece in pieces)
        worst = first_worst(sizes, lambda case: case[1])
        assert worst
        arrangement, size = worst
        if arrangement.uniform_load is not None and sign * arrangement.uniform_load >= 0:
            loads[direction] = member.design_load(arrangement)
            continue
        title = _("Greatest load on any stretch, {combination}", combination=arrangement.label)
        with note.scope(direction):
            loads[direction] = note.solved("q_max", round(sign * size, 12), "kN/m", title, method=FROM_COMBINATION)
    return loads
