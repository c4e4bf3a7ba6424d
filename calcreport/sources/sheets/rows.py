"""Reads the rows of a schedule or a catalogue, each as changes to an input file."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from calcreport.formula.quantities.units import parse_unit
from calcreport.sources.sheets import grid
from calcreport.sources.sheets.cells import Notation, as_text, is_text, notation_of, value_of
from calcreport.sources.sheets.columns import WITH_UNIT, Column
from calcreport.sources.sheets.headings import Sifted
from calcreport.sources.sheets.row import Row
from calcreport.sources.sheets.workbook import Spanning
from calcreport.support.errors import CalcError, InputError, errors_about, quoted
from calcreport.support.messages import Text

PASSED_OVER = ("comment", "comments", "remark", "remarks", "note", "notes")
MASS = "mass"
MAX_NAME = 120
Lines = list[tuple[int, list[Any]]]  # rows of cells, each after its number
ReadHeader = Callable[[str], Column]
IsAside = Callable[[str], bool]  # says of a header that its column changes nothing


@dataclass(frozen=True)
class Rows:
    members: list[Row]
    columns: list[Column]
    file_warnings: list[Text]
    row_warnings: list[Text]


def read_rows(content: bytes, column_of: ReadHeader, is_aside: IsAside, *, is_catalogue: bool) -> Rows:
    """Reads each table of the file under its own header. In a catalogue, a row that changes nothing is a heading."""
    found = grid.read_grid(content)
    tables = [_table(lines, found.delimiter, column_of, is_aside) for lines in _split_at_headers(found.rows)]
    typed = (
        (cells[index], column)
        for reader, body in tables
        for _number, cells in body
        for index, column in reader.columns.items()
        if index < len(cells)
    )
    notation = notation_of(found.delimiter, typed)
    columns = [column for reader, _body in tables for column in reader.columns.values()]
    sifted = Sifted(is_catalogue and bool(columns))
    for unsettled, body in tables:
        reader = replace(unsettled, notation=notation)
        for number, cells in body:
            reader.refuse_other_header(number, cells, column_of)
            # The title of the next table stands apart from this one.
            is_title = unsettled is not tables[-1][0] and number == body[-1][0] and number - 1 not in found.rows
            words = reader.words_alone(cells, is_title=is_title or sifted.is_catalogue)
            sifted.add(Row(words, number) if words else reader.row(number, cells), is_heading=bool(words))
    if not sifted.members:
        raise InputError(
            "it has no rows under its header" + ", other than headings and totals" * bool(sifted.passed_over) + "."
        )
    distinct = list({column.location: column for column in columns}.values())
    return Rows(sifted.members, distinct, found.warnings, sifted.warnings)


def is_remark(header: str) -> bool:
    """Says whether a column holds remarks or the mass, which change nothing."""
    return header.casefold() in PASSED_OVER or _is_mass(header)


def _split_at_headers(rows: Mapping[int, list[Any]]) -> list[Lines]:
    tables: list[Lines] = []
    for number, cells in rows.items():
        if not tables or (grid.is_header(cells) and (grid.has_keys(cells) or cells == tables[0][0][1])):
            tables.append([])
        tables[-1].append((number, cells))
    return tables


def _table(lines: Lines, delimiter: str, column_of: ReadHeader, is_aside: IsAside) -> tuple["_RowReader", Lines]:
    """Gives the reader of a table's rows, and those rows. The first line is its header."""
    (header_number, cells), *body = lines
    with errors_about(f"row {header_number}"):
        headers = [as_text(header) for header in cells]
    named = [header.casefold() for header in headers].index("name")
    if body and (units := _units_row(body[0][1], named)):
        headers = [
            f"{header} [{unit}]" if unit and not header.endswith((f"[{unit}]", f"({unit})")) else header
            for header, unit in zip(headers, units + [""] * len(headers), strict=False)
        ]
        body = body[1:]
    columns = _columns(headers, header_number, named, column_of, is_aside)
    return _RowReader(headers, named, columns, Notation(delimiter, set())), body


def _units_row(cells: list[Any], named: int) -> list[str]:
    """The row under the header, where it holds units and nothing else."""
    units = [str(cell).strip("[]() -–") for cell in cells]
    if named < len(units) and units[named].casefold() not in ("", "unit", "units"):
        return []
    units[named : named + 1] = [""]
    try:
        return units if all(not unit or parse_unit(unit).parts for unit in units) else []
    except CalcError:
        return []


