"""Finds which of the corrections since a note's version is why it passes no longer."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from packaging.version import InvalidVersion, Version

from calcreport.archive import corrections
from calcreport.archive.corrections import Correction
from calcreport.note.schema import Record
from calcreport.note.wording import plain
from calcreport.support.version import __version__


@dataclass(frozen=True)
class Symptoms:
    """What stands between an input and a pass, in the terms of a `Correction`."""

    checks: Sequence[str] = ()
    values: Sequence[str] = ()
    messages: Sequence[str] = ()
    utilisation: float = math.inf  # the highest, where checks alone stand in the way

    def __str__(self) -> str:
        return " ".join([*(f"The check {check} fails." for check in self.checks), *self.messages[:3]])


def is_earlier(version: str) -> bool:
    """Tells whether a released version before this one made a note. Any other claim earns no allowance."""
    try:
        return Version(corrections.FIRST_RELEASE) <= Version(version) < Version(__version__)
    except InvalidVersion:
        return False


def symptoms_of(result: Record, changed: Collection[str] | None = None) -> Symptoms:
    """Reads a result that does not pass. Only the `changed` values count, where it is known which they are."""
    checks = {key: check for key, check in result["checks"].items() if not check["passed"]}
    conditions = [condition for condition in result["conditions"] if not condition["holds"]]
    pending = [key for entry in (*checks.values(), *conditions) for key in entry["arguments"].values()]
    behind = set()
    while pending:
        if (key := pending.pop()) not in behind:
            behind.add(key)
            pending += result["values"][key]["uses"]
    messages = [f"It needs {condition['condition']}." for condition in conditions]
    values = sorted(behind if changed is None else behind.intersection(changed))
    messages += [plain(reason) for reason in result["out_of_scope"]]
    return Symptoms(
        list(checks), values, messages, (result["utilisation"] or 0) if checks and not messages else math.inf
    )


def causes_of(symptoms: Symptoms, recorded: Record, source: str) -> list[Correction]:
    """Returns the corrections that these symptoms point to. `source` is the input, as `source_of` writes it."""
    names = [key.split(".", depth)[-1] for key in symptoms.values for depth in range(key.count(".") + 1)]
    found = [
        correction
        for correction in _bearing_on(recorded, source)
        if _any_match(symptoms.checks, correction.checks)
        or _any_match(names, correction.values)
        or _any_match(map(str.lower, symptoms.messages), [pattern.lower() for pattern in correction.messages])
    ]
    return [correction for correction in found if correction.explains_up_to is None] or [
        correction for correction in found if symptoms.utilisation <= (correction.explains_up_to or 0)
    ]


def suspects_of(recorded: Record, source: str) -> list[Correction]:
    """Returns the corrections that may touch a note whose input cannot be run."""
    return [correction for correction in _bearing_on(recorded, source) if correction.designs or correction.only_with]


def source_of(keys: Iterable[tuple[str, str]], files: Iterable[str]) -> str:
    """Writes an input as the lines that a correction's `only_with` searches."""
    return "\n".join([*(f"{key} = {value}" for key, value in keys), *(f"file {name}" for name in files)])


def _bearing_on(recorded: Record, source: str) -> list[Correction]:
    return [
        correction
        for correction in corrections.CORRECTIONS
        if Version(recorded["version"]) < Version(correction.version)
        and (not correction.designs or recorded["design"] in correction.designs)
        and re.search(correction.only_with, source, re.MULTILINE)
    ]


def _any_match(texts: Iterable[str], patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(text, pattern) for text in texts for pattern in patterns)
