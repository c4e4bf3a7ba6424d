"""Finds where supports and point loads press on the web of a whole purlin, and checks the worst for crippling."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.codes.en1993_1_3.web_crippling import NEAR_IN_DEPTHS
from calcreport.designs.loads.arrangements import Arrangement, Placed
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import check_worst, undominated
from calcreport.designs.member.limit_states import MOMENT_WITH_REACTION
from calcreport.designs.purlin import checks, crippling
from calcreport.designs.purlin.assembly import Assembly, Stretch
from calcreport.designs.purlin.limit_states import CRIPPLING, LOAD_CRIPPLING
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.support.messages import Text, _

HALF_WIDTH = Formula("s_s_half = s_s / 2", unit="mm", title=_("Bearing of each of two butted purlins"))
MOMENT = _("Design moment")


class Seat(NamedTuple):
    """All that a resistance to crippling depends on."""

    section: Section
    where: str  # "end" near a free end, and else "inner"
    is_opposed: bool  # a force on the other flange is near
    width: Value


class Pressed(NamedTuple):
    arrangement: Arrangement
    x: float
    force: float  # on the whole member, or on one of two butted purlins
    stretch: Stretch
    seat: Seat
    support: int | None = None
    loads: tuple[Placed, ...] = ()


@dataclass(frozen=True)
class PressedWebs:
    note: Note
    assembly: Assembly
    member: Member

    def check_supports(self) -> None:
        """Checks the web at the supports that the purlin bears on."""
        note, count, is_butted = self.note, len(self.assembly.spans), self.assembly.joints == "butted"
        half = note.calc(HALF_WIDTH) if is_butted and count > 1 else None
        cases = [
            case for found in self.member.ultimate for case in self._on_supports(found, half) if case.force > NOISE
        ]
        resistances: dict[Seat, Value] = {}
        for where in ("end", "inner")[:count]:
            if own := [case for case in cases if (case.support in (0, count)) == (where == "end")]:
                self._check_reaction(where, own, resistances)
            else:
                note.not_needed(CRIPPLING[where], _("No combination presses the purlin on such a support."))
        hinged = {0: not self.assembly.overhangs[0], count: not self.assembly.overhangs[1]}
        if bent := [case for case in cases if not hinged.get(case.support or 0, is_butted)]:
            check_worst(note, _can_govern(bent, with_moment=True), lambda case: self._with_moment(case, resistances))
        elif count > 1 or any(self.assembly.overhangs):
            note.not_needed(
                MOMENT_WITH_REACTION, _("No combination presses the purlin on a support that has a moment.")
            )

    def check_point_loads(self) -> None:
        """Checks the web under the point loads that press on the top flange."""
        note, points = self.note, [point for case in self.member.loading.cases for point in case.points]
        if any(point.bearing is None for point in points):
            note.assume(_("A point load without a bearing length hangs from the web, or is spread by the sheeting."))
        cases = [case for arrangement in self.member.ultimate for case in self._under_loads(arrangement)]
        if not cases:
            note.not_needed(LOAD_CRIPPLING, _("No point load presses on the top flange."))
            return

        def alone(case: Pressed) -> Check:
            case.seat.section.introduce()
            force, R_w_Rd = self._load_and_resistance(case, "load")
            title, values = LOAD_CRIPPLING.title, {"F_Ed": force, "R_w_Rd": R_w_Rd}
            return note.check(
                "F_Ed <= R_w_Rd", id="load_crippling", title=title, ref=R_w_Rd.ref, unchecked=False, **values
            )

        def with_moment(case: Pressed) -> Check:
            case.seat.section.introduce()
            force, R_w_Rd = self._load_and_resistance(case, "load_M")
            return self._interaction(case, "M_y_Ed_F", force, R_w_Rd, "load_interaction", _("Moment with a point load"))

        with note.section(LOAD_CRIPPLING.title):
            check_worst(note, _can_govern(cases), alone)
            check_worst(note, _can_govern(cases, with_moment=True), with_moment)

    def _on_supports(self, arrangement: Arrangement, half: Value | None) -> Iterator[Pressed]:
        beam = arrangement.beam
        for support, x in enumerate(beam.supports):
            is_split = half is not None and x in self.assembly.bays.hinges
            for stretch in self._stretches_at(x):
                force = beam.reactions[support]
                if is_split:  # a point load on the joint itself may stand on either purlin
                    left, right = beam.shears_beside(support)
                    force = (right if stretch.start == x else -left) + max(beam.forces.get(x, 0), 0)
                is_opposed = bool(self._pressing_near(arrangement, x, stretch, self.note["s_s"]))
                seat = self._seat(stretch, x, half if half and is_split else self.note["s_s"], is_opposed)
                yield Pressed(arrangement, x, force, stretch, seat, support)

    def _under_loads(self, arrangement: Arrangement) -> Iterator[Pressed]:
        for placed in arrangement.points:
            if not (placed.point.bearing and placed.force > 0):
                continue
            for stretch in self._stretches_at(placed.x):
                # Loads that stand close together count as one, on the shortest bearing.
                loads = self._pressing_near(arrangement, placed.x, stretch, placed.point.bearing)
                width = min(
                    (near.point.bearing for near in loads if near.point.bearing), key=lambda size: size.magnitude
                )
                is_opposed = "s_s" in self.note and any(
                    _is_near(stretch, x - placed.x, placed.point.bearing, self.note["s_s"])
                    for x in arrangement.beam.supports
                )
                seat = self._seat(stretch, placed.x, width, is_opposed, placed.point.bearing)
                yield Pressed(arrangement, placed.x, sum(near.force for near in loads), stretch, seat, loads=loads)

    def _stretches_at(self, x: float) -> list[Stretch]:
        return [stretch for stretch in self.assembly.all_stretches if stretch.start <= x <= stretch.end]

    def _pressing_near(self, arrangement: Arrangement, x: float, stretch: Stretch, width: Value) -> tuple[Placed, ...]:
        return tuple(
            placed
            for placed in arrangement.points
            if placed.point.bearing
            and placed.force > 0
            and _is_near(stretch, placed.x - x, placed.point.bearing, width)
        )

    def _seat(self, stretch: Stretch, x: float, width: Value, is_opposed: bool, own: Value | None = None) -> Seat:
        is_at_an_end = any(_is_near(stretch, end - x, own or width) for end in self.assembly.purlin_ends)
        return Seat(stretch.section, "end" if is_at_an_end else "inner", is_opposed, width)

    def _resistance(self, seat: Seat, name: str, *, from_above: bool = False) -> Value:
        shape = seat.section.flange.shape
        with seat.section.scope():
            loaded = shape.top if from_above else shape.bottom
            return crippling.resistance_of_web(
                self.note, loaded, seat.where, seat.width, is_opposed=seat.is_opposed, name=name
            )

    def _reaction(self, name: str, title: Text, case: Pressed) -> Value:
        return case.stretch.its_part(self.member.shear(name, title, case.arrangement, case.x, case.force))

    def _check_reaction(self, where: str, cases: list[Pressed], resistances: dict[Seat, Value]) -> None:
        last: dict[Seat, Value] = {}

        def check(case: Pressed) -> Check:
            case.seat.section.introduce()
            reaction = self._reaction(f"R_Ed_{where}", _("Design reaction"), case)
            last.clear()
            last[case.seat] = self._resistance(case.seat, f"R_w_Rd_{where}")
            return crippling.check_reaction(self.note, where, reaction, last[case.seat])

        check_worst(self.note, _can_govern(cases), check)
        resistances |= last

    def _with_moment(self, case: Pressed, resistances: dict[Seat, Value]) -> Check:
        case.seat.section.introduce()
        R_w_Rd = resistances.get(case.seat) or self._resistance(case.seat, "R_w_Rd_M")
        reaction = self._reaction("R_Ed_M", _("Reaction with that moment"), case)
        return self._interaction(case, "M_y_Ed_R", reaction, R_w_Rd, "support_interaction", MOMENT_WITH_REACTION.title)

    def _load_and_resistance(self, case: Pressed, tag: str) -> tuple[Value, Value]:
        """In a lap, the purlin that lies on top may take all of the load."""
        force = self.member.point_load(f"F_Ed_{tag}", _("Design point load"), case.arrangement, case.loads)
        return force, self._resistance(case.seat, f"R_w_Rd_{tag}", from_above=True)

    def _interaction(self, case: Pressed, name: str, force: Value, R_w_Rd: Value, check_id: str, title: Text) -> Check:
        note = self.note
        M_y = case.stretch.its_part(self.member.moment(name, MOMENT, case.arrangement, case.x))
        with case.seat.section.scope():
            M_Rd = note[f"{sense_of(M_y.magnitude)}.M_c_Rd"]
            axial = checks.axial_terms(note, self.member.axial_force(case.arrangement), M_Rd)
            return crippling.check_with_moment(note, M_y, force, R_w_Rd, axial, check_id=check_id, title=title)


def _is_near(stretch: Stretch, distance: float, *widths: Value) -> bool:
    """Says whether the clear distance, beside bearings of these widths, is within 1.5 depths of the web."""
    clear = abs(distance) - sum(width.to("m") for width in widths) / 2
    return clear <= NEAR_IN_DEPTHS * stretch.section["h_w"].to("m")


def _can_govern(cases: Iterable[Pressed], *, with_moment: bool = False) -> list[Pressed]:
    def severity(case: Pressed) -> tuple[float, ...]:
        moment = case.arrangement.beam.moment(case.x) * with_moment
        return max(moment, 0), max(-moment, 0), case.force, case.arrangement.combined.axial_force * with_moment

    alike: dict[tuple[Seat, Section | None], list[Pressed]] = {}
    for case in cases:
        alike.setdefault((case.seat, case.stretch.partner), []).append(case)
    return [case for own in alike.values() for case in undominated(own, severity)]
