"""Math for WeasyPrint, which cannot set it: an empty box of the right size, in which Typst sets it afterwards.

Each box costs WeasyPrint a millisecond, so a displayed line and the values that it recalls share one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from calcreport.document.tree import Recalls
from calcreport.formula.notation.mathml import Element, Run, parse
from calcreport.writers.math.rows import RELATIVE_SIZE, Row, Size, fit
from calcreport.writers.math.typesetting import Placed, Typesetter
from calcreport.writers.pdf.weasyprint.library import Area

SLOT = re.compile(r"<math-slot (\d+)>")
PREFIX = "math-"
# In ems of the math. A row is at least as high as one of text.
ROW_GAP, LEAST_HEIGHT, LEAST_DEPTH, INDENT = 0.3, 0.78, 0.2, 1.47
RECALL_SCALE, RECALL_GAP = 0.895, 0.65
TALLEST_BOX = 30
DIGIT_WIDTH, DIGIT_TOP = 0.497, 0.33


@dataclass(frozen=True)
class _Piece:
    run: Run
    size: Size
    scale: float = 1
    target: str = ""


@dataclass
class _Box:
    """Pieces, each with the place of its top left corner."""

    height: float = 0
    pieces: list[tuple[float, float, _Piece]] = field(default_factory=list)


@dataclass(frozen=True)
class _Slot:
    run: Run
    room: float
    kind: str
    recalls: Sequence[tuple[Run, str]] = ()


class PrintedMath:
    """The templates leave slots. `fill` sets them all at once, and `placed` reads back where their boxes fell."""

    def __init__(self, accent: str) -> None:
        self.typesetter = Typesetter(accent)
        self._slots: list[_Slot] = []
        self._boxes: dict[str, _Box] = {}

    def inline(self, latex: str, room: float, links: object = None) -> Markup:
        """Sets math in a line of text. `room` is the width of the column, in ems of the text."""
        return self._slot(latex, room, "inline")

    def equation(self, latex: str, room: float, links: object = None) -> Markup:
        """Sets rows with a baseline, as a table's cell needs."""
        return self._slot(latex, room, "rows")

    def trailing(self, latex: str, room: float) -> Markup:
        """Sets a line after its title where it is one row, and otherwise displays it."""
        return self._slot(latex, room, "trailing")

    def display(self, latex: str, room: float, recalls: Recalls | None = None) -> Markup:
        """Sets an indented line, which may be empty, and after it the values that it recalls."""
        runs: list[tuple[Run, str]] = [((Element("label", recalls.label),), "")] if recalls else []
        for value in recalls.values if recalls else ():
            runs.append(((*parse(value.statement), Element("place", value.place)), value.anchor))
        return self._slot(latex, room, "display", runs)

    def fill(self, html: str) -> str:
        """Measures all the math of a page, and puts an empty box of its size in each slot."""
        wanted = {int(number): self._slots[int(number)] for number in SLOT.findall(html)}
        recalled = [run for slot in wanted.values() for run, _target in slot.recalls]
        lines = {number: (slot.run, slot.room) for number, slot in wanted.items() if slot.run}
        rows = dict(
            zip(lines, fit(list(lines.values()), lambda runs: self.typesetter.measure([*runs, *recalled])), strict=True)
        )
        sizes = self.typesetter.measure(recalled)
        return SLOT.sub(lambda slot: self._markup(wanted[int(slot[1])], rows.get(int(slot[1]), []), sizes), html)

    def placed(self, anchors: Mapping[str, Area]) -> Iterator[tuple[Placed, str, Area]]:
        """Yields each piece, with the anchor that it links to and its area. Lengths are in the unit of `anchors`."""
        for name, (left, top, _right, bottom) in anchors.items():
            box = self._boxes.get(name, _Box())
            for x, y, piece in box.pieces:
                em, (width, height, depth) = (bottom - top) / box.height, piece.size
                start, size = (left + x * em, top + y * em), piece.scale * em
                area = (*start, start[0] + width * size, start[1] + (height + depth) * size)
                yield Placed(piece.run, *start, size), piece.target, area

    def _slot(self, latex: str, room: float, kind: str, recalls: Sequence[tuple[Run, str]] = ()) -> Markup:
        self._slots.append(_Slot(parse(latex) if latex else (), room / RELATIVE_SIZE, kind, recalls))
        return Markup(f"<math-slot {len(self._slots) - 1}>")

    def _markup(self, slot: _Slot, rows: list[Row], sizes: Mapping[Run, Size]) -> str:
        if slot.kind == "inline":
            return "<br>".join(map(self._span, rows))
        if slot.kind == "rows":
            return "".join(f'<div class="math-row">{self._span(row)}</div>' for row in rows)
        if slot.kind == "trailing" and len(rows) == 1:
            return self._span(rows[0], "math trailing", ROW_GAP / 2)
        return "".join(
            f'<div id="{self._named(box)}" style="height:{box.height * RELATIVE_SIZE:.4f}em"></div>'
            for box in _stacked(_lines(slot, rows, sizes))
        )

    def _span(self, row: Row, classes: str = "math", gap: float = 0) -> str:
        width, height, depth = (length * row.scale for length in row.size)
        height, depth = height + gap, depth + gap
        box = _Box(height + depth, [(0, gap, _Piece(row.run, row.size, row.scale))] if height + depth else [])
        lengths = {"width": width, "height": height + depth, "vertical-align": -depth, "margin-left": row.indent}
        style = ";".join(f"{name}:{length * RELATIVE_SIZE:.4f}em" for name, length in lengths.items() if length)
        return f'<span class="{classes}" id="{self._named(box)}" style="{style}"></span>'

    def _named(self, box: _Box) -> str:
        self._boxes[name := f"{PREFIX}{len(self._boxes)}"] = box
        return name


