"""Defines every error that calcreport raises on purpose."""

import difflib
from collections.abc import Iterable
from types import TracebackType


class CalcError(Exception):
    """The base of all errors. Its message is written for the user."""


class FormulaError(CalcError):
    """A formula cannot be read, or cannot be evaluated for these values."""


class UnitError(CalcError):
    """A quantity cannot be read, or units do not go together."""


class ConvertedTwiceError(UnitError):
    """A formula converts a value that has its unit already."""


class NoteError(CalcError):
    """A note is put together wrongly: a name used twice, a symbol never defined."""


class InputError(CalcError):
    """An input file has faults, one to a line of the message."""


class OutputError(CalcError):
    """A note cannot be rendered or written."""


class ArchiveError(CalcError):
    """A stored note, a key or a certificate cannot be read or used."""


class CalcWarning(UserWarning):
    """A note was written, but is not quite as it should be."""


class errors_about:
    """Starts each line of any error raised inside with the name of what was being worked on."""

    def __init__(self, subject: str) -> None:
        self._subject = subject

    def __enter__(self) -> None:
        return None

    def __exit__(self, _kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        if isinstance(error, CalcError):
            message = "\n".join(f"{self._subject}: {line}" for line in str(error).split("\n"))
            raise type(error)(message).with_traceback(trace) from None


def nearest(word: str, known: Iterable[str]) -> str:
    """Returns a sentence that offers the known word closest to a mistyped one, or nothing."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    matches = difflib.get_close_matches(word.lower()[:100], by_lower, n=1)
    return f" Did you mean {by_lower[matches[0]]}?" if matches else ""


def quoted(text: object, limit: int = 60) -> str:
    """Quotes what the user typed, short enough for a message and with nothing in it that a terminal would obey."""
    shown = str(text)[: limit + 1]
    if not shown.isprintable():
        shown = "".join(character if character.isprintable() else " " for character in shown)
    return f'"{shown[:limit]}…"' if len(shown) > limit else f'"{shown}"'
