"""Checks the bolts of a purlin's laps and cleats, by EN 1993-1-3 Table 8.4."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.codes import laps
from calcreport.codes.en1993_1_3 import bolts as rules
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import Member
from calcreport.designs.member.governing import check_worst, undominated
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.joints import NO_LAPS
from calcreport.designs.purlin.limit_states import CLEAT_BOLTS, LAP_BOLTS
from calcreport.designs.purlin.model import Bolts, PurlinFile
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

TITLE = _("Joints and bolts")
_ON_ONE = _("Force on one bolt")
ON_ONE_BOLT = Formula("F_v_Ed = abs(F) / n", unit="kN", system="kN, m", title=_ON_ONE)
ON_ONE_BOLT_OF_A_STRUT = Formula("F_v_Ed = sqrt(F**2 + N_Ed**2) / n", unit="kN", system="kN, m", title=_ON_ONE)
HALF_OF_THE_BOLTS = Formula("n_end = n_cleat / 2", title=_("Bolts in each of the two purlins that end at the cleat"))
ON_BOTH_PURLINS = Formula(
    "F_b_Rd_both = F_1 + F_2", unit="kN", system="kN, m", title=_("Bearing on both purlins of the lap")
)


class Bolted(NamedTuple):
    arrangement: Arrangement
    support: int
    force: float
    bears_on: tuple[Section, ...]
    is_one_end: bool = False  # of two purlins that meet at the cleat


def state_bolts(note: Note, bolts: Bolts) -> None:
    """Enters the bolts as design data."""
    (diameter, area), (strength, share) = rules.SIZES[bolts.size], rules.GRADES[bolts.grade]
    with note.design_data(_("Bolts {size}, grade {grade}", size=bolts.size, grade=bolts.grade)), note.scope("bolts"):
        note.input("d", f"{diameter} mm", _("Diameter of a bolt"))
        note.constant("A_s", f"{area} mm2", _("Stress area of a bolt"))
        note.constant("f_ub", f"{strength} MPa", _("Ultimate strength of a bolt"))
        note.constant("alpha_v", share, _("Share of it in shear"), ref=rules.TABLE_8_4)
        names = {"e_1": "e_1", "d_0": "d_0", "at_lap_end": "n_end_lap", "at_cleat": "n_cleat"}
        for field in bolts.stated(*names):
            bolts.state(note, field, names[field])
        if bolts.d_0 is None:
            note.calc(rules.HOLE)


def rule_out_bolts(note: Note, data: PurlinFile) -> None:
    """Says which bolts the purlin does not have."""
    if not data.system.laps:
        note.not_needed(LAP_BOLTS, NO_LAPS)
    if data.system.supports != "cleats":
        note.not_checked(_("Without cleats, the bolts that hold the purlin down are in tension."), of=CLEAT_BOLTS)


def check_bolts(note: Note, data: PurlinFile, assembly: Assembly, member: Member) -> None:
    """Checks the bolts that the input describes."""
    rule_out_bolts(note, data)
    has_cleats, way = data.system.supports == "cleats", assembly.ways[0]
    if not (data.bolts and (has_cleats or assembly.laps)):
        return
    note.assume(
        _("The bolts are in single shear through their threads. The cleat is taken as strong enough in bearing.")
    )
    with note.section(_("Resistance of a bolt"), scope="bolts"):
        bearings = _resistances(note, list(dict.fromkeys(way)))

    def thinner(support: int) -> Section:
        return min(way[max(support - 1, 0) : support + 1], key=lambda section: bearings[section].magnitude)

    if assembly.laps:
        at_laps = (
            Bolted(found, n, found.beam.support_moments[n] / assembly.laps[n - 1].magnitude, (thinner(n),))
            for found, n in member.at_inner_supports()
        )
        with note.section(LAP_BOLTS.title, scope="lap_bolts"):
            check_worst(note, _can_govern(at_laps), lambda case: _at_lap_end(note, assembly, member, bearings, case))
    if has_cleats:
        at_cleats = []
        for found in member.ultimate:
            for support, reaction in enumerate(found.beam.reactions):
                is_inner = 0 < support < len(way)
                bears_on = (way[support - 1], way[support]) if is_inner and assembly.laps else (thinner(support),)
                at_cleats.append(Bolted(found, support, reaction, bears_on))
                if is_inner and assembly.joints == "butted":
                    beside = zip(found.beam.shears_beside(support), way[support - 1 : support + 1], strict=True)
                    at_cleats += [Bolted(found, support, shear, (section,), True) for shear, section in beside]
        with note.section(CLEAT_BOLTS.title, scope="cleat_bolts"):
            check_worst(note, _can_govern(at_cleats), lambda case: _at_cleat(note, member, bearings, case))


def _resistances(note: Note, sections: list[Section]) -> dict[Section, Value]:
    holds = [note.require(limit, title=title, ref=rules.TABLE_8_4) for limit, title in rules.RANGE]
    for section in sections:
        holds += [
            note.require(limit, title=title, ref=rules.TABLE_8_4, t=section["t"])
            for limit, title in rules.THICKNESS_RANGE
        ]
    if not all(holds):
        note.out_of_scope(
            _(
                "Table 8.4 does not cover these bolts. Change them, or leave out [bolts] and check them apart: "
                "from 3 mm of steel, by EN 1993-1-8."
            )
        )
    note.calc(rules.SHEAR)
    note.calc(rules.ALPHA_B)
    bearings = {}
    for number, section in enumerate(sections, 1):
        suffix, t = f"_{number}" * (len(sections) > 1), section["t"]
        k_t = note.calc(rules.K_T.named(f"k_t{suffix}"), t=t)
        bearings[section] = note.calc(rules.BEARING.named(f"F_b_Rd{suffix}"), k_t=k_t, t=t)
    return bearings


def _can_govern(cases: Iterable[Bolted]) -> list[Bolted]:
    alike: dict[tuple[object, ...], list[Bolted]] = {}
    for case in cases:
        alike.setdefault((case.bears_on, case.is_one_end), []).append(case)
    return [
        case
        for own in alike.values()
        for case in undominated(own, lambda case: (abs(case.force), case.arrangement.combined.axial_force))
    ]


def _at_lap_end(note: Note, assembly: Assembly, member: Member, bearings: dict[Section, Value], case: Bolted) -> Check:
    moment = member.moment("M_Ed", _("Moment at the support"), case.arrangement, member.layout.supports[case.support])
    force = note.calc(laps.END_FORCE, M_Ed=moment, l_lap=assembly.laps[case.support - 1])
    return _check(note, member, LAP_BOLTS, case, force, note["bolts.n_end_lap"], bearings[case.bears_on[0]])


def _at_cleat(note: Note, member: Member, bearings: dict[Section, Value], case: Bolted) -> Check:
    title = _("Shear force at the end of one purlin") if case.is_one_end else _("Design reaction")
    force = member.shear("R_Ed", title, case.arrangement, member.layout.supports[case.support], case.force)
    count = note.calc(HALF_OF_THE_BOLTS, n_cleat="bolts.n_cleat") if case.is_one_end else note["bolts.n_cleat"]
    first, *second = (bearings[section] for section in case.bears_on)
    bearing = note.calc(ON_BOTH_PURLINS, F_1=first, F_2=second[0]) if second else first
    return _check(note, member, CLEAT_BOLTS, case, force, count, bearing)


def _check(
    note: Note, member: Member, state: LimitState, case: Bolted, force: Value, count: Value, bearing: Value
) -> Check:
    """Any group of bolts may have to pass on the whole of an axial force."""
    if N := member.axial_force(case.arrangement):
        note.calc(ON_ONE_BOLT_OF_A_STRUT, F=force, N_Ed=N, n=count)
    else:
        note.calc(ON_ONE_BOLT, F=force, n=count)
    comparison = "F_v_Ed <= min(F_b_Rd, F_v_Rd)"
    return note.check(comparison, id=state.id, title=state.title, ref=state.ref, F_b_Rd=bearing, F_v_Rd="bolts.F_v_Rd")
