"""Reads a workbook's cells, with what openpyxl's values leave out: formulas, merges and number formats.

Only this module uses a private part of openpyxl.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import IO, Any
from xml.etree import ElementTree

from calcreport.support.errors import InputError

MAX_UNPACKED = 60_000_000
MAX_ROWS = 10_000
MAX_COLUMNS = 200
MAX_COVERED = 2_000_000  # cells, by merges and array formulas
TOO_LONG = f"it has more than {MAX_ROWS} rows, which is the limit. Split it."
NO_RESULT = (
    "its formula has no saved result. Open the file in a spreadsheet program, recalculate it "
    "(Ctrl+Shift+F9 in LibreOffice), and save it."
)
# Quoted or escaped text; a colour, a condition or padding; or one sign.
FORMAT_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|(?P<unseen>\[[^\]]*\]|[_*].)|(?P<sign>General|.)', re.I
)

Place = tuple[int, int]  # row and column, from 1
Area = tuple[int, int, int, int]  # left, top, right, bottom


@dataclass(frozen=True)
class Unreadable:
    """A cell whose value cannot be known. To take it for an empty one could hide a change."""

    cause: str


@dataclass(frozen=True)
class Spanning(Unreadable):
    """A cell that is merged across columns, as a heading is."""

    content: object


@dataclass(frozen=True)
class WithUnit:
    """A number that its format shows with a unit."""

    number: float
    shown: float  # a format can show thousands
    unit: str


@dataclass
class _Markup:
    formulas: dict[Place, str | None] = field(default_factory=dict)  # with the saved result of each
    arrays: list[Area] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)


class Sheet:
    def __init__(self, sheet: Any, packed: zipfile.ZipFile) -> None:
        self._sheet, self._packed = sheet, packed
        self.title: str = sheet.title
        self.may_be_stale = False  # whether a result that was read is one that the workbook wants recalculated
        sheet.reset_dimensions()  # some programs state wrong ones

    def top(self, count: int) -> Iterator[tuple[int, list[Any]]]:
        """Gives the first rows as they are stored, which is enough to find a header."""
        return enumerate(map(list, self._sheet.iter_rows(max_row=count, values_only=True)), 1)

    def rows(self, header: int) -> Iterator[tuple[int, list[Any]]]:
        """Gives the rows that hold anything from `header` on, by their numbers, as a person sees them."""
        rows: dict[int, dict[int, Any]] = {}
        filled = 0
        for number, row in enumerate(self._sheet.iter_rows(min_row=header), header):
            if cells := {column: _as_shown(cell) for column, cell in enumerate(row, 1) if cell.value is not None}:
                rows[number] = cells
            if any(str(cell).strip() for cell in cells.values()) and (filled := filled + 1) > MAX_ROWS + 1:
                raise InputError(TOO_LONG)
        # openpyxl's fast reader keeps to itself where a sheet's XML is.
        with self._packed.open(self._sheet._worksheet_path) as xml:
            markup = _markup(xml)
        self._mark_formulas(rows, markup)
        _spread_merges(rows, [area for area in markup.merges if area[1] > header])
        for number, cells in sorted(rows.items()):
            if max(cells) > MAX_COLUMNS and number >= header:
                raise InputError(f"row {number} has more than {MAX_COLUMNS} columns, which is the limit.")
            if number >= header:
                yield number, [cells.get(column) for column in range(1, max(cells) + 1)]

    def _mark_formulas(self, rows: dict[int, dict[int, Any]], markup: _Markup) -> None:
        is_pending, is_manual = _calculation(self._packed)
        results = dict(markup.formulas)
        for number, column in _places(markup.arrays):  # only the first cell of an array holds its formula
            held = rows.get(number, {}).get(column)
            results.setdefault((number, column), None if held is None else str(getattr(held, "number", held)))
        for (number, column), result in results.items():
            # A library that cannot calculate saves 0, and asks the next program to recalculate.
            if result is None or (is_pending and re.fullmatch(r"(0(\.0*)?( %)?)?", result)):
                rows.setdefault(number, {})[column] = Unreadable(NO_RESULT)
            elif is_pending or is_manual:
                self.may_be_stale = True


@contextmanager
def visible_sheets(content: bytes) -> Iterator[list[Sheet]]:
    """Opens a workbook. Whatever fails while its sheets are read is a fault of the file."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as packed, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in packed.infolist()) > MAX_UNPACKED:
                raise InputError(f"unpacked, it is larger than the limit of {MAX_UNPACKED // 10**6} MB.")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            yield [Sheet(sheet, packed) for sheet in book.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in openpyxl in every way
        raise InputError("it cannot be read as a workbook. Save it as XLSX or CSV.") from None


def _calculation(packed: zipfile.ZipFile) -> tuple[bool, bool]:
    """Tells whether the workbook was saved without being calculated, and whether it is calculated only on demand."""
    # Read here, since openpyxl takes fullCalcOnLoad to be set where it is absent.
    links = ElementTree.fromstring(packed.read("_rels/.rels"))
    path = next(link.attrib["Target"] for link in links if link.attrib["Type"].endswith("/officeDocument"))
    found = ElementTree.fromstring(packed.read(path.lstrip("/"))).find("{*}calcPr")
    settings = {} if found is None else found.attrib
    is_manual = settings.get("calcMode") == "manual"
    is_unsaved = is_manual and settings.get("calcOnSave") in ("0", "false")
    return is_unsaved or settings.get("fullCalcOnLoad") in ("1", "true"), is_manual


def _markup(xml: IO[bytes]) -> _Markup:
    from openpyxl.utils.cell import coordinate_to_tuple

    markup, number = _Markup(), 0
    for _event, element in ElementTree.iterparse(xml):
        tag = element.tag.rpartition("}")[2]
        if tag == "mergeCell":
            markup.merges.append(_area(element.attrib["ref"]))
        elif tag == "row":
            # A row or a cell that states no place follows the one before.
            number, column = int(float(element.get("r", number + 1))), 0
            for cell in element:
                column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                if (formula := cell.find("{*}f")) is not None:
                    markup.formulas[number, column] = _saved_result(cell)
                    if formula.get("t") in ("array", "dataTable"):
                        markup.arrays.append(_area(formula.attrib["ref"]))
            element.clear()
    return markup


def _saved_result(cell: ElementTree.Element) -> str | None:
    if (inline := cell.find("{*}is")) is not None:
        return "".join(inline.itertext())
    saved = cell.findtext("{*}v")
    return saved if cell.get("t") == "str" else saved or None  # only text can be empty


def _area(reference: str) -> Area:
    from openpyxl.utils.cell import range_boundaries

    left, top, right, bottom = (edge or 1 for edge in range_boundaries(reference))
    return left, top, right, bottom


def _places(areas: list[Area]) -> Iterator[Place]:
    if sum((right - left + 1) * (bottom - top + 1) for left, top, right, bottom in areas) > MAX_COVERED:
        raise InputError(f"its merged cells or array formulas cover more than {MAX_COVERED} cells.")
    for left, top, right, bottom in areas:
        yield from ((number, column) for number in range(top, bottom + 1) for column in range(left, right + 1))


def _spread_merges(rows: dict[int, dict[int, Any]], merges: list[Area]) -> None:
    """Puts a merged cell in each of its rows, in place of whatever it hides."""
    firsts = [rows.get(top, {}).get(left) for left, top, _right, _bottom in merges]
    for number, column in _places(merges):
        if column in rows.get(number, ()):
            rows[number][column] = None
    for (left, top, right, bottom), first in zip(merges, firsts, strict=True):
        spanning = Spanning("it is merged across columns. Give each column a cell of its own.", first)
        for number in range(top, bottom + 1):
            if first is not None and number in rows:
                rows[number][left] = spanning if right > left else first


def _as_shown(cell: Any) -> Any:
    if cell.data_type == "e":
        return Unreadable(f"it holds the error {cell.value}.")
    if cell.data_type != "n" or cell.number_format == "General":
        return cell.value
    before, digits, after = _format_parts(cell.number_format, cell.value)
    if "%" in digits:
        return f"{cell.value * 100:.15g} %"
    if before.endswith("/"):  # L/200
        return f"{before}{cell.value:.15g}"
    unit = after if re.search(r"""[^\W\d]|[°%‰'"′″]""", after) else ""
    thousands = len(digits) - len(digits.rstrip(","))
    return WithUnit(cell.value, cell.value / 1000**thousands, unit) if unit else cell.value


def _format_parts(number_format: str, number: float) -> tuple[str, str, str]:
    """Splits the format of this number into the text before its digits, their pattern, and the text after them."""
    sections = [["", "", ""]]
    for token in FORMAT_TOKEN.finditer(number_format):
        parts, sign = sections[-1], token["sign"] or ""
        if sign == ";":
            sections.append(["", "", ""])
        elif sign and (
            sign.lower() == "general" or sign in "0#?%" or (sign in ".,Ee+-/" and parts[1] and not parts[2])
        ):
            parts[1:] = parts[1] + sign, parts[2] if sign == "%" else ""
        elif not token["unseen"]:
            parts[2 if parts[1] else 0] += token["quoted"] or token["escaped"] or sign
    before, digits, after = sections[1 if number < 0 and len(sections) > 1 and sections[1][1] else 0]
    return before.strip(), digits, after.strip().removesuffix(")" if "(" in before else "").strip()
