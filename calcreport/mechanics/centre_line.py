"""A thin-walled section as a chain of plates, each with its own thickness. y runs across and z upwards."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

Point = tuple[float, float]
# A plate shorter than this, in the section's own unit, is the noise of a cut.
SLIVER = 1e-9


class Plate(NamedTuple):
    element: str
    start: Point
    end: Point
    t: float  # zero where the plate is not effective
    stations: tuple[float, float]  # of its ends, along its element's notional width
    is_corner: bool = False

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def at(self, station: float) -> Point:
        share = (station - self.stations[0]) / (self.stations[1] - self.stations[0])
        return _moved(self.start, (self.end[0] - self.start[0], self.end[1] - self.start[1]), share)


@dataclass(frozen=True)
class CentreLine:
    plates: tuple[Plate, ...]

    @classmethod
    def through(
        cls, corners: Sequence[Point], elements: Sequence[str], t: float, radii: Sequence[float] | None = None
    ) -> "CentreLine":
        """One element from each corner to the next. A radius at the two ends closes a line that repeats.

        A rounded corner is two chords that meet at its midpoint, from which the notional widths are measured.
        """
        ways = [_direction(start, end) for start, end in pairwise(corners)]
        turns = zip(corners, [ways[-1], *ways], [*ways, ways[0]], radii or [0] * len(corners), strict=True)
        bends = [_Bend.at(*turn) for turn in turns]
        plates = []
        for name, (first, last) in zip(elements, pairwise(bends), strict=True):
            points = (first.middle, first.leaves, last.enters, last.middle)
            stations = accumulate((first.reach, math.dist(first.leaves, last.enters), last.reach), initial=0.0)
            for place, (ends, span) in enumerate(zip(pairwise(points), pairwise(stations), strict=True)):
                if span[1] - span[0] > SLIVER:
                    plates.append(Plate(name, *ends, t, span, is_corner=place != 1))
        return cls(tuple(plates))

    @property
    def points(self) -> list[Point]:
        return [self.plates[0].start, *(plate.end for plate in self.plates)]

    def width(self, element: str) -> float:
        return next(plate.stations[1] for plate in reversed(self.plates) if plate.element == element)

    def station(self, element: str, point: Point) -> float:
        """Of the foot of the perpendicular from a point to a flat element."""
        plate = next(plate for plate in self.plates if plate.element == element and not plate.is_corner)
        way = _direction(plate.start, plate.end)
        return plate.stations[0] + (point[0] - plate.start[0]) * way[0] + (point[1] - plate.start[1]) * way[1]

    def thinned(self, element: str, low: float, high: float, factor: float) -> "CentreLine":
        """With the thickness between two stations of an element multiplied by `factor`."""
        if high - low < SLIVER or factor == 1:
            return self
        pieces = (_cut(plate, low, high, factor) if plate.element == element else [plate] for plate in self.plates)
        return CentreLine(tuple(piece for each in pieces for piece in each))

    def sectorial(self, pole: Point) -> list[float]:
        """Twice the area that a ray from the pole has swept, at each point."""
        rays = [(y - pole[0], z - pole[1]) for y, z in self.points]
        return list(accumulate((a[0] * b[1] - b[0] * a[1] for a, b in pairwise(rays)), initial=0.0))


class _Bend(NamedTuple):
    enters: Point
    middle: Point
    leaves: Point
    reach: float  # of half of it, along the flat beside it

    @classmethod
    def at(cls, corner: Point, before: Point, after: Point, radius: float) -> "_Bend":
        half = math.asin(min(math.dist(before, after) / 2, 1))
        if radius == 0 or half < SLIVER:
            return cls(corner, corner, corner, 0.0)
        tangent = radius * math.tan(half)
        middle = _moved(corner, _direction(before, after), radius / math.cos(half) - radius)
        return cls(_moved(corner, before, -tangent), middle, _moved(corner, after, tangent), radius * math.sin(half))


def _direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _moved(point: Point, way: Point, distance: float) -> Point:
    return point[0] + distance * way[0], point[1] + distance * way[1]


def _cut(plate: Plate, low: float, high: float, factor: float) -> Iterator[Plate]:
    first, last = plate.stations
    cuts = [first, *(station for station in (low, high) if first + SLIVER < station < last - SLIVER), last]
    for start, end in pairwise(cuts):
        piece = plate._replace(start=plate.at(start), end=plate.at(end), stations=(start, end)) if cuts[2:] else plate
        yield piece._replace(t=piece.t * factor) if low < (start + end) / 2 < high else piece
