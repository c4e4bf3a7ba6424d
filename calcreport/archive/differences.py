"""Finds what changed from one note to another."""

import math
from collections.abc import Callable, Mapping
from typing import TypedDict, TypeVar

from calcreport.formula.notation.numbers import EXTRA_DIGITS, percent, rounded
from calcreport.formula.quantities.units import parse_unit
from calcreport.note.schema import CheckEntry, Record, ValueEntry
from calcreport.support.errors import CalcError

# The last bits of a sine differ from one machine to another, and a peak is only found so closely.
TOLERANCE = 1e-6
STATED = ("input", "default", "given")
Entry = TypeVar("Entry")


class Change(TypedDict):
    """An entry as text, before and after. One side is None where only one note has the entry."""

    old: str | None
    new: str | None


class Changes(TypedDict):
    inputs: dict[str, Change]
    values: dict[str, Change]
    checks: dict[str, Change]
    verdict: Change | None


def changes(old: Record, new: Record) -> Changes:
    """Compares two notes' inputs, values, checks and verdicts."""
    if old["input"] and new["input"]:
        inputs = _compared(old["input"], new["input"], lambda a, b: a == b, lambda text, _extra: text)
    else:  # a note that was written in Python has no file of keys
        stated = (
            {key: entry for key, entry in side["values"].items() if entry["kind"] in STATED} for side in (old, new)
        )
        inputs = _compared(next(stated), next(stated), _is_same_value, _amount)
    verdicts: Change = {"old": old["verdict"], "new": new["verdict"]}
    return {
        "inputs": inputs,
        "values": _compared(old["values"], new["values"], _is_same_value, _amount),
        "checks": _compared(old["checks"], new["checks"], _is_same_check, _outcome)
        | _compared(_study_rows(old), _study_rows(new), lambda a, b: a == b, lambda text, _extra: text),
        "verdict": verdicts if old["verdict"] != new["verdict"] else None,
    }


def _study_rows(result: Record) -> dict[str, str]:
    """The members of a schedule, or the cells of a load-span table."""
    rows: dict[str, str] = {}
    for row in result["study"]["rows"] if "study" in result else ():
        key = f"{row['name']} at {row['span']} m" if "span" in row else row["name"]
        while key in rows:
            key += "'"
        if "span" in row:
            rows[key] = f"{row['load']} kN/m2"
        else:
            share = f" at {percent(row['utilisation']).text} %" if row.get("utilisation") else ""
            rows[key] = f"{row['verdict']}{share} {row['fingerprint'][:16]}".strip()
    return rows


def _compared(
    old: Mapping[str, Entry],
    new: Mapping[str, Entry],
    is_same: Callable[[Entry, Entry], bool],
    shown: Callable[[Entry, int], str],
) -> dict[str, Change]:
    found: dict[str, Change] = {}
    for key in dict.fromkeys([*old, *new]):
        if key in old and key in new and is_same(old[key], new[key]):
            continue
        for extra in EXTRA_DIGITS:  # until the difference can be seen
            before, after = (shown(side[key], extra) if key in side else None for side in (old, new))
            if before != after:
                break
        found[key] = {"old": before, "new": after}
    return found


def _is_same_value(old: ValueEntry, new: ValueEntry) -> bool:
    try:
        before, after = parse_unit(old["unit"]), parse_unit(new["unit"])
    except CalcError:
        return False
    sizes = old["value"], new["value"] * after.factor / before.factor
    is_alike = old["given"] == new["given"] and before.dimension == after.dimension
    return is_alike and math.isclose(*sizes, rel_tol=TOLERANCE, abs_tol=1e-9)


def _is_same_check(old: CheckEntry, new: CheckEntry) -> bool:
    is_close = math.isclose(old["utilisation"], new["utilisation"], rel_tol=TOLERANCE, abs_tol=1e-9)
    return is_close and old["passed"] == new["passed"]


def _amount(entry: ValueEntry, extra: int) -> str:
    return f"{rounded(entry['value'], extra).text} {entry['unit']}".strip() + " (given)" * bool(entry["given"])


def _outcome(check: CheckEntry, extra: int) -> str:
    return f"{percent(check['utilisation'], extra).text} % {'ok' if check['passed'] else 'FAILS'}"
