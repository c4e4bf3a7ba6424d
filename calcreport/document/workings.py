"""Lays out what stands under a value's line: the entries of a list, or the two sides of a solved equation."""

from calcreport.document.inline import Inline, Math, Styled
from calcreport.document.tree import Block, Cell, Equation, Paragraph, Row, Table
from calcreport.document.words import Words, joined
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import parse_unit
from calcreport.note.schema import LineEntry, ValueEntry
from calcreport.support.messages import _

ENTRIES_TO_A_ROW = 8


def working_of(value: ValueEntry, words: Words) -> list[Block]:
    """Returns the blocks under a list or a root, and none for any other value."""
    if "root" in value:
        sides = [Equation(Math(side["latex"])) for side in value["root"]["sides"]]
        return [Paragraph([words(_("Put back into the equation, this gives:"))], "replaced"), *sides]
    lines = [block for entry in value.get("entries", ()) for block in _entry(entry, words)]
    firsts = range(0, len(value.get("numbers", ())), ENTRIES_TO_A_ROW)
    return [*lines, *(_panel(value, first, words) for first in firsts)]


def root_remark(value: ValueEntry, words: Words) -> list[Inline]:
    """Says which equation a value solves, and between which bounds."""
    if "root" not in value:
        return []
    low, high = map(Math, value["root"]["bounds"])
    equation: list[Inline] = [f", {words(_('the root of'))} ", Math(value["root"]["equation"])]
    return [*equation, f" {words(_('between'))} ", low, f" {words(_('and'))} ", high]


def _entry(entry: LineEntry, words: Words) -> list[Block]:
    blocks: list[Block] = [Equation(Math(entry["latex"]))]
    if entry["reasons"]:
        reasons = joined(([Math(reason)] for reason in entry["reasons"]), f" {words(_('and'))} ")
        blocks.append(Paragraph([words(_("since")) + " ", *reasons], "legend"))
    return blocks


def _panel(value: ValueEntry, first: int, words: Words) -> Table:
    numbers = value["numbers"][first : first + ENTRIES_TO_A_ROW]
    header = [Cell([str(place)], "number") for place in range(first + 1, first + len(numbers) + 1)]
    name = Cell([Math(symbol_latex(value["name"])), " ", Styled("unit", [parse_unit(value["unit"]).plain])])
    blanks = [Cell([], "number")] * (ENTRIES_TO_A_ROW - len(numbers))  # so that a short list stays together
    row = Row([name, *(Cell(words.number(number), "number") for number in numbers), *blanks])
    return Table("ruled", [Cell([words(_("Entry"))]), *header, *blanks], [row])
