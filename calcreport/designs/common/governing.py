"""Finding the case that governs, with the very steps that are then printed for it."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from calcreport.note import Note
from calcreport.note.blocks import Check

Case = TypeVar("Case")


def check_worst(note: Note, cases: Iterable[Case], work_out: Callable[[Case], Check]) -> Check:
    def utilisation(case: Case) -> float:
        with note.trial():
            return work_out(case).utilisation

    candidates = list(cases)
    return work_out(candidates[0] if len(candidates) == 1 else max(candidates, key=utilisation))
