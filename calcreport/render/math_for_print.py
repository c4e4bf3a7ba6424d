"""Math for WeasyPrint, which cannot set it: an empty box of the right size for each row."""

import re
from collections.abc import Mapping

from markupsafe import Markup

from calcreport.formula.mathml import Run, parse
from calcreport.render.rows import Row, fit
from calcreport.render.typesetting import Placed, Typesetter

# Of the text's size. With it, the two fonts' small letters are as tall.
RELATIVE_SIZE = 1.02
SLOT = re.compile(r"<math-slot (\d+)>")
PREFIX = "math-"
Area = tuple[float, float, float, float]  # left, top, right, bottom, in points


class PrintedMath:
    """The templates leave slots. `fill` sets them all at once, and `placed` reads back where their boxes fell."""

    def __init__(self) -> None:
        self.typesetter = Typesetter()
        self._lines: list[tuple[Run, float]] = []
        self._is_inline: list[bool] = []
        self._rows: dict[str, Row] = {}

    def inline(self, latex: str, room: float, links: object = None) -> Markup:
        """`room` is the width of the column, in ems of the text."""
        return self._slot(latex, room, True)

    def equation(self, latex: str, room: float, links: object = None) -> Markup:
        return self._slot(latex, room, False)

    def fill(self, html: str) -> str:
        fitted = fit(self._lines, self.typesetter.measure)

        def boxes(slot: re.Match[str]) -> str:
            rows = fitted[int(slot[1])]
            if self._is_inline[int(slot[1])]:
                return "<br>".join(map(self._box, rows))
            return "".join(f'<div class="math-row">{self._box(row)}</div>' for row in rows)

        return SLOT.sub(boxes, html)

    def placed(self, anchors: Mapping[str, Area]) -> list[Placed]:
        return [
            Placed(row.run, left, top, (right - left) / row.size.width)
            for name, (left, top, right, _bottom) in anchors.items()
            if (row := self._rows.get(name)) and row.size.width
        ]

    def _slot(self, latex: str, room: float, is_inline: bool) -> Markup:
        self._lines.append((parse(latex), room / RELATIVE_SIZE))
        self._is_inline.append(is_inline)
        return Markup(f"<math-slot {len(self._lines) - 1}>")

    def _box(self, row: Row) -> str:
        name = f"{PREFIX}{len(self._rows)}"
        self._rows[name] = row
        width, height, depth = (length * row.scale * RELATIVE_SIZE for length in row.size)
        style = f"width:{width:.4f}em;height:{height + depth:.3f}em;vertical-align:{-depth:.3f}em"
        indent = f";margin-left:{row.indent * RELATIVE_SIZE:.3f}em" if row.indent else ""
        return f'<span class="math" id="{name}" style="{style}{indent}"></span>'
