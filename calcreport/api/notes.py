"""Provides what a program uses: a Note that can write itself, and the Note of an input file or a script."""

import html
import os
from pathlib import Path
from typing import Any

from calcreport.note.project import Origin
from calcreport.note.record import record
from calcreport.note.schema import Record
from calcreport.sources import note
from calcreport.sources.scripts import run_script, script_folder
from calcreport.support.errors import InputError, OutputError, errors_about
from calcreport.support.files import read_bytes
from calcreport.support.messages import Text
from calcreport.writers.output import FORMATS, Printing, rendered, styled, write_note

PathName = str | os.PathLike[str]


class Note(note.Note):
    __doc__ = note.Note.__doc__

    def __init__(self, title: Text = "", *, folder: PathName | None = None, **options: Any) -> None:
        super().__init__(title, folder=folder or script_folder.get(), **options)

    def result(self, *, language: str | None = None) -> Record:
        """Returns the result JSON, as a dictionary."""
        return record(self, language)

    def write(
        self,
        *paths: PathName,
        style: str | None = None,
        language: str | None = None,
        house_style: PathName | None = None,
        engine: str | None = None,
    ) -> None:
        """Writes the note. Each path's extension picks PDF, HTML, Word or JSON. All the files are written, or none.

        In a script that a command runs, this does nothing: the command settles what is written.
        """
        targets = [Path(path) for path in paths]
        if not targets:
            raise OutputError('Name a file to write, as in note.write("beam.pdf").')
        if not script_folder.get():
            write_note(
                targets, styled(self.result(language=language), style), self.files, Printing(house_style, engine)
            )

    def _repr_html_(self) -> str:
        """In a frame, so that its styles stay its own."""
        page = html.escape(rendered(self.result(), ".html").decode())
        return f'<iframe title="Calculation note" style="width:100%;height:800px;border:0" srcdoc="{page}"></iframe>'


def load(path: PathName) -> Note:
    """Runs an input file's design, or a Python script that makes a `note`."""
    file = Path(path)
    if file.suffix.lower() == ".py":
        return _of_script(file)
    from calcreport.designs.design import run_file
    from calcreport.sources.inputs.reading import MAX_BYTES

    with errors_about(str(file)):
        if file.suffix.lower() in FORMATS:
            raise InputError("this is not an input file. Give a TOML file; `calcreport new` writes one.")
        return run_file(file.name, read_bytes(file, MAX_BYTES), file.parent, Note)


def _of_script(file: Path) -> Note:
    made, files = run_script(file)
    with errors_about(str(file)):
        if not isinstance(made, Note):
            raise InputError('it makes no note. At its top level, write note = Note(title="…").')
        made.refuse_unreached_given()
    loaded = made._contents.origin
    made.made_from(Origin({**files, **loaded.files}, loaded.keys))
    return made
