"""States a purlin's joints as design data, and checks its laps and sleeves in bending."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calcreport.codes import laps
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import Member, sense_of
from calcreport.designs.member.governing import check_worst, first_worst, undominated
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.limit_states import LAP, SLEEVE
from calcreport.designs.purlin.model import PurlinFile, PurlinSystem
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

NO_LAPS = _("The purlin has no laps.")
ASSUMPTIONS = {
    "continuous": _("The purlin is one member over all its spans, with no laps or sleeves. Moments are elastic."),
    "laps": _(
        "The purlins are nested over each inner support, and bolted through their webs there and at both ends of the "
        "lap. Moments are elastic."
    ),
    "sleeves": _(
        "A sleeve is a spring with the same stiffness and resistance in both senses. The free flange is hinged in plan "
        "there. Moments are elastic."
    ),
    "butted": _("The purlins are butted: each span is simply supported."),
}
LAP_TITLE = PurlinSystem.title_of("lap")
LAP_FROM_SPAN = Formula("l_lap = L / n_lap", unit="m", system="kN, m", title=LAP_TITLE)


class InLap(NamedTuple):
    arrangement: Arrangement
    x: float
    moment: float
    sections: tuple[Section, Section]


def state_joints(note: Note, data: PurlinFile, spans: list[Value]) -> tuple[list[Value], list[Value]]:
    """Enters the laps or the sleeves. Gives the lap at each inner support, and the values of κ that are tried."""
    system = data.system
    note.assume(ASSUMPTIONS[system.joints])
    idle = system.stated("lap", "lap_stiffness") * (system.joints != "laps")
    if idle := idle + ["[sleeve]"] * bool(data.sleeve and system.joints != "sleeves"):
        note.warn(_('With joints = "{joints}", this has no effect: {keys}.', joints=system.joints, keys=idle))
    if system.joints == "continuous" and len({size.to("mm") for size in system.t_nom or ()}) > 1:
        note.warn(
            _("The thickness changes, but no joint is stated. Those joints are taken as rigid, and are not checked.")
        )
    if data.sleeve and system.joints == "sleeves":
        with note.design_data(_("Sleeves, from: {source}", source=data.sleeve.source)):
            data.sleeve.state(note, "stiffness", "C_sl")
            data.sleeve.state(note, "M_Rd", "M_sl_Rd")
    if not system.laps:
        return [], []
    with note.design_data(_("Laps")):
        return _lap_lengths(note, system, spans), _lap_stiffnesses(note, system)


def require_range(note: Note, data: PurlinFile, assembly: Assembly) -> None:
    """Says where the joints take the purlin beyond the method."""
    if assembly.laps:
        shortest = min(assembly.laps, key=lambda lap: lap.magnitude)
        if not all(
            note.require(limit, title=title, ref=laps.PRACTICE, unchecked=True, l_lap=shortest)
            for limit, title in laps.RANGE
        ):
            note.out_of_scope(
                _('So short a lap is no rigid joint. Lengthen it, or state its tested values as joints = "sleeves".')
            )
    if assembly.joints == "sleeves" and data.system.supports == "bearing":
        note.out_of_scope(
            _("The method has no rule for a sleeve that bears on its support. Hang the purlins on cleats.")
        )
    if assembly.joints == "sleeves" and any(load.axial and load.axial.magnitude for load in data.loads):
        note.out_of_scope(_("A sleeve's tests do not cover an axial force. Use a separate strut, or butted purlins."))


def rule_out(note: Note, data: PurlinFile) -> None:
    """Says which kinds of joint the purlin does not have."""
    if data.system.joints != "laps":
        note.not_needed(LAP, NO_LAPS)
    if data.system.joints != "sleeves":
        note.not_needed(SLEEVE, _("The purlin has no sleeves."))


def check_joints(note: Note, data: PurlinFile, assembly: Assembly, member: Member) -> None:
    """Checks the moment in the laps or in the sleeves."""
    rule_out(note, data)
    if assembly.laps:
        check_worst(note, _in_laps(assembly, member), lambda case: _check_lap(note, member, case))
    if assembly.joints == "sleeves":
        worst = first_worst(member.at_inner_supports(), lambda case: abs(case[0].beam.support_moments[case[1]]))
        assert worst
        member.moment("M_sl_Ed", _("Design moment"), worst[0], worst[0].beam.supports[worst[1]])
        note.check("M_sl_Ed <= M_sl_Rd", id="sleeve", title=SLEEVE.title)
        note.not_checked(_("Shear in a sleeve, and its bolts: its tests have to cover them."))


def _lap_lengths(note: Note, system: PurlinSystem, spans: list[Value]) -> list[Value]:
    assert system.lap
    divisor = None if system.lap[0].unit.parts else note.input("n_lap", system.lap[0], _("Longer span over lap"))

    def entered(inner: int, suffix: str) -> Value:
        assert system.lap
        title = _("{title}, at support {number}", title=LAP_TITLE, number=inner + 2) if suffix else LAP_TITLE
        if divisor is None:
            return note.input(f"l_lap{suffix}", system.lap[inner], title, unit="m")
        longer = max(spans[inner : inner + 2], key=lambda span: span.magnitude)
        return note.calc(LAP_FROM_SPAN.named(f"l_lap{suffix}", title), L=longer)

    if len(set(system.laps)) == 1:
        return [entered(0, "")] * len(system.laps)
    return [entered(inner, f"_{inner + 2}") for inner in range(len(system.laps))]


def _lap_stiffnesses(note: Note, system: PurlinSystem) -> list[Value]:
    if system.lap_stiffness:
        return [system.state(note, "lap_stiffness", "kappa")]
    tight, slipping = (
        note.constant(name, share, title, ref=laps.PRACTICE, unchecked=True)
        for name, share, title in (
            ("kappa_tight", laps.TIGHT, _("Stiffness of a tight lap, as a share of both sections'")),
            ("kappa_slip", laps.SLIPPING, _("Stiffness of a lap whose bolts slip")),
        )
    )
    note.warn(
        _(
            "EN 1993-1-3 takes the stiffness of a lap from tests. Without them it is bracketed: each check has the "
            "worse of $kappa$ = {tight:amount} and {slipping:amount}. State lap_stiffness where it is known.",
            tight=tight,
            slipping=slipping,
        )
    )
    return [tight, slipping]


def _in_laps(assembly: Assembly, member: Member) -> Iterator[InLap]:
    found: dict[tuple[Section, Section], list[InLap]] = {}
    for way in assembly.ways:
        for support, pair in enumerate(pairwise(way), 1):
            found.setdefault(pair, []).extend(
                InLap(arrangement, *peak, pair)
                for arrangement in member.ultimate
                for peak in arrangement.beam.peaks_between(*assembly.lap_over(support))
            )
    for cases in found.values():
        yield from undominated(cases, lambda case: (max(case.moment, 0), max(-case.moment, 0)))


def _check_lap(note: Note, member: Member, case: InLap) -> Check:
    """An axial force is in the checks of the flanges, where each purlin of the lap takes all of it."""
    M_Ed = member.moment("M_lap_Ed", _("Design moment"), case.arrangement, case.x)
    M_1, M_2 = (section[f"{sense_of(M_Ed.magnitude)}.M_c_Rd"] for section in case.sections)
    note.calc(laps.RESISTANCE, M_1=M_1, M_2=M_2)
    return note.check("M_lap_Ed <= M_lap_Rd", id="lap", title=LAP.title, ref=LAP.ref, unchecked=True)
