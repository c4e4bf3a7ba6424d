"""Describes a table of an input file."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.fields import FieldInfo

from calcreport.formula import Value
from calcreport.note import Note
from calcreport.sources.inputs.fields import Kind, Measured
from calcreport.support.errors import quoted
from calcreport.support.messages import Message, Text

Fault = tuple[str, str]  # a key, and what is wrong with it


def key(title: Text, default: object = ..., *, example: object = None, **options: Any) -> Any:
    """Declares a key of a table. A default is written as it would stand in the file."""
    examples = None if example is None else [example]
    return Field(default, title=title.template if isinstance(title, Message) else title, examples=examples, **options)


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True, defer_build=True)

    def faults(self) -> Iterator[Fault]:
        """Finds what is wrong with keys that are each right on their own."""
        return iter(())

    @model_validator(mode="after")
    def _refuse_faults(self) -> Self:
        if faults := list(self.faults()):
            raise FaultsError(faults)
        return self

    def state(
        self, note: Note, field: str, name: str | None = None, *, ref: Text = "", fallback: object = None
    ) -> Value:
        """Enters a key's value in the note. `fallback` is a default that depends on other keys."""
        kind, value = kind_of(type(self).model_fields[field]), getattr(self, field)
        return note.input(
            name or field,
            fallback if value is None else value,
            self.title_of(field),
            unit=kind.unit if isinstance(kind, Measured) else None,
            ref="" if field in self.model_fields_set else ref,
            default=field not in self.model_fields_set,
        )

    @classmethod
    def title_of(cls, field: str) -> Message:
        return Message(cls.model_fields[field].title or field, {})

    def stated(self, *fields: str) -> list[str]:
        return [field for field in fields if getattr(self, field) is not None]

    def lacking(self, *fields: str) -> list[str]:
        return [field for field in fields if getattr(self, field) is None]


class FaultsError(ValueError):
    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults


def parts_of(annotation: object) -> Iterator[object]:
    """Gives a type and all the types and markers inside it."""
    yield annotation
    if get_origin(annotation) is not None:
        for inner in get_args(annotation):
            yield from parts_of(inner)


def keys_of(table: type[Table]) -> dict[str, FieldInfo]:
    """Gives a table's keys, by the names that they have in the file."""
    return {info.alias or name: info for name, info in table.model_fields.items()}


def path_text(location: Sequence[int | str]) -> str:
    """Writes a key's path as loads[2].value, counted from 1 as people count."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else "." + quoted(part)[1:-1] for part in location)
    return "".join(parts).lstrip(".")


def is_list(info: FieldInfo) -> bool:
    """Says whether a key takes a list."""
    return any(get_origin(part) is list for part in parts_of(info.annotation))


@lru_cache(maxsize=1024)
def kind_of(info: FieldInfo) -> Kind | None:
    """Finds the kind of value that a key takes."""
    return next((part for part in (*info.metadata, *parts_of(info.annotation)) if isinstance(part, Kind)), None)


def table_of(info: FieldInfo) -> type[Table] | None:
    """Finds the table that a key holds, if it holds one. A key whose kind reads a name into a table holds none."""
    if kind_of(info):
        return None
    return next(
        (part for part in parts_of(info.annotation) if isinstance(part, type) and issubclass(part, Table)), None
    )
