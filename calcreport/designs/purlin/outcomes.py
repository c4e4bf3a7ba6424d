"""States a whole purlin's greatest forces, and those that the frames, the bars and the sheeting must take."""

from collections.abc import Iterable, Sequence

import numpy as np

from calcreport.codes import laps
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member
from calcreport.designs.member.governing import first_worst
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.free_flange import FOUNDATION
from calcreport.designs.purlin.screws import OnScrew
from calcreport.designs.purlin.search import Search
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import Text, _

TITLE = _("Forces on the frames, the bars and the sheeting")
FRAME, BAR, SHEETING = _("Frame and cleat"), _("Anti-sag bar"), _("Sheeting")


def state_greatest_moments(note: Note, assembly: Assembly, member: Member) -> None:
    """Enters the greatest moments in a span, at a support and at a lap's end, and the force on a lap's bolts."""

    def greatest(name: str, title: Text, places: Iterable[tuple[Arrangement, float, float]]) -> None:
        if worst := first_worst((place for place in places if place[2] > NOISE), lambda place: place[2]):
            member.moment(name, title, *worst[:2])

    def by_size(places: Sequence[float]) -> Iterable[tuple[Arrangement, float, float]]:
        return ((found, x, abs(found.beam.moment(x))) for found in member.ultimate for x in places)

    in_spans = ((found, *peak) for found in member.ultimate for peak in found.beam.span_moments)
    greatest("M_span_Ed", _("Greatest sagging moment in a span"), in_spans)
    greatest("M_support_Ed", _("Greatest moment at a support"), by_size(member.layout.supports))
    greatest("M_lap_end_Ed", _("Greatest moment at the end of a lap"), by_size(assembly.lap_ends))
    if assembly.laps:
        at_laps = ((found, n, assembly.laps[n - 1]) for found, n in member.at_inner_supports())
        worst = first_worst(at_laps, lambda case: abs(case[0].beam.support_moments[case[1]]) / case[2].magnitude)
        assert worst
        moment = member.moment("M_Ed_F", _("Moment at the support"), worst[0], member.layout.supports[worst[1]])
        note.calc(laps.END_FORCE, M_Ed=moment, l_lap=worst[2])


def state_forces_for_others(note: Note, member: Member, searches: Sequence[Search], screws: Sequence[OnScrew]) -> None:
    """Enters the greatest reactions and the force in a bar, and lists all that others have to design for."""
    rows: list[tuple[Text, Text, Value]] = []
    reactions = [(found, *at) for found in member.ultimate for at in enumerate(found.beam.reactions)]
    for name, title, sign in (
        ("R_down_Ed", _("Greatest reaction towards the support"), 1),
        ("R_up_Ed", _("Greatest reaction away from the support"), -1),
    ):
        acting = [(found, support, sign * force) for found, support, force in reactions if sign * force > NOISE]
        if worst := first_worst(acting, lambda case: case[2]):
            rows.append((FRAME, title, member.reaction(name, title, *worst[:2])))
    if axial := member.axial_force(max(member.ultimate, key=lambda found: found.combined.axial_force)):
        rows.append((FRAME, _("Compression along the purlin"), axial))
    if note["n_a"].magnitude:
        rows.append((BAR, _("Lateral reaction of the free flange, either way"), _bar_force(note, member, searches)))
    for name, title in (("q_y_Ed", _("Load down the slope")), ("F_y_Ed", _("Point loads down the slope"))):
        rows += [(SHEETING, title, note[name])] if name in note else []
    for forces in zip(*screws, strict=True):
        greatest = max(forces, key=lambda force: force.magnitude)
        rows.append((SHEETING, greatest.title, greatest))
    note.table(_("Design forces from this one purlin"), [_("Acts on"), _("Force"), _("Value")], rows)


def _bar_force(note: Note, member: Member, searches: Sequence[Search]) -> Value:
    bays = searches[0].stretches[0].section.flange.bays
    bars = [number for number, x in enumerate(bays.pins) if x not in bays.supports]
    forces = np.abs([search.whole_flange.bending.reactions[bars] for search in searches]).round(9)
    way, bar, case = map(int, np.unravel_index(forces.argmax(), forces.shape))
    title = _(
        "Force in an anti-sag bar, at $x$ = {x} m, {combination}",
        x=round(bays.pins[bars[bar]], 3),
        combination=member.cite(searches[way].arrangements[case]),
    )
    return note.solved("F_sag_Ed", float(forces.max()), "kN", title, method=FOUNDATION)
