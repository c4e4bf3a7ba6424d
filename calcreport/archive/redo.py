"""Redoes each step of a note from its record alone."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from calcreport.archive import bare
from calcreport.archive.corrections import FIRST_RELEASE
from calcreport.formula import Formula, Value
from calcreport.formula.quantities.units import parse_unit
from calcreport.formula.summation import Summation, total
from calcreport.formula.working.criteria import Ratio, Requirement
from calcreport.note.reading import DAMAGED
from calcreport.note.record import blocks_in, fingerprint
from calcreport.note.schema import CheckEntry, ConditionEntry, PartsBlock, Record, ValueEntry, Verdict
from calcreport.support.errors import CalcError

agree = partial(math.isclose, rel_tol=1e-9, abs_tol=1e-12)
Operands = Mapping[str, Value]
Added = tuple[dict[str, CheckEntry], list[ConditionEntry]]


@dataclass(frozen=True)
class _Reading:
    """A way to work out what a record holds."""

    step: Callable[[ValueEntry, Operands], Value]
    number: Callable[[str], float]  # of printed arithmetic
    ratio: Callable[[str, Operands], Ratio]
    holds: Callable[[str, Operands], bool]


def _step(entry: ValueEntry, operands: Operands) -> Value:
    stored = entry["formula"]
    equation = f"{entry['name']} = {stored['expression']}"
    formula = Formula(
        equation, unit=stored["unit"], system=stored["system"], empirical=stored["empirical"], valid=stored["valid"]
    )
    return formula(**operands)


def _number(arithmetic: str) -> float:
    by_calculator = Formula(f"printed = {arithmetic}")()
    return by_calculator.magnitude * by_calculator.unit.factor


PRESENT = _Reading(_step, _number, Ratio, lambda text, operands: Requirement(text, operands).holds)
BARE = _Reading(bare.step, bare.number_of, lambda *comparison: Ratio(*bare.without_units(*comparison)), bare.holds)


def step_faults(result: Record) -> list[str]:
    """Redoes each step, check and condition of a record, and lists those that do not agree."""
    faults = []
    try:
        values = _values_of(result)
        redoings = [
            *((key, partial(_value, entry.get("computed", entry), values)) for key, entry in result["values"].items()),
            *((f"check {key}", partial(_check, entry, values)) for key, entry in result["checks"].items()),
            *(
                (f"condition {entry['condition']}", partial(_condition, entry, values))
                for entry in result["conditions"]
            ),
            *(
                ("a table of parts", partial(_parts, table, result))
                for table in blocks_in(result["design_data"] + result["outline"])
                if table["type"] == "parts"
            ),
            ("the note", partial(_verdict, result)),
        ]
        for subject, redoing in redoings:
            found = _faults(redoing, PRESENT)
            if found and (not _has_loose_units(result) or _faults(redoing, BARE)):
                faults += [f"{subject}: {fault}" for fault in found]
    except CalcError as error:
        faults.append(f"the note: {DAMAGED[:-1]}, or holds a unit that this version refuses: {error}")
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        faults.append(f"the note: {DAMAGED}")
    return faults


def added_checks(recorded: Record, design_now: Record) -> Added:
    """Returns the checks and conditions that a program added to a design's note, redone on the design's new values."""
    try:
        return _added_checks(recorded, design_now, PRESENT)
    except CalcError:
        if not _has_loose_units(recorded):
            raise
    return _added_checks(recorded, design_now, BARE)


def _added_checks(recorded: Record, design_now: Record, reading: _Reading) -> Added:
    values = _values_of(recorded) | _values_of(design_now)
    for key, entry in recorded["values"].items():
        if key not in design_now["values"] and entry["kind"] == "step":
            step = reading.step(entry, _operands(entry, values))
            values[key] = Value(entry["name"], step.magnitude, step.unit)
    checks: dict[str, CheckEntry] = {}
    for key, check in recorded["checks"].items():
        if key not in design_now["checks"]:
            ratio = reading.ratio(check["comparison"], _operands(check, values))
            checks[key] = check | {"utilisation": ratio.utilisation, "passed": ratio.passed}
    own = {entry["condition"] for entry in design_now["conditions"]}
    conditions: list[ConditionEntry] = [
        entry | {"holds": reading.holds(entry["condition"], _operands(entry, values))}
        for entry in recorded["conditions"]
        if entry["condition"] not in own
    ]
    return checks, conditions


def verdict_of(result: Record) -> Verdict:
    """Returns the verdict that follows from a record's checks and conditions."""
    checks = result["checks"].values()
    if result["out_of_scope"] or not all(condition["holds"] for condition in result["conditions"]):
        return "out_of_scope"
    return "no_checks" if not checks else "pass" if all(check["passed"] for check in checks) else "fail"


