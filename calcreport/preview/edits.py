"""Puts what is typed in the form into the text of an input file. Its comments and its order stay."""

import datetime
import pickle
import re
import tomllib
from collections.abc import Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any, Literal

import tomlkit
from pydantic import BaseModel, Field
from pydantic.fields import FieldInfo
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable, Item

from calcreport.sources.inputs.fields import Words
from calcreport.sources.inputs.table import Table, keys_of, kind_of, table_of
from calcreport.support.errors import InputError

NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,15})?")


class Edit(BaseModel):
    """`set` with an empty value takes the key out. `add` appends a row to the list at `path`.

    `rewrite` puts its value in place of the whole text.
    """

    action: Literal["set", "add", "remove", "rewrite"]
    path: list[str | int] = Field(min_length=1, max_length=10)
    value: str = ""


def edited(text: str, model: type[Table], edits: Sequence[Edit]) -> str:
    """Returns the text with these edits made."""
    with suppress(TOMLKitError, LookupError, TypeError, AttributeError, ValueError):
        document = pickle.loads(_parsed(text))
        for edit in edits:
            before = tomlkit.dumps(document) if edit.action == "remove" else ""
            _apply(document, model, edit)
            if before:
                document = tomlkit.parse(_with_its_comments(before, tomlkit.dumps(document)))
        if tomllib.loads(written := tomlkit.dumps(document)) == document.unwrap():
            return written
    raise InputError("The form cannot make this change to the file as it is written. Use an editor.")


@lru_cache(maxsize=4)
def _parsed(text: str) -> bytes:
    """Each keystroke edits the same text, and a copy by pickle takes a tenth of the time of parsing it."""
    return pickle.dumps(tomlkit.parse(text))


def _with_its_comments(before: str, after: str) -> str:
    """To tomlkit, the comments above a table belong to the one before, and go with it."""
    old, new = before.splitlines(keepends=True), after.splitlines(keepends=True)
    lines = []
    for change, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        lines += new[new_first:new_last]
        if change == "delete" and any(line.lstrip().startswith("#") for line in old[first:last]):
            lines += [line for line in old[first:last] if line.lstrip()[:1] in ("#", "")]
    return "".join(lines)


def _apply(document: Any, model: type[Table], edit: Edit) -> None:
    *parents, last = _as_in_the_file(document, edit.path)
    info, typed = _field(model, edit.path), edit.value.strip()
    is_removal = edit.action == "remove" or (edit.action == "set" and not typed and isinstance(last, str))
    holder = document
    for step in parents:
        if isinstance(step, str) and step not in holder:
            if is_removal:
                return
            # Below the top, tomlkit can give a table with a header the wrong one.
            holder[step] = tomlkit.table() if holder is document else tomlkit.inline_table()
        holder = holder[step]
    if is_removal:
        if isinstance(last, int) or last in holder:
            del holder[last]
        if parents and not holder and isinstance(holder, Array | InlineTable) and isinstance(parents[-1], str):
            _apply(document, model, Edit(action="remove", path=parents))
    elif edit.action == "add":
        _add_row(holder, last, is_table=bool(info and table_of(info)))
    else:
        _set(holder, last, _as_toml(typed, info))


def _as_in_the_file(document: Any, path: list[str | int]) -> list[str | int]:
    """A given id such as sagging.I_eff can stand there as one key, or as two."""
    scope, dot, rest = str(path[-1]).partition(".")
    if path[:-1] == ["given"] and dot and scope in document.get("given", ()):
        return ["given", scope, *rest.split(".")]
    return path


def _field(model: type[Table], path: Sequence[str | int]) -> FieldInfo | None:
    table: type[Table] | None = model
    info = None
    for name in (step for step in path if isinstance(step, str)):
        info = keys_of(table).get(name) if table else None
        table = table_of(info) if info else None
    return info


def _add_row(holder: Any, name: str | int, *, is_table: bool) -> None:
    if name not in holder:
        holder[name] = tomlkit.aot() if is_table and isinstance(holder, tomlkit.TOMLDocument) else tomlkit.array()
    rows = holder[name]
    if not is_table:
        rows.append(rows[-1] if rows else "")
    elif isinstance(rows, AoT):
        rows.append(tomlkit.table())
    else:
        rows.append(tomlkit.inline_table())


def _set(holder: Any, name: str | int, value: object) -> None:
    """A comment beside the value stays in its column."""
    old = None if isinstance(holder, Array) or name not in holder else holder[name]
    new = tomlkit.item(value)
    if isinstance(old, Item) and old.trivia.comment:
        gap = max(1, len(old.trivia.comment_ws) + len(old.as_string()) - len(new.as_string()))
        new.trivia.comment_ws, new.trivia.comment = " " * gap, old.trivia.comment
    holder[name] = new


def _as_toml(typed: str, info: FieldInfo | None) -> object:
    if info and isinstance(kind_of(info), Words):
        return typed
    typed = re.sub(r'^"(.*)"$', r"\1", typed)  # a message quotes what it suggests
    if number := NUMBER.fullmatch(typed):
        return float(typed) if number[2] else int(typed)
    if re.fullmatch(r"\d{4}-\d\d-\d\d", typed):
        with suppress(ValueError):
            return datetime.date.fromisoformat(typed)
    return {"true": True, "false": False}.get(typed, typed)
