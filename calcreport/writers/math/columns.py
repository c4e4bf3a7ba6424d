"""How much room a line of math has on the page, in ems of the text."""

from itertools import accumulate

from calcreport.document.tree import Cell, Table
from calcreport.writers.math.widths import text_width

COLUMNS = {"report": 51.9, "sheet": 43.2}
PADDING = 0.9
LONGEST_WORD = 12  # a longer one is broken
SHARES = {
    "data": (0.35, 0.42, 0.2),
    "conditions": (0.25, 0.5, 0.1, 0.2),
    "states": (0.3, 0.45, 0.2),
    "checks": (0.3, 0.5, 0.2, 0.2, 0.2, 0.2),
}


def cell_rooms(table: Table, room: float) -> list[float]:
    """Gives the width that math may take in each column of a table."""
    shares = SHARES.get(table.role) or (0.5 if len(table.header) < 3 else 0.4,) * len(table.header)
    return [share * room for share in shares]


def column_widths(table: Table, room: float) -> list[float]:
    """Shares the room among a table's columns much as a browser does, for a writer that cannot do so itself.

    A column of numbers keeps its width. Those of text give way, the longest first.
    """
    columns: list[list[Cell]] = [[] for cell in table.header for _column in range(cell.span)]
    for row in (table.header, *(row.cells for row in table.rows)):
        for start, cell in zip(accumulate((cell.span for cell in row), initial=0), row, strict=False):
            columns[start] += [cell] * (cell.span == 1)
    wanted = [max((text_width(cell.text) for cell in column), default=0) + PADDING for column in columns]
    least = [max((_least_width(cell) for cell in column), default=0) + PADDING for column in columns]
    if sum(wanted) <= room or sum(least) >= room:
        widths = wanted if sum(wanted) <= room else least
        return [width * room / sum(widths) for width in widths]
    share = (room - sum(least)) / (sum(wanted) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]


def _least_width(cell: Cell) -> float:
    if cell.role in ("number", "outcome", "whole", "gauge") and len(cell.text) < 3:
        return text_width(cell.text)
    words = [[word] for part in cell.text for word in (part.split(" ") if isinstance(part, str) else [part])]
    return min(max(map(text_width, words), default=0), LONGEST_WORD)
