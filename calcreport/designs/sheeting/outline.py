"""Lays out one pitch of a profile as corners and named elements, and finds what keeps it from existing."""

import math
from collections.abc import Iterator
from itertools import combinations, pairwise

from calcreport.designs.sheeting.profile import Embossment, FlangeTable, ProfileTable
from calcreport.mechanics.centre_line import CentreLine, Point
from calcreport.sources.inputs.table import Fault

SIDES = ("top", "bottom")
WEBS = ("rising", "falling")
# The narrowest flat that can be rolled, in mm.
SHORTEST_FLAT = 0.1


def flat(part: str, number: int) -> str:
    """Flats are numbered from 1: from the left on a flange, and from the bottom on a web."""
    return f"{part} flat {number}"


def fold(web: str, number: int) -> str:
    return f"{web} fold {number}"


class Outline:
    """It starts at the left of a bottom flange, and ends one pitch further on."""

    def __init__(self, profile: ProfileTable) -> None:
        self.profile = profile
        self.h, self.pitch = profile.h.to("mm"), profile.pitch.to("mm")
        top, bottom = profile.top.width.to("mm"), profile.bottom.width.to("mm")
        self.run = (self.pitch - top - bottom) / 2
        self.middles = {"bottom": (bottom / 2, 0.0), "top": (bottom + self.run + top / 2, self.h)}
        self.corners: list[Point] = [(0.0, 0.0)]
        self.elements: list[str] = []
        self.grooves: dict[str, list[str]] = {}
        self.web = self._web(bottom)
        self._flange("bottom", profile.bottom, 1)
        self._add(self.web[1:], self.web_elements("rising"))
        self._flange("top", profile.top, -1)
        self._add([self._mirrored(point) for point in self.web[-2::-1]], self.web_elements("falling"))
        self.ends = dict(zip(self.elements, pairwise(self.corners), strict=True))

    def web_elements(self, web: str) -> list[str]:
        """Lists a web's elements in the order of the centre line."""
        folds = range(1, len(self.profile.folds) + 1)
        upwards = [flat(web, 1), *(name for number in folds for name in (fold(web, number), flat(web, number + 1)))]
        return upwards if web == "rising" else upwards[::-1]

    def centre_line(self, t: float, radius: float) -> CentreLine:
        """Builds the centre line.

        The four corners between flanges and webs have this radius. Grooves and folds are sharp.
        """
        parts = [element.split()[0] for element in self.elements]
        radii = [radius, *(radius * (before != after) for before, after in pairwise(parts)), radius]
        return CentreLine.through(self.corners, self.elements, t, radii)

    def places(self, embossment: Embossment) -> list[tuple[str, Point]]:
        """Lists the flats that an embossment lies within, each with its middle there. One on a web is on both."""
        if embossment.z:
            z, found = embossment.z.to("mm"), []
            for number, (low, high) in enumerate(zip(self.web[::2], self.web[1::2], strict=True), 1):
                if low[1] <= z <= high[1]:
                    middle = (low[0] + (high[0] - low[0]) * (z - low[1]) / (high[1] - low[1]), z)
                    found = [(flat("rising", number), middle), (flat("falling", number), self._mirrored(middle))]
        else:
            y, z = self.middles[embossment.flange]
            middle = (y + (embossment.offset.to("mm") if embossment.offset else 0), z)
            flats = (name for name in self.elements if name.startswith(f"{embossment.flange} flat"))
            found = [(name, middle) for name in flats if self.ends[name][0][0] <= middle[0] <= self.ends[name][1][0]]
        reach = embossment.length.to("mm") / 2 - 1e-6
        return [(name, at) for name, at in found if all(math.dist(at, end) >= reach for end in self.ends[name])]

    def eccentricities(self) -> list[float]:
        """Gives the distances of the folds' ends from the straight line between the web's own ends."""
        (y_0, _z), length = self.web[0], math.hypot(self.run, self.h)
        return [abs((y - y_0) * self.h - z * self.run) / length for y, z in self.web[1:-1]]

    def faults(self) -> Iterator[Fault]:
        for find in (self._flange_faults, self._fold_faults, self._radius_faults, self._embossment_faults):
            if faults := list(find()):
                yield from faults
                return

    def _web(self, foot: float) -> list[Point]:
        """The corners of the rising web. Its flats are parallel, and share what the folds leave of its run."""
        folds = [(fold.z.to("mm"), fold.height.to("mm"), fold.width.to("mm")) for fold in self.profile.folds]
        rise = self.h - sum(height for _z, height, _width in folds)
        lean = (self.run - sum(width for _z, _height, width in folds)) / rise if rise > 0 else 0
        corners = [(foot, 0.0)]
        for z, height, width in folds:
            y = corners[-1][0] + lean * (z - height / 2 - corners[-1][1])
            corners += [(y, z - height / 2), (y + width, z + height / 2)]
        return [*corners, (foot + self.run, self.h)]

    def _mirrored(self, point: Point) -> Point:
        return 2 * self.middles["top"][0] - point[0], point[1]

    def _flange(self, side: str, flange: FlangeTable, inwards: int) -> None:
        (middle, z), self.grooves[side] = self.middles[side], []
        for number, groove in enumerate(flange.in_order, 1):
            (width, base, depth), y = groove.sizes, middle + groove.offset.to("mm")
            floor = [(y + half, z + inwards * depth) for half in dict.fromkeys((-base / 2, base / 2))]
            names = [f"{side} groove {number}.{part}" for part in range(len(floor) + 1)]
            self._add([(y - width / 2, z), *floor, (y + width / 2, z)], [flat(side, number), *names])
            self.grooves[side] += names
        self._add([(middle + flange.width.to("mm") / 2, z)], [flat(side, len(flange.grooves) + 1)])

    def _add(self, corners: list[Point], elements: list[str]) -> None:
        self.corners += corners
        self.elements += elements

    def _flange_faults(self) -> Iterator[Fault]:
        for side in SIDES:
            flange: FlangeTable = getattr(self.profile, side)
            width = flange.width.to("mm")
            if width >= self.pitch:
                yield f"{side}.width", f"found {width:g} mm, expected less than the pitch of {self.pitch:g} mm."
            for number, groove in enumerate(flange.grooves, 1):
                name, (wide, _base, depth), offset = f"{side}.grooves[{number}]", groove.sizes, groove.offset.to("mm")
                if abs(offset) + wide / 2 + SHORTEST_FLAT > width / 2:
                    yield (
                        name,
                        f"{wide:g} mm wide at an offset of {offset:g} mm, it does not fit in a flange of {width:g} mm.",
                    )
                if depth >= self.h:
                    yield (
                        f"{name}.depth",
                        f"found {depth:g} mm, expected less than the profile's depth of {self.h:g} mm.",
                    )
            for left, right in pairwise(flange.in_order):
                if right.offset.to("mm") - left.offset.to("mm") < (left.sizes[0] + right.sizes[0]) / 2 + SHORTEST_FLAT:
                    yield (
                        f"{side}.grooves",
                        "two of them touch or overlap. Give each an offset from the flange's middle.",
                    )

    def _fold_faults(self) -> Iterator[Fault]:
        if any(high[1] - low[1] < SHORTEST_FLAT for low, high in zip(self.web[::2], self.web[1::2], strict=True)):
            yield "web_stiffeners", f"they overlap, or do not fit in the depth of {self.h:g} mm. Check z and height."
        elif self.profile.folds and max(self.eccentricities()) < SHORTEST_FLAT / 10:
            yield "web_stiffeners", "they lie in the line of the web, so they are no folds. Check width and height."

    def _radius_faults(self) -> Iterator[Fault]:
        (y_0, z_0), (y_1, z_1) = self.web[:2]
        radius = self.profile.r.to("mm") + self.profile.thickest / 2
        needed = radius * math.tan(math.atan2(z_1 - z_0, y_1 - y_0) / 2)
        counts = {side: len(getattr(self.profile, side).grooves) for side in SIDES} | {
            "rising": len(self.profile.folds)
        }
        for part, count in counts.items():
            room = min(math.dist(*self.ends[flat(part, number)]) for number in (1, count + 1)) / (1 if count else 2)
            if room < needed + SHORTEST_FLAT:
                where = "web" if part == "rising" else f"{part} flange"
                yield (
                    "r",
                    f"the radius does not fit: a corner takes {needed:.3g} mm of the {where}, which has {room:.3g} mm.",
                )

    def _embossment_faults(self) -> Iterator[Fault]:
        numbered = list(enumerate(self.profile.embossments, 1))
        for number, embossment in numbered:
            if not self.places(embossment):
                yield f"embossments[{number}]", "it does not lie within one flat. Check its place and its length."
        for (first, one), (second, other) in combinations(numbered, 2):
            apart = (one.length.to("mm") + other.length.to("mm")) / 2 - 1e-6
            pairs = ((a, b) for a in self.places(one) for b in self.places(other) if a[0] == b[0])
            if (one.cut == other.cut or not (one.cut and other.cut)) and any(
                math.dist(a[1], b[1]) < apart for a, b in pairs
            ):
                remedy = "Move one, or give each its own cut if they follow each other along the sheet."
                yield f"embossments[{second}]", f"it overlaps embossments[{first}]. {remedy}"
