"""Each kind of block as WordprocessingML."""

from collections.abc import Callable, Iterable, Sequence

from calcreport.document import tree
from calcreport.document.inline import Styled, Text
from calcreport.writers.math.columns import column_widths
from calcreport.writers.word.equations import omml
from calcreport.writers.word.tables import Cell, table
from calcreport.writers.word.text import FAILS, HOLDS, TWIPS_TO_AN_EM, Runs, math_rows, paragraph

COLUMN, INDENT = 51.9, 1.5  # in ems
SHARES = {"data": (0.38, 0.45, 0.17), "conditions": (0.25, 0.52, 0.06, 0.17), "states": (0.35, 0.48, 0.17)}
ALIGNMENTS = {"number": "right", "outcome": "right", "center": "center"}
TAB = "<w:r><w:tab/></w:r>"


class Body:
    """Writes blocks. `picture` gives the run that shows a figure; `numbering` starts a list, and gives its id."""

    def __init__(
        self, runs: Runs, picture: Callable[[tree.Figure | tree.Picture], str], numbering: Callable[[int | None], int]
    ) -> None:
        self._runs, self._picture, self._numbering = runs, picture, numbering

    def blocks(self, nodes: Iterable[tree.Block], indent: float = 0, room: float = COLUMN) -> str:
        """Writes blocks one after the other, in a column that is `room` wide."""
        return "".join(self._block(node, indent, room) for node in nodes)

    def _block(self, node: tree.Block, indent: float, room: float) -> str:
        def text(nodes: Text) -> str:
            return self._runs.text(nodes, room - indent)

        match node:
            case tree.Section():
                title = self._runs.bookmark(node.anchor) + text([node.number]) + TAB + text(node.title)
                return paragraph(title, f"Heading{node.level}") + self.blocks(node.blocks)
            case tree.Heading():
                return paragraph(self._runs.bookmark(node.anchor) + text(node.title), "Subheading")
            case tree.Paragraph(nodes, "ratio-max"):
                return paragraph(text([Styled("strong", nodes)]), align="right")
            case tree.Paragraph(nodes, "title"):
                return paragraph(text(nodes), "Subheading")
            case tree.Paragraph(nodes, role):
                return paragraph(text(nodes), "Remark" * (role in ("legend", "replaced")), indent=indent)
            case tree.Bullets():
                return self._list(node, indent, room)
            case tree.Group(role, blocks):
                return self.blocks(blocks, indent + INDENT * (role in ("quote", "listing")), room)
            case tree.Code(code):
                return "".join(paragraph(text([Styled("code", [line])]), indent=indent) for line in code.split("\n"))
            case tree.Rule():
                return table([room], [[Cell(paragraph("", "Gap"))]], "ruled")
            case tree.Equation(math):
                return self._equation(math.latex, indent + INDENT, room)
            case tree.Step():
                return self._step(node, indent, room)
            case tree.Check():
                return self._check(node, room)
            case tree.Table():
                return self._table(node, room)
            case tree.Figure() | tree.Picture():
                shown = paragraph(self._picture(node), keeps_next=True, align="center")
                return shown + paragraph(text(node.caption), "Caption", align="center")
            case tree.Symbols(entries):
                rows = (
                    [Cell(paragraph(text(part), "Remark")) for part in ([row.symbol], row.meaning)] for row in entries
                )
                return table([8, room - 8], rows, "none")
            case tree.Verdict():
                return self._verdict(node, room)

    def _equation(self, latex: str, indent: float, room: float) -> str:
        """Each row is an equation of its own, since a break inside one is not kept by every program."""
        rows = math_rows(latex, room - indent)
        left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        return "".join(
            paragraph(
                f"<m:oMathPara>{left}{omml(row.run)}</m:oMathPara>",
                "Equation",
                indent=indent + row.indent,
                keeps_next=row is not rows[-1],
            )
            for row in rows
        )

    def _words(self, node: tree.Step | tree.Check, indent: float, room: float, *, keeps_next: bool) -> str:
        runs = self._runs
        bullet = runs.text(["•\u2002"], room) if node.form == "point" and node.words else ""
        margin = TAB + runs.text([Styled("clause", node.margin)], room) if node.margin else ""
        content = runs.bookmark(node.anchor) + bullet + runs.text(node.words, room - indent) + margin
        return paragraph(content, "Step" if node.words or margin else "Gap", indent=indent, keeps_next=keeps_next)

    def _reasons(self, node: tree.Step | tree.Check, indent: float, room: float) -> str:
        recalled = node.recalls and self._runs.text([node.recalls.label + " ", *node.recalls.values], room)
        known = paragraph(recalled, "Remark", indent=indent + INDENT) if recalled else ""
        return known + self.blocks(node.steps, indent + INDENT, room)

    def _step(self, node: tree.Step, indent: float, room: float) -> str:
        words = self._words(node, indent, room, keeps_next=node.equation is not None)
        equation = self._equation(node.equation.latex, indent + INDENT, room) if node.equation else ""
        return words + equation + self.blocks(node.replaced, indent + INDENT, room) + self._reasons(node, indent, room)

    def _check(self, node: tree.Check, room: float) -> str:
        runs, widths = self._runs, [6.5, room - 12, 5.5]
        cells = [
            paragraph(runs.text([node.label], room)),
            self._equation(node.equation.latex, 0, widths[1]),
            paragraph(runs.text(node.mark, room), align="right"),
        ]
        resistance = self._step(node.resistance, INDENT, room) if node.resistance else ""
        checking = table(widths, [[Cell(cell, fill=runs.tint) for cell in cells]], "none")
        return self._words(node, 0, room, keeps_next=True) + resistance + checking + self._reasons(node, 0, room)

    def _list(self, node: tree.Bullets, indent: float, room: float) -> str:
        left = round((indent + INDENT) * TWIPS_TO_AN_EM)
        marker = f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{self._numbering(node.first_number)}"/></w:numPr>'
        written = []
        for item in node.items:
            first = item[0].text if item and isinstance(item[0], tree.Paragraph) else None
            content = self._runs.text(first or (), room - indent - INDENT)
            written.append(f'<w:p><w:pPr>{marker}<w:ind w:left="{left}" w:hanging="260"/></w:pPr>{content}</w:p>')
            written.append(self.blocks(item if first is None else item[1:], indent + INDENT, room))
        return "".join(written)

    def _table(self, node: tree.Table, room: float) -> str:
        widths = [share * room for share in SHARES[node.role]] if node.role in SHARES else column_widths(node, room)
        style = "WideTable" if node.is_wide else "Table"

        def cells(row: Sequence[tree.Cell], *, is_strong: bool, keeps_next: bool) -> list[Cell]:
            written = []
            for cell, width in zip(row, widths, strict=False):
                text: Text = [Styled("clause", cell.text)] if cell.role in ("clause", "ref") else cell.text
                text = [Styled("strong", text)] if is_strong else text
                content = self._runs.bookmark(cell.anchor) + self._runs.text(text, width if cell.span == 1 else room)
                words = paragraph(content, style, keeps_next=keeps_next, align=ALIGNMENTS.get(cell.role, ""))
                written.append(Cell(self.blocks(cell.blocks, -INDENT, width) or words, cell.span))
            return written

        rows = [cells(node.header, is_strong=True, keeps_next=True)] if node.header else []
        for row in node.rows:
            keeps_next = node.is_short and row is not node.rows[-1]
            rows.append(cells(row.cells, is_strong=row.role == "governing", keeps_next=keeps_next))
        caption = paragraph(self._runs.text(node.caption, room), "Caption", keeps_next=True) if node.caption else ""
        return caption + table(widths, rows, "ruled", has_header=bool(node.header))

    def _verdict(self, node: tree.Verdict, room: float) -> str:
        fill = {"fail": FAILS, "out_of_scope": "000000"}.get(node.name, "")
        ink = "FFFFFF" if fill else HOLDS if node.name == "pass" else "000000"
        word = self._runs.text([node.word], room, {"b": "", "color": f'w:val="{ink}"', "sz": 'w:val="32"'})
        width = len(node.word) * 1.2 + 2
        cells = [Cell(paragraph(word, align="center"), fill=fill), Cell(paragraph(self._runs.text(node.text, room)))]
        return table([width, room - width], [cells], "framed")
