"""Finds the places along a sheet where a check can govern."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

from calcreport.codes.en1993_1_3.web_crippling import END_BEARING_LENGTH
from calcreport.designs.loads.arrangements import Arrangement, Placed
from calcreport.designs.loads.cases import Point
from calcreport.designs.member.forces import NOISE, Member
from calcreport.designs.member.governing import check_worst
from calcreport.formula import Stated, Value
from calcreport.note import Note
from calcreport.note.blocks import Check

BESIDE = 1e-3  # m
LINE = Stated("s_s", END_BEARING_LENGTH)


@dataclass(frozen=True)
class AtSupport:
    arrangement: Arrangement
    support: int

    @property
    def x(self) -> float:
        return self.arrangement.beam.supports[self.support]

    @property
    def reaction(self) -> float:
        return self.arrangement.beam.reactions[self.support]

    @property
    def moment(self) -> float:
        return self.arrangement.beam.support_moments[self.support]

    @property
    def shears(self) -> tuple[float, float]:
        return self.arrangement.beam.shears_beside(self.support)

    @property
    def is_pressed(self) -> bool:
        return self.reaction > NOISE

    @property
    def is_lifted(self) -> bool:
        return self.reaction < -NOISE


class InSpan(NamedTuple):
    arrangement: Arrangement
    x: float
    moment: float

    @property
    def is_peak(self) -> bool:
        """Says that there is a moment, and that it does not merely dip between two greater ones."""
        beam = self.arrangement.beam
        first, last = beam.layout.ends
        beside = (beam.moment(min(max(self.x + step, first), last)) for step in (-BESIDE, BESIDE))
        return abs(self.moment) > NOISE and all(other / self.moment <= 1 + 1e-12 for other in beside)


class UnderLoad(NamedTuple):
    arrangement: Arrangement
    x: float
    loads: tuple[Placed, ...]  # those that press there as one

    @property
    def force(self) -> float:
        return sum(load.force for load in self.loads)

    @property
    def moment(self) -> float:
        return self.arrangement.beam.moment(self.x)


class Arranged(Protocol):
    @property
    def arrangement(self) -> Arrangement: ...


Case = TypeVar("Case", bound=Arranged)


def at_supports(member: Member, supports: Sequence[int] | None = None) -> list[AtSupport]:
    """Pairs each ultimate arrangement with each of these supports, or else with all."""
    numbers = range(len(member.spans) + 1) if supports is None else supports
    return [AtSupport(arrangement, support) for arrangement in member.ultimate for support in numbers]


def pressed_at(member: Member, supports: Sequence[int]) -> list[AtSupport]:
    """Lists the cases in which the sheet presses on one of these supports."""
    return [case for case in at_supports(member, supports) if case.is_pressed]


def end_supports(member: Member) -> dict[int, Value | None]:
    """Gives the numbers of the first and the last support, each with its overhang."""
    return dict(zip((0, len(member.spans)), member.overhangs, strict=True))


def bent_supports(member: Member) -> list[int]:
    """Lists the supports that the sheet runs over: the inner ones, and those with an overhang."""
    ends = end_supports(member)
    return [support for support in range(len(member.spans) + 1) if support not in ends or ends[support]]


def in_spans(member: Member) -> Iterator[InSpan]:
    """Lists the places between the supports where the moment has a peak or a dip."""
    return (InSpan(found, *peak) for found in member.ultimate for peak in found.beam.span_moments)


def under_loads(member: Member, near: float) -> Iterator[UnderLoad]:
    """Lists the point loads that press on the sheet. Those with at most `near` metres between them count as one."""

    def are_near(one: Placed, other: Placed) -> bool:
        widths = sum(bearing_of(placed.point).to("m") for placed in (one, other))
        return abs(one.x - other.x) <= near + widths / 2 + 2 * NOISE

    for arrangement in member.ultimate:
        pressing = [placed for placed in arrangement.points if placed.force > 0]
        for placed in pressing:
            yield UnderLoad(arrangement, placed.x, tuple(other for other in pressing if are_near(placed, other)))


def bearing_of(point: Point) -> Value:
    """Gives the length on which a point load presses."""
    return point.bearing or LINE


def check_worst_closely(
    note: Note, member: Member, cases: Callable[[], Iterable[Case]], work_out: Callable[[Case], Check]
) -> Check:
    """Checks the case that governs, once a moving load has taken finer steps around the worst ones."""
    if member.has_moving_loads:
        worst = dict.fromkeys(member.ultimate, 0.0)
        for case in cases():
            with note.trial():
                worst[case.arrangement] = max(worst[case.arrangement], work_out(case).utilisation)
        member.look_closer([list(worst.values())])
    return check_worst(note, cases(), work_out)
