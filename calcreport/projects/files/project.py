"""Writes all the files of a schedule, in one folder."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate
from pathlib import Path

from calcreport.note.record import record
from calcreport.projects.base import Base
from calcreport.projects.files.members import PROJECT, file_names, print_member, stored_note
from calcreport.projects.notes.covers import cover
from calcreport.projects.notes.register import governing_member, register_note
from calcreport.projects.running import ERROR, Outcome, Progress, on_all_cores
from calcreport.projects.schedule import Schedule
from calcreport.support.errors import OutputError
from calcreport.support.files import refuse_if_protected, write_whole
from calcreport.support.spreadsheets import as_csv, as_xlsx
from calcreport.writers.house_style import find_house_style
from calcreport.writers.output import Printing
from calcreport.writers.pdf.binding import page_count
from calcreport.writers.pdf.engines import chosen_engine, to_pdf

RESULTS = "results"
COLUMNS = ("name", "row", "verdict", "utilisation", "governing", "message", "warnings", "note", "fingerprint")


@dataclass(frozen=True)
class Delivery:
    outcomes: list[Outcome]
    written: int
    strays: list[str]  # PDFs in the folder that are no part of this run


def deliver(
    base: Base, schedule: Schedule, folder: Path, *, binds_all: bool, printing: Printing, progress: Progress
) -> Delivery:
    """Writes a schedule's files. Each note is written as soon as it is made, so that a stopped run loses little."""
    project, names = folder / f"{PROJECT}.pdf", file_names(schedule.rows)
    find_house_style(printing.house_style)
    _refuse_unfit(folder, project, schedule)
    cover(base, schedule, "")  # a fault that all rows share is told once, and at once
    printing = replace(printing, engine=chosen_engine(printing.engine))  # and so is the lack of Pango
    jobs = [(row, folder / name) for row, name in zip(schedule.rows, names, strict=True)]
    printed = on_all_cores(partial(print_member, base, printing), jobs, progress, renders=True)
    outcomes, written = [], 0
    for member, name in zip(printed, names, strict=True):
        outcomes.append(member.outcome)
        if member.content:
            write_whole({folder / name: member.content})
            written += 1
    good = [place for place, outcome in enumerate(outcomes) if outcome.verdict != ERROR]
    bound = good if binds_all else [place for place in [governing_member(outcomes)] if place is not None]
    rows = [
        COLUMNS,
        *(_row(*member) for member in zip(outcomes, (row.number for row in schedule.rows), names, strict=True)),
    ]
    volume = _volume(base, schedule, outcomes, {place: folder / names[place] for place in bound}, binds_all, printing)
    write_whole(
        {
            project: volume,
            folder / f"{RESULTS}.csv": as_csv(rows),
            folder / f"{RESULTS}.xlsx": as_xlsx({"Results": rows}),
        }
    )
    own = {project.name.casefold(), *(names[place].casefold() for place in good)}
    return Delivery(
        outcomes, written, sorted(file.name for file in folder.glob("*.pdf") if file.name.casefold() not in own)
    )


def _volume(
    base: Base, schedule: Schedule, outcomes: list[Outcome], bound: dict[int, Path], binds_all: bool, printing: Printing
) -> bytes:
    """Binds the notes in after the register, which gives their pages. Those depend on the register's own length."""
    house, lengths = find_house_style(printing.house_style), [page_count(path) for path in bound.values()]
    notes, register_length = [(outcomes[place].name, path) for place, path in bound.items()], 0
    while True:
        starts = accumulate(lengths, initial=register_length + 1)
        note = register_note(base, schedule, outcomes, dict(zip(bound, starts, strict=False)), binds_all=binds_all)
        # The first try only finds the length, so it is spared the binding.
        volume = to_pdf(record(note), note.files, house, printing.engine, notes if register_length else ())
        guessed, register_length = register_length, page_count(volume) - (sum(lengths) if register_length else 0)
        if register_length == guessed or not notes:
            return volume


def _refuse_unfit(folder: Path, project: Path, schedule: Schedule) -> None:
    if folder.exists() and not folder.is_dir():
        raise OutputError(f"{folder} is a file. Give the name of a folder.")
    refuse_if_protected(project)
    if project.exists() and not ((stored := stored_note(project)) and "study" in stored.result):
        raise OutputError(f"{project} was not written by batch, and is left as it is. Choose another folder.")
    if any(file.is_file() and file.read_bytes() == schedule.content for file in folder.glob(f"{RESULTS}.*")):
        raise OutputError(f"The results would overwrite the schedule in {folder}. Rename it, or choose another folder.")


def _row(outcome: Outcome, number: int, file: str) -> tuple[object, ...]:
    note = "" if outcome.verdict == ERROR else file
    found = (outcome.verdict, outcome.utilisation, outcome.governing, outcome.cause, " ".join(outcome.warnings))
    return (outcome.name, number, *found, note, outcome.fingerprint)
