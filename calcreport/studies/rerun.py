"""Running a stored schedule or load-span table again, from its attached files."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from calcreport.errors import quoted
from calcreport.note.record import Record
from calcreport.studies.base import Row, base_of
from calcreport.studies.load_table import load_table
from calcreport.studies.running import ERROR, checked, on_all_cores
from calcreport.studies.schedule import schedule_of
from calcreport.studies.table_note import cell_records


def study_faults(result: Record, attachments: Mapping[str, bytes]) -> list[str]:
    study, (base_name, *others) = result["study"], result["files"]
    base, recorded = base_of(base_name, attachments[base_name], None), study["rows"]
    has_rows = study.get("has_catalogue", True)
    read = partial(schedule_of, base=base, is_catalogue=study["kind"] == "table")
    rows = read(others[0], attachments[others[0]]).rows if has_rows else [Row(recorded[0]["name"])]
    if study["kind"] == "table":
        redone = cell_records(load_table(base, rows, study["load"], study["spans"]))
    else:
        redone = [outcome.as_record() for outcome in on_all_cores(partial(checked, base), rows, chunk=10)]
    if len(redone) != len(recorded):
        return [f"It lists {len(recorded)} results, and its input now gives {len(redone)}."]
    faults = [
        f"{quoted(old['name'])}: the note has {key} = {old.get(key)}, and its input now gives {value}."
        for old, new in zip(recorded, redone, strict=True)
        for key, value in new.items()
        if key in old and old.get("verdict") != ERROR and not _agree(old[key], value)  # a bad row approves nothing
    ]
    if study["kind"] == "batch" and result["verdict"] == "pass" and any(it["verdict"] != "pass" for it in recorded):
        faults.append("It says pass, and not all of its members do.")
    return faults


def _agree(old: Any, new: Any) -> bool:
    return (
        math.isclose(old, new, rel_tol=1e-6) if isinstance(old, float) and isinstance(new, float) else bool(old == new)
    )
