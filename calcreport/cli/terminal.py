"""Lines and tables for the terminal."""

from collections.abc import Sequence

import typer

FLUSH_RIGHT = ("Mass", "Utilisation")


def harmless(line: str) -> str:
    """Text from someone else's file must not steer the terminal, or forge a line of its own."""
    return "".join(letter if letter.isprintable() else " " for letter in line)


def say(line: str, colour: str | None = None, *, is_aside: bool = False) -> None:
    """What is not the result goes to standard error."""
    typer.secho(harmless(line), fg=colour, err=is_aside)


def print_table(lines: Sequence[Sequence[str]]) -> None:
    """The first line is the header. A line that fails is red."""
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        columns = zip(line, widths, lines[0], strict=True)
        cells = (it.rjust(width) if head in FLUSH_RIGHT else it.ljust(width) for it, width, head in columns)
        say("  ".join(cells).rstrip(), "red" if {"FAIL", "FAILS"} & set(line) else None)
    say("")
