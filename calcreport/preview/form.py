"""Arranges a design's input model, with a file's values in it, as the template of the form needs them."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic.fields import FieldInfo

from calcreport.formula.notation.symbols import GREEK, symbol_latex
from calcreport.note.wording import runs
from calcreport.sources.inputs.fields import Choice, Measured, Words, YesOrNo
from calcreport.sources.inputs.file import GivenValues
from calcreport.sources.inputs.reading import as_typed
from calcreport.sources.inputs.table import Table, is_list, keys_of, kind_of, path_text, table_of
from calcreport.support.messages import SOURCE_LANGUAGE, Message, language_of
from calcreport.writers.html.math import ScreenMath
from calcreport.writers.templating import filled

Path = tuple[str | int, ...]
Entry = dict[str, Any]
SYMBOL = re.compile(rf"([A-Za-z]|{'|'.join(GREEK)})(_[A-Za-z0-9]+)*")
# What an engineer changes most comes first.
LAST = {"factors": 1, "method": 1, "project": 2, "given": 2}


def form_html(model: type[Table], tables: Mapping[str, Any]) -> str:
    """Writes the form of a design's input file."""
    entries = [entry for entry in _entries(model, tables, ()) if entry["path"] != ("design",)]
    entries.sort(key=lambda entry: LAST.get(entry["path"][0], 0))
    return filled("preview/form.html", entries=entries, math=ScreenMath())


def _entries(table: type[Table], found: object, path: Path) -> Iterator[Entry]:
    stated = found if isinstance(found, Mapping) else {}
    for name, info in keys_of(table).items():
        yield _entry(info, stated.get(name), (*path, name))


def _entry(info: FieldInfo, found: object, path: Path) -> Entry:
    table, is_row = table_of(info), isinstance(path[-1], int)
    entry = _placed(path) | {
        "title": runs(Message(info.title or str(path[-1]), {}), language_of(SOURCE_LANGUAGE)),
        "is_open": (bool(found) and path[0] != "project") or info.is_required(),
    }
    if is_list(info) and not is_row:
        rows = [_entry(info, row, (*path, index)) for index, row in enumerate(found if isinstance(found, list) else [])]
        return entry | {"type": "list", "rows": rows, "of_tables": table is not None}
    if table:
        can_go = found is not None and not is_row and info.default is None
        return entry | {"type": "table", "entries": list(_entries(table, found, path)), "can_go": can_go}
    if isinstance(kind_of(info), GivenValues):
        return entry | {"type": "given", "rows": list(_given(found, path))}
    return entry | _field(info, found, path)


def _field(info: FieldInfo, found: object, path: Path) -> Entry:
    kind, name = kind_of(info), path[-1]
    choices = list(kind.choices) if isinstance(kind, Choice) else ["true", "false"] * isinstance(kind, YesOrNo)
    value = "" if found is None else as_typed(found)
    example = info.examples[0] if info.examples else ""
    is_symbol = isinstance(kind, Measured) and isinstance(name, str) and SYMBOL.fullmatch(name)
    return {
        "type": "field",
        "value": value,
        "symbol": symbol_latex(str(name)) if is_symbol else "",
        # A spelling that the file has is kept, even a wrong one.
        "choices": choices and list(dict.fromkeys([*choices, *[value] * bool(value)])),
        "default": "" if info.is_required() or info.default is None else as_typed(info.default),
        "example": as_typed(example[0] if isinstance(example, list) else example),
        "help": "" if kind is None or choices or isinstance(kind, Words) else kind.expected,
        "is_needed": info.is_required(),
        "is_text": isinstance(kind, Words),
    }


def _given(found: object, path: Path) -> Iterator[Entry]:
    for name, value in found.items() if isinstance(found, Mapping) else ():
        if isinstance(value, Mapping):
            yield from _given(value, (*path, name))
        else:
            yield _placed((*path, name)) | {"value": as_typed(value)}


def _placed(path: Path) -> Entry:
    return {"path": path, "name": path_text(path)}
