"""Finds the lightest row of a catalogue that passes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from calcreport.designs.design import Procedure
from calcreport.formula import Formula, Stated, Value
from calcreport.formula.quantities.units import parse_unit
from calcreport.note import Note
from calcreport.projects.base import Base
from calcreport.projects.running import ERROR, Outcome, Progress, note_of, on_all_cores, outcome_of
from calcreport.projects.schedule import Schedule
from calcreport.sources.sheets.row import Row
from calcreport.sources.sheets.rows import MASS
from calcreport.support.errors import CalcError, InputError, errors_about


@dataclass(frozen=True)
class Candidate:
    outcome: Outcome
    mass: float | None = None
    unit: str = ""


def by_mass(base: Base, catalogue: Schedule, progress: Progress | None = None) -> list[Candidate]:
    """Checks each row, and sorts them by mass and then by utilisation. Those without a mass come last."""
    rows = catalogue.rows
    if any(row.mass for row in rows) and (lacking := [row for row in rows if not row.mass and not row.faults]):
        raise InputError(f"{catalogue.name}: row {lacking[0].number} has no {MASS}. State it in all rows, or in none.")
    if not (base.markdown.defines(MASS) if base.markdown else base.design.mass) and not rows[0].mass:
        raise InputError(f"{catalogue.name}: this design cannot weigh a row. Add a column such as {MASS} [kg/m].")
    if not base.markdown and base.design.sizing:
        return _up_to_the_lightest(base, rows, progress)
    found = list(on_all_cores(partial(_weighed, base), rows, progress, chunk=4))
    if len(units := {candidate.unit for candidate in found} - {""}) > 1:
        raise InputError(f"{catalogue.name}: masses in {' and in '.join(sorted(units))} cannot be compared.")
    return sorted(
        found,
        key=lambda candidate: (
            candidate.mass is None,
            round(candidate.mass or 0, 9),
            candidate.outcome.utilisation or 0,
        ),
    )


def _up_to_the_lightest(base: Base, rows: Sequence[Row], progress: Progress | None) -> list[Candidate]:
    """Weighs all rows, and checks them from the lightest until one passes. Of equal ones, fewer bars come first."""
    sizing = base.design.sizing
    assert sizing
    plain = replace(base, tables={name: table for name, table in base.tables.items() if name != "given"})
    unchecked = [replace(row, changes={at: new for at, new in row.changes.items() if at[0] != "given"}) for row in rows]
    weighed = list(
        zip(on_all_cores(partial(_weighed, plain, procedure=sizing.weigh), unchecked, chunk=20), rows, strict=True)
    )
    waiting = sorted(
        ((round(candidate.mass, 9), row) for candidate, row in weighed if candidate.mass is not None),
        key=lambda entry: (entry[0], str(entry[1].changes.get(("system", "anti_sag_bars")))),
    )
    found = []
    for candidate in on_all_cores(partial(_screened, base), [row for _mass, row in waiting], progress):
        found.append(candidate)
        if candidate.outcome.verdict == "pass":
            break
    if progress:
        progress(len(waiting), len(waiting))
    return [*found, *(candidate for candidate, _row in weighed if candidate.mass is None)]


def _screened(base: Base, row: Row) -> Candidate:
    assert base.design.sizing
    candidate = _weighed(base, row, base.design.sizing.screen)
    return candidate if candidate.outcome.verdict in ("fail", "out_of_scope") else _weighed(base, row)


def _weighed(base: Base, row: Row, procedure: Procedure[Any] | None = None) -> Candidate:
    mass = None if base.markdown else base.design.mass
    rules = mass if isinstance(mass, tuple) else (mass,) if mass else ()
    unit = rules[0].conventions.unit.text if rules and rules[0].conventions.unit else "kg/m"
    try:
        note = note_of(base, row, procedure)
        outcome = outcome_of(row.name, note)
        if base.markdown and (row.mass or MASS in note):
            return _of_any_member(outcome, Stated(MASS, row.mass) if row.mass else note[MASS])
        if row.mass:
            with errors_about(f"row {row.number}"):
                return Candidate(outcome, _stated_mass(base, row, note).to(unit), unit)
        for rule in rules:
            if all(symbol in note for symbol in rule.symbols):  # a note that is out of scope can end early
                return Candidate(outcome, rule.apply({symbol: note[symbol] for symbol in rule.symbols}).to(unit), unit)
    except CalcError as error:
        return Candidate(Outcome(row.name, ERROR, cause=str(error)))
    return Candidate(outcome)


def _stated_mass(base: Base, row: Row, note: Note) -> Value:
    """A catalogue has the mass of the product itself, without laps."""
    mass, sizing = Stated(MASS, row.mass), base.design.sizing
    if sizing is None:
        return mass
    extent = sizing.extent.apply({symbol: note[symbol] for symbol in sizing.extent.symbols})
    return Formula("total = mass * extent")(mass=mass, extent=extent)


def _of_any_member(outcome: Outcome, mass: Value) -> Candidate:
    """A note of one's own can weigh a piece, a length or an area, and by its weight too."""
    for unit in ("kg/m", "kg/m**2", "kg", "kN/m", "kN/m**2", "kN"):
        if parse_unit(unit).dimension == mass.unit.dimension:
            return Candidate(outcome, mass.to(unit), unit)
    raise InputError(f"{MASS} is {mass.unit.described()}. Give it a unit such as kg/m, kg/m2 or kg.")
