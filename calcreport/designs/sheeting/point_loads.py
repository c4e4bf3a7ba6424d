"""Checks the webs of a calculated sheet under the point loads that press on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.loads.cases import LoadCase
from calcreport.designs.member.forces import Member, sense_of
from calcreport.designs.member.governing import undominated
from calcreport.designs.sheeting import crippling
from calcreport.designs.sheeting.crippling import Webs
from calcreport.designs.sheeting.limit_states import LOAD_CRIPPLING
from calcreport.designs.sheeting.places import UnderLoad, bearing_of, check_worst_closely, under_loads
from calcreport.formula import Value
from calcreport.mechanics.layout import Layout
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import _

NO_LOAD = _("No point load presses on the top flange.")
DESIGN_LOAD, WITH_MOMENT = _("Design point load"), _("Moment with a point load")


class Seat(NamedTuple):
    """All that the resistance under a load depends on."""

    category: str
    bearing: Value | None = None  # None where it counts as 10 mm
    imbalance: float = crippling.UNBALANCED


def presses(member: Member) -> bool:
    """Says whether any point load presses on the sheet."""
    return any(placed.force > 0 for arrangement in member.ultimate for placed in arrangement.points)


def changes_of_category(note: Note, layout: Layout, cases: Sequence[LoadCase]) -> list[float]:
    """Lists the last places at which a moving load is near a support, a free end or another load."""
    points = [point for case in cases for point in case.points]
    others = [(x, [note["s_s"]]) for x in layout.supports] if points else []
    others += [(x, []) for x in layout.ends] + [
        (point.x, [bearing_of(point)]) for point in points if point.x is not None
    ]
    return [
        x + side * crippling.reach(note, bearing_of(point), *widths)
        for point in points
        if point.x is None
        for x, widths in others
        for side in (-1, 1)
    ]


@dataclass(frozen=True)
class PointLoads:
    note: Note
    member: Member
    webs: Webs

    def check(self) -> None:
        """Checks the webs under the worst point load, alone and with the moment."""
        note, member = self.note, self.member
        if not presses(member):
            note.not_needed(LOAD_CRIPPLING, NO_LOAD)
            return
        note.assume(_("A point load presses on the top flange: on 10 mm if it moves, or has no bearing length."))
        with note.section(LOAD_CRIPPLING.title):
            self.webs.enter_fold_factor("top")
            check_worst_closely(note, member, lambda: self._can_govern(with_moment=False), self._alone)
            check_worst_closely(note, member, lambda: self._can_govern(with_moment=True), self._with_moment)

    def _alone(self, case: UnderLoad) -> Check:
        force = self.member.point_load("F_Ed_load", DESIGN_LOAD, case.arrangement, case.loads)
        R_w_Rd, title = self._resistance(case, "load"), LOAD_CRIPPLING.title
        return self.note.check(
            "F_Ed <= R_w_Rd", id="load_crippling", title=title, ref=crippling.REF, F_Ed=force, R_w_Rd=R_w_Rd
        )

    def _with_moment(self, case: UnderLoad) -> Check:
        note = self.note
        # A given resistance holds under every load.
        is_given = note.is_given("R_w_load") or note.is_given("R_w_Rd_load")
        values = {
            "R_Ed": self.member.point_load("F_Ed_load_M", DESIGN_LOAD, case.arrangement, case.loads),
            "R_w_Rd": note["R_w_Rd_load"] if is_given else self._resistance(case, "load_M"),
            "M_Ed": self.member.moment("M_Ed_F", _("Moment"), case.arrangement, case.x),
            "M_c_Rd": note[f"{sense_of(case.moment)}.M_c_Rd"],
        }
        rule, ref = resistance.MOMENT_WITH_REACTION, resistance.MOMENT_WITH_REACTION_REF
        return note.check(rule, id="load_interaction", title=WITH_MOMENT, ref=ref, unchecked=False, **values)

    def _resistance(self, case: UnderLoad, tag: str) -> Value:
        seat = self._seat(case)
        if seat.bearing:
            l_a = self.webs.bearing_length(self.member, case[:2], _shears(case), seat.bearing, tag)
        else:
            l_a = self.webs.shortest_bearing()
        return self.webs.resistance(seat.category, tag, l_a, "top")

    def _can_govern(self, *, with_moment: bool) -> list[UnderLoad]:
        def severity(case: UnderLoad) -> tuple[float, ...]:
            return max(case.moment, 0) * with_moment, max(-case.moment, 0) * with_moment, case.force

        alike: dict[Seat, list[UnderLoad]] = {}
        for case in under_loads(self.member, crippling.reach(self.note)):
            alike.setdefault(self._seat(case), []).append(case)
        return [case for own in alike.values() for case in undominated(own, severity)]

    def _seat(self, case: UnderLoad) -> Seat:
        note, layout = self.note, self.member.layout
        width = max((bearing_of(load.point) for load in case.loads), key=lambda size: size.magnitude)
        is_near_support = any(crippling.is_near(note, x - case.x, width, note["s_s"]) for x in layout.supports)
        if is_near_support or any(crippling.is_near(note, x - case.x, width) for x in layout.ends):
            return Seat("end")
        point = case.loads[0].point
        # A load that moves passes the place where the shear forces beside it cut its bearing to 10 mm.
        if len(case.loads) > 1 or point.x is None or not point.bearing:
            return Seat("inner")
        return Seat("inner", point.bearing, crippling.imbalance(_shears(case)))


def _shears(case: UnderLoad) -> tuple[float, float]:
    beam = case.arrangement.beam
    right = beam.piece_at(case.x).shear(case.x)
    return right + beam.forces[round(case.x, 9)], right
