"""Runs a stored schedule or load-span table again, from its attached files."""

import io
import math
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from calcreport.note.schema import Record, Study, StudyRow
from calcreport.projects.base import Base, base_of
from calcreport.projects.load_table import UNIT, load_table, with_spans
from calcreport.projects.notes.table_note import cell_records
from calcreport.projects.running import ERROR, checked, on_all_cores
from calcreport.projects.schedule import schedule_of
from calcreport.sources.sheets.columns import place_of
from calcreport.sources.sheets.grid import is_header, read_grid
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import quoted

RowKey = tuple[str, float | None, int]  # a name, a span, and how many rows before it have both
OTHER_HEADER = "It stands under a second header."
MERGED_CELL = "It has a merged cell."
PREFIXED_MERGE = re.compile(rb"""<\w+:mergeCell\s+ref=["'][A-Z]+(\d+):[A-Z]+(\d+)""")


@dataclass(frozen=True)
class Lapse:
    """A member that a study passed, or a load that it allowed, and that passes no longer."""

    subject: str
    row: Row
    governing: str  # members that share it are likely to share their cause
    was_listed: bool = True
    misreading: str = ""  # why 0.1.0 read its row otherwise

    @property
    def kind(self) -> tuple[str, bool, str]:
        return self.governing, self.was_listed, self.misreading


@dataclass
class StudyRerun:
    base: Base
    verdict: str
    differences: list[str] = field(default_factory=list)
    lapses: list[Lapse] = field(default_factory=list)


def run_study_again(result: Record, attachments: Mapping[str, bytes]) -> StudyRerun:
    """Runs a stored study again, and compares its rows."""
    study, (base_name, *others) = result["study"], result["files"]
    base, recorded = base_of(base_name, attachments[base_name], None, attachments), study["rows"]
    has_rows = study.get("has_catalogue", True)
    read = partial(schedule_of, base=base, is_catalogue=study["kind"] == "table")
    rows = read(others[0], attachments[others[0]]).rows if has_rows else [Row(recorded[0]["name"])]
    if study["kind"] == "table":
        redone, lapses = _table_again(base, rows, study)
    else:
        redone, lapses = _schedule_again(base, rows, result)
    if has_rows and lapses:
        misread = _misread_rows(attachments[others[0]])
        lapses = [replace(lapse, misreading=misread.get(lapse.row.number, "")) for lapse in lapses]
    verdicts = {row["verdict"] for row in redone if "verdict" in row}
    ranked = ("out_of_scope", "fail", "pass")
    verdict = "out_of_scope" if ERROR in verdicts else next((name for name in ranked if name in verdicts), "no_checks")
    return StudyRerun(base, verdict, _differences(_by_key(recorded), _by_key(redone)), lapses)


def approves_anything(result: Record) -> bool:
    """Tells whether a study passes any member or allows any load, whatever its own verdict."""
    return any(row.get("verdict") == "pass" or row.get("load") for row in result["study"]["rows"])


def _misread_rows(content: bytes) -> dict[int, str]:
    """Finds the rows that are read without a complaint, but not as 0.1.0 read them. Each number gives the reason."""
    (_number, first_header), *lines = read_grid(content).rows.items()
    second = next((number for number, cells in lines if is_header(cells) and cells != first_header), math.inf)
    merges: list[tuple[bytes, bytes]] = []
    if content.startswith(b"PK\x03\x04"):
        with suppress(zipfile.BadZipFile, zlib.error), zipfile.ZipFile(io.BytesIO(content)) as packed:
            sheets = (name for name in packed.namelist() if name.startswith("xl/worksheets/"))
            merges = [merge for name in sheets for merge in PREFIXED_MERGE.findall(packed.read(name))]
    spans = {(int(top), int(bottom)) for top, bottom in merges}
    merged = {number: MERGED_CELL for number, _cells in lines if any(top < number <= end for top, end in spans)}
    return merged | {number: OTHER_HEADER for number, _cells in lines if number > second}


def _schedule_again(base: Base, rows: Sequence[Row], result: Record) -> tuple[list[StudyRow], list[Lapse]]:
    redone = [outcome.as_record() for outcome in on_all_cores(partial(checked, base), rows, chunk=10)]
    recorded, lapses = _by_key(result["study"]["rows"]), []
    for row, (key, new) in zip(rows, _by_key(redone).items(), strict=True):
        # A schedule that passes speaks for the rows that it overlooked too.
        if recorded.get(key, result)["verdict"] == "pass" and new["verdict"] != "pass":
            governing = f"{new['verdict']} {new.get('governing') or new.get('message')}"
            lapses.append(Lapse(_named(key), row, governing, was_listed=key in recorded))
    return redone, lapses


def _table_again(base: Base, rows: list[Row], study: Study) -> tuple[list[StudyRow], list[Lapse]]:
    table = load_table(base, rows, study["load"], study["spans"])
    redone: list[StudyRow] = cell_records(table)
    cells = [(row, cell) for row, cells in zip(rows, table, strict=True) for cell in cells]
    recorded, lapses = _by_key(study["rows"]), []
    place = ("loads", place_of(study["load"], base.tables["loads"]), "value")
    for (row, cell), (key, new) in zip(cells, _by_key(redone).items(), strict=True):
        allowed = recorded.get(key, {}).get("load")
        if allowed and (cell.load or 0) / allowed < 1 - 1e-9:
            member = with_spans(row, cell.span, cell.span_count) if cell.span_count else row
            loaded = replace(member, changes={**member.changes, place: f"{allowed} {UNIT}"})
            lapses.append(Lapse(f"{_named(key)} under {allowed} {UNIT}", loaded, new["governing"]))
    return redone, lapses


def _by_key(rows: Iterable[StudyRow]) -> dict[RowKey, StudyRow]:
    """Keys the rows by name and not by place, since another version can find more rows in a workbook, or fewer."""
    met: Counter[tuple[str, float | None]] = Counter()
    keyed = {}
    for row in rows:
        label = row["name"], row.get("span")
        keyed[*label, met[label]] = row
        met[label] += 1
    return keyed


def _named(key: RowKey) -> str:
    name, span, _count = key
    return quoted(name) if span is None else f"{quoted(name)} at {span:g} m"


def _differences(recorded: Mapping[RowKey, StudyRow], redone: Mapping[RowKey, StudyRow]) -> list[str]:
    found = [f"{_named(key)}: the note lists it, and its input now does not." for key in recorded if key not in redone]
    for key, new in redone.items():
        if (old := recorded.get(key)) is None:
            found.append(f"{_named(key)}: the note does not list it, and its input now does.")
        elif old.get("verdict") != ERROR:  # a bad row approves nothing
            found += [
                f"{_named(key)}: the note has {name} = {old[name]}, and its input now gives {value}."
                for name, value in new.items()
                if name in old and not _agree(old[name], value)
            ]
    return found


def _agree(old: Any, new: Any) -> bool:
    return (
        math.isclose(old, new, rel_tol=1e-6) if isinstance(old, float) and isinstance(new, float) else bool(old == new)
    )
