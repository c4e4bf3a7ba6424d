"""Solves a continuous beam on rigid supports, by the three-moment equation.

Loads and deflections are positive downwards, reactions upwards, and a sagging moment is positive.
"""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from calcreport.mechanics.layout import Layout, Reach
from calcreport.mechanics.piece import NOISE, Piece


class LineLoad(NamedTuple):
    start: float
    end: float
    intensity: float  # at the start
    rise: float = 0.0  # of the intensity, for each length

    def within(self, start: float, end: float) -> "LineLoad":
        """Gives the part of the load between two places."""
        first = max(self.start, start)
        return LineLoad(first, min(self.end, end), self.intensity + self.rise * (first - self.start), self.rise)


class PointLoad(NamedTuple):
    x: float
    force: float


class _State(NamedTuple):
    shear: float = 0.0
    moment: float = 0.0
    slope: float = 0.0
    deflection: float = 0.0


Stretch = tuple[float, float, float, float, float]  # its start and end, its load and the rise of that, its stiffness
_START = attrgetter("start")


class Beam:
    """`layout` can be the spans alone. A point load at a support goes straight into its reaction."""

    def __init__(
        self, layout: Layout | Sequence[float], loads: Sequence[LineLoad], points: Sequence[PointLoad] = ()
    ) -> None:
        self.layout = layout = layout if isinstance(layout, Layout) else Layout(tuple(layout))
        self.supports, count = layout.supports, len(layout.spans)
        self.forces: dict[float, float] = {}  # the point loads, by their places
        for x, force in points:
            if not layout.ends[0] <= (place := round(x, 9)) <= layout.ends[1]:
                raise ValueError(f"A point load at {x} is not on the beam.")
            self.forces[place] = self.forces.get(place, 0.0) + force
        self._stretches = {reach.span: _stretches(layout, reach, loads, self.forces) for reach in layout.reaches}
        tips = [self.forces.get(x, 0.0) * bool(length) for x, length in zip(layout.ends, layout.overhangs, strict=True)]

        # Each reach is first followed from a start without forces. What its ends need is then added to that.
        loose = {span: self._follow(span, _State(-tips[0] * (span < 0)))[1] for span in range(-1, count + 1)}
        last_shear = tips[1] - loose[count].shear
        outer_moments = loose[-1].moment, -loose[count].moment - last_shear * layout.overhangs[1] + 0.0
        rotations = [_end_rotations(layout, span, loose[span]) for span in range(count)]
        self.support_moments = _three_moments(layout, rotations, outer_moments)

        self.pieces: list[Piece] = []
        self._shears = [loose[-1].shear]  # on the left and on the right of each support in turn
        for span, (left, right) in enumerate(pairwise(self.support_moments)):
            flexibility = layout.flexibilities[span]
            slope = rotations[span][0] + flexibility.left * left + flexibility.across * right
            pieces, end = self._follow(
                span, _State((right - left - loose[span].moment) / layout.spans[span], left, slope)
            )
            self.pieces += pieces
            self._shears += [pieces[0].start_shear, end.shear]
        self._shears.append(last_shear)
        tip_slope = self.pieces[0].start_slope - loose[-1].slope
        tip = _State(-tips[0], 0.0, tip_slope, -loose[-1].deflection - tip_slope * layout.overhangs[0])
        self.pieces[:0] = self._follow(-1, tip)[0]
        self.pieces += self._follow(count, _State(last_shear, outer_moments[1], end.slope))[0]

    def shears_beside(self, support: int) -> tuple[float, float]:
        """Gives the shear forces just left and just right of a support."""
        return self._shears[2 * support], self._shears[2 * support + 1]

    @cached_property
    def reactions(self) -> list[float]:
        beside = map(self.shears_beside, range(len(self.supports)))
        return [right - left + self.forces.get(x, 0.0) for x, (left, right) in zip(self.supports, beside, strict=True)]

    def piece_at(self, x: float) -> Piece:
        """Finds the piece at a place: between two, the one on the right."""
        return self.pieces[max(bisect_right(self.pieces, x, key=_START) - 1, 0)]

    def moment(self, x: float) -> float:
        """Gives the moment at a place."""
        return self.piece_at(x).moment(x)

    @cached_property
    def span_moments(self) -> list[tuple[float, float]]:
        """Lists the place and the moment wherever the shear force is zero, and under each point load."""
        peaks = [(x, piece.moment(x)) for piece in self.pieces for x in piece.zero_shears()]
        return peaks + [(x, self.moment(x)) for x in self.forces if x not in self.supports]

    @cached_property
    def moment_peaks(self) -> list[tuple[float, float]]:
        """Lists places and moments, among which are the greatest and the least moment."""
        return [*self.span_moments, *zip(self.supports, self.support_moments, strict=True)]

    def peaks_between(self, start: float, end: float) -> list[tuple[float, float]]:
        """Lists places and moments, among which are the greatest and the least moment of a length."""
        within = [(x, moment) for x, moment in self.moment_peaks if start <= x <= end]
        return within + [(x, self.moment(x)) for x in (start, end)]

    def deflection_peaks(self) -> Iterator[tuple[int, float, float]]:
        """Gives the span, the place and the deflection times EI, wherever that may peak."""
        for piece in self.pieces:
            for x in piece.level_places():
                yield piece.span, x, piece.deflection(x)
        last = self.pieces[-1]
        yield last.span, last.end, last.deflection(last.end)

    def _follow(self, span: int, state: _State) -> tuple[list[Piece], _State]:
        """Works along a reach from the state at its start. Gives its pieces, and the state just before its end."""
        pieces: list[Piece] = []
        shear, moment, slope, deflection = state
        for stretch in self._stretches.get(span, ()):
            shear -= self.forces.get(stretch[0], 0.0) if pieces else 0.0
            piece, end = Piece(span, *stretch, shear, moment, slope, deflection), stretch[1]
            shear, moment, slope, deflection = (
                piece.shear(end),
                piece.moment(end),
                piece.slope(end),
                piece.deflection(end),
            )
            pieces.append(piece)
        return pieces, _State(shear, moment, slope, deflection)


