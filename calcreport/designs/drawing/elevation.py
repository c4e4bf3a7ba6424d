"""Draws the static system with its loads."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.loads.cases import LoadCase, Zone
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.messages import Text, _

CAPTION = _("Static system and characteristic loads")
BEAM_ROOM = 105
ZONES_TO_A_FIGURE = 12
TALLEST_LOAD, FLATTEST_LOAD = 6.5, 2.5
SPAN_LABEL_ROOM = 11


def draw_system(
    note: Note,
    spans: Sequence[Value],
    cases: Sequence[LoadCase],
    *,
    hinged: bool = False,
    caption: Text = CAPTION,
    more: Callable[[Draft], None] | None = None,
) -> None:
    """Adds the figures of the beam and its loads to the note. `more` adds to each drawing when the note is printed."""
    zones = [zone for case in cases for zone in case.zones]
    for first in range(0, len(zones), ZONES_TO_A_FIGURE):
        note.figure(caption, partial(_system, spans, zones[first : first + ZONES_TO_A_FIGURE], hinged, more))


def beam(spans: Sequence[Value], *, hinged: bool = False) -> Draft:
    """Draws the beam along y = 0, on its supports, with the spans dimensioned below."""
    places = [0.0, *accumulate(span.to("mm") for span in spans)]
    draft = Draft.to_fit([(0, 0), (places[-1], 0)], BEAM_ROOM, 1)
    supports = [draft.at((place, 0))[0] for place in places]
    draft.line([(0, 0), (supports[-1], 0)], "steel")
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


def _system(spans: Sequence[Value], zones: Sequence[Zone], hinged: bool, more: Callable[[Draft], None] | None) -> Draft:
    draft = beam(spans, hinged=hinged)
    if more:
        more(draft)
    end = draft.at((sum(span.to("mm") for span in spans), 0))[0]
    largest = max(abs(zone.load.magnitude) for zone in zones) or 1
    base = 2.0
    for zone in reversed(zones):
        left, right = (draft.at((1000 * place, 0))[0] for place in (zone.start, zone.end))
        top = base + max(TALLEST_LOAD * abs(zone.load.magnitude) / largest, FLATTEST_LOAD)
        draft.line([(left, base), (right, base), (right, top), (left, top), (left, base)], "tint")
        gaps = max(round((right - left) / 6), 1)
        for gap in range(gaps + 1) if zone.load.magnitude else ():
            x = left + (right - left) * gap / gaps
            draft.arrow(*[(x, top), (x, base)][:: 1 if zone.load.magnitude > 0 else -1])
        draft.label((end + 3, (base + top) / 2), _("{load}", load=zone.load), "left")
        base = top + 2
    return draft
