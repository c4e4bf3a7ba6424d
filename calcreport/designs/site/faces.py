"""Finds the surface that a member lies on, and cuts a load case into stretches along the member."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calcreport.designs.site.patterns import TINY, Area, Coefficient, Fade, Patch, Pattern
from calcreport.designs.site.procedure import SiteLoads
from calcreport.formula import Value
from calcreport.sources.inputs.place import LEEWAY, size_of

Reach = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Face:
    """One slope of the roof, or a wall. Places on it are in metres: along the eaves, and from them along the face."""

    site: SiteLoads
    plan: Area
    eaves: str  # the side of the plan at which they are
    cosine: float
    depth: float
    patterns: Sequence[Pattern]
    is_wall: bool

    def across(self, area: Area) -> Reach:
        """Gives how far from the eaves an area starts and ends."""
        near, far = sorted(self.plan.distance(self.eaves, 0, y) / self.cosine for y in (area.front, area.back))
        return near, far

    def from_peak(self, fade: Fade, along: float, from_eaves: float) -> float:
        """Gives how far a place is from the peak of a drift, on the plan."""
        y = from_eaves * self.cosine
        return self.plan.distance(fade.side, along, y if self.eaves == "front" else self.plan.back - y)


def face_of(site: SiteLoads, side: str, *, is_wall: bool) -> Face:
    """Gives a wall, or the slope whose eaves are at that side."""
    depth = size_of(site.building, side, is_wall=is_wall)[1]
    if is_wall:
        return Face(site, site.wind.wall(side), "front", 1, depth, site.wind.on_wall(side), True)
    cosine = math.cos(math.radians(site.building.degrees))
    return Face(site, site.wind.plan, side, cosine, depth, [*site.snow, *site.wind.on_roof()], False)


def overlap(one: Reach, other: Reach) -> bool:
    """Says whether two reaches have more than an end in common."""
    return min(one[1], other[1]) - max(one[0], other[0]) > 10 * TINY


class Term(NamedTuple):
    """What one patch adds to the load on a stretch."""

    size: Value | Coefficient
    share: float = 1.0  # of a purlin's load, that comes from the patch
    within: Reach = (0.0, 0.0)  # where that share comes from
    is_drift: bool = False  # the share allows for a drift that fades across the purlin
    fade: tuple[Value, float, float] | None = None  # a drift's length, and how far the stretch's ends are from its peak

    @property
    def signature(self) -> tuple[float, ...]:
        sizes = self.size if isinstance(self.size, Coefficient) else (self.size,)
        fade = (self.fade[0].magnitude, *self.fade[1:]) if self.fade else ()
        return tuple(round(number, 6) for number in (*(size.magnitude for size in sizes), self.share, *fade))


class Stretch(NamedTuple):
    start: float  # from the member's first support
    end: float
    terms: tuple[Term, ...]

    @property
    def signature(self) -> tuple[object, ...]:
        return self.start, self.end, *sorted(term.signature for term in self.terms)


class Laid(NamedTuple):
    """A load case as it lies along a member."""

    pattern: Pattern
    stretches: tuple[Stretch, ...]

    @property
    def signature(self) -> tuple[object, ...]:
        """Gives what two cases have alike where they load a member alike."""
        pattern = self.pattern
        return pattern.kind, pattern.c_pi and pattern.c_pi.magnitude, *(own.signature for own in self.stretches)


def cut(
    reaches: Iterable[tuple[Reach, Patch]], ends: Reach, term: Callable[[Patch, Reach], Term]
) -> tuple[Stretch, ...]:
    """Cuts a member at the edges of the patches. `reaches` and `ends` count from its first support."""
    (first, last), stretches = ends, list[Stretch]()
    patches = list(reaches)
    # A sliver at an end is the leeway of rounded sizes, and belongs to the zone beside it.
    edges = {round(x, 6) for reach, _patch in patches for x in reach if first + LEEWAY < x < last - LEEWAY}
    for start, end in pairwise(sorted({first, last, *edges})):
        middle = (start + end) / 2
        terms = tuple(term(patch, (start, end)) for (near, far), patch in patches if near - TINY < middle < far)
        before = stretches[-1] if stretches and not any(own.fade for own in terms) else None
        if before and before.end == start and before.signature[2:] == Stretch(start, end, terms).signature[2:]:
            stretches[-1] = before._replace(end=end)
        elif terms:
            stretches.append(Stretch(start, end, terms))
    return tuple(stretches)
