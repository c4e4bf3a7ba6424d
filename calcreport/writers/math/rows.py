"""Fitting a line of math to its column. All lengths are in ems."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.formula.notation.mathml import Run
from calcreport.writers.math import breaking

RELATIVE_SIZE = 1.02  # of math to text. With it, the two fonts' small letters are as tall
CONTINUATION = 1.4
# A left-hand side wider than this share of the column is not hung out beside the rest.
WIDEST_HEAD = 0.3


class Size(NamedTuple):
    width: float
    height: float  # above the baseline
    depth: float


Measure = Callable[[Iterable[Run]], Mapping[Run, Size]]


@dataclass(frozen=True)
class Row:
    run: Run
    size: Size
    indent: float
    scale: float  # under 1 only for a piece that cannot be broken


def fit(lines: Sequence[tuple[Run, float]], measure: Measure) -> list[list[Row]]:
    """Breaks each line into rows, to the width that comes with it. Measuring is slow, so all lines go at once."""
    pieces = [[[part] for part in breaking.parts(run)] for run, _width in lines]
    is_settled = False
    while not is_settled:
        sizes = measure(piece for line in pieces for part in line for piece in part)
        is_settled = True
        for line, (_run, width) in zip(pieces, lines, strict=True):
            if sum(sizes[piece].width for part in line for piece in part) <= width:
                continue
            room = width - _hang(line, sizes, width)
            for part in line:
                limit = room - CONTINUATION * (len(part) > 1)
                finer = [breaking.finer(piece) if sizes[piece].width > limit else None for piece in part]
                is_settled &= not any(finer)
                part[:] = [each for piece, smaller in zip(part, finer, strict=True) for each in smaller or [piece]]
    return [_rows(line, sizes, width) for line, (_run, width) in zip(pieces, lines, strict=True)]


def _hang(line: list[list[Run]], sizes: Mapping[Run, Size], width: float) -> float:
    head = sum(sizes[piece].width for piece in line[0])
    return head if head <= WIDEST_HEAD * width and len(line) > 1 else 0


def _rows(line: list[list[Run]], sizes: Mapping[Run, Size], width: float) -> list[Row]:
    hang = _hang(line, sizes, width)
    rows: list[tuple[float, list[Run]]] = []
    used = 0.0
    for number, part in enumerate(line):
        for place, piece in enumerate(part):
            # A part starts on a row only if all of it fits there, but the first always stays with its symbol.
            needed = sum(sizes[each].width for each in ([piece] if place else part))
            stays = bool(hang) and (number, place) == (1, 0)
            if not rows or (used + needed > width and not stays):
                used = (hang + CONTINUATION * bool(place)) if rows else 0
                rows.append((used, []))
            rows[-1][1].append(piece)
            used += sizes[piece].width
    return [_row(indent, pieces, sizes, width) for indent, pieces in rows]


def _row(indent: float, pieces: list[Run], sizes: Mapping[Run, Size], width: float) -> Row:
    widths, heights, depths = zip(*(sizes[piece] for piece in pieces), strict=True)
    size = Size(sum(widths), max(heights), max(depths))
    return Row(sum(pieces, ()), size, indent, min(1, (width - indent) / (size.width or 1)))
