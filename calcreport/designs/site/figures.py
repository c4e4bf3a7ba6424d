"""Draws the wind's zones and the shapes of the snow."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.site.patterns import TINY, Area, Pattern
from calcreport.designs.site.zones import Zones
from calcreport.formula import Value
from calcreport.note.drawing import Alignment, Pen, Point
from calcreport.sources.inputs.site import Building
from calcreport.support.messages import Text, _

PLAN_ROOM = 92, 50
LINE_HEIGHT, ROOM_FOR_A_SIZE = 5, 9
SNOW_WIDTH, DEEPEST_SNOW, HIGHEST_RIDGE = 55, 8, 5


def rectangle(draft: Draft, area: Area, pen: Pen) -> Point:
    """Draws an area that is in metres, and gives its middle on the paper."""
    (left, front), (right, back) = (draft.at((1000 * x, 1000 * y)) for x, y in (area[::2], area[1::2]))
    draft.line([(left, front), (right, front), (right, back), (left, back), (left, front)], pen)
    return (left + right) / 2, (front + back) / 2


def metres(length: float) -> Text:
    """Writes a size."""
    return _("{size} m", size=round(length, 2) + 0.0)


def zones(laid_out: Zones, side: str, ranges: Mapping[str, tuple[Value, Value]], has_ridge: bool) -> Draft:
    """Draws the zones of a roof or a wall with their sizes, the wind from `side`, and the pressures beside them."""
    xs, ys = (sorted({round(edge, 6) for _name, area in laid_out for edge in area[at : at + 2]}) for at in (0, 2))
    draft = Draft.to_fit([(0, 0), (1000 * xs[-1], 1000 * ys[-1])], *PLAN_ROOM)
    right, back = draft.at((1000 * xs[-1], 1000 * ys[-1]))
    for name, area in laid_out:
        x, y = rectangle(draft, area, "tint" if name[0] in "AFJ" else "outline")
        draft.label((x, y + 3 * (has_ridge and abs(y - back / 2) < 0.01)), name[0])
    if has_ridge:
        draft.line([(-2, back / 2), (right + 2, back / 2)], "axis")
    for number, (start, end) in enumerate(pairwise(xs)):
        first, last = (draft.at((1000 * x, 0))[0] for x in (start, end))
        is_narrow = last - first < ROOM_FOR_A_SIZE
        draft.across((first, back), (last, back), back + 3, "" if is_narrow else metres(end - start))
        if is_narrow:  # its size stands outside the row, or above it
            places = {0: (first - 1.5, back + 3), len(xs) - 2: (last + 1.5, back + 3)}
            align: Alignment = "right" if number == 0 else "left" if number in places else "center"
            draft.label(places.get(number, ((first + last) / 2, back + 10)), metres(end - start), align)
    for start, end in pairwise(ys):
        first, last = (draft.at((0, 1000 * y))[1] for y in (start, end))
        draft.upright((right, first), (right, last), right + 4, metres(end - start))
    arrows = {"front": ((right / 2, -9), (right / 2, -2)), "back": ((right / 2, back + 17), (right / 2, back + 10))}
    draft.arrow(*arrows.get(side, ((-10, back / 2), (-3, back / 2))))
    for number, (name, (low, high)) in enumerate(ranges.items()):
        text = _("{zone}: {low} to {high:amount}", zone=name, low=low.magnitude, high=high)
        draft.label((right + 22, back / 2 + LINE_HEIGHT * ((len(ranges) - 1) / 2 - number)), text, "left")
    return draft


def snow(building: Building, plan: Area, patterns: Sequence[Pattern]) -> Draft:
    """Draws each shape of the snow above a section of the roof: along it for a drift at a gable, and else across it."""
    profiles = [_profile(plan, pattern) for pattern in patterns]
    deepest = max(load for _is_along, profile in profiles for _place, load in profile) or 1
    draft, base = Draft(), 0.0
    for pattern, (is_along, profile) in reversed(list(zip(patterns, profiles, strict=True))):
        rise = 0 if is_along else min(SNOW_WIDTH * building.rise / plan.back, HIGHEST_RIDGE)
        ridge = [(SNOW_WIDTH / 2, base + rise), (SNOW_WIDTH, base)] if building.roof == "duopitch" else []
        draft.line([(0, base), *(ridge or [(SNOW_WIDTH, base + rise)])], "steel")
        base += rise + 1
        tops = [(SNOW_WIDTH * place, base + DEEPEST_SNOW * load / deepest) for place, load in profile]
        draft.line([(0, base), *tops, (SNOW_WIDTH, base), (0, base)], "tint")
        sizes = [patch.size for patch in pattern.patches] + [
            patch.fade.length for patch in pattern.patches if patch.fade
        ]
        draft.label((SNOW_WIDTH + 4, base + 3.5), pattern.title, "left")
        draft.label((SNOW_WIDTH + 4, base - 0.7), _("{load}", load=list(dict.fromkeys(sizes))), "left")
        base = max(base + LINE_HEIGHT + 1, *(top for _x, top in tops)) + 4
    return draft


def _profile(plan: Area, pattern: Pattern) -> tuple[bool, list[Point]]:
    """Gives whether the section runs along the building, and the load at shares of its length."""
    is_along = any(patch.fade and patch.fade.side in ("left", "right") for patch in pattern.patches)
    edges = {edge for patch in pattern.patches for edge in (patch.area[:2] if is_along else patch.area[2:])}
    length, points = plan.right if is_along else plan.back, []
    for start, end in pairwise(sorted({0, length, *edges})):
        for place in (start + TINY, end - TINY):
            x, y = (place, plan.back / 2) if is_along else (plan.right / 2, place)
            load = 0.0
            for area, size, fade in pattern.patches:
                if isinstance(size, Value) and area.left <= x <= area.right and area.front <= y <= area.back:
                    load += size.magnitude * (1 - plan.distance(fade.side, x, y) / fade.length.to("m") if fade else 1)
            points.append((place / length, load))
    return is_along, points
