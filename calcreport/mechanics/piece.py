"""Gives the forces and the deflection along one stretch of a beam, and finds where they peak."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

NOISE = 1e-9


class Piece(NamedTuple):
    """A stretch of one stiffness under a load that varies in a straight line, with its state just past its start.

    Slope and deflection are times the reference EI.
    """

    span: int
    start: float
    end: float
    load: float  # at the start
    rise: float  # of the load, for each length
    stiffness: float
    start_shear: float
    start_moment: float
    start_slope: float
    start_deflection: float

    @property
    def end_load(self) -> float:
        return self.load + self.rise * (self.end - self.start)

    def shear(self, x: float) -> float:
        u = x - self.start
        return self.start_shear - u * (self.load + u * self.rise / 2)

    def moment(self, x: float) -> float:
        u = x - self.start
        return self.start_moment + u * (self.start_shear - u * (self.load / 2 + u * self.rise / 6))

    def slope(self, x: float) -> float:
        u = x - self.start
        bending = self.start_moment + u * (self.start_shear / 2 - u * (self.load / 6 + u * self.rise / 24))
        return self.start_slope - u * bending / self.stiffness

    def deflection(self, x: float) -> float:
        u = x - self.start
        bending = self.start_moment / 2 + u * (self.start_shear / 6 - u * (self.load / 24 + u * self.rise / 120))
        return self.start_deflection + u * (self.start_slope - u * bending / self.stiffness)

    def zero_shears(self) -> list[float]:
        """Finds where the moment peaks."""
        shear, load, rise = self.start_shear, self.load, self.rise
        if not rise:
            distances = [shear / load] if load else []
        elif (square := load**2 + 2 * rise * shear) >= 0:
            # This form of the two roots keeps its digits where the rise is slight.
            total = load + math.copysign(math.sqrt(square), load)
            distances = sorted([-total / rise, 2 * shear / total]) if total else [0.0]
        else:
            distances = []
        return [self.start + u for u in distances if -NOISE <= u <= self.end - self.start + NOISE]

    def shear_peaks(self) -> tuple[float, ...]:
        """Finds where the shear force can be greatest: at the ends, and where the load changes its sign."""
        if self.rise and self.load * self.end_load < 0:
            return self.start, self.start - self.load / self.rise, self.end
        return self.start, self.end

    def level_places(self) -> Iterator[float]:
        """Gives places among which are all those where the slope is zero, and the start."""
        between_peaks = pairwise([self.start, *self.zero_shears(), self.end])
        zero_moments = (_root(self.moment, self.shear, *bounds) for bounds in between_peaks)
        for bounds in pairwise([self.start, *(x for x in zero_moments if x is not None), self.end]):
            level = _root(self.slope, lambda x: -self.moment(x) / self.stiffness, *bounds)
            yield from [bounds[0]] if level is None else [level, bounds[0]]


def _root(curve: Callable[[float], float], gradient: Callable[[float], float], low: float, high: float) -> float | None:
    """Finds the zero of a curve that only rises or only falls, by Newton's steps that are kept between two bounds."""
    first, last = curve(low), curve(high)
    if first * last > 0:
        return None
    is_rising, x = first < last, (low + high) / 2
    while high - low > NOISE:
        value, steepness = curve(x), gradient(x)
        if abs(value) <= NOISE * abs(steepness):
            break
        low, high = (x, high) if (value < 0) == is_rising else (low, x)
        x = x - value / steepness if steepness and low < x - value / steepness < high else (low + high) / 2
    return x
