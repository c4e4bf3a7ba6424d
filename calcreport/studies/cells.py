"""A cell of a schedule, as the value that an input file would hold."""

import datetime
import re
from collections.abc import Iterable

from calcreport.errors import InputError, quoted
from calcreport.inputs.fields import Words
from calcreport.inputs.table import kind_of
from calcreport.studies.columns import Column
from calcreport.studies.grid import Unreadable

MAX_LENGTH = 600
BARE_NUMBER = re.compile(r"[-+−–]? ?[.,]?\d[\d .,'’]*([eE][-+]?\d+)?")
# Three digits after the only mark may be decimals, or thousands.
EITHER = re.compile(r"(?<![\d.,])(?<!\d )[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
DECIMAL_MARK = re.compile(r"(?<![\d.,])\d+([.,])\d+(?![\d.,])")


def decimal_marks(cells: Iterable[object]) -> set[str]:
    """Those that a file is seen to use."""
    return {mark for cell in cells if isinstance(cell, str) for mark in DECIMAL_MARK.findall(EITHER.sub("", cell))}


def is_text(column: Column) -> bool:
    return column.info is not None and isinstance(kind_of(column.info), Words)


def as_text(cell: object) -> str:
    if isinstance(cell, Unreadable):
        raise InputError(cell.cause)
    if isinstance(cell, datetime.datetime):
        return cell.date().isoformat()
    text = str(cell).lower() if isinstance(cell, bool) else f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    if len(text) > MAX_LENGTH:
        raise InputError(f"it has {len(text)} characters, and the limit is {MAX_LENGTH}.")
    return text


def value_of(cell: object, column: Column, marks: set[str]) -> object:
    """`marks` are the decimal marks that the rest of the file uses."""
    text = as_text(cell)
    if is_text(column):
        return text
    if isinstance(cell, str):
        text = EITHER.sub(lambda number: _settled(number, marks), text)
    if column.takes_a_list:
        return _entries(text, column.unit)
    if column.unit and BARE_NUMBER.fullmatch(text):
        return f"{text} {column.unit}"
    if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text):
        return float(text) if "." in text else int(text)
    return text


def _settled(number: re.Match[str], marks: set[str]) -> str:
    """A comma that is left as it is gets its message when the quantity is read."""
    if marks != {","}:
        return number[0]
    if number[1] == ",":
        return number[0].replace(",", ".")
    readings = f"{number[0].replace('.', ',')} or {number[0].replace('.', '')}"
    raise InputError(f"{quoted(number[0])} can be read in two ways, in a file with decimal commas. Write {readings}.")


def _entries(text: str, unit: str) -> list[str]:
    """From "6 m; 4 m", "6 + 4 m" or "3 x 6 m"."""
    parts = [part.strip(" \"'") for part in re.split(r"[;+|]|, |(?<=\D),", text.strip("[] "))]
    last = BARE_NUMBER.split(parts[-1])[-1].strip()
    entries = []
    for part in parts:
        repeated = re.fullmatch(r"(\d{1,2}) ?[xX×*] ?(.+)", part)
        count, entry = (int(repeated[1]), repeated[2]) if repeated else (1, part)
        if BARE_NUMBER.fullmatch(entry) and unit and last and last != unit:
            raise InputError(f"{quoted(entry)} can be in {unit} or in {last}. Give each entry its unit.")
        entries += [f"{entry} {unit or last}".strip() if BARE_NUMBER.fullmatch(entry) else entry] * count
    return entries
