"""Finds the files that a new note starts from."""

from pathlib import Path

from calcreport.designs.design import design_names, find_design
from calcreport.support.errors import InputError, nearest, quoted
from calcreport.support.resources import shipped


def markdown_examples() -> dict[str, Path]:
    """Lists the notes in Markdown by their names. The one named note, which explains itself, comes first."""
    paths = sorted(shipped("examples").glob("notes/*.md"), key=lambda path: (path.stem != "note", path.stem))
    return {path.stem: path for path in paths}


def starting_file(name: str) -> tuple[str, str]:
    """Returns the usual name and the text of the file for a design, or for an example in Markdown."""
    typed, notes = name.strip().lower(), markdown_examples()
    if typed in notes:
        return notes[typed].name, notes[typed].read_text(encoding="utf-8")
    if typed not in design_names():
        known = [*design_names(), *notes]
        raise InputError(f"There is no design {quoted(name)}. Choose from: {', '.join(known)}.{nearest(typed, known)}")
    return f"{typed}.toml", find_design(typed).new_input()
