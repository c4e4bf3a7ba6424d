"""Models a thin-walled section as a chain of plates, each with its own thickness. y runs across and z upwards."""

import math
from collections.abc import Callable, Iterator, Sequence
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
    centre: Point | None = None  # of its arc, where it is part of a rounded corner

    @property
    def is_corner(self) -> bool:
        return self.centre is not None

    @property
    def half_angle(self) -> float:
        """Gives half of the angle through which the plate turns, in radians."""
        if self.centre is None:
            return 0.0
        return math.asin(math.dist(self.start, self.end) / (2 * math.dist(self.centre, self.start)))

    @property
    def length(self) -> float:
        if self.centre is None:
            return math.dist(self.start, self.end)
        return 2 * math.dist(self.centre, self.start) * self.half_angle

    @property
    def centroid(self) -> Point:
        middle = self._on_chord(0.5)
        if self.centre is None:
            return middle
        distance = math.dist(self.centre, self.start) * math.sin(self.half_angle) / self.half_angle
        return _moved(self.centre, _direction(self.centre, middle), distance)

    def at(self, station: float) -> Point:
        point = self._on_chord((station - self.stations[0]) / (self.stations[1] - self.stations[0]))
        if self.centre is None:
            return point
        return _moved(self.centre, _direction(self.centre, point), math.dist(self.centre, self.start))

    def swept(self, pole: Point) -> tuple[float, float]:
        """Gives twice the area that a ray from the pole sweeps: along the whole plate, and on average over it."""
        to_chord = _cross(pole, self.start, self.end)
        if self.centre is None:
            return to_chord, to_chord / 2
        turn = 2 * self.half_angle
        bulge = math.dist(self.centre, self.start) ** 2 * (turn - math.sin(turn))
        whole = to_chord + math.copysign(bulge, _cross(self.centre, self.start, self.end))
        return whole, whole / 2 + _cross(pole, self._on_chord(0.5), self.centroid)

    def mapped(self, move: Callable[[Point], Point]) -> "Plate":
        """Gives the plate shifted, turned or mirrored."""
        return self._replace(start=move(self.start), end=move(self.end), centre=self.centre and move(self.centre))

    def _on_chord(self, share: float) -> Point:
        return _moved(self.start, (self.end[0] - self.start[0], self.end[1] - self.start[1]), share)


@dataclass(frozen=True)
class CentreLine:
    plates: tuple[Plate, ...]

    @classmethod
    def through(
        cls, corners: Sequence[Point], elements: Sequence[str], t: float, radii: Sequence[float] | None = None
    ) -> "CentreLine":
        """Builds a line with one element from each corner to the next.

        A radius at the two ends closes a line that repeats.
        """
        ways = [_direction(start, end) for start, end in pairwise(corners)]
        turns = zip(corners, [ways[-1], *ways], [*ways, ways[0]], radii or [0] * len(corners), strict=True)
        bends = [_Bend.at(*turn) for turn in turns]
        plates = []
        for name, (first, last) in zip(elements, pairwise(bends), strict=True):
            points = (first.middle, first.leaves, last.enters, last.middle)
            stations = accumulate((first.reach, math.dist(first.leaves, last.enters), last.reach), initial=0.0)
            centres = (first.centre, None, last.centre)
            for ends, span, centre in zip(pairwise(points), pairwise(stations), centres, strict=True):
                if span[1] - span[0] > SLIVER:
                    plates.append(Plate(name, *ends, t, span, centre))
        return cls(tuple(plates))

    @property
    def points(self) -> list[Point]:
        return [self.plates[0].start, *(plate.end for plate in self.plates)]

    def width(self, element: str) -> float:
        return next(plate.stations[1] for plate in reversed(self.plates) if plate.element == element)

    def station(self, element: str, point: Point) -> float:
        """Gives the station of the foot of the perpendicular from a point to a flat element."""
        plate = next(plate for plate in self.plates if plate.element == element and not plate.is_corner)
        way = _direction(plate.start, plate.end)
        return plate.stations[0] + (point[0] - plate.start[0]) * way[0] + (point[1] - plate.start[1]) * way[1]

    def thinned(self, element: str, low: float, high: float, factor: float) -> "CentreLine":
        """Gives the line with the thickness between two stations of an element multiplied by `factor`."""
        if high - low < SLIVER or factor == 1:
            return self
        pieces = (_cut(plate, low, high, factor) if plate.element == element else [plate] for plate in self.plates)
        return CentreLine(tuple(piece for of_plate in pieces for piece in of_plate))

    def sectorial(self, pole: Point) -> list[tuple[float, float]]:
        """Gives each plate's mean sectorial coordinate about the pole, and its change along the plate."""
        sweeps = [plate.swept(pole) for plate in self.plates]
        starts = accumulate((whole for whole, _mean in sweeps), initial=0.0)
        return [(start + mean, whole) for start, (whole, mean) in zip(starts, sweeps, strict=False)]


class _Bend(NamedTuple):
    enters: Point
    middle: Point
    leaves: Point
    reach: float  # of half of it, along the flat beside it
    centre: Point | None

    @classmethod
    def at(cls, corner: Point, before: Point, after: Point, radius: float) -> "_Bend":
        half = math.asin(min(math.dist(before, after) / 2, 1))
        if radius == 0 or half < SLIVER:
            return cls(corner, corner, corner, 0.0, None)
        tangent = radius * math.tan(half)
        centre = _moved(corner, _direction(before, after), radius / math.cos(half))
        middle = _moved(centre, _direction(before, after), -radius)
        ends = _moved(corner, before, -tangent), _moved(corner, after, tangent)
        return cls(ends[0], middle, ends[1], radius * math.sin(half), centre)


def _cross(pole: Point, first: Point, second: Point) -> float:
    return (first[0] - pole[0]) * (second[1] - pole[1]) - (second[0] - pole[0]) * (first[1] - pole[1])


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
