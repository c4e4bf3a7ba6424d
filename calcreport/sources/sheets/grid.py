"""Reads the cells of a CSV or XLSX file, as people save them."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from calcreport.sources.sheets.workbook import MAX_ROWS, TOO_LONG, visible_sheets
from calcreport.support.errors import InputError
from calcreport.support.files import decoded, has_accents
from calcreport.support.messages import Text, _

MAX_BYTES = 10_000_000
HEADER_WITHIN = 50
DELIMITERS = "\t;,|"


@dataclass
class Grid:
    rows: dict[int, list[Any]]  # those that hold anything, by their numbers, from the header on
    delimiter: str = ""
    warnings: list[Text] = field(default_factory=list)


def read_grid(content: bytes) -> Grid:
    """Reads the rows of a file, from its header on."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a password-protected workbook. Save it as XLSX or CSV.")
    grid = _workbook(content) if content.startswith(b"PK\x03\x04") else _text(*decoded(content))
    if grid is None:
        raise InputError('no row has a column "name". The header needs that, and keys such as profile.b_u [mm].')
    if len(grid.rows) > MAX_ROWS + 1:
        raise InputError(TOO_LONG)
    return grid


def column_letters(index: int) -> str:
    """Names a column as a spreadsheet does."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_header(cells: list[Any]) -> bool:
    """Tells whether a row has the cell "name"."""
    return any(isinstance(cell, str) and cell.casefold() == "name" for cell in cells)


def has_keys(cells: list[Any]) -> bool:
    """Tells whether a row names keys of an input file."""
    return any(isinstance(cell, str) and re.match(r"[a-zA-Z]{3,}(\[\d+\])?\.[^\W\d]", cell) for cell in cells)


def _text(text: str, code_page: str) -> Grid | None:
    found = []
    for delimiter in DELIMITERS:
        # A stray quote further down must not hide the header.
        top = csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter, skipinitialspace=True)
        if rows := _from_header(enumerate(islice(top, HEADER_WITHIN), 1)):
            found.append((sum(map(bool, next(iter(rows.values())))), delimiter))
    if not found:
        return None
    delimiter = max(found, key=lambda candidate: candidate[0])[1]
    padded = re.sub(rf'(?m)" +(?=[{delimiter}]|$)', '"', text)
    reader = csv.reader(io.StringIO(padded), delimiter=delimiter, skipinitialspace=True, strict=True)
    guess = _("The rows are not in UTF-8, and were read as {guess}. Check their accented letters.", guess=code_page)
    try:
        return Grid(_from_header(enumerate(reader, 1)), delimiter, [guess] * bool(code_page and has_accents(text)))
    except csv.Error:
        raise InputError(f"line {reader.line_num}: a quote is not closed, or a cell is far too long.") from None


def _from_header(numbered: Iterator[tuple[int, list[Any]]]) -> dict[int, list[Any]]:
    rows: dict[int, list[Any]] = {}
    for number, raw in numbered:
        cells = [_tidy(cell) for cell in raw]
        # In a title, "Name" is followed by a name, and not by keys.
        if is_header(cells) and not has_keys(next(iter(rows.values()), [])) and (not rows or has_keys(cells)):
            rows = {number: cells}
        elif rows and any(cell != "" for cell in cells):
            rows[number] = cells
        if len(rows) > MAX_ROWS + 1:
            raise InputError(TOO_LONG)
        if not rows and number > HEADER_WITHIN:
            break
    return rows


def _tidy(cell: Any) -> Any:
    if isinstance(cell, str):
        return " ".join(re.sub("[\ufeff\u200b]", "", cell).split())
    return "" if cell is None else cell


def _workbook(content: bytes) -> Grid | None:
    with visible_sheets(content) as sheets:
        headed = [(sheet, top) for sheet in sheets if (top := _from_header(sheet.top(HEADER_WITHIN)))]
        if not headed:
            return None
        (sheet, top), others = headed[0], [other.title for other, _top in headed[1:]]
        grid = Grid(_from_header(sheet.rows(header=next(iter(top)))))
    if others:
        grid.warnings.append(_("Only the sheet {first} is read, and not {others}.", first=sheet.title, others=others))
    if sheet.may_be_stale:
        grid.warnings.append(_("The saved results of the workbook's formulas may be out of date. Recalculate it."))
    return grid if grid.rows else None
