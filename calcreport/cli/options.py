"""Defines what several commands take, and how they end."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from calcreport.note.project import STYLES
from calcreport.support.messages import language_of, languages

Style = Annotated[
    str | None,
    typer.Option(metavar="|".join(STYLES), help="report: results first, then reasons. sheet: a ruled sheet."),
]
Language = Annotated[
    str | None, typer.Option(metavar="|".join(languages()), help="The language of the note, and of the messages.")
]
# `main` reads this one, before any command runs.
MessageLanguage = Annotated[
    str | None,
    typer.Option(
        "--lang",
        metavar="|".join(languages()),
        help="The language of the messages, if not the system's.",
        callback=lambda code: code and language_of(code) and code,
    ),
]
House = Annotated[
    Path | None,
    typer.Option(metavar="FOLDER", help="An office's own look. The default is CALCREPORT_HOUSE_STYLE."),
]
Engine = Annotated[
    str | None,
    typer.Option(
        metavar="weasyprint|typst",
        help="What lays out a PDF. The default is CALCREPORT_ENGINE, or WeasyPrint, or Typst where Pango is missing.",
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
STATUSES = {"fail": 1, "out_of_scope": 1, "error": 2}


def exit_with(verdicts: Iterable[str]) -> None:
    """Ends the command with the status of the worst verdict."""
    raise typer.Exit(max(STATUSES.get(verdict, 0) for verdict in verdicts))
