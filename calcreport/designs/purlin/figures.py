"""Draws a purlin."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from calcreport.designs.drawing.diagrams import Ordinates
from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.drawing.elevation import beam
from calcreport.designs.purlin.assembly import Assembly, Stretch
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.purlin.search import Search
from calcreport.designs.section.figures import dimensioned
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.mechanics.moment_lines import Floats
from calcreport.note.drawing import Pen, Stroke
from calcreport.support.messages import Text, _

SHEETING_REACH = 32
FULL_HEIGHT, TALLEST = 24, 40


def with_sheeting(line: CentreLine, sizes: Mapping[str, Value], sheet_depth: Value, name: str) -> Draft:
    """Draws the section under its sheeting.

    The sheeting is seen from its side, since its ribs run across the purlin.
    """
    depth, tip = sizes["h_w"].to("mm") + sizes["t_nom"].to("mm") / 2, line.points[0][0]
    room = 50 * depth / (depth + sheet_depth.to("mm"))
    scale = Draft.to_fit(line.points, 70, room).scale or 1
    band = sheet_depth.to("mm") / scale
    draft = dimensioned(line, sizes, room, above=band + 3)
    x, y = draft.at((tip / 2, depth), up=0.5)
    left, right, top = -4.0, x + SHEETING_REACH, y + band - 0.5
    draft.strokes.insert(0, Stroke(((left, y), (right, y), (right, top), (left, top), (left, y)), "tint"))
    draft.line([(x - 1, y + 0.2), (x + 1, y + 0.2), (x + 1, y + 1.2), (x - 1, y + 1.2)], "solid")
    draft.line([(x - 0.35, y), (x + 0.35, y), (x + 0.35, y - 3), (x, y - 4), (x - 0.35, y - 3)], "solid")
    draft.label((x + SHEETING_REACH + 2, y + band / 2), _("{name} {depth}", name=name[:24], depth=sheet_depth), "left")
    return draft


def bars_and_place(
    bays: Bays, place: Callable[[], tuple[float, Text] | None], draft: Draft, below: float = -11.5
) -> None:
    """Adds the anti-sag bars, as crosses, and the governing place to an elevation."""
    _bars(bays, draft)
    if found := place():
        x = draft.at((1000 * found[0], 0))[0]
        draft.arrow((x, below), (x, -0.6 if bays.support_at(found[0]) is None else -3))
        draft.label((x, below - 2), found[1])


def as_built(assembly: Assembly, place: Callable[[], tuple[float, Text] | None], draft: Draft) -> None:
    """Adds to an elevation the joints, the thicknesses, the anti-sag bars and the governing place."""
    _joints(assembly, draft)
    below = -10.0
    if len({section["t"] for section in assembly.ways[0]}) > 1:
        for section, (left, right) in zip(assembly.ways[0], pairwise(assembly.bays.supports), strict=True):
            draft.label(draft.at((500 * (left + right), 0), up=below - 2.5), f"{section['t_nom'].to('mm'):g}")
        draft.label(draft.at((1000 * assembly.outline.ends[1], 0), 3, below - 2.5), _("$t_nom$, mm"), "left")
        below -= 4
    if laps := list(dict.fromkeys(assembly.laps)):
        draft.label((0, below - 7.5), _("Laps, on each side: {laps}", laps=laps[:4] + ["…"] * (len(laps) > 4)), "left")
    bars_and_place(assembly.bays, place, draft, below - 1.5)


def resistances(assembly: Assembly) -> Ordinates:
    """Lists the moment resistances along the member: in a lap those of both sections, and of two ways up the less."""

    def of_both(stretch: Stretch, sense: str) -> float:
        return sum(section[f"{sense}.M_c_Rd"].to("kN*m") for section in (stretch.section, stretch.partner) if section)

    return [
        (x, -min(of_both(own, "hogging") for own in ways), min(of_both(own, "sagging") for own in ways))
        for ways in zip(*assembly.stretches, strict=True)
        if not ways[0].is_tail
        for x in (ways[0].start, ways[0].end)
    ]


def utilisation(assembly: Assembly, searches: Sequence[Search]) -> Draft:
    """Draws the utilisation of the flanges along the member."""
    draft, base = beam(assembly.spans, assembly.overhangs), 4.0
    _bars(assembly.bays, draft)
    _joints(assembly, draft)
    # At the end of a lap the utilisation jumps, so a place is kept once for each stretch that it belongs to.
    greatest: dict[tuple[float, float], Floats] = {}
    for search in searches:
        top, bottom, buckling, strut = (ratios.max(axis=1) for ratios in search.grid.usage)
        at_places = np.transpose([top, bottom, np.maximum(buckling, strut)])
        for x, row, ratios in zip(search.grid.places.tolist(), search.grid.rows.tolist(), at_places, strict=True):
            key = x, search.stretches[row].start + search.stretches[row].end
            greatest[key] = np.maximum(greatest.get(key, 0), ratios)
    places, curves = (
        [x for x, _stretch in sorted(greatest)],
        np.transpose([greatest[key] for key in sorted(greatest)]).tolist(),
    )
    highest = max(1.0, *map(max, curves))
    unit, (start, end) = (
        min(FULL_HEIGHT, TALLEST / highest),
        (draft.at((1000 * x, 0))[0] for x in assembly.outline.ends),
    )
    for level, text in ((base, "0"), (base + unit, "100 %")):
        draft.line([(start, level), (end, level)], "thin")
        draft.label((start - 1.5, level), text, "right")
    pens: tuple[tuple[Pen, Text], ...] = (
        ("lost", _("Top flange")),
        ("reduced", _("Bottom flange")),
        ("steel", _("Buckling")),
    )
    for number, (curve, (pen, title)) in enumerate(zip(curves, pens, strict=True)):
        draft.line(
            [(draft.at((1000 * x, 0))[0], base + unit * ratio) for x, ratio in zip(places, curve, strict=True)], pen
        )
        level = base + 3 + 5 * number
        draft.line([(end + 4, level), (end + 9, level)], pen)
        draft.label((end + 10, level), title, "left")
    return draft


def _joints(assembly: Assembly, draft: Draft) -> None:
    """A lap is a second purlin beside the first, a sleeve a box, and a butt joint a hinge."""
    for support, place in enumerate(assembly.bays.supports[1:-1], 1):
        x = draft.at((1000 * place, 0))[0]
        if assembly.laps:
            draft.line([draft.at((1000 * end, 0), up=0.9) for end in assembly.lap_over(support)], "steel")
        elif assembly.joints == "sleeves":
            draft.line([(x - 2, -0.7), (x + 2, -0.7), (x + 2, 0.9), (x - 2, 0.9), (x - 2, -0.7)], "outline")
        elif assembly.joints == "butted":
            draft.arc((x, 0), 0.8, 0, 2 * math.pi, "outline")


def _bars(bays: Bays, draft: Draft) -> None:
    for place in set(bays.pins) - set(bays.supports):
        x = draft.at((1000 * place, 0))[0]
        for lean in (-0.9, 0.9):
            draft.line([(x - lean, -1.2), (x + lean, 1.2)], "curve")
