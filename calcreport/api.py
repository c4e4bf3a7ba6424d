"""What a program uses: a Note that can write itself, and the Note of an input file."""

import os
from pathlib import Path
from typing import Any

from calcreport import note
from calcreport.errors import InputError, OutputError, blaming, quoted
from calcreport.files import refuse_if_protected, write_whole
from calcreport.note.project import STYLES
from calcreport.note.record import as_json, record

FORMATS = (".pdf", ".html", ".json")


class Note(note.Note):
    __doc__ = note.Note.__doc__

    def result(self, *, language: str | None = None) -> dict[str, Any]:
        """The result JSON."""
        return record(self, language)

    def write(self, *paths: str | os.PathLike[str], style: str | None = None, language: str | None = None) -> None:
        """Each path's extension picks PDF, HTML or JSON. All the files are written, or none."""
        targets = [Path(path) for path in paths]
        if not targets:
            raise OutputError('Name a file to write, as in note.write("beam.pdf").')
        if style not in (None, *STYLES):
            raise OutputError(f"There is no layout {quoted(style)}. Choose from: {', '.join(STYLES)}.")
        for target in targets:
            if target.suffix.lower() not in FORMATS:
                raise OutputError(f"{target}: the name has to end in one of {', '.join(FORMATS)}.")
            refuse_if_protected(target)
        result = self.result(language=language)
        result["project"]["style"] = style or result["project"]["style"]
        write_whole({target: self._rendered(result, target.suffix.lower()) for target in targets})

    def _rendered(self, result: dict[str, Any], suffix: str) -> bytes:
        if suffix == ".json":
            return as_json(result).encode()
        if suffix == ".html":
            from calcreport.render.html import to_html

            return to_html(result).encode()
        from calcreport.render.pdf import to_pdf

        return to_pdf(result, self._contents.origin.files)


def load(path: str | os.PathLike[str]) -> Note:
    """Runs an input file's design."""
    from calcreport.designs.design import run_file
    from calcreport.inputs.reading import MAX_BYTES, read_bytes

    file = Path(path)
    with blaming(str(file)):
        if file.suffix.lower() in (*FORMATS, ".py"):
            raise InputError("this is not an input file. Give a TOML file; `calcreport new` writes one.")
        return run_file(file.name, read_bytes(file, MAX_BYTES), file.parent, Note)