def _columns(
    headers: list[str], number: int, named: int, column_of: ReadHeader, is_aside: IsAside
) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    faults = []
    for index, header in enumerate(headers):
        if index == named or not header or header[0] == "#" or is_aside(header):
            continue
        try:
            with errors_about(_cell(number, index, header)):
                column = column_of(header)
                for other in columns.values():
                    if all(a == b for a, b in zip(other.location, column.location, strict=False)):
                        raise InputError(f"the column {quoted(other.header)} changes this key too. Keep one.")
                columns[index] = column
        except CalcError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults[:40]))
    return columns


def _is_heading_of_column(text: str, column_of: ReadHeader) -> bool:
    """True of a key, and of words with a unit in brackets."""
    if not text[:1].isalpha():
        return False
    with suppress(CalcError):
        found = WITH_UNIT.fullmatch(text)
        if found and not re.search(r"\d", found[1]) and parse_unit(found[2] or found[3] or "").parts:
            return True
    with suppress(CalcError):
        return "." in text and bool(column_of(text))
    return False


def _is_mass(header: str) -> bool:
    return header.casefold().replace("(", "[").partition("[")[0].strip() == MASS


def _cell(number: int, index: int, header: str) -> str:
    return f"row {number}, column {grid.column_letters(index)}" + (f" ({quoted(header)[1:-1]})" if header else "")


@dataclass(frozen=True)
class _RowReader:
    headers: list[str]
    named: int
    columns: dict[int, Column]
    notation: Notation

    def row(self, number: int, cells: list[Any]) -> Row:
        name, mass, changes, places, faults = "", "", {}, {}, []
        if self.notation.delimiter == "," and len(cells) > len(self.headers):
            faults.append(f"row {number}: it has more cells than the header. Put quotes round a decimal comma.")
        for index, cell in enumerate(cells):
            header = self.headers[index] if index < len(self.headers) else ""
            if cell == "":
                continue
            try:
                if index == self.named:
                    name = as_text(cell)
                elif column := self.columns.get(index):
                    places[column.location] = _cell(number, index, header)
                    changes[column.location] = value_of(cell, column, self.notation)
                elif _is_mass(header):
                    unit = header[len(MASS) :].strip(" []()")
                    mass = str(value_of(cell, Column(header, (MASS,), unit, None), self.notation))
                elif (not header or header[0] == "#" or is_remark(header)) and self._is_split_off(index, cells):
                    raise InputError("it may be the decimals of the cell before. Use a decimal point, or add a word.")
                elif not header and not faults:
                    raise InputError("it has a value, but its column has no header.")
            except CalcError as error:
                faults.append(f"{_cell(number, index, header)}: {error}")
        if not 0 < len(name) <= MAX_NAME:
            faults.append(f"{_cell(number, self.named, 'name')}: a row needs a name of 1 to {MAX_NAME} characters.")
        return Row(name[:MAX_NAME] or f"row {number}", number, changes, places, tuple(faults), mass)

    def words_alone(self, cells: list[Any], *, is_title: bool) -> str:
        """Gives the text of a row that can only be a heading or a note, and nothing for any other row."""
        filled = {index: cell for index, cell in enumerate(cells) if cell != ""}
        (index, first), *others = filled.items()
        if isinstance(first, Spanning) and not others and index <= self.named and isinstance(first.content, str):
            return " ".join(first.content.split())[:MAX_NAME]
        is_name_alone = is_title and list(filled) == [self.named]
        return first[:MAX_NAME] if is_name_alone and isinstance(first, str) else ""

    def refuse_other_header(self, number: int, cells: list[Any], column_of: ReadHeader) -> None:
        """Stops at the header of a table that cannot be read, since its rows would be read under this one."""
        for index, cell in enumerate(cells):
            column = self.columns.get(index)
            if column and not is_text(column) and isinstance(cell, str) and _is_heading_of_column(cell, column_of):
                raise InputError(
                    f"{_cell(number, index, '')}: {quoted(cell)} seems to head a second table. "
                    "Give that table a column name and keys, or a sheet of its own."
                )

    def _is_split_off(self, index: int, cells: list[Any]) -> bool:
        """A remark of digits alone, after a whole number, in a file whose cells are parted by commas."""
        is_pair = index - 1 in self.columns and re.fullmatch(r"-?\d+,\d+", f"{cells[index - 1]},{cells[index]}")
        return self.notation.delimiter == "," and bool(is_pair)
