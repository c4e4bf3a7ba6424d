"""Describes a beam apart from its loads: its supports, overhangs, joints and changes of stiffness.

Places count from the first support. A stiffness is a multiple of one reference EI.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple


class Step(NamedTuple):
    """A length whose stiffness is not the reference one."""

    start: float
    end: float
    stiffness: float


class Reach(NamedTuple):
    """A span or an overhang."""

    span: int  # -1 for the overhang on the left, and the number of spans for that on the right
    start: float
    end: float


class Flexibility(NamedTuple):
    """The rotations of a span's ends under a unit moment, times EI."""

    left: float  # of the left end, under a moment there
    across: float  # of either end, under a moment at the other
    right: float


@dataclass(frozen=True)
class Layout:
    spans: tuple[float, ...]
    overhangs: tuple[float, float] = (0.0, 0.0)
    steps: tuple[Step, ...] = ()  # where two overlap, the first counts
    joints: tuple[float, ...] = ()  # at each inner support, EI over the spring's stiffness: 0 is rigid, inf a hinge

    @property
    def is_plain(self) -> bool:
        """Says whether it is one length of constant stiffness that ends at its supports."""
        return not (any(self.overhangs) or self.steps or any(self.joints))

    @cached_property
    def supports(self) -> list[float]:
        return [round(place, 9) for place in accumulate(self.spans, initial=0.0)]

    @cached_property
    def ends(self) -> tuple[float, float]:
        return round(0.0 - self.overhangs[0], 9), round(self.supports[-1] + self.overhangs[1], 9)

    @cached_property
    def reaches(self) -> list[Reach]:
        bounds = pairwise([self.ends[0], *self.supports, self.ends[1]])
        return [Reach(span, start, end) for span, (start, end) in enumerate(bounds, -1) if start < end]

    @cached_property
    def edges(self) -> list[float]:
        """Lists the places where the stiffness may change."""
        return sorted({round(x, 9) for step in self.steps for x in step[:2]})

    def stiffness_at(self, x: float) -> float:
        return next((step.stiffness for step in self.steps if step.start <= x < step.end), 1.0)

    def is_overhang(self, span: int) -> bool:
        return not 0 <= span < len(self.spans)

    @cached_property
    def flexibilities(self) -> list[Flexibility]:
        return [self._flexibility(*ends) for ends in pairwise(self.supports)]

    def _flexibility(self, first: float, last: float) -> Flexibility:
        length, left, across, right = last - first, 0.0, 0.0, 0.0
        for start, end in pairwise([first, *(x for x in self.edges if first < x < last), last]):
            a, b, scale = (
                (start - first) / length,
                (end - first) / length,
                length / self.stiffness_at((start + end) / 2),
            )
            left += scale * ((1 - a) ** 3 - (1 - b) ** 3) / 3
            across += scale * ((b**2 - a**2) / 2 - (b**3 - a**3) / 3)
            right += scale * (b**3 - a**3) / 3
        return Flexibility(left, across, right)
