"""Draws the static system with its loads."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.loads.cases import LoadCase, Point, Zone
from calcreport.designs.loads.spans import Overhangs
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.wording import Math
from calcreport.support.messages import Text, _

CAPTION = _("Static system and characteristic loads")
BEAM_ROOM = 105
LOADS_TO_A_FIGURE = 20
TALLEST_LOAD, FLATTEST_LOAD = 6.5, 2.5
POINT_LOAD_HEIGHT = 5
SPAN_LABEL_ROOM = 11
Row = Zone | Point | Value | LoadCase  # a case from the site has all its zones in one row


def draw_system(
    note: Note,
    spans: Sequence[Value],
    cases: Sequence[LoadCase],
    *,
    overhangs: Overhangs = (None, None),
    hinged: bool = False,
    caption: Text = CAPTION,
    more: Callable[[Draft], None] | None = None,
) -> None:
    """Adds the figures of the beam and its loads to the note. `more` adds to each drawing when the note is printed."""
    loads: list[Row] = []
    for case in cases:
        loads += [case] if case.title else [*case.zones, *case.points, *case.axial]
    for first in range(0, len(loads), LOADS_TO_A_FIGURE):
        note.figure(caption, partial(_system, spans, overhangs, loads[first : first + LOADS_TO_A_FIGURE], hinged, more))


def beam(spans: Sequence[Value], overhangs: Overhangs = (None, None), *, hinged: bool = False) -> Draft:
    """Draws the beam along y = 0, on its supports, with the spans dimensioned below."""
    places = [0.0, *accumulate(span.to("mm") for span in spans)]
    ends = _ends(spans, overhangs)
    draft = Draft.to_fit([(end, 0) for end in ends], BEAM_ROOM, 1)
    supports = [draft.at((place, 0))[0] for place in places]
    draft.line([draft.at((end, 0)) for end in ends], "steel")
    for overhang, end, support, side in zip(overhangs, ends, (0, supports[-1]), (-1, 1), strict=True):
        if overhang:  # it is mostly too short for its size to stand below it
            tip = draft.at((end, 0))[0]
            draft.across((support, -3), (tip, -3), -6, "")
            draft.label((tip + 2 * side, -6), _("{span:amount}", span=overhang), "left" if side > 0 else "right")
    for x in supports:
        draft.line([(x, -0.3), (x - 1.5, -2.9), (x + 1.5, -2.9), (x, -0.3)], "outline")
    for x in supports[1:-1] if hinged else ():
        draft.arc((x, 0), 0.8, 0, 2 * math.pi, "outline")
    if len(set(spans)) == 1 and supports[1] < SPAN_LABEL_ROOM:
        draft.across((0, -3), (supports[-1], -3), -6, _("{count} × {span:amount}", count=len(spans), span=spans[0]))
        return draft
    for span, (left, right) in zip(spans, pairwise(supports), strict=True):
        draft.across(
            (left, -3), (right, -3), -6, _("{span:amount}", span=span) if right - left > SPAN_LABEL_ROOM else ""
        )
    return draft


def _ends(spans: Sequence[Value], overhangs: Overhangs) -> tuple[float, float]:
    left, right = (overhang.to("mm") if overhang else 0.0 for overhang in overhangs)
    return -left, sum(span.to("mm") for span in spans) + right


def _system(
    spans: Sequence[Value],
    overhangs: Overhangs,
    loads: Sequence[Row],
    hinged: bool,
    more: Callable[[Draft], None] | None,
) -> Draft:
    draft = beam(spans, overhangs, hinged=hinged)
    if more:
        more(draft)
    first, last = (draft.at((end, 0))[0] for end in _ends(spans, overhangs))
    zones = (zone for load in loads for zone in (load.zones if isinstance(load, LoadCase) else [load]))
    largest = max((abs(zone.peak.magnitude) for zone in zones if isinstance(zone, Zone)), default=0) or 1
    base = 2.0
    for load in reversed(loads):
        values: Sequence[object]
        if isinstance(load, LoadCase):
            top, values = max(_zone(draft, zone, base, largest) for zone in load.zones), [Math(load.symbol)]
        elif isinstance(load, Zone):
            top, values = _zone(draft, load, base, largest), list(dict.fromkeys(load.loads))
        elif isinstance(load, Point):
            top, values = _point(draft, load, base, spans[0].to("m") / 2), [load.force]
        else:  # an axial force
            top, values = base + FLATTEST_LOAD, [load]
            for end, inwards in ((first, 7), (last, -7)):
                draft.arrow((end, (base + top) / 2), (end + inwards, (base + top) / 2))
        draft.label((last + 3, (base + top) / 2), _("{load}", load=values), "left")
        base = top + 2
    return draft


def _zone(draft: Draft, zone: Zone, base: float, largest: float) -> float:
    left, right = (draft.at((1000 * place, 0))[0] for place in (zone.start, zone.end))
    height = max(TALLEST_LOAD * abs(zone.peak.magnitude) / largest, FLATTEST_LOAD)
    first, last = (load.magnitude / abs(zone.peak.magnitude) if zone.peak.magnitude else 1 for load in zone.loads)
    dip = [(left + (right - left) * first / (first - last), base)] if first * last < 0 else []
    tops = [(right, base + height * abs(last)), *dip, (left, base + height * abs(first))]
    draft.line([(left, base), (right, base), *tops, (left, base)], "tint")
    gaps = max(round((right - left) / 6), 1)
    for gap in range(gaps + 1) if zone.peak.magnitude else ():
        x, share = left + (right - left) * gap / gaps, first + (last - first) * gap / gaps
        if height * abs(share) > 1:
            draft.arrow(*[(x, base + height * abs(share)), (x, base)][:: 1 if share > 0 else -1])
    return base + height


def _point(draft: Draft, point: Point, base: float, any_place: float) -> float:
    """A load that moves is drawn at `any_place`, with an arrow to either side."""
    x, top = draft.at((1000 * (any_place if point.x is None else point.x), 0))[0], base + POINT_LOAD_HEIGHT
    draft.line([(x, top), (x, base)], "curve")
    draft.arrow(*[(x, top), (x, base)][:: 1 if point.force.magnitude >= 0 else -1])
    for side in (-5, 5) if point.x is None else ():
        draft.arrow((x, top - 1), (x + side, top - 1))
    return top
