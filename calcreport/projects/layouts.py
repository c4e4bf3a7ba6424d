"""Adds the spacings and the numbers of anti-sag bars that are to be tried to a catalogue of sections."""

import math
import re
from dataclasses import replace
from itertools import product

from calcreport.designs.purlin.model import PurlinSystem
from calcreport.projects.base import Base
from calcreport.projects.schedule import Schedule
from calcreport.sources.inputs.table import kind_of
from calcreport.sources.sheets.columns import Location
from calcreport.support.errors import InputError

MAX_CANDIDATES = 2000


def with_layouts(base: Base, catalogue: Schedule, spacings: str | None, bars: str | None) -> Schedule:
    """Gives a catalogue with each row for each spacing in metres and each number of anti-sag bars.

    Each of the two is a list such as "1.5 1.8 2", as it is typed.
    """
    choices: list[list[tuple[str, Location, object]]] = []
    for option, typed, field in (("--spacings", spacings, "spacing"), ("--bars", bars, "anti_sag_bars")):
        if typed is None:
            continue
        if base.markdown or not base.design.sizing:
            raise InputError(f'{option}: only a roof has a layout to choose. Its file says design = "roof".')
        kind = kind_of(PurlinSystem.model_fields[field])
        assert kind
        # In "1,5 1,8" a comma is the decimal mark, and in "1.5,1.8" or "0,1,2" it parts the entries.
        has_decimal_comma = field == "spacing" and "." not in typed and re.search(r"\d,\d", typed)
        entries = list(
            dict.fromkeys(re.findall(r"[^\s;]+" if has_decimal_comma else r"[^\s;,]+", typed.replace("m", " ")))
        )
        values = [f"{entry} m" if field == "spacing" else entry for entry in entries]
        try:
            for value in values or [typed]:
                kind.read(value)
        except ValueError as error:
            raise InputError(f"{option}: {error}") from None
        words = "at most {}" if field == "spacing" else "anti-sag bars: {}"
        choices.append([(words.format(value), ("system", field), value) for value in values])
    if choices and (count := len(catalogue.rows) * math.prod(map(len, choices))) > MAX_CANDIDATES:
        raise InputError(f"The rows and their layouts give {count} roofs, and the limit is {MAX_CANDIDATES}.")
    rows = [
        replace(
            row,
            name=", ".join([row.name, *(words for words, _location, _value in layout)]),
            changes={**row.changes, **{location: value for _words, location, value in layout}},
        )
        for layout in product(*choices)
        for row in catalogue.rows
    ]
    return replace(catalogue, rows=rows)
