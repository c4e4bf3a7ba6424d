"""Finds the case that governs, with the very steps that are then printed for it."""

import operator
from collections.abc import Callable, Iterable
from typing import TypeVar

from calcreport.note import Note
from calcreport.note.blocks import Check

Case = TypeVar("Case")


def check_worst(note: Note, cases: Iterable[Case], work_out: Callable[[Case], Check]) -> Check:
    """Tries each case, and works out in print the one with the greatest utilisation."""

    def utilisation(case: Case) -> float:
        with note.trial():
            return work_out(case).utilisation

    candidates = list(cases)
    return work_out(candidates[0] if len(candidates) == 1 else max(candidates, key=utilisation))


def undominated(cases: Iterable[Case], severity: Callable[[Case], tuple[float, ...]]) -> list[Case]:
    """Drops each case that another one equals or exceeds in every measure, since it cannot govern."""
    rated = [(tuple(round(measure, 10) for measure in severity(case)), case) for case in cases]
    kept: list[tuple[tuple[float, ...], Case]] = []
    for measures, case in sorted(rated, key=lambda entry: entry[0], reverse=True):
        if not any(all(map(operator.ge, other, measures)) for other, _case in kept):
            kept.append((measures, case))
    return [case for _measures, case in kept]


def first_worst(cases: Iterable[Case], severity: Callable[[Case], float]) -> Case | None:
    """Finds the most severe case. Of those that differ only by noise, as mirrored ones do, it is the first."""
    rated = [(severity(case), case) for case in cases]
    highest = max((size for size, _case in rated), default=0.0)
    return next((case for size, case in rated if size >= highest - 1e-9 * abs(highest)), None)
