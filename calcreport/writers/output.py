"""A record as a file of each format. The libraries for each are loaded only when it is asked for."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from calcreport.note.project import STYLES
from calcreport.note.record import as_json
from calcreport.note.schema import Record
from calcreport.support.errors import OutputError, quoted
from calcreport.support.files import refuse_if_protected, refuse_other_suffix, write_whole

FORMATS = (".pdf", ".html", ".docx", ".json")


@dataclass(frozen=True)
class Printing:
    """How an office has its notes printed. What is left out comes from the environment."""

    house_style: str | os.PathLike[str] | None = None
    engine: str | None = None


def styled(result: Record, style: str | None) -> Record:
    """Gives the record with this layout, if one is named."""
    if style not in (None, *STYLES):
        raise OutputError(f"There is no layout {quoted(style)}. Choose from: {', '.join(STYLES)}.")
    return result | {"project": result["project"] | {"style": style or result["project"]["style"]}}


def write_note(targets: Sequence[Path], result: Record, files: Mapping[str, bytes], printing: Printing) -> None:
    """Writes all the targets, each in the format of its suffix, or none."""
    for target in targets:
        refuse_other_suffix(target, FORMATS)
        refuse_if_protected(target)
    # A PDF takes the most memory, so it goes last and can use what the others have freed.
    ordered = sorted(targets, key=lambda target: target.suffix.lower() == ".pdf")
    write_whole({target: rendered(result, target.suffix.lower(), files, printing) for target in ordered})


def rendered(
    result: Record, suffix: str, files: Mapping[str, bytes] | None = None, printing: Printing | None = None
) -> bytes:
    """Gives the content of a file. `files` are those that the note was made from, which a PDF carries."""
    if suffix == ".json":
        return as_json(result).encode()
    from calcreport.writers.house_style import find_house_style

    printing = printing or Printing()
    house = find_house_style(printing.house_style)
    if suffix == ".html":
        from calcreport.writers.html.standalone import to_html

        return to_html(result, house).encode()
    if suffix == ".docx":
        from calcreport.writers.word.document import to_docx

        return to_docx(result, house)
    from calcreport.writers.pdf.engines import to_pdf

    return to_pdf(result, files, house, printing.engine)
