"""Writes a load-span table as a file of each format."""

from collections.abc import Sequence
from pathlib import Path

from calcreport.note import Note
from calcreport.note.record import record
from calcreport.projects.load_table import UNIT
from calcreport.projects.notes.table_note import Table, cell_records, limited_by
from calcreport.support.errors import OutputError
from calcreport.support.files import refuse_if_protected, refuse_other_suffix, write_whole
from calcreport.support.spreadsheets import Rows, as_csv, as_xlsx
from calcreport.writers.output import Printing, rendered

FORMATS = (".pdf", ".html", ".docx", ".csv", ".xlsx")


def refuse_unfit(output: Path, inputs: Sequence[Path]) -> None:
    """Stops before the long work where the table could not be written."""
    refuse_other_suffix(output, FORMATS)
    if output.resolve() in (path.resolve() for path in inputs):
        raise OutputError(f"{output} is an input of this table. Choose another name.")
    refuse_if_protected(output)


def write_table(output: Path, table: Table, note: Note, printing: Printing) -> None:
    """Writes a load-span table in the format of its file's name."""
    listed: Rows = [
        ("name", "span [m]", f"load [{UNIT}]", "governing"),
        *(list(cell.values()) for cell in cell_records(table)),
    ]
    if (suffix := output.suffix.lower()) == ".csv":
        content = as_csv(listed)
    elif suffix == ".xlsx":
        spans = [cell.span for cell in table[0]]
        loads: Rows = [
            [f"load [{UNIT}] by span [m]", *spans],
            *([row[0].limit.name, *(cell.load for cell in row)] for row in table),
        ]
        limits: Rows = [
            ["governing by span [m]", *spans],
            *([row[0].limit.name, *map(limited_by, row)] for row in table),
        ]
        content = as_xlsx({"Loads": loads, "Governing": limits, "Cells": listed})
    else:
        content = rendered(record(note), suffix, note.files, printing)
    write_whole({output: content})
