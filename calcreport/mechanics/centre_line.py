"""A thin-walled section as a chain of plates, each with its own thickness. y runs across and z upwards."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

Point = tuple[float, float]
# A plate shorter than this, in the section's own unit, is the noise of a cut.
SLIVER = 1e-9


@dataclass(frozen=True)
class Plate:
    element: str
    start: Point
    end: Point
    t: float  # zero where the plate is not effective
    stations: tuple[float, float]  # of its ends, along its element's notional width

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def area(self) -> float:
        return self.length * self.t

    def between(self, low: float, high: float) -> "Plate":
        return replace(self, start=self._at(low), end=self._at(high), stations=(low, high))

    def _at(self, station: float) -> Point:
        share = (station - self.stations[0]) / (self.stations[1] - self.stations[0])
        (y_start, z_start), (y_end, z_end) = self.start, self.end
        return y_start + share * (y_end - y_start), z_start + share * (z_end - z_start)


@dataclass(frozen=True)
class CentreLine:
    plates: tuple[Plate, ...]

    @classmethod
    def through(cls, corners: Sequence[Point], elements: Sequence[str], t: float) -> "CentreLine":
        """One element from each corner to the next."""
        sides = zip(elements, pairwise(corners), strict=True)
        return cls(tuple(Plate(name, start, end, t, (0, math.dist(start, end))) for name, (start, end) in sides))

    def width(self, element: str) -> float:
        return max(plate.stations[1] for plate in self.plates if plate.element == element)

    def thinned(self, element: str, low: float, high: float, factor: float) -> "CentreLine":
        """With the thickness between two stations of an element multiplied by `factor`."""
        if high - low < SLIVER or factor == 1:
            return self
        pieces = (_cut(plate, low, high, factor) if plate.element == element else [plate] for plate in self.plates)
        return CentreLine(tuple(piece for each in pieces for piece in each))

    def without(self, element: str, low: float, high: float) -> "CentreLine":
        return self.thinned(element, low, high, 0)


def _cut(plate: Plate, low: float, high: float, factor: float) -> Iterator[Plate]:
    first, last = plate.stations
    cuts = [first, *(station for station in (low, high) if first + SLIVER < station < last - SLIVER), last]
    for start, end in pairwise(cuts):
        piece = plate.between(start, end) if len(cuts) > 2 else plate
        yield replace(piece, t=piece.t * factor) if low < (start + end) / 2 < high else piece
