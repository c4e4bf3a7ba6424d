"""Keeps a row's product from taking values that belong to the input file's own."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from calcreport.sources.inputs.product import NAMING
from calcreport.sources.sheets.columns import Location
from calcreport.sources.sheets.row import Row

DECLARED = "declared"
DIRECTIONS = ("down", "up")
IDENTITY = ("name", "t_nom", "pitch", "weight")
CALCULATED = ("profile", "material")


def states_a_table(locations: Collection[Location]) -> bool:
    """Says whether these keys are those of another sheet than the input file's."""
    return any(location[0] == DECLARED and location[1] in (*DIRECTIONS, *IDENTITY) for location in locations)


def with_its_name(row: Row, columns: Collection[Location]) -> Row:
    """Marks a row as a sheet of its own where the columns are a maker's table, however many of its cells are empty."""
    if states_a_table(columns) and any(
        location[0] == DECLARED and location[1] not in NAMING for location in row.changes
    ):
        return replace(row, changes={(DECLARED, "name"): row.name, **row.changes})
    return row


def without_replaced_sheet(tables: Mapping[str, Any], changes: Mapping[Location, object]) -> dict[str, Any]:
    """Takes the input file's sheet out where a row describes another, since an empty cell must not borrow from it."""
    kept, declared, touched = dict(tables), tables.get(DECLARED), {location[0] for location in changes}
    if states_a_table(changes):
        # Without resistances of its own, [declared] holds what all rows share.
        is_shared = isinstance(declared, Mapping) and not declared.keys() & {*DIRECTIONS, *NAMING}
        kept[DECLARED] = dict(tables[DECLARED]) if is_shared else {}
        for table in () if "profile" in touched else CALCULATED:
            kept.pop(table, None)
    elif touched & set(CALCULATED) and DECLARED not in touched:
        kept.pop(DECLARED, None)
    return kept
