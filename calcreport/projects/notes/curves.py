"""Draws load against span."""

import math
from collections.abc import Sequence
from itertools import groupby

from calcreport.formula.notation.numbers import Rounded
from calcreport.note.drawing import Drawing, Pen, Point
from calcreport.projects.load_table import Cell
from calcreport.support.messages import _

WIDTH, HEIGHT, LABEL_GAP, DOT = 100, 70, 3.8, 0.45
PENS: tuple[Pen, ...] = ("steel", "reduced")


def curves(rows: Sequence[Sequence[Cell]]) -> Drawing:
    """Draws one curve for each row of a load-span table."""
    drawing, first, last = Drawing(), rows[0][0].span, rows[0][-1].span
    highest = max(abs(cell.load or 0) for row in rows for cell in row)
    step = _round_step(highest / 7)
    top = math.ceil(highest / step) * step

    def at(span: float, load: float) -> Point:
        return WIDTH * (span - first) / (last - first), HEIGHT * abs(load) / top

    for index in range(round(top / step) + 1):
        drawing.line([at(first, index * step), at(last, index * step)], "grid")
        drawing.label((WIDTH + 1.5, at(first, index * step)[1]), _("{n}", n=Rounded(f"{index * step:g}")), "left")
    for cell in rows[0][:: math.ceil(len(rows[0]) / 10)]:
        drawing.line([at(cell.span, 0), at(cell.span, top)], "grid")
        drawing.label((at(cell.span, 0)[0], -3), _("{n}", n=Rounded(f"{cell.span:g}")))
    drawing.line([(0, 0), (WIDTH, 0), (WIDTH, HEIGHT)], "curve")
    drawing.label((WIDTH + 6, HEIGHT + 4), _("Size of the load, kN/m²"), "right")
    drawing.label((WIDTH / 2, -7.5), _("Span, m"))
    starts = []
    for index, row in enumerate(rows):
        for has_load, cells in groupby(row, lambda cell: cell.load is not None):
            if has_load:
                drawing.line([at(cell.span, cell.load or 0) for cell in cells], PENS[index % len(PENS)])
        points = [at(cell.span, cell.load) for cell in row if cell.load]
        for x, y in points:
            drawing.line([(x - DOT, y), (x, y + DOT), (x + DOT, y), (x, y - DOT), (x - DOT, y)], "solid")
        starts.append((points[0], row[0].limit.name))
    # The curves lie furthest apart at the shortest span, so each is named there.
    level = -math.inf
    for (x, y), name in sorted(starts, key=lambda start: start[0][1]):
        level = max(y, level + LABEL_GAP)
        drawing.line([(-5, level), (x, y)], "lost")
        drawing.label((-5.5, level), name if len(name) <= 20 else name[:19] + "…", "right")
    return drawing


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * digit for digit in (1, 2, 5, 10) if power * digit >= least)
