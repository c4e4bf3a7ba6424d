"""Draws the plans of a roof: the utilisation of each bay, and the screws in each zone."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.member.screws import Fixing, describe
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
Cell = tuple[Pen, str]


def plan(layout: Layout, lines: Sequence[Line], bays: Sequence[Sequence[float]]) -> Draft:
    """Draws the utilisation of each bay. Rows are of one height, so it is not to scale."""
    first, last = layout.ends
    edges = [WIDTH * (x - first) / (last - first) for x in (first, *(reach.end for reach in layout.reaches))]
    draft, top = _grid(lines, edges, [list(map(_shaded, row)) for row in bays], [shade[1:] for shade in SHADES])
    for number, place in enumerate(layout.supports, 1):
        x = WIDTH * (place - first) / (last - first)
        draft.line([(x, 0), (x, top + 1.5)], "curve")
        draft.label((x, top + 3.5), str(number))
    draft.across((0, 0), (WIDTH, 0), -3, metres(last - first))
    return draft


def screws(reaches: Sequence[tuple[float, float]], lines: Sequence[Line], fixings: Sequence[Sequence[Fixing]]) -> Draft:
    """Draws the screws in each zone of each line. Zones are of one width, so it is not to scale."""
    edges = [WIDTH * number / len(reaches) for number in range(len(reaches) + 1)]
    used = sorted({fixing for row in fixings for fixing in row}, key=lambda fixing: fixing.per_trough / fixing.every)
    pens: dict[Fixing, Pen] = {fixing: SHADES[min(2 * rank, 3)][1] for rank, fixing in enumerate(used)}
    cells = [[(pens[own], str(Fraction(own.per_trough, own.every))) for own in row] for row in fixings]
    draft, top = _grid(lines, edges, cells, [(pen, describe(fixing)) for fixing, pen in pens.items()])
    for x, place in zip(edges, (0.0, *(end for _start, end in reaches)), strict=True):
        draft.line([(x, top), (x, top + 1.5)])
        draft.label((x, top + 3.5), _("{load}", load=round(place, 2)))
    return draft


def _shaded(utilisation: float) -> Cell:
    pen = next(pen for most, pen, _words in SHADES if utilisation <= most + 1e-9)
    return pen, f"{math.ceil(100 * utilisation - 1e-7)}{' ×' * (pen == SHADES[-1][1])}"


def _grid(
    lines: Sequence[Line], edges: Sequence[float], rows: Sequence[Sequence[Cell]], legend: Sequence[tuple[Pen, Text]]
) -> tuple[Draft, float]:
    """Draws a row of cells for each line, with the front at the bottom. Gives the drawing, and its top."""
    draft, height = Draft(), min(ROW_HEIGHT, GREATEST_HEIGHT / len(lines))
    for row, cells in enumerate(rows):
        for (left, right), (pen, text) in zip(pairwise(edges), cells, strict=True):
            middle = _box(draft, Area(left, right, row * height, (row + 1) * height), pen)
            if right - left >= LEAST_CELL[0] and height >= LEAST_CELL[1]:
                draft.label(middle, text)
        if row % math.ceil(LEAST_CELL[1] / height) == 0:
            draft.label((-1.5, (row + 0.5) * height), str(row + 1), "right")
    top, has_ridge = len(lines) * height, lines[0].face is not lines[-1].face
    draft.label((WIDTH + 2, height / 2), _("eaves"), "left")
    draft.label((WIDTH + 2, top - height / 2), _("eaves") if has_ridge else _("high eaves"), "left")
    if has_ridge:
        draft.line([(0, top / 2), (WIDTH + 1.5, top / 2)], "steel")
        draft.label((WIDTH + 2, top / 2), _("ridge"), "left")
    for number, (pen, words) in enumerate(legend):
        left = WIDTH * number / len(legend)
        _box(draft, Area(left, left + 5, -13, -9.5), pen)
        draft.label((left + 6, -11.25), words, "left")
    return draft, top


def _box(draft: Draft, cell: Area, pen: Pen) -> tuple[float, float]:
    return rectangle(draft, Area(*(edge / 1000 for edge in cell)), pen)
