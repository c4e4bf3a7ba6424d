"""The cells of a CSV or XLSX file, as people save them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from calcreport.errors import InputError
from calcreport.files import decoded, has_accents
from calcreport.messages import Text, _

MAX_BYTES = 10_000_000
MAX_UNPACKED = 60_000_000
MAX_ROWS = 10_000
MAX_COLUMNS = 200
HEADER_WITHIN = 50
DELIMITERS = "\t;,|"
TOO_LONG = f"it has more than {MAX_ROWS} rows, which is the limit. Split it."


@dataclass(frozen=True)
class Unreadable:
    """A cell whose value cannot be known. To take it for an empty one could hide a change."""

    cause: str


@dataclass
class Grid:
    rows: dict[int, list[Any]]  # those that hold anything, by their numbers, from the header on
    delimiter: str = ""
    warnings: list[Text] = field(default_factory=list)


def read_grid(content: bytes) -> Grid:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a password-protected workbook. Save it as XLSX or CSV.")
    grid = _workbook(content) if content.startswith(b"PK\x03\x04") else _text(*decoded(content))
    if grid is None:
        raise InputError('no row has a column "name". The header needs that, and keys such as profile.b_u [mm].')
    if len(grid.rows) > MAX_ROWS + 1:
        raise InputError(TOO_LONG)
    return grid


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _text(text: str, is_guessed: bool) -> Grid | None:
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
    guess = _("The rows are not in UTF-8, and were read as Windows-1252. Check their accented letters.")
    try:
        return Grid(_from_header(enumerate(reader, 1)), delimiter, [guess] * (is_guessed and has_accents(text)))
    except csv.Error:
        raise InputError(f"line {reader.line_num}: a quote is not closed, or a cell is far too long.") from None


def _from_header(numbered: Iterator[tuple[int, list[Any]]]) -> dict[int, list[Any]]:
    rows: dict[int, list[Any]] = {}
    for number, raw in numbered:
        cells = [_tidy(cell) for cell in raw]
        is_header = any(isinstance(cell, str) and cell.casefold() == "name" for cell in cells)
        # In a title, "Name" is followed by a name, and not by keys.
        if is_header and not _has_keys(next(iter(rows.values()), [])) and (not rows or _has_keys(cells)):
            rows = {number: cells}
        elif rows and any(cell != "" for cell in cells):
            rows[number] = cells
        if len(rows) > MAX_ROWS + 1:
            raise InputError(TOO_LONG)
        if not rows and number > HEADER_WITHIN:
            break
    return rows


def _has_keys(cells: list[Any]) -> bool:
    return any(isinstance(cell, str) and re.match(r"[a-zA-Z]{3,}(\[\d+\])?\.[^\W\d]", cell) for cell in cells)


def _tidy(cell: Any) -> Any:
    if isinstance(cell, str):
        return " ".join(re.sub("[\ufeff\u200b]", "", cell).split())
    return "" if cell is None else cell


def _workbook(content: bytes) -> Grid | None:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in packed.infolist()) > MAX_UNPACKED:
                raise InputError(f"unpacked, it is larger than the limit of {MAX_UNPACKED // 10**6} MB.")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            # openpyxl's fast reader keeps to itself where a sheet's XML is, and tells nothing of formulas or merges.
            tables = {it.title: _sheet(it, packed.read(it._worksheet_path)) for it in sheets}  # type: ignore[attr-defined]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in openpyxl in every way
        raise InputError("it cannot be read as a workbook. Save it as XLSX or CSV.") from None
    titles = [title for title, rows in tables.items() if rows]
    if not titles:
        return None
    passed_over = _("Only the sheet {first} is read, and not {others}.", first=titles[0], others=titles[1:])
    return Grid(tables[titles[0]], warnings=[passed_over] * (len(titles) > 1))


def _sheet(sheet: Any, xml: bytes) -> dict[int, list[Any]]:
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    sheet.reset_dimensions()  # some programs state wrong ones
    filled = sum(b"</v>" in row or b"</is>" in row for row in xml.split(b"</row>"))
    if filled > MAX_ROWS + HEADER_WITHIN and _from_header(islice(_numbered(sheet), HEADER_WITHIN)):
        raise InputError(TOO_LONG)
    rows = _from_header(_numbered(sheet))

    def spoil(number: int, column: int, cause: str) -> None:
        if number in rows and number > next(iter(rows)) and column <= MAX_COLUMNS:
            rows[number] += [""] * (column - len(rows[number]))
            rows[number][column - 1] = Unreadable(cause)

    for cell in re.finditer(rb"<c ([^>]*)><f\b[^>]*?(?:/>|>[^<]*</f>)(<v>[^<])?", xml):
        if not cell[2] and b't="str"' not in cell[1] and (place := re.search(rb'\br="(\w+)"', cell[1])):
            cause = "its formula has no saved result. Open the file in a spreadsheet program, and save it."
            spoil(*coordinate_to_tuple(place[1].decode()), cause)
    for area in re.findall(rb'<mergeCell ref="([\w:]+)"', xml)[:MAX_ROWS]:
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(area.decode()))
        first = rows[top][left - 1] if len(rows.get(top, ())) >= left else ""
        for number in range(top + 1, min(bottom, max(rows, default=0)) + 1):  # it is seen in each of its rows
            if number in rows and top > next(iter(rows)) and first != "":
                rows[number] += [""] * (left - len(rows[number]))
                rows[number][left - 1] = first
        if first != "" and right > left:
            spoil(top, left, "it is merged across columns. Give each column a cell of its own.")
    return rows


def _numbered(sheet: Any) -> Iterator[tuple[int, list[Any]]]:
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_as_shown(cell) for cell in row]
        if any(cell is not None for cell in cells[MAX_COLUMNS:]):
            raise InputError(f"row {number} has more than {MAX_COLUMNS} columns, which is the limit.")
        yield number, cells[:MAX_COLUMNS]


def _as_shown(cell: Any) -> Any:
    if cell.data_type == "e":
        return Unreadable(f"it holds the error {cell.value}.")
    is_percentage = cell.data_type == "n" and cell.value is not None and re.search(r"[0#] ?%", cell.number_format)
    return f"{cell.value * 100:.15g} %" if is_percentage else cell.value
