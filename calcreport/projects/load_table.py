"""Finds the greatest value of one load, for each span and each row of a catalogue."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from calcreport.formula import Stated
from calcreport.projects.base import Base
from calcreport.projects.running import ERROR, Outcome, Progress, checked, on_all_cores, warnings_by_member
from calcreport.sources.inputs.fields import SPAN
from calcreport.sources.inputs.validation import validated
from calcreport.sources.sheets.cells import BARE_NUMBER, with_one_unit
from calcreport.sources.sheets.columns import place_of
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import CalcError, InputError, errors_about, quoted
from calcreport.support.messages import Text

UNIT = "kN/m2"
STEPS_TO_A_UNIT = 100
HIGHEST = 100 * STEPS_TO_A_UNIT  # an input file takes no more
MAX_SPANS, MAX_CELLS = 100, 5000
SPANS = ("system", "spans")


@dataclass(frozen=True)
class Cell:
    span: float  # in metres
    load: float | None  # None where even the least step does not pass
    limit: Outcome  # of the next step up
    span_count: int = 0
    allowed: Outcome | None = None


def read_spans(text: str) -> list[float]:
    """Reads FROM:TO:STEP, in metres unless they have units."""
    with errors_about("--spans"):
        if len(parts := text.split(":")) != 3:
            raise InputError(f"found {quoted(text)}, expected FROM:TO:STEP in metres, as in 4:8:0.5.")
        typed = with_one_unit([part.strip() for part in parts], "")
        first, last, step = (
            Stated("a span", f"{part} m" if BARE_NUMBER.fullmatch(part) else part).to("m") for part in typed
        )
        if not SPAN.least <= first <= last <= SPAN.most or step <= 0:
            raise InputError(f"found {quoted(text)}. FROM and TO rise, each is {SPAN.expected}, and STEP is over 0.")
        if (steps := (last - first) / step + 1e-9) >= MAX_SPANS:
            raise InputError(f"that is more than {MAX_SPANS} spans, which is the limit.")
    return [round(first + index * step, 6) for index in range(int(steps) + 1)]


def load_table(
    base: Base, rows: list[Row], load: str, spans: list[float], progress: Progress | None = None
) -> list[list[Cell]]:
    """Finds the greatest load for each row and span."""
    if len(rows) * len(spans) > MAX_CELLS:
        raise InputError(f"The table would have {len(rows) * len(spans)} cells, and the limit is {MAX_CELLS}.")
    loads = base.tables.get("loads")
    with errors_about(f"{base.name}: --load"):
        place = place_of(load, loads if isinstance(loads, list) else [])
    jobs = [(row, span) for row in rows for span in spans]
    cells = list(on_all_cores(partial(_cell, base, place), jobs, progress, chunk=2))
    return [cells[first : first + len(spans)] for first in range(0, len(cells), len(spans))]


def with_spans(row: Row, span: float, count: int) -> Row:
    """Returns the row with `count` equal spans."""
    kept = {key: value for key, value in row.changes.items() if key[:2] != SPANS}
    return replace(row, changes=kept | {SPANS: [f"{span} m"] * count})


def _cell(base: Base, place: int, job: tuple[Row, float]) -> Cell:
    row, span = job
    try:
        sign, count = _sign_and_spans(base, row, place)
    except CalcError as error:
        return Cell(span, None, Outcome(row.name, ERROR, cause="\n".join(row.faults) or row.placed(str(error))))
    member = with_spans(row, span, count)

    @cache
    def trial(steps: int) -> Outcome:
        value = f"{sign * steps / STEPS_TO_A_UNIT} {UNIT}"
        return checked(base, replace(member, changes={**member.changes, ("loads", place, "value"): value}))

    if trial(1).verdict != "pass":
        return Cell(span, None, trial(1), count)
    steps = greatest_passing(trial)
    return Cell(span, sign * steps / STEPS_TO_A_UNIT, trial(min(steps + 1, HIGHEST)), count, trial(steps))


def _sign_and_spans(base: Base, row: Row, place: int) -> tuple[float, int]:
    """The load acts the way that it does in the input file."""
    data = validated(base.design.model, base.filled(base.tables_for(row), row).tables)
    if any(load.start or load.end for load in data.loads):
        raise InputError("loads: one has a zone, which cannot follow the span. Leave out its from and to.")
    if any(getattr(each, "at", None) for each in data.loads):
        raise InputError("loads: one has a place, which cannot follow the span. Leave out its at, so that it moves.")
    if any(key[:2] == ("loads", place) for key in row.changes):
        raise InputError("it changes the very load that the table is of. Leave that column out.")
    load = data.loads[place]
    if not load.stated("value", "q_p") or getattr(load, "value_end", None):
        raise InputError(f"loads[{place + 1}]: a table is of a uniform load on an area, and this is not one.")
    size = load.value.magnitude if load.value else load.c_pe.magnitude - load.c_pi.magnitude
    if size == 0:
        raise InputError(
            f"loads[{place + 1}]: it is 0, so its direction is not known. Give it any value with its sign."
        )
    return math.copysign(1, size), len(data.system.spans)


def greatest_passing(trial: Callable[[int], Outcome]) -> int:
    """Finds a number of steps that passes where one more does not. The first step passes."""
    low, high, tried = 1, HIGHEST + 1, [1]
    while high - low > 1:
        guess = min(max(low * 4, STEPS_TO_A_UNIT), (low + high) // 2)
        # Utilisation is nearly linear in the load, so the last two trials point close to the answer.
        if len(tried) in range(2, 8):
            (first, before), (second, after) = ((steps, trial(steps).utilisation) for steps in tried[-2:])
            if before is not None and after is not None and (slope := (after - before) / (second - first)) > 1e-9:
                guess = min(max(int(second + (1 - after) / slope), low + 1), high - 1)
        tried.append(guess)
        low, high = (guess, high) if trial(guess).verdict == "pass" else (low, guess)
    return low


def table_warnings(table: Sequence[Sequence[Cell]]) -> list[Text]:
    """Lists the warnings of the members at their greatest loads."""
    return warnings_by_member([cell.allowed for row in table for cell in row if cell.allowed])
