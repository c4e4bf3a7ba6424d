"""Lays out the wind's zones on a roof and on a wall, by EN 1991-1-4 §7.2. `e` is the length that sets them."""

from collections.abc import Iterator
from math import inf

from calcreport.designs.site.patterns import OPPOSITE, Area

Zones = list[tuple[str, Area]]


def direction_of(shape: str, side: str) -> int:
    """Gives the standard's angle for a wind from one side."""
    return 90 if side in ("left", "right") else 180 if (shape, side) == ("monopitch", "back") else 0


def on_roof(shape: str, plan: Area, side: str, e: float) -> Zones:
    """Lists the zones of a roof under the wind from one side."""
    return [(name, area) for name, area in _on_roof(shape, plan, side, e) if not area.is_empty]


def _on_roof(shape: str, plan: Area, side: str, e: float) -> Iterator[tuple[str, Area]]:
    is_along = side in ("left", "right")
    ridge = plan.depth_from(side) / 2 if shape == "duopitch" and not is_along else inf
    edge = plan.strip(side, 0, min(e / 10, ridge))
    first, last = ("front", "back") if is_along else ("left", "right")
    corners = ("Flow", "Fup") if shape == "monopitch" and is_along else ("F", "F")
    yield corners[0], edge.strip(first, 0, e / 4)
    yield "G", edge.strip(first, e / 4, edge.depth_from(first) - e / 4)
    yield corners[1], edge.strip(last, 0, e / 4)
    if shape == "flat" or is_along:
        yield "H", plan.strip(side, e / 10, e / 2)
        yield "I", plan.strip(side, e / 2, inf)
    else:
        yield "H", plan.strip(side, e / 10, ridge)
        yield "J", plan.strip(side, ridge, ridge + e / 10)
        yield "I", plan.strip(side, ridge + e / 10, inf)


def on_wall(face: Area, wall: str, side: str, e: float) -> Zones:
    """Lists the zones of a wall under the wind from one side. Along the wall, x counts from the left or the front."""
    if side in (wall, OPPOSITE[wall]):
        return [("D" if side == wall else "E", face)]
    windward = "left" if side in ("left", "front") else "right"
    strips = {"A": (0, e / 5), "B": (e / 5, e), "C": (e, inf)}
    return [(name, area) for name, reach in strips.items() if not (area := face.strip(windward, *reach)).is_empty]
