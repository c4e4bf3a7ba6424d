"""Reads a schedule or a catalogue: rows that each change an input file."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from calcreport.projects.base import Base, changed, is_naming, kept_given
from calcreport.projects.products import with_its_name
from calcreport.projects.thicknesses import kept_thicknesses
from calcreport.sources.inputs.table import keys_of
from calcreport.sources.markdown import INPUTS
from calcreport.sources.sheets import grid
from calcreport.sources.sheets.columns import Column, table_named
from calcreport.sources.sheets.row import Row
from calcreport.sources.sheets.rows import is_remark, read_rows
from calcreport.support.errors import CalcError, InputError, errors_about, quoted
from calcreport.support.files import read_bytes
from calcreport.support.messages import Text, _

OVERRIDDEN_BY = {"t": ("t_nom",), "t_nom": ("t",), "grade": ("f_yb", "f_u", "E", "n")}
TWO_USES = ("declared", "sheeting")


@dataclass(frozen=True)
class Schedule:
    name: str
    content: bytes
    rows: list[Row]
    warnings: list[Text]


def open_schedule(path: Path, base: Base, *, is_catalogue: bool = False) -> Schedule:
    """Reads the file of a schedule or a catalogue."""
    with errors_about(str(path)):
        return schedule_of(path.name, read_bytes(path, grid.MAX_BYTES), base, is_catalogue=is_catalogue)


def schedule_of(name: str, content: bytes, base: Base, *, is_catalogue: bool = False) -> Schedule:
    """Reads the rows of a file as changes to the base, each with the rows of catalogues that it names."""
    unused: list[str] = []

    def is_aside(header: str) -> bool:
        if is_for_other_use := _is_for_other_use(header, base):
            unused.append(header)
        return is_for_other_use or (is_remark(header) and not _is_input(header, base))

    found = read_rows(content, base.column, is_aside, is_catalogue=is_catalogue)
    if unused and not found.columns:
        raise InputError(f"its columns, such as {quoted(unused[0])}, are all for another design.")
    warnings = [*base.warnings, *found.file_warnings, *found.row_warnings, *_cautions(base, found.columns)]
    locations = [column.location for column in found.columns]
    rows = [_with_named_rows(base, with_its_name(row, locations), warnings) for row in found.members]
    return Schedule(name, content, rows, warnings)


def _is_for_other_use(header: str, base: Base) -> bool:
    """A catalogue of sheets can hold both their declared values and what a purlin needs of them."""
    known = set() if base.markdown else keys_of(base.design.model).keys() & set(TWO_USES)
    return bool(known) and table_named(header) in set(TWO_USES) - known


def _is_input(header: str, base: Base) -> bool:
    """A note in Markdown can have an input named mass, which a column must change."""
    return bool(base.markdown) and re.split(r"[ (\[]", header)[0].casefold() in map(str.casefold, base.tables[INPUTS])


def _with_named_rows(base: Base, row: Row, warnings: list[Text]) -> Row:
    if row.faults or not (naming := {key: value for key, value in row.changes.items() if is_naming(key)}):
        return row
    try:
        tables = changed(base.tables, naming)
        filled = base.filled({str(table): tables[str(table)] for table, _key in naming}, row)
    except CalcError as error:
        return replace(row, faults=(row.placed(str(error)),))
    warnings += [warning for warning in filled.warnings if warning not in warnings]
    return replace(row, files=filled.files)


def _cautions(base: Base, columns: list[Column]) -> Iterator[Text]:
    """What the input file states for one section, and a row may leave behind when it changes that."""
    locations = [column.location for column in columns]
    for *table, key in locations:
        stated = base.tables.get(str(table[0])) if len(table) == 1 else None
        for other in OVERRIDDEN_BY.get(str(key), ()):
            if isinstance(stated, Mapping) and other in stated and (*table, other) not in locations:
                keys = {"changed": f"{table[0]}.{key}", "kept": f"{table[0]}.{other}"}
                yield _(
                    "The rows change {changed}, but keep the input file's {kept}. Check that this is meant.", **keys
                )
    screws, other_sheet = base.tables.get("screws"), {"declared", "profile", "sheeting"} & {at[0] for at in locations}
    if other_sheet and isinstance(screws, Mapping) and "F_p_Rd" in screws and ("screws", "F_p_Rd") not in locations:
        keys = {"changed": f"[{min(other_sheet)}]", "kept": "screws.F_p_Rd"}
        yield _("The rows change {changed}, but keep the input file's {kept}. Check that this is meant.", **keys)
    yield from kept_thicknesses(base.tables, locations)
    yield from kept_given(base, locations)
