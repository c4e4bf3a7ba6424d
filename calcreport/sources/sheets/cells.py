"""Reads a cell of a schedule, as the value that an input file would hold."""

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import permutations

from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.sources.inputs.fields import Day, Words
from calcreport.sources.inputs.table import kind_of
from calcreport.sources.sheets.columns import Column
from calcreport.sources.sheets.workbook import Unreadable, WithUnit
from calcreport.support.errors import InputError, UnitError, quoted

MAX_LENGTH = 600
BARE_NUMBER = re.compile(r"[-+−–]? ?[.,]?\d(?:[\d .,]|['’](?=\d{3}))*(?:[eE][-+]?\d+)?")
# Three digits after the only mark may be decimals, or thousands.
EITHER = re.compile(r"(?<![\d.,])(?<!\d )[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
DECIMAL_MARK = re.compile(r"(?<![\d.,])\d+([.,])\d+(?![\d.,])")


@dataclass(frozen=True)
class Notation:
    """What a file shows of how it writes numbers."""

    delimiter: str
    marks: set[str]  # the decimal marks of the numbers that can be read in one way only


def notation_of(delimiter: str, cells: Iterable[tuple[object, Column]]) -> Notation:
    """Finds how a file writes its numbers."""
    # Between commas, a comma in a list may part its entries.
    telling = (
        cell
        for cell, column in cells
        if isinstance(cell, str) and not is_text(column) and not (column.takes_a_list and delimiter == ",")
    )
    return Notation(delimiter, {mark for cell in telling for mark in DECIMAL_MARK.findall(EITHER.sub("", cell))})


def is_text(column: Column) -> bool:
    """Tells whether a column holds words."""
    return column.info is not None and isinstance(kind_of(column.info), Words)


def as_text(cell: object) -> str:
    """Writes a cell as it would be typed."""
    if isinstance(cell, Unreadable):
        raise InputError(cell.cause)
    if isinstance(cell, WithUnit):
        return as_text(cell.number)
    if isinstance(cell, datetime.datetime):
        return cell.date().isoformat()
    text = str(cell).lower() if isinstance(cell, bool) else f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    if len(text) > MAX_LENGTH:
        raise InputError(f"it has {len(text)} characters, and the limit is {MAX_LENGTH}.")
    return text


def value_of(cell: object, column: Column, notation: Notation) -> object:
    """Reads a cell as the value of its column's key."""
    text = as_text(cell)
    if is_text(column):
        return text
    if isinstance(cell, datetime.date | datetime.time) and not (column.info and isinstance(kind_of(column.info), Day)):
        raise InputError(f"the spreadsheet has taken it for a date or a time, {text}. Type the number again.")
    if isinstance(cell, WithUnit):
        text = _with_shown_unit(cell, column.unit)
    if isinstance(cell, str):
        text = EITHER.sub(lambda number: _settled(number, notation), text)
    if column.takes_a_list:
        return _entries(text, column.unit, notation)
    if column.unit and BARE_NUMBER.fullmatch(text):
        return f"{text} {column.unit}"
    if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text):
        return float(text) if "." in text else int(text)
    return text


def _with_shown_unit(cell: WithUnit, header_unit: str) -> str:
    """Gives the quantity that a cell shows. A format is easily copied by mistake, so it cannot overrule the header."""
    shown = f"{cell.shown:.15g} {cell.unit}"
    if cell.unit == header_unit and cell.shown == cell.number:
        return shown
    try:
        unit, stated = typed_unit(cell.unit), typed_unit(header_unit or cell.unit)
    except UnitError as error:
        raise InputError(f"its number format shows {quoted(shown)}: {error}") from None
    is_same = unit.measures_like(stated) and math.isclose(cell.shown * unit.factor, cell.number * stated.factor)
    if header_unit and not is_same:
        raise InputError(f"its number format shows {quoted(shown)}, but the header says {header_unit}. Change one.")
    return shown


def _settled(number: re.Match[str], notation: Notation) -> str:
    """A comma that is left as it is gets its message when the quantity is read."""
    if number[1] == ",":
        return number[0].replace(",", ".") if notation.marks == {","} else number[0]
    # Semicolons are what spreadsheets write where the point parts thousands.
    if "." in notation.marks or not (notation.marks or notation.delimiter == ";"):
        return number[0]
    readings = f"{number[0].rstrip('0') if number[0][-1] == '0' else number[0] + '0'} or {number[0].replace('.', '')}"
    raise InputError(f"{quoted(number[0])} can be read in two ways in this file. Write {readings.replace('. ', ' ')}.")


def _entries(text: str, unit: str, notation: Notation) -> list[str]:
    """From "6 m; 4 m", "6 + 4 m" or "3 x 6 m"."""
    if notation.delimiter == "," and "," not in notation.marks and (pair := re.search(r"(\d+),(\d+)", text)):
        raise InputError(
            f"{quoted(pair[0])} can be read in two ways. Write {pair[1]}.{pair[2]} or {pair[1]} + {pair[2]}."
        )
    entries: list[str] = []
    for part in re.split(r"[;+|]|, |(?<=\D),", text.strip("[] ")):
        entry = re.sub(r"""^(["'])(.*)\1$""", r"\2", part.strip())
        repeated = re.fullmatch(r"(\d{1,2}) ?[xX×*] ?(.+)", entry)
        if repeated and re.fullmatch(r"1?\d|20", repeated[2]) and repeated[1] != repeated[2]:
            readings = " or ".join(f"{a} x {b} {unit or 'm'}" for a, b in permutations(repeated.groups()))
            raise InputError(f"{quoted(entry)} can be read in two ways. Write {readings}.")
        entries += [repeated[2]] * int(repeated[1]) if repeated else [entry]
    return with_one_unit(entries, unit)


def with_one_unit(entries: list[str], unit: str) -> list[str]:
    """Gives each bare number `unit`, or else the one unit that the other entries have."""
    bare = [entry for entry in entries if BARE_NUMBER.fullmatch(entry)]
    units = {BARE_NUMBER.sub("", entry, 1).strip() for entry in entries if entry not in bare} | {unit}
    if bare and len(units := units - {""}) > 1:
        raise InputError(f"{quoted(bare[0])} can be in {' or in '.join(sorted(units))}. Give each entry its unit.")
    return [f"{entry} {next(iter(units), '')}".strip() if entry in bare else entry for entry in entries]
