"""Makes the note of one member of a schedule.

Its name on the disk, its own input file, and whether it is up to date.
"""

import gc
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import tomlkit

from calcreport.designs.design import run_file
from calcreport.note.record import record
from calcreport.note.schema import Record
from calcreport.projects.base import Base
from calcreport.projects.running import ERROR, Outcome, checked, outcome_of
from calcreport.sources.note import Note
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import CalcError, OutputError
from calcreport.support.files import refuse_if_protected
from calcreport.writers.house_style import find_house_style
from calcreport.writers.math.typesetting import forget
from calcreport.writers.output import Printing, rendered
from calcreport.writers.pdf.stored import StoredNote, open_note

PROJECT = "project"
MARK = "# One member of a schedule, as calcreport batch put it together."
# Windows keeps these for devices, with any extension.
DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)
MAX_STEM_BYTES = 100


@dataclass(frozen=True)
class Printed:
    outcome: Outcome
    content: bytes | None = None  # None where there is nothing to write


def file_names(rows: Sequence[Row]) -> list[str]:
    """Names each row's PDF. All differ, even on a disk that takes no notice of letter case."""
    taken, names = {PROJECT}, []
    for row in rows:
        safe = re.sub(r"[^\w ().,+×-]", "_", unicodedata.normalize("NFKC", row.name))
        safe = safe.encode()[:MAX_STEM_BYTES].decode(errors="ignore").strip(". ").lstrip("+-") or "member"
        stem = "_" + safe if DEVICES.match(safe) else safe
        while stem.casefold() in taken:
            stem += f" (row {row.number})"
        taken.add(stem.casefold())
        names.append(f"{stem}.pdf")
    return names


def print_member(base: Base, printing: Printing, job: tuple[Row, Path]) -> Printed:
    """Checks a member, and makes its PDF unless that is up to date."""
    row, path = job
    if row.faults:
        return Printed(checked(base, row))
    try:
        note = _note_with_its_own_file(base, row, path, printing)
        result = record(note)
        outcome = replace(outcome_of(row.name, note), fingerprint=result["fingerprint"])
        if path.exists() and _is_up_to_date(path, result):
            return Printed(outcome)
        refuse_if_protected(path)
        printed = Printed(outcome, rendered(result, ".pdf", note.files, printing))
        forget()
        gc.collect()
        return printed
    except CalcError as error:
        return Printed(Outcome(row.name, ERROR, cause=row.placed(str(error))))


def stored_note(path: Path) -> StoredNote | None:
    """Opens a note's PDF, or returns None if it is none."""
    try:
        return open_note(path)
    except CalcError:
        return None


def _note_with_its_own_file(base: Base, row: Row, path: Path, printing: Printing) -> Note:
    """With that input file, the member's note can be verified, extracted and built again on its own."""
    house = find_house_style(printing.house_style)
    heading = f"{MARK}\n" + (f"# House style {house.digest()}\n" if house else "")
    heading += "# Laid out by Typst\n" * (printing.engine == "typst")
    tables = base.tables_for(replace(row, changes={("project", "subject"): row.name, **row.changes}))
    if base.markdown:
        return base.markdown.run(tables, path.with_suffix(".md").name, base.folder, heading)
    content = (heading + tomlkit.dumps(tables)).encode()
    return run_file(path.with_suffix(".toml").name, content, base.folder, Note, {**base.kept_rows, **row.files})


def _is_up_to_date(path: Path, result: Record) -> bool:
    stored = stored_note(path)
    if stored is None or MARK.encode() not in stored.attachments.get(stored.input_name or "", b"")[: 2 * len(MARK)]:
        raise OutputError(f"{path} was not written by batch, and is left as it is. Move it, or choose another folder.")
    return (
        stored.has_own_pages
        and all(stored.result[key] == result[key] for key in ("files", "version", "fingerprint", "language"))
        and stored.result["project"]["style"] == result["project"]["style"]
    )
