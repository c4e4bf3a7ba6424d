"""Finds what a column's header names: a key of the input file, and perhaps a unit."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic.fields import FieldInfo

from calcreport.formula.quantities.spelling import OTHER_PREFIX
from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.sources.inputs.fields import OneOrSeveral
from calcreport.sources.inputs.table import Table, is_list, keys_of, kind_of, table_of
from calcreport.support.errors import InputError, nearest, quoted

Location = tuple[str | int, ...]
Find = Callable[[str], tuple[Location, FieldInfo]]
# [mm] and (kN/m2) are units, and [2] is a place in a list.
WITH_UNIT = re.compile(r"(.+?) ?(?:\[(?!\d+\])([^\[\]]*)\]|\(([^()]*)\))")


@dataclass(frozen=True)
class Column:
    header: str
    location: Location
    unit: str
    info: FieldInfo | None  # None for a given value

    @property
    def takes_a_list(self) -> bool:
        if self.info is None or isinstance(self.location[-1], int):
            return False
        return is_list(self.info) or isinstance(kind_of(self.info), OneOrSeveral)


def column_of(header: str, model: type[Table], base: Mapping[str, Any], input_named: Find | None = None) -> Column:
    """Reads a column's header. `input_named` finds the inputs of a note in Markdown."""
    found = WITH_UNIT.fullmatch(header)
    key, unit = (found[1], (found[2] or found[3] or "").strip()) if found else (header, "")
    unit = "" if unit in ("-", "–") else unit
    if header.istitle():  # every word has its capital, so Mm says nothing of megametres
        unit = unit.replace("Mm", "mm")
    if unit not in OTHER_PREFIX:  # which the key itself settles, in each cell
        typed_unit(unit)
    if WITH_UNIT.fullmatch(key) and not key.casefold().startswith("loads"):
        raise InputError("it has two units. Keep one.")
    table, _dot, rest = key.partition(".")
    if table.casefold() == "given" and rest:
        return Column(header, ("given", rest), unit, None)
    location, info = input_named(key) if input_named and table.casefold() != "project" else _located(key, model, base)
    if location == ("design",) or location == ("project", "logo"):
        raise InputError("all rows share it. State it in the input file.")
    return Column(header, location, unit, info)


def table_named(header: str) -> str:
    """Gives the table of an input file that a header starts with."""
    return header.partition(".")[0].strip().casefold()


def _located(key: str, table: type[Table], stated: Any) -> tuple[Location, FieldInfo]:
    typed, index, rest = re.fullmatch(r"([^.\[]*)(?:\[(\d{1,3})\])?\.?(.*)", key).groups()  # type: ignore[union-attr]
    known = keys_of(table)
    alike = [name for name in known if name.casefold() == typed.strip().casefold().replace(" ", "_")]
    if typed not in known and len(alike) != 1:
        paths = list(_paths(table))
        homes = [path for path in paths if path.casefold().endswith("." + key.casefold())]
        hint = f" Did you mean {' or '.join(homes)}?" if homes else nearest(key, paths)
        raise InputError(f"unknown key.{hint or ' To have a column passed over, start its header with #.'}")
    name = typed if typed in known else alike[0]
    info, inner, found = known[name], table_of(known[name]), stated.get(name) if isinstance(stated, Mapping) else None
    location: Location = (name,)
    if is_list(info) and (index or inner):
        rows = found if isinstance(found, list) else []
        place, rest = (int(index) - 1, rest) if index else _by_name(name, rows, rest)
        if not 0 <= place < len(rows):
            raise InputError(f"the input file has {len(rows)} of {name}, and they are counted from 1.")
        location, found = (name, place), rows[place]
    if inner and not rest:
        raise InputError(f"this is a table. Add one of its keys: {', '.join(keys_of(inner))}.")
    if inner:
        below, info = _located(rest, inner, found)
        return (*location, *below), info
    if rest or (index and not is_list(info)):
        raise InputError(f"{name} is one value, and has no keys or entries of its own.")
    return location, info


def _by_name(table: str, rows: list[Any], key: str) -> tuple[int, str]:
    name, _dot, rest = key.rpartition(".")
    return place_of(name, rows, f"{table}[1].{rest}"), rest


def place_of(name: str, rows: list[Any], by_number: str = "") -> int:
    """Finds the place of the one entry with this name."""
    names = [" ".join(str(row.get("name", "")).split()) if isinstance(row, Mapping) else "" for row in rows]
    places = [place for place, known in enumerate(names) if known and known.casefold() == name.strip().casefold()]
    if len(places) == 1:
        return places[0]
    choices = f" It has {', '.join(map(quoted, dict.fromkeys(names)))}." if any(names) and not places else ""
    remedy = f" An entry can be reached by its number, as in {by_number}." if by_number else ""
    raise InputError(f"the input file has {len(places) or 'no'} entries named {quoted(name)}.{choices}{remedy}")


def _paths(table: type[Table]) -> Iterator[str]:
    for name, info in keys_of(table).items():
        inner = table_of(info)
        yield from (f"{name}.{path}" for path in _paths(inner)) if inner and not is_list(info) else [name]
