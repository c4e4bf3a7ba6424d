"""Turns tables into a design's model, or into a list of all that is wrong with them."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from calcreport.sources.inputs.fields import Corrected, shown
from calcreport.sources.inputs.table import FaultsError, Table, is_list, keys_of, kind_of, path_text, table_of
from calcreport.support.errors import InputError, nearest
from calcreport.support.messages import Text, _

Model = TypeVar("Model", bound=Table)
Location = tuple[int | str, ...]
MAX_FAULTS = 40


def validated(model: type[Model], tables: Mapping[str, Any]) -> Model:
    """Gives the model, or raises one error that names every fault."""
    try:
        return model.model_validate(tables)
    except ValidationError as error:
        lines = [f"{path_text(at)}: {fault}" for details in error.errors() for at, fault in _faults(model, details)]
    if len(lines) > MAX_FAULTS:
        lines[MAX_FAULTS:] = [f"and {len(lines) - MAX_FAULTS} more."]
    raise InputError("\n".join(lines))


def corrections(entry: object, location: Location = ()) -> Iterator[Text]:
    """Warns of each value in a model that was not read as it was typed."""
    if isinstance(entry, Corrected):
        yield _(
            '{key} = "{typed}" is read as "{meant}". As typed, its unit would be wrong by a factor of a billion.',
            key=path_text(location),
            typed=entry.typed,
            meant=entry.meant,
        )
    elif isinstance(entry, Table | list):
        for name, inner in enumerate(entry) if isinstance(entry, list) else vars(entry).items():
            yield from corrections(inner, (*location, name))


def _faults(model: type[Table], details: ErrorDetails) -> Iterator[tuple[Location, str]]:
    location, context = details["loc"], details.get("ctx", {})
    names = [part for part in location if isinstance(part, str)]
    table = model
    for name in names[:-1]:
        table = table_of(keys_of(table)[name]) or table
    match details["type"]:
        case "value_error" if isinstance(context["error"], FaultsError):
            yield from (((*location, name), fault) for name, fault in context["error"].faults)
        case "value_error":
            yield location, str(context["error"])
        case "extra_forbidden":
            yield location, "unknown key." + _nearest_key(names[-1], table, model)
        case "missing":
            yield location, "missing. " + _addition(location, keys_of(table)[names[-1]])
        case "too_short":
            yield location, f"found {context['actual_length']} entries, expected at least {context['min_length']}."
        case "too_long":
            yield location, f"found {len(details['input'])} entries, and the limit is {context['max_length']}."
        case "list_type":
            yield (
                location,
                f"found {shown(details['input'])}, expected a list. " + _addition(location, keys_of(table)[names[-1]]),
            )
        case _:
            yield location, f"found {shown(details['input'])}, expected a table of keys and values."


def _nearest_key(name: str, table: type[Table], model: type[Table]) -> str:
    known = keys_of(table)
    if name in keys_of(model) and table is not model:
        return " It belongs at the top of the file, above the first table."
    homes = [home for home, info in keys_of(model).items() if (inner := table_of(info)) and name in keys_of(inner)]
    elsewhere = f" It belongs under [{homes[0]}]." if len(homes) == 1 else ""
    return elsewhere or nearest(name, known) or f" The keys here are {', '.join(known)}."


def _addition(location: Location, info: FieldInfo) -> str:
    if table := table_of(info):
        header = f"[[{path_text(location)}]]" if is_list(info) else f"[{path_text(location)}]"
        needed = [name for name, inner in keys_of(table).items() if inner.is_required()] or list(keys_of(table))[:1]
        return f"Write a table {header} with {', '.join(needed)}."
    kind = kind_of(info)
    example = f"as in {location[-1]} = {json.dumps(info.examples[0])}" if info.examples else kind and kind.expected
    return f"{info.title}: {example}."
