"""The tables of a note: its data, the limits of its range, the parts of a section, and an author's own."""

from collections.abc import Iterable
from itertools import count

from calcreport.document.index import Index
from calcreport.document.inline import Inline, Math, Styled
from calcreport.document.lines import STATED_KINDS, Lines
from calcreport.document.tree import Block, Cell, Equation, Group, Paragraph, Row, Table
from calcreport.document.words import NO_BREAK, Words, clause_of, joined, text_of
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import parse_unit
from calcreport.note import schema
from calcreport.note.schema import Record
from calcreport.support.messages import _, language_of

MOST_COLUMNS = 9  # of numbers, on the width of a page
MOST_FINDINGS = 10  # to a row, within which a page does not break


class Tables:
    """Makes the tables, and numbers those that have a caption in the order in which they are asked for."""

    def __init__(self, result: Record, words: Words, index: Index, lines: Lines) -> None:
        self._result, self._words, self._index, self._lines = result, words, index, lines
        self.numbers = count(1)

    def data(self, value_ids: Iterable[str]) -> Table:
        """Lists design data, each with its meaning and its source."""
        rows, lines = [], self._lines
        for value_id in value_ids:
            value = self._result["values"][value_id]
            meaning = [*self._index.case_mark(value_id), *text_of(value["title"]), *lines.remarks(value)]
            cells = [
                Cell(meaning, "meaning", anchor=f"value-{value_id}"),
                Cell(blocks=self._statement(value)),
                Cell(lines.source(value), "ref"),
            ]
            rows.append(Row(cells))
        return Table("data", (), rows)

    def _statement(self, value: schema.ValueEntry) -> list[Block]:
        """A cell has no room for a table, so a list runs on in one line."""
        if "numbers" in value and value["kind"] in STATED_KINDS:
            unit = NO_BREAK + parse_unit(value["unit"]).plain
            numbers = joined(map(self._words.number, value["numbers"]), language_of(self._result["language"]).separator)
            return [Paragraph([Math(symbol_latex(value["name"])), " = [", *numbers, "]" + unit.rstrip()], "bare")]
        return [Equation(self._lines.equation(value)), *self._lines.replaced(value)]

    def conditions(self, conditions: Iterable[schema.ConditionEntry]) -> Table:
        """Lists limits of the method's range, each with what was found."""
        rows, words = [], self._words
        for condition in conditions:
            links = self._index.links(condition["arguments"].values())
            found: list[Block] = [Equation(Math(finding, links=links)) for finding in condition["findings"]]
            if doubtful := self._lines.recalls(self._index.doubtful(condition["arguments"].values())):
                found.append(Paragraph(joined(([recall] for recall in doubtful.values), " "), "legend"))
            if not condition["holds"]:
                found.append(Paragraph([words(_("The method needs")) + " ", Math(condition["latex"])], "bare"))
            mark = Styled("holds", ["✓"]) if condition["holds"] else Styled("fails", ["×" + NO_BREAK + words(_("No"))])
            title = Cell(text_of(condition["title"]), "meaning")
            first, *others = (
                Cell(blocks=found[at : at + MOST_FINDINGS]) for at in range(0, len(found) or 1, MOST_FINDINGS)
            )
            rows.append(Row([title, first, Cell([mark], "outcome"), Cell(clause_of(condition), "ref")]))
            rows += [Row([Cell([], "meaning"), more, Cell([], "outcome"), Cell([], "ref")]) for more in others]
        return Table("conditions", (), rows)

    def table(self, block: schema.TableBlock) -> Table:
        """Makes a table of text and numbers."""
        rows = [Row([self._cell(cell) for cell in row]) for row in block["rows"]]
        header = [
            Cell(text_of(heading), rows[0].cells[place].role if rows else "")
            for place, heading in enumerate(block["headings"])
        ]
        return Table("ruled", header, rows, self._caption(block["caption"]), is_wide=len(header) >= MOST_COLUMNS)

    def parts(self, block: schema.PartsBlock) -> Group:
        """Makes a table of parts with its totals. One that is too wide is printed in several, one under the other."""
        words, columns = self._words, block["columns"]
        totals = [column["total"]["id"] for column in columns if "total" in column]
        case = next(filter(None, map(self._index.case_mark, totals)), [])
        caption = [*self._caption(block["caption"]), *([" ", case[0]] if case else [])]
        panels = [
            self._panel(block, slice(first, first + MOST_COLUMNS), () if first else caption)
            for first in range(0, len(columns), MOST_COLUMNS)
        ]
        formulas = joined(([Math(column["latex"])] for column in columns if "latex" in column), "\u2002 ")
        legend: list[Inline] = [words(_("In each row:")) + " ", *formulas]
        if block["uses"]:
            recalled = joined(([self._index.recall(key)] for key in block["uses"]), " ")
            legend += ["\u2002 " + words(_("From:")) + " ", *recalled]
        return Group("parts", [*panels, Paragraph(legend, "legend")])

    def _panel(self, block: schema.PartsBlock, shown: slice, caption: Iterable[Inline]) -> Table:
        columns = block["columns"][shown]
        header = [
            Cell([Math(column["symbol"]), " ", Styled("unit", [column["unit_text"]])], "number") for column in columns
        ]
        rows = [Row([Cell(text_of(row["label"])), *map(self._cell, row["cells"][shown])]) for row in block["rows"]]
        rows.append(Row([Cell([self._words(_("Sum"))]), *map(self._total, columns)], "totals"))
        is_wide = len(block["columns"]) > MOST_COLUMNS
        return Table("ruled", [Cell([self._words(_("Part"))]), *header], rows, list(caption), is_wide)

    def _total(self, column: schema.PartsColumn) -> Cell:
        if "total" not in column:
            return Cell()
        total = column["total"]
        text: list[Inline] = [Math(total["symbol"]), " = ", Styled("sum", self._words.number(total["number"]))]
        # A given value has a line of its own.
        return Cell(
            text, "number", anchor="" if self._result["values"][total["id"]]["given"] else f"value-{total['id']}"
        )

    def _cell(self, cell: schema.NumberCell | schema.TextCell) -> Cell:
        return Cell(self._words.number(cell["number"]), "number") if "number" in cell else Cell(text_of(cell["text"]))

    def _caption(self, title: schema.Runs) -> list[Inline]:
        return self._words.caption(_("Table"), next(self.numbers), title)