def _stretches(layout: Layout, reach: Reach, loads: Sequence[LineLoad], forces: Mapping[float, float]) -> list[Stretch]:
    _span, left, right = reach
    own = [load for load in loads if load.start < right and left < load.end]
    changes = (*layout.edges, *forces, *(x for load in own for x in load[:2]))
    stretches = []
    for start, end in pairwise(sorted({left, right, *(round(x, 9) for x in changes if left + NOISE / 2 < x < right)})):
        middle, intensity, rise = (start + end) / 2, 0.0, 0.0
        for load in own:
            if load.start < middle < load.end:
                intensity, rise = intensity + load.intensity + load.rise * (start - load.start), rise + load.rise
        stretches.append((start, end, intensity, rise, layout.stiffness_at(middle)))
    return stretches


def _end_rotations(layout: Layout, span: int, loose: _State) -> tuple[float, float]:
    """Gives those of the span alone on two pins, times EI."""
    chord, flexibility = loose.deflection / layout.spans[span], layout.flexibilities[span]
    return -chord - loose.moment * flexibility.across, chord - loose.slope - loose.moment * flexibility.right


def _three_moments(
    layout: Layout, rotations: Sequence[tuple[float, float]], outer_moments: tuple[float, float]
) -> list[float]:
    """The equations are tridiagonal: each moment is first written in terms of the next."""
    links = [(0.0, outer_moments[0])]
    for inner, (before, after) in enumerate(pairwise(layout.flexibilities)):
        share, offset = links[-1]
        pivot = before.right + after.left + before.across * share + (layout.joints[inner] if layout.joints else 0)
        gap = rotations[inner][1] + rotations[inner + 1][0] + before.across * offset
        links.append((-after.across / pivot, -gap / pivot))
    moments = [outer_moments[1]]
    for share, offset in reversed(links):
        moments.append(offset + share * moments[-1] + 0.0)
    return moments[::-1]
