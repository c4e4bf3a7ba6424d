"""Arranges a design's input model, with a file's values in it, as the template of the form needs them."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic.fields import FieldInfo

from calcreport.formula.notation.symbols import GREEK, symbol_latex
from calcreport.note.wording import runs
from calcreport.sources.inputs.fields import Choice, Measured, Words, YesOrNo
from calcreport.sources.inputs.file import GivenValues, InputFile
from calcreport.sources.inputs.product import Product
from calcreport.sources.inputs.reading import as_typed, flattened
from calcreport.sources.inputs.table import Table, is_list, keys_of, kind_of, path_text, table_of
from calcreport.sources.markdown import INPUTS
from calcreport.sources.markdown.manuscript import Manuscript
from calcreport.support.messages import SOURCE_LANGUAGE, Message, _, interface_language, language_of
from calcreport.support.phrasebook import translated
from calcreport.writers.html.math import ScreenMath
from calcreport.writers.templating import filled

Path = tuple[str | int, ...]
Entry = dict[str, Any]
SYMBOL = re.compile(rf"([A-Za-z]|{'|'.join(GREEK)})(_[A-Za-z0-9]+)*")
# What an engineer changes most comes first, and starts unfolded. Other groups keep the order of their model.
FIRST = ("site", "building", "section", "profile", "declared", "system", "loads", "forces")
LAST = ("factors", "method", "project", "given")
CATALOGUED = ("section", "profile", "declared", "sheeting", INPUTS)
COLUMNS = 3  # of a table of rows; other keys go below their row


def form_html(model: type[Table], tables: Mapping[str, Any], language: str = SOURCE_LANGUAGE) -> str:
    """Writes the form of a design's input file."""
    groups = [entry for entry in _Entries(language).of_table(model, tables, ()) if entry["name"] != "design"]
    groups.sort(key=_place)
    has_known_groups = any(group["name"] in FIRST for group in groups)
    for group in groups:
        is_first = group["name"] in FIRST if has_known_groups else group["name"] not in LAST
        group["is_open"] = is_first and group["matters"]
    return _html(groups, language)


def markdown_form_html(manuscript: Manuscript, language: str = SOURCE_LANGUAGE) -> str:
    """Writes the form of a note in Markdown: its inputs, its front matter and its given values."""
    entries, typed = _Entries(language), manuscript.tables[INPUTS]
    fields = [
        entries.of_key(FieldInfo(), typed[name], (INPUTS, name))
        | {"title": statement.title, "symbol": symbol_latex(name), "is_text": isinstance(statement.value.stated, list)}
        for name, statement in manuscript.inputs.items()
    ]
    inputs = _placed((INPUTS,)) | {"type": "table", "entries": fields, "is_open": True, "can_go": False}
    inputs |= {"gist": "", "cells": []}
    inputs["title"] = interface_language(language).words(_("Inputs"))
    _design, project, given = entries.of_table(InputFile, manuscript.tables, ())
    project["entries"] = [entry for entry in project["entries"] if entry["type"] == "field"]
    return _html([inputs, project | {"is_open": False}, given], language)


def _html(groups: list[Entry], language: str) -> str:
    return filled("preview/form.html", language, entries=groups, math=ScreenMath(), catalogued=CATALOGUED)


def _place(group: Entry) -> tuple[int, int]:
    name = group["name"]
    if name in LAST:
        return 3, LAST.index(name)
    if not group["matters"] and name != "loads":
        return 2, 0
    return (0, FIRST.index(name)) if name in FIRST else (1, 0)


class _Entries:
    def __init__(self, language: str) -> None:
        self._language = language

    def of_table(self, table: type[Table], found: object, path: Path) -> Iterator[Entry]:
        stated = found if isinstance(found, Mapping) else {}
        for name, info in keys_of(table).items():
            entry = self.of_key(info, stated.get(name), (*path, name))
            # The row of a catalogue supplies what is needed.
            yield entry | {"matters": name in stated} if issubclass(table, Product) and "row" in stated else entry

    def of_key(self, info: FieldInfo, found: object, path: Path) -> Entry:
        """A key `matters` where it is needed or stated. The others are folded away."""
        is_row, matters = isinstance(path[-1], int), found is not None or info.is_required()
        table = table_of(info)
        title = runs(Message(info.title or str(path[-1]), {}), language_of(self._language))
        entry = _placed(path) | {"title": title, "matters": matters, "is_open": bool(found) or info.is_required()}
        entry["gist"] = " · ".join(value for _key, value in flattened(found))[:200] if found else ""
        if is_list(info) and not is_row:
            listed = found if isinstance(found, list) else []
            rows = [self.of_key(info, row, (*path, index)) for index, row in enumerate(listed)]
            return entry | {"type": "list", "rows": rows, "of_tables": table is not None}
        if table:
            entries, can_go = list(self.of_table(table, found, path)), found is not None and info.default is None
            cells = [inner for inner in entries[:COLUMNS] if inner["type"] == "field"] if is_row else []
            rest = [inner for inner in entries if inner not in cells]
            return entry | {"type": "table", "cells": cells, "entries": rest, "can_go": can_go and not is_row}
        if isinstance(kind_of(info), GivenValues):
            return entry | {"type": "given", "rows": list(_given(found, path))}
        return entry | self._field(info, found, path)

    def _field(self, info: FieldInfo, found: object, path: Path) -> Entry:
        kind, name = kind_of(info), path[-1]
        choices = list(kind.choices) if isinstance(kind, Choice) else ["true", "false"] * isinstance(kind, YesOrNo)
        value = "" if found is None else as_typed(found)
        default = "" if info.is_required() or info.default is None else as_typed(info.default)
        example = info.examples[0] if info.examples else ""
        is_symbol = isinstance(kind, Measured) and isinstance(name, str) and SYMBOL.fullmatch(name)
        expected = "" if kind is None or choices or isinstance(kind, Words) else kind.expected
        return {
            "type": "field",
            "value": value,
            "symbol": symbol_latex(str(name)) if is_symbol else "",
            # A spelling that the file has is kept, even a wrong one.
            "choices": choices and {choice: self._choice(choice) for choice in (*choices, *[value] * bool(value))},
            "default": self._choice(default) if choices else default,
            "example": as_typed(example[0] if isinstance(example, list) else example),
            "help": translated(expected, self._language),
            "is_needed": info.is_required(),
            "is_text": isinstance(kind, Words),
        }

    def _choice(self, keyword: str) -> str:
        return keyword and interface_language(self._language).translations.pgettext("choice", keyword)


def _given(found: object, path: Path) -> Iterator[Entry]:
    for name, value in found.items() if isinstance(found, Mapping) else ():
        if isinstance(value, Mapping):
            yield from _given(value, (*path, name))
        else:
            yield _placed((*path, name)) | {"value": as_typed(value)}


def _placed(path: Path) -> Entry:
    return {"path": path, "name": path_text(path)}
