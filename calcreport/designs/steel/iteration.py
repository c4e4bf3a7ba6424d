"""Repeats a calculation until it settles. The note lists all passes, and works out the last."""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from calcreport.formula import Value
from calcreport.note import Note
from calcreport.support.errors import FormulaError
from calcreport.support.messages import _

Outcome = TypeVar("Outcome")
# It is given the values that are carried over, none in the first pass. It returns its outcome, the values to carry
# over, and others that are worth a column.
Pass = Callable[[Sequence[Value]], tuple[Outcome, Sequence[Value], Sequence[Value]]]
MAX_PASSES = 30
TOLERANCE = 1e-4
# Some rules have a small jump between two branches, around which the passes can circle.
PATIENCE, TOLERANCE_AT_A_JUMP = 12, 2e-3


class UnsettledError(FormulaError):
    pass


def settle(note: Note, one_pass: Pass[Outcome]) -> Outcome:
    """Runs passes on trial until the carried values settle, and then the last one in print."""
    passes: list[Sequence[Value]] = []
    before: Sequence[Value] = ()
    while len(passes) < MAX_PASSES:
        with note.trial():
            _outcome, carried, others = one_pass(_carried_over(note, before))
        passes.append([*others, *carried])
        tolerance = TOLERANCE if len(passes) < PATIENCE else TOLERANCE_AT_A_JUMP
        if before and all(
            math.isclose(a.magnitude, b.magnitude, rel_tol=tolerance) for a, b in zip(before, carried, strict=True)
        ):
            _list(note, passes)
            return one_pass(_carried_over(note, before))[0]
        before = carried
    names = ", ".join(value.name for value in before)
    raise UnsettledError(
        f"{names}: the iteration does not settle in {MAX_PASSES} passes. Set iterate = false in [method]."
    )


def _carried_over(note: Note, values: Sequence[Value]) -> list[Value]:
    return [
        note.solved(f"{value.name}_0", value.magnitude, value.unit.text, value.title, method=_("From the pass before"))
        for value in values
    ]


def _list(note: Note, passes: Sequence[Sequence[Value]]) -> None:
    headings = [
        _("{value:symbol}, {unit}", value=value, unit=value.unit)
        if value.unit.parts
        else _("{value:symbol}", value=value)
        for value in passes[0]
    ]
    note.table(
        _("The passes of the iteration. The last one is worked out below"),
        [_("Pass"), *headings],
        [[str(number), *(value.magnitude for value in values)] for number, values in enumerate(passes, 1)],
    )
