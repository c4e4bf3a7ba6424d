"""How much room a line of math has on the page, in ems of the text."""

from calcreport.document.tree import Table

COLUMNS = {"report": 51.9, "sheet": 43.2}
SHARES = {
    "data": (0.35, 0.42, 0.2),
    "conditions": (0.25, 0.5, 0.1, 0.2),
    "states": (0.3, 0.45, 0.2),
    "checks": (0.3, 0.5, 0.2, 0.2, 0.2, 0.2),
}


def cell_shares(table: Table) -> tuple[float, ...]:
    """Gives the share of the page's column that math may take in each column of a table."""
    return SHARES.get(table.role) or (0.5 if len(table.header) < 3 else 0.4,) * len(table.header)
