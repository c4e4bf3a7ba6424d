"""Draws the plan of a roof, with each bay of each purlin shaded by its utilisation."""

import math
from collections.abc import Sequence

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.site.figures import metres, rectangle
from calcreport.designs.site.patterns import Area
from calcreport.designs.site.purlin_line import Line
from calcreport.mechanics.layout import Layout
from calcreport.note.drawing import Pen
from calcreport.support.messages import Text, _

# Each shade is darker than the last, so that the plan reads in black and white.
SHADES: tuple[tuple[float, Pen, Text], ...] = (
    (0.5, "shade_0", _("to 50 %")),
    (0.75, "shade_1", _("to 75 %")),
    (0.9, "shade_2", _("to 90 %")),
    (1.0, "shade_3", _("to 100 %")),
    (math.inf, "shade_4", _("fails")),
)
WIDTH, ROW_HEIGHT, GREATEST_HEIGHT = 150, 4, 140
LEAST_CELL = 5.5, 3.2  # that holds a number


def plan(layout: Layout, lines: Sequence[Line], bays: Sequence[Sequence[float]]) -> Draft:
    """Draws a row for each line, with the front at the bottom. Rows are of one height, so it is not to scale."""
    draft, (first, last) = Draft(), layout.ends
    height = min(ROW_HEIGHT, GREATEST_HEIGHT / len(lines))

    def x_of(place: float) -> float:
        return WIDTH * (place - first) / (last - first)

    for row, utilisations in enumerate(bays):
        for reach, utilisation in zip(layout.reaches, utilisations, strict=True):
            _cell(draft, Area(x_of(reach.start), x_of(reach.end), row * height, (row + 1) * height), utilisation)
        if row % math.ceil(LEAST_CELL[1] / height) == 0:
            draft.label((-1.5, (row + 0.5) * height), str(row + 1), "right")
    top = len(lines) * height
    for number, place in enumerate(layout.supports, 1):
        draft.line([(x_of(place), 0), (x_of(place), top + 1.5)], "curve")
        draft.label((x_of(place), top + 3.5), str(number))
    draft.across((0, 0), (WIDTH, 0), -3, metres(last - first))
    draft.label((WIDTH + 2, height / 2), _("eaves"), "left")
    has_ridge = lines[0].face is not lines[-1].face
    draft.label((WIDTH + 2, top - height / 2), _("eaves") if has_ridge else _("top"), "left")
    if has_ridge:
        draft.line([(0, top / 2), (WIDTH + 1.5, top / 2)], "steel")
        draft.label((WIDTH + 2, top / 2), _("ridge"), "left")
    for number, (_most, pen, words) in enumerate(SHADES):
        _box(draft, Area(10 + 28 * number, 16 + 28 * number, -13, -9.5), pen)
        draft.label((17.5 + 28 * number, -11.25), words, "left")
    return draft


def _cell(draft: Draft, cell: Area, utilisation: float) -> None:
    pen = next(pen for most, pen, _words in SHADES if utilisation <= most + 1e-9)
    middle = _box(draft, cell, pen)
    if cell.right - cell.left >= LEAST_CELL[0] and cell.back - cell.front >= LEAST_CELL[1]:
        draft.label(middle, f"{math.ceil(100 * utilisation - 1e-7)}{' ×' * (pen == SHADES[-1][1])}")


def _box(draft: Draft, cell: Area, pen: Pen) -> tuple[float, float]:
    return rectangle(draft, Area(*(edge / 1000 for edge in cell)), pen)
