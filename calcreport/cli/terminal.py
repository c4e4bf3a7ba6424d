"""Prints lines and tables for the terminal."""

from collections.abc import Sequence

import typer

FLUSH_RIGHT = ("Mass", "Utilisation")


def harmless(line: str) -> str:
    """Blanks the characters by which someone else's file could steer the terminal, or forge a line."""
    return "".join(letter if letter.isprintable() else " " for letter in line)


def say(line: str, colour: str | None = None, *, is_aside: bool = False) -> None:
    """Prints a line. What is not the result goes to standard error."""
    typer.secho(harmless(line), fg=colour, err=is_aside)


def print_table(lines: Sequence[Sequence[str]]) -> None:
    """Prints a table. The first line is the header. A line that fails is red."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        columns = zip(line, widths, lines[0], strict=True)
        cells = (cell.rjust(width) if head in FLUSH_RIGHT else cell.ljust(width) for cell, width, head in columns)
        say("  ".join(cells).rstrip(), "red" if {"FAIL", "FAILS"} & set(line) else None)
    say("")
