"""A record as a file of each format. The libraries for each are loaded only when it is asked for."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from calcreport.note.project import STYLES
from calcreport.note.record import as_json
from calcreport.note.schema import Record
from calcreport.support.errors import OutputError, quoted
from calcreport.support.files import refuse_if_protected, refuse_other_suffix, write_whole

FORMATS = (".pdf", ".html", ".json")


def styled(result: Record, style: str | None) -> Record:
    if style not in (None, *STYLES):
        raise OutputError(f"There is no layout {quoted(style)}. Choose from: {', '.join(STYLES)}.")
    return result | {"project": result["project"] | {"style": style or result["project"]["style"]}}


def write_note(
    targets: Sequence[Path], result: Record, files: Mapping[str, bytes], house_style: str | os.PathLike[str] | None
) -> None:
    for target in targets:
        refuse_other_suffix(target, FORMATS)
        refuse_if_protected(target)
    # A PDF takes the most memory, so it goes last and can use what the others have freed.
    ordered = sorted(targets, key=lambda target: target.suffix.lower() == ".pdf")
    write_whole({target: rendered(result, target.suffix.lower(), files, house_style) for target in ordered})


def rendered(
    result: Record,
    suffix: str,
    files: Mapping[str, bytes] | None = None,
    house_style: str | os.PathLike[str] | None = None,
) -> bytes:
    """`files` are those that the note was made from."""
    if suffix == ".json":
        return as_json(result).encode()
    from calcreport.writers.house_style import find_house_style

    house = find_house_style(house_style)
    if suffix == ".html":
        from calcreport.writers.html.standalone import to_html

        return to_html(result, house).encode()
    from calcreport.writers.pdf.weasyprint.pages import to_pdf

    return to_pdf(result, files, house)