def page_number(number: int, area: Area) -> Placed:
    """Places a number flush right in a box that is one em wide and one line high."""
    left, top, right, _bottom = area
    em, digits = right - left, str(number)
    return Placed(
        (Element("label", digits),), right - len(digits) * DIGIT_WIDTH * em, top + DIGIT_TOP * em, em * RELATIVE_SIZE
    )


def _lines(slot: _Slot, rows: list[Row], sizes: Mapping[Run, Size]) -> list[list[tuple[float, _Piece]]]:
    """The recalled values follow on the last row where all of them fit there."""
    lines = [[(INDENT + row.indent, _Piece(row.run, row.size, row.scale))] for row in rows]
    end, x = INDENT + slot.room, INDENT + rows[-1].indent + rows[-1].size.width * rows[-1].scale + INDENT if rows else 0
    if not rows or x + sum(sizes[run].width * RECALL_SCALE + RECALL_GAP for run, _target in slot.recalls) > end:
        lines, x = lines + [[]] * bool(slot.recalls), 0
    for run, target in slot.recalls:
        scale = min(RECALL_SCALE, end / sizes[run].width)
        if x + sizes[run].width * scale > end:
            lines, x = [*lines, []], 0
        lines[-1].append((x, _Piece(run, sizes[run], scale, target)))
        x += sizes[run].width * scale + RECALL_GAP * (0.4 if run[0].tag == "label" else 1)
    return lines


def _stacked(lines: list[list[tuple[float, _Piece]]]) -> list[_Box]:
    """A page can break between the boxes of a very tall line."""
    boxes = [_Box()]
    for line in lines:
        if boxes[-1].height > TALLEST_BOX:
            boxes.append(_Box())
        box, scale = boxes[-1], max(piece.scale for _x, piece in line)
        above = max(LEAST_HEIGHT * scale, *(piece.size.height * piece.scale for _x, piece in line))
        below = max(LEAST_DEPTH * scale, *(piece.size.depth * piece.scale for _x, piece in line))
        baseline = box.height + ROW_GAP / 2 + above
        box.pieces += [(x, baseline - piece.size.height * piece.scale, piece) for x, piece in line]
        box.height = baseline + below + ROW_GAP / 2
    return boxes
