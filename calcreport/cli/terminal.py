"""Prints lines and tables for the terminal, in the user's language."""

from collections.abc import Sequence
from contextvars import ContextVar

import typer

from calcreport.note.wording import spoken
from calcreport.support.messages import SOURCE_LANGUAGE, Text, _, language_of
from calcreport.support.phrasebook import translated

FLUSH_RIGHT = (_("Mass"), _("Utilisation"))
FAILING = (_("FAIL"), _("FAILS"))
# The language of the command that is running.
language: ContextVar[str] = ContextVar("language", default=SOURCE_LANGUAGE)


def words(text: Text) -> str:
    """Writes a marked message in the user's language."""
    return spoken(text, language.get())


def phrase(message: str) -> str:
    """Translates a finished message, such as an error."""
    return translated(message, language.get())


def digits(number: str) -> str:
    """Gives a number the user's decimal mark."""
    return language_of(language.get()).digits(number)


def harmless(line: str) -> str:
    """Blanks the characters by which someone else's file could steer the terminal, or forge a line."""
    return "".join(letter if letter.isprintable() else " " for letter in line)


def say(line: Text, colour: str | None = None, *, is_aside: bool = False) -> None:
    """Prints a line. What is not the result goes to standard error."""
    typer.secho(harmless(words(line)), fg=colour, err=is_aside)


def print_table(lines: Sequence[Sequence[Text]]) -> None:
    """Prints a table. The first line is the header. A line that fails is red."""
    worded = [[words(cell) for cell in line] for line in lines]
    widths = [max(map(len, column)) for column in zip(*worded, strict=True)]
    for line, texts in zip(lines, worded, strict=True):
        columns = zip(texts, widths, lines[0], strict=True)
        cells = (cell.rjust(width) if head in FLUSH_RIGHT else cell.ljust(width) for cell, width, head in columns)
        say("  ".join(cells).rstrip(), "red" if any(cell in FAILING for cell in line) else None)
    say("")
