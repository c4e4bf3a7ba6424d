"""Keeps track of where things stand in the file, so that a fault can be shown in its line."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.support.errors import CalcError, InputError

MAX_FAULTS = 40
SHOWN = 110  # characters of a line


@dataclass(frozen=True)
class Span:
    """A piece of the file, and the offset at which it starts."""

    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def part(self, start: int, end: int | None = None) -> "Span":
        """Returns a piece of this one, without the space around it."""
        text = self.text[start:end]
        return Span(text.strip(), self.start + start + len(text) - len(text.lstrip()))

    def group(self, found: re.Match[str], name: str | int) -> "Span":
        """Returns a group of a match in this text."""
        return self.part(*found.span(name))


@dataclass(frozen=True)
class Fault:
    offset: int
    message: str
    key: str = ""  # of the input that it is about, as a form or a schedule names it


class PlacedError(CalcError):
    """Something is wrong at one offset."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.offset = offset


class Mark(NamedTuple):
    """A fault as an editor shows it. Lines and columns count from 1."""

    line: int
    column: int
    message: str


class FaultyNoteError(InputError):
    """All the faults of a file. `brief` has one line for each, which starts with its key where it has one."""

    brief: Sequence[str] = ()
    marks: Sequence[Mark] = ()


class Faults(list[Fault]):
    @property
    def is_full(self) -> bool:
        return len(self) > MAX_FAULTS

    @contextmanager
    def caught(self, offset: int, key: str = "") -> Iterator[None]:
        """Takes an error as a fault, at its own place or else at this one, and goes on."""
        try:
            yield
        except CalcError as error:
            self.append(Fault(error.offset if isinstance(error, PlacedError) else offset, str(error), key))
        except RecursionError:
            self.append(Fault(offset, "this is nested too deeply. Split it.", key))


def line_at(text: str, offset: int) -> int:
    """Returns the number of the line that holds an offset."""
    return text.count("\n", 0, offset) + 1


def refusal(name: str, text: str, faults: Sequence[Fault]) -> FaultyNoteError:
    """Words the faults in the order of the file, each over its line and a mark at its column."""
    full, brief, marks = [], [], []
    for fault in sorted(dict.fromkeys(faults), key=lambda fault: fault.offset)[:MAX_FAULTS]:
        start = text.rfind("\n", 0, fault.offset) + 1
        column, line = fault.offset - start, text[start:].partition("\n")[0]
        cut = max(column - SHOWN + 30, 0)
        shown = "".join(letter if letter.isprintable() else " " for letter in line[cut : cut + SHOWN]).rstrip()
        placed = f"{name}, line {line_at(text, start)}, column {column + 1}: "
        cause, *details = fault.message.split("\n")
        marks.append(Mark(line_at(text, start), column + 1, fault.message))
        full += [placed + cause, f"    {shown}", f"    {'^':>{column - cut + 1}}", *details]
        brief += [(f"{fault.key}: " if fault.key else placed) + cause, *(line for line in details if line[:1] != " ")]
    more = [f"{name}: there are more faults than these {MAX_FAULTS}."] * (len(faults) > MAX_FAULTS)
    error = FaultyNoteError("\n".join(full + more))
    error.brief, error.marks = brief + more, marks
    return error
