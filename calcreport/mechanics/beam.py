"""Solves a continuous beam of constant stiffness on rigid supports, by the three-moment equation.

Loads and deflections are positive downwards, reactions upwards, and a sagging moment is positive.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

NOISE = 1e-9


class UniformLoad(NamedTuple):
    start: float
    end: float
    intensity: float


class Piece(NamedTuple):
    """A stretch of one span under one intensity, with its state at its start. Slope and deflection are times EI."""

    span: int
    start: float
    end: float
    load: float
    start_shear: float
    start_moment: float
    start_slope: float
    start_deflection: float

    def shear(self, x: float) -> float:
        return self.start_shear - self.load * (x - self.start)

    def moment(self, x: float) -> float:
        u = x - self.start
        return self.start_moment + u * (self.start_shear - u * self.load / 2)

    def slope(self, x: float) -> float:
        u = x - self.start
        return self.start_slope - u * (self.start_moment + u * (self.start_shear / 2 - u * self.load / 6))

    def deflection(self, x: float) -> float:
        u = x - self.start
        bending = self.start_moment / 2 + u * (self.start_shear / 6 - u * self.load / 24)
        return self.start_deflection + u * (self.start_slope - u * bending)


class Beam:
    def __init__(self, spans: Sequence[float], loads: Sequence[UniformLoad]) -> None:
        self.supports = [round(place, 9) for place in accumulate(spans, initial=0.0)]
        on_span: list[list[UniformLoad]] = [[] for _span in spans]
        for zone in loads:
            first = max(bisect_right(self.supports, zone.start) - 1, 0)
            for reached in on_span[first : bisect_left(self.supports, zone.end)]:
                reached.append(zone)
        stretches = [_stretches(*ends, own) for ends, own in zip(pairwise(self.supports), on_span, strict=True)]
        rotations = [_end_rotations(own) for own in stretches]
        self.support_moments = _three_moments(spans, rotations)
        self.pieces: list[Piece] = []
        self.end_shears: list[tuple[float, float]] = []  # of each span
        for span, (length, (left, right)) in enumerate(zip(spans, pairwise(self.support_moments), strict=True)):
            far = self.supports[span + 1]
            carried = sum(load * (end - start) * (far - (start + end) / 2) for start, end, load in stretches[span])
            first_shear = (carried + right - left) / length
            state = (first_shear, left, rotations[span][0] + length * (left / 3 + right / 6), 0.0)
            for start, end, load in stretches[span]:
                piece = Piece(span, start, end, load, *state)
                self.pieces.append(piece)
                state = (piece.shear(end), piece.moment(end), piece.slope(end), piece.deflection(end))
            self.end_shears.append((first_shear, state[0]))

    def shears_beside(self, support: int) -> tuple[float, float]:
        left = self.end_shears[support - 1][1] if support else 0.0
        return left, self.end_shears[support][0] if support < len(self.end_shears) else 0.0

    @cached_property
    def reactions(self) -> list[float]:
        return [right - left for left, right in map(self.shears_beside, range(len(self.supports)))]

    def piece_at(self, x: float) -> Piece:
        """At a support, the one on its right."""
        return self.pieces[max(bisect_right(self.pieces, x, key=lambda piece: piece.start) - 1, 0)]

    @cached_property
    def span_moments(self) -> list[tuple[float, float]]:
        """The place and the moment wherever the shear force is zero."""
        peaks = []
        for piece in self.pieces:
            if piece.load:
                x = piece.start + piece.start_shear / piece.load
                if piece.start - NOISE <= x <= piece.end + NOISE:
                    peaks.append((x, piece.moment(x)))
        return peaks

    @property
    def moment_peaks(self) -> list[tuple[float, float]]:
        """Among these are the greatest and the least moment."""
        return [*self.span_moments, *zip(self.supports, self.support_moments, strict=True)]

    def deflection_peaks(self) -> Iterator[tuple[int, float, float]]:
        """The span, the place and the deflection times EI wherever the slope is zero."""
        for piece in self.pieces:
            for low, high in pairwise([piece.start, *_zero_moments(piece), piece.end]):
                x = _level_place(piece, low, high)
                yield piece.span, x, piece.deflection(x)


def _level_place(piece: Piece, low: float, high: float) -> float:
    """Finds where the slope is zero between two places of zero moment. Without such a place, it gives the first."""
    if piece.slope(low) * piece.slope(high) > 0:
        return low
    # The slope is monotonic here, so Newton's steps can be kept between two bounds.
    is_rising, x = piece.slope(low) < piece.slope(high), (low + high) / 2
    while high - low > NOISE:
        slope, moment = piece.slope(x), piece.moment(x)
        if abs(slope) <= NOISE * abs(moment):
            break
        low, high = (x, high) if (slope < 0) == is_rising else (low, x)
        x = x + slope / moment if moment and low < x + slope / moment < high else (low + high) / 2
    return x


def _stretches(left: float, right: float, loads: Sequence[UniformLoad]) -> list[UniformLoad]:
    if all(load.start <= left + NOISE and load.end >= right - NOISE for load in loads):
        return [UniformLoad(left, right, sum(load.intensity for load in loads))]
    edges = sorted(
        {left, right, *(round(x, 9) for load in loads for x in load[:2] if left + NOISE < x < right - NOISE)}
    )
    return [
        UniformLoad(start, end, sum(load.intensity for load in loads if load.start < (start + end) / 2 < load.end))
        for start, end in pairwise(edges)
    ]


def _end_rotations(stretches: Sequence[UniformLoad]) -> tuple[float, float]:
    """Of the span alone on two pins, times EI."""
    left, right = stretches[0].start, stretches[-1].end
    length = right - left

    def swept(distance: float) -> float:
        return distance**2 * (2 * length**2 - distance**2) / (24 * length)

    return (
        sum(load * (swept(right - start) - swept(right - end)) for start, end, load in stretches),
        sum(load * (swept(end - left) - swept(start - left)) for start, end, load in stretches),
    )


def _three_moments(spans: Sequence[float], rotations: Sequence[tuple[float, float]]) -> list[float]:
    """The equations are tridiagonal: each moment is first written in terms of the next."""
    links = [(0.0, 0.0)]
    for (before, after), (ending, starting) in zip(pairwise(spans), pairwise(rotations), strict=True):
        share, offset = links[-1]
        pivot = 2 * (before + after) + before * share
        links.append((-after / pivot, (-6 * (ending[1] + starting[0]) - before * offset) / pivot))
    moments = [0.0]
    for share, offset in reversed(links):
        moments.append(offset + share * moments[-1])
    return moments[::-1]


def _zero_moments(piece: Piece) -> list[float]:
    shear, moment, load = piece.start_shear, piece.start_moment, piece.load
    if load == 0:
        distances = [-moment / shear] if shear else []
    else:
        square = shear**2 + 2 * load * moment
        distances = [(shear + sign * square**0.5) / load for sign in (-1, 1)] if square > 0 else []
    return sorted(piece.start + distance for distance in distances if 0 < distance < piece.end - piece.start)
