"""Draws a purlin."""

from collections.abc import Callable, Mapping

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.drawing.elevation import beam
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.purlin.search import Search
from calcreport.designs.section.figures import dimensioned
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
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


def bars_and_place(bays: Bays, place: Callable[[], tuple[float, Text] | None], draft: Draft) -> None:
    """Adds them to an elevation. An anti-sag bar is a cross."""
    _bars(bays, draft)
    if found := place():
        x = draft.at((1000 * found[0], 0))[0]
        draft.arrow((x, -11.5), (x, -0.6 if bays.support_at(found[0]) is None else -3))
        draft.label((x, -13.5), found[1])


def utilisation(search: Search) -> Draft:
    """Draws the utilisation of the flanges along the member."""
    bays = search.flange.bays
    draft, base = beam(search.flange.spans), 4.0
    _bars(bays, draft)
    grid, usage = search.grid
    places, curves = grid.ravel().tolist(), [ratios.max(axis=-1).ravel().tolist() for ratios in usage]
    highest = max(1.0, *map(max, curves))
    unit, end = min(FULL_HEIGHT, TALLEST / highest), draft.at((1000 * places[-1], 0))[0]
    for level, text in ((base, "0"), (base + unit, "100 %")):
        draft.line([(0, level), (end, level)], "thin")
        draft.label((-1.5, level), text, "right")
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


def _bars(bays: Bays, draft: Draft) -> None:
    for place in set(bays.pins) - set(bays.supports):
        x = draft.at((1000 * place, 0))[0]
        for lean in (-0.9, 0.9):
            draft.line([(x - lean, -1.2), (x + lean, 1.2)], "curve")
