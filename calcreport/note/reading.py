"""Reads a stored record back into its types."""

import json
from collections.abc import Iterator
from functools import cache

from pydantic import ConfigDict, TypeAdapter, ValidationError

from calcreport.note.record import FORMAT, blocks_in
from calcreport.note.schema import Record
from calcreport.support.errors import ArchiveError, quoted

DAMAGED = "its record of the calculation is damaged."


def parsed_record(content: bytes) -> Record:
    """Reads a result JSON. An error names the place where it is damaged."""
    try:
        result: Record = json.loads(content)
        version: object = result["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise ArchiveError("it holds no record of a calculation by calcreport.") from None
    if isinstance(version, int) and version > FORMAT:
        raise ArchiveError(
            f"its record is of format {version}, and this calcreport reads up to {FORMAT}. Update calcreport."
        )
    try:
        # What is returned stays as it was stored: its fingerprint tells 1 from 1.0.
        _validator().validate_python([result])
    except ValidationError as error:
        raise ArchiveError(f"{DAMAGED} {_deepest(error)}") from None
    if fault := next(_broken_references(result), None):
        raise ArchiveError(f"{DAMAGED} {fault}")
    return result


@cache
def _validator() -> TypeAdapter[list[Record]]:
    """Validates a list, since pydantic takes no settings for a bare TypedDict."""
    return TypeAdapter(list[Record], config=ConfigDict(strict=True, allow_inf_nan=False))


def _deepest(error: ValidationError) -> str:
    """Words one fault. Pydantic reports a block once for each type that it is not, so those are passed over."""
    faults = error.errors(include_url=False)
    others = [fault["loc"][:-1] for fault in faults if fault["loc"][-1] == "type" and fault["type"] == "literal_error"]
    own = [fault for fault in faults if not any(fault["loc"][: len(other)] == other for other in others)]
    fault = max(own or faults, key=lambda fault: len(fault["loc"]))
    place = ".".join(str(key) for key in fault["loc"][1:] if not str(key).endswith(("Block", "]")))
    return f"At {quoted(place)}: {fault['msg'].lower()}."


def _broken_references(result: Record) -> Iterator[str]:
    values, checks = result["values"], result["checks"]
    wanted_values = [*result["highlights"], *(key for value in values.values() for key in value["uses"])]
    for entry in (*checks.values(), *result["conditions"]):
        wanted_values += entry["arguments"].values()
    wanted_checks = [result["governing"]] if result["governing"] else []
    for block in blocks_in(result["design_data"] + result["outline"]):
        if block["type"] == "value":
            wanted_values.append(block["id"])
        elif block["type"] == "check":
            wanted_checks.append(block["id"])
    yield from (f"It refers to a value {quoted(key)} that it lacks." for key in wanted_values if key not in values)
    yield from (f"It refers to a check {quoted(key)} that it lacks." for key in wanted_checks if key not in checks)
