"""Makes what the notes of a schedule and of a load-span table have in common."""

import re
from collections.abc import Mapping
from typing import Any

from calcreport.note import Note
from calcreport.note.project import Origin
from calcreport.projects.base import Base
from calcreport.projects.schedule import Schedule
from calcreport.sources.inputs.reading import flattened
from calcreport.sources.inputs.table import path_text
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import errors_about
from calcreport.support.messages import Text, _


def cover(base: Base, schedule: Schedule | None, subject: Text) -> Note:
    """Starts the note of a study."""
    with errors_about(base.name):
        details = base.project_details()
        details["subject"] = subject
        note = Note(design=None if base.markdown else base.design.name, folder=base.folder, **details)
    files = {base.name: base.content} | ({schedule.name: schedule.content} if schedule else {})
    files |= base.markdown.linked if base.markdown else base.kept_rows
    for row in schedule.rows if schedule else ():
        files |= row.files
    note.made_from(Origin(files, dict(flattened(base.tables))))
    for warning in schedule.warnings if schedule else base.warnings:
        note.warn(warning)
    return note


def list_input(note: Note, base: Base, *left_out: str) -> None:
    """Adds a table of the input file's keys."""
    tables = {key: value for key, value in base.tables.items() if key not in ("design", "project")}
    groups: dict[str, list[str]] = {}
    for path, value in flattened(tables):
        table, _dot, key = path.rpartition(".")
        if not path.startswith(left_out):
            groups.setdefault(table, []).append(_stated(key, value))
    caption = _("The input file {name}. A key that it does not state has its default", name=base.name)
    note.table(caption, [_("Table"), _("Keys")], [[table, "; ".join(keys)] for table, keys in groups.items()])


def changes_of(base: Base, row: Row) -> str:
    """Words a row's changes, with loads by their names and each table's name once."""
    groups: dict[str, list[str]] = {}
    for location, value in row.changes.items():
        *table, key = path_text(location).split(".")
        load: Mapping[str, Any] = base.tables["loads"][location[1]] if location[0] == "loads" else {}
        shown = " + ".join(value) if isinstance(value, list) else value
        groups.setdefault(str(load.get("name", ".".join(table))), []).append(_stated(key, shown))
    return ". ".join(f"{table}: {'; '.join(keys)}" for table, keys in groups.items())


def _stated(key: str, value: object) -> str:
    return f"{key}\u00a0=\u00a0" + re.sub(r"(?<=\d) (?=[^\W\d])", "\u00a0", str(value))
