"""Draws scales, dimensions, arrows and sections. Sizes are millimetres on the paper."""

import math
from collections.abc import Iterable
from itertools import groupby

from calcreport.mechanics.centre_line import CentreLine, Plate
from calcreport.note.drawing import Drawing, Pen, Point
from calcreport.support.messages import Text

SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
TICK = 0.8
TEXT_OFFSET = 2.8


class Draft(Drawing):
    @classmethod
    def to_fit(cls, points: Iterable[Point], width: float, height: float) -> "Draft":
        """Starts a drawing at the largest usual scale at which these real points, in mm, fit in that room."""
        needed = max(
            (max(axis) - min(axis)) / room
            for axis, room in zip(zip(*points, strict=True), (width, height), strict=True)
        )
        decade = 10 ** math.floor(math.log10(max(needed, 1)))
        return cls(next(scale * decade for scale in (*SCALES, 10) if scale * decade >= needed))

    def at(self, point: Point, right: float = 0, up: float = 0) -> Point:
        """Gives where a real point is on the paper, moved by so many millimetres."""
        scale = self.scale or 1
        return point[0] / scale + right, point[1] / scale + up

    def section(self, line: CentreLine, t: float, *, shift: float = 0, pen: Pen | None = None) -> None:
        """Draws a centre line. `t` is the full thickness. Thinned and lost plates have pens of their own."""

        def pen_of(plate: Plate) -> Pen:
            return pen or ("lost" if plate.t == 0 else "reduced" if plate.t < t * (1 - 1e-9) else "steel")

        for run_pen, run in groupby(line.plates, pen_of):
            plates = list(run)
            self.line(
                [self.at((y + shift, z)) for y, z in (plates[0].start, *(plate.end for plate in plates))], run_pen
            )

    def across(self, first: Point, second: Point, level: float, text: Text) -> None:
        """Draws a horizontal dimension between two points on the paper. Its text is on the side away from them."""
        side = math.copysign(1, level - first[1])
        self.line([(first[0], level), (second[0], level)])
        for x, y in (first, second):
            self.line([(x, y + side * TICK), (x, level + side * TICK)])
            self._tick(x, level)
        self.label(((first[0] + second[0]) / 2, level + side * TEXT_OFFSET), text)

    def upright(self, first: Point, second: Point, place: float, text: Text) -> None:
        """Draws a vertical dimension."""
        side = math.copysign(1, place - first[0])
        self.line([(place, first[1]), (place, second[1])])
        for x, y in (first, second):
            self.line([(x + side * TICK, y), (place + side * TICK, y)])
            self._tick(place, y)
        self.label((place + side * 1.3, (first[1] + second[1]) / 2), text, "left" if side > 0 else "right")

    def leader(self, target: Point, right: float, up: float, text: Text) -> None:
        """Draws a label with a line to its target."""
        x, y = target[0] + right, target[1] + up
        side = math.copysign(1, right)
        self.line([target, (x, y), (x + side * 1.5, y)])
        self.label((x + side * 2.2, y), text, "left" if side > 0 else "right")

    def arrow(self, tail: Point, tip: Point) -> None:
        """Draws an arrow."""
        size = min(1.6, math.dist(tail, tip) * 0.6)
        heading = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
        self.line([tail, tip])
        self.line([polar(tip, size, heading - 0.3), tip, polar(tip, size, heading + 0.3)], "solid")

    def arc(self, centre: Point, radius: float, start: float, end: float, pen: Pen = "thin") -> None:
        """Draws an arc between two angles, in radians."""
        self.line([polar(centre, radius, start + (end - start) * step / 16) for step in range(17)], pen)

    def _tick(self, x: float, y: float) -> None:
        self.line([(x - TICK / 1.3, y - TICK / 1.3), (x + TICK / 1.3, y + TICK / 1.3)], "curve")


def polar(centre: Point, radius: float, angle: float) -> Point:
    """Gives the point at a distance and an angle from a centre."""
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)
