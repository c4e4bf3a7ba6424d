"""Redoing a note: each step from its record alone, and the whole design from the attached input."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from calcreport.archive.differences import changes
from calcreport.archive.stored import DAMAGED, StoredNote
from calcreport.designs.design import design_names, run_file
from calcreport.errors import CalcError
from calcreport.formula import Formula, Value
from calcreport.formula.criteria import Ratio, Requirement
from calcreport.formula.summation import Summation, total
from calcreport.formula.units import parse_unit
from calcreport.note import Note
from calcreport.note.record import Record, fingerprint, record

agree = partial(math.isclose, rel_tol=1e-9, abs_tol=1e-12)


def step_faults(result: Record) -> list[str]:
    faults = []
    try:
        values = {key: Value(it["name"], it["value"], parse_unit(it["unit"])) for key, it in result["values"].items()}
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
    except (CalcError, AttributeError, KeyError, TypeError, ValueError, RecursionError):
        faults.append(f"the note: {DAMAGED}")
    return faults


def rerun_faults(stored: StoredNote) -> list[str] | None:
    """None where there is nothing to run: a script never is, and a plug-in may not be installed.

    A value or a check that a later version adds is no fault.
    """
    name, recorded = stored.input_name, stored.result
    if name is None or name not in stored.attachments or name.lower().endswith(".py"):
        return None
    if recorded["design"] not in design_names():
        return None
    if "study" in recorded:
        return _study_faults(stored)
    try:
        found = changes(recorded, record(run_file(name, stored.attachments[name], None, Note), "en"))
    except CalcError as error:
        return [f"The attached input cannot be run: {error}"]
    differing = [(key, change) for part in ("values", "checks") for key, change in found[part].items()]
    if recorded.get("extended"):  # a program has added steps and checks of its own
        differing = [(key, change) for key, change in differing if change["new"] is not None]
    elif found["verdict"]:
        differing.append(("verdict", found["verdict"]))
    return [
        f"{key}: the note has {change['old']}, and its input now gives {change['new'] or 'no such value'}."
        for key, change in differing
        if change["old"] is not None
    ]


def _study_faults(stored: StoredNote) -> list[str]:
    from calcreport.studies.rerun import study_faults

    try:
        return study_faults(stored.result, stored.attachments)
    except CalcError as error:
        return [f"The attached input cannot be run: {error}"]
    except (AttributeError, LookupError, TypeError, ValueError):
        return [f"the note: {DAMAGED}"]


def _operands(entry: Record, values: Mapping[str, Value]) -> dict[str, Value]:
    return {symbol: values[key] for symbol, key in entry["arguments"].items()}


def _value(entry: Record, values: Mapping[str, Value]) -> Iterator[str]:
    if entry["kind"] != "step":
        return
    options = dict(entry["formula"])
    step = Formula(f"{entry['name']} = {options.pop('expression')}", **options)(**_operands(entry, values))
    if not agree(redone := step.to(entry["unit"]), entry["value"]):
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
    if result["out_of_scope"] or not all(condition["holds"] for condition in result["conditions"]):
        verdict = "out_of_scope"
    else:
        verdict = "no_checks" if not checks else "pass" if all(check["passed"] for check in checks) else "fail"
    if verdict != result["verdict"]:
        yield f"it says {result['verdict']}, and its checks give {verdict}."
    if checks and not agree(result["utilisation"], max(check["utilisation"] for check in checks)):
        yield "its utilisation is not the highest of its checks."
    if fingerprint(result) != result["fingerprint"]:
        yield "its fingerprint is not that of its calculation."
