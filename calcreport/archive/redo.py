"""Redoing each step of a note from its record alone."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from calcreport.archive.stored import DAMAGED
from calcreport.errors import CalcError
from calcreport.formula import Formula, Value
from calcreport.formula.criteria import Ratio, Requirement
from calcreport.formula.summation import Summation, total
from calcreport.formula.units import parse_unit
from calcreport.note.record import Record, fingerprint

agree = partial(math.isclose, rel_tol=1e-9, abs_tol=1e-12)


def step_faults(result: Record) -> list[str]:
    faults = []
    try:
        values = _values_of(result)
        redoings = [
            *((key, _value(entry.get("computed", entry), values)) for key, entry in result["values"].items()),
            *((f"check {key}", _check(entry, values)) for key, entry in result["checks"].items()),
            *((f"condition {entry['condition']}", _condition(entry, values)) for entry in result["conditions"]),
            *(
                ("a table of parts", _parts(table, result))
                for table in _tables(result["design_data"] + result["outline"])
            ),
            ("the note", _verdict(result)),
        ]
        for subject, redoing in redoings:
            try:
                faults += [f"{subject}: {fault}" for fault in redoing]
            except CalcError as error:
                faults.append(f"{subject}: it cannot be redone: {error}")
    except CalcError as error:
        faults.append(f"the note: {DAMAGED[:-1]}, or holds a unit that this version refuses: {error}")
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        faults.append(f"the note: {DAMAGED}")
    return faults


def added_checks(recorded: Record, design_now: Record) -> Record:
    """Returns the checks and conditions that a program added to a design's note, redone on the design's new values."""
    values = _values_of(recorded) | _values_of(design_now)
    for key, entry in recorded["values"].items():
        if key not in design_now["values"] and entry["kind"] == "step":
            step = _step(entry, values)
            values[key] = Value(entry["name"], step.magnitude, step.unit)
    checks = {}
    for key, entry in recorded["checks"].items():
        if key not in design_now["checks"]:
            ratio = Ratio(entry["comparison"], _operands(entry, values))
            checks[key] = entry | {"utilisation": ratio.utilisation, "passed": ratio.passed}
    own = {entry["condition"] for entry in design_now["conditions"]}
    conditions = [
        entry | {"holds": Requirement(entry["condition"], _operands(entry, values)).holds}
        for entry in recorded["conditions"]
        if entry["condition"] not in own
    ]
    return {"checks": checks, "conditions": conditions}


def verdict_of(result: Record) -> str:
    """Returns the verdict that follows from a record's checks and conditions."""
    checks = result["checks"].values()
    if result["out_of_scope"] or not all(condition["holds"] for condition in result["conditions"]):
        return "out_of_scope"
    return "no_checks" if not checks else "pass" if all(check["passed"] for check in checks) else "fail"


def _values_of(result: Record) -> dict[str, Value]:
    return {
        key: Value(entry["name"], entry["value"], parse_unit(entry["unit"])) for key, entry in result["values"].items()
    }


def _step(entry: Record, values: Mapping[str, Value]) -> Value:
    options = dict(entry["formula"])
    return Formula(f"{entry['name']} = {options.pop('expression')}", **options)(**_operands(entry, values))


def _operands(entry: Record, values: Mapping[str, Value]) -> dict[str, Value]:
    return {symbol: values[key] for symbol, key in entry["arguments"].items()}


def _value(entry: Record, values: Mapping[str, Value]) -> Iterator[str]:
    if entry["kind"] != "step":
        return
    if not agree(redone := _step(entry, values).to(entry["unit"]), entry["value"]):
        yield f"the note has {entry['value']:.7g}, and its formula gives {redone:.7g} {entry['unit']}".rstrip() + "."
    by_calculator = Formula(f"printed = {entry['arithmetic']}")()
    if not math.isclose(by_calculator.magnitude * by_calculator.unit.factor, entry["printed"], rel_tol=1e-3):
        yield f"its printed numbers, {entry['arithmetic']}, do not give {entry['printed']:g}."


def _check(entry: Record, values: Mapping[str, Value]) -> Iterator[str]:
    ratio = Ratio(entry["comparison"], _operands(entry, values))
    if not agree(ratio.utilisation, entry["utilisation"]):
        yield f"the note has {entry['utilisation']:.7g}, and its values give {ratio.utilisation:.7g}."
    elif ratio.passed != entry["passed"]:
        yield f"its verdict does not follow from the utilisation {ratio.utilisation:.7g}."


def _condition(entry: Record, values: Mapping[str, Value]) -> Iterator[str]:
    if Requirement(entry["condition"], _operands(entry, values)).holds != entry["holds"]:
        yield "its verdict does not follow from its values."


def _tables(blocks: list[Record]) -> Iterator[Record]:
    for block in blocks:
        yield from [block] if block["type"] == "parts" else _tables(block.get("blocks", []))


def _parts(table: Record, result: Record) -> Iterator[str]:
    inputs = {it["name"]: it["unit"] for it in table["columns"] if "expression" not in it}
    formulas = (
        Formula(f"{it['name']} = {it['expression']}", unit=it["unit"]) for it in table["columns"][len(inputs) :]
    )
    summation = Summation(inputs, *formulas)
    rows = [summation.row([cell["value"] for cell in row["cells"][: len(inputs)]]) for row in table["rows"]]
    for column in (column for column in table["columns"] if "total" in column):
        entry = result["values"][column["total"]["id"]]
        recorded, redone = entry.get("computed", entry)["value"], total(rows, column["name"])
        if not agree(recorded, redone):
            yield f"the note has {column['total']['id']} = {recorded:.7g}, and its rows give {redone:.7g}."


def _verdict(result: Record) -> Iterator[str]:
    checks = result["checks"].values()
    if (verdict := verdict_of(result)) != result["verdict"]:
        yield f"it says {result['verdict']}, and its checks give {verdict}."
    if checks and not agree(result["utilisation"], max(check["utilisation"] for check in checks)):
        yield "its utilisation is not the highest of its checks."
    if fingerprint(result) != result["fingerprint"]:
        yield "its fingerprint is not that of its calculation."