def _values_of(result: Record) -> dict[str, Value]:
    return {
        key: Value(entry["name"], entry["value"], parse_unit(entry["unit"])) for key, entry in result["values"].items()
    }


def _has_loose_units(result: Record) -> bool:
    return bool(result["version"] == FIRST_RELEASE)


def _faults(redoing: Callable[[_Reading], Iterator[str]], reading: _Reading) -> list[str]:
    try:
        return list(redoing(reading))
    except CalcError as error:
        return [f"it cannot be redone: {error}"]


def _operands(entry: ValueEntry | CheckEntry | ConditionEntry, values: Mapping[str, Value]) -> dict[str, Value]:
    return {symbol: values[key] for symbol, key in entry["arguments"].items()}


def _value(entry: ValueEntry, values: Operands, reading: _Reading) -> Iterator[str]:
    if entry["kind"] != "step":
        return
    if not agree(redone := reading.step(entry, _operands(entry, values)).to(entry["unit"]), entry["value"]):
        yield f"the note has {entry['value']:.7g}, and its formula gives {redone:.7g} {entry['unit']}".rstrip() + "."
    if not math.isclose(reading.number(entry["arithmetic"]), entry["printed"], rel_tol=1e-3):
        yield f"its printed numbers, {entry['arithmetic']}, do not give {entry['printed']:g}."


def _check(entry: CheckEntry, values: Operands, reading: _Reading) -> Iterator[str]:
    ratio = reading.ratio(entry["comparison"], _operands(entry, values))
    if not agree(ratio.utilisation, entry["utilisation"]):
        yield f"the note has {entry['utilisation']:.7g}, and its values give {ratio.utilisation:.7g}."
    elif ratio.passed != entry["passed"]:
        yield f"its verdict does not follow from the utilisation {ratio.utilisation:.7g}."


def _condition(entry: ConditionEntry, values: Operands, reading: _Reading) -> Iterator[str]:
    if reading.holds(entry["condition"], _operands(entry, values)) != entry["holds"]:
        yield "its verdict does not follow from its values."


def _parts(table: PartsBlock, result: Record, _reading: _Reading) -> Iterator[str]:
    inputs = {column["name"]: column["unit"] for column in table["columns"] if "expression" not in column}
    formulas = (
        Formula(f"{column['name']} = {column['expression']}", unit=column["unit"])
        for column in table["columns"][len(inputs) :]
    )
    summation = Summation(inputs, *formulas)
    rows = [summation.row([cell["value"] for cell in row["cells"][: len(inputs)]]) for row in table["rows"]]
    for column in (column for column in table["columns"] if "total" in column):
        entry = result["values"][column["total"]["id"]]
        recorded, redone = entry.get("computed", entry)["value"], total(rows, column["name"])
        if not agree(recorded, redone):
            yield f"the note has {column['total']['id']} = {recorded:.7g}, and its rows give {redone:.7g}."


def _verdict(result: Record, _reading: _Reading) -> Iterator[str]:
    checks = result["checks"].values()
    if (verdict := verdict_of(result)) != result["verdict"]:
        yield f"it says {result['verdict']}, and its checks give {verdict}."
    if checks and not agree(result["utilisation"] or 0, max(check["utilisation"] for check in checks)):
        yield "its utilisation is not the highest of its checks."
    if fingerprint(result) != result["fingerprint"]:
        yield "its fingerprint is not that of its calculation."
