"""Holds the input file of a study, and a row's changes to it."""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcreport.designs.design import Design, find_design
from calcreport.projects.sheets.columns import Column, Location, column_of
from calcreport.projects.thicknesses import with_following_spans
from calcreport.sources import markdown
from calcreport.sources.inputs import reading
from calcreport.sources.inputs.file import GivenValues, InputFile
from calcreport.sources.inputs.loads import WIND_KEYS
from calcreport.sources.inputs.table import path_text
from calcreport.sources.inputs.validation import validated
from calcreport.support.errors import InputError, errors_about
from calcreport.support.files import decoded, read_bytes
from calcreport.support.messages import Text, _

if TYPE_CHECKING:
    from calcreport.projects.markdown import MarkdownInput


@dataclass(frozen=True)
class Base:
    name: str
    content: bytes
    folder: Path | None
    tables: Mapping[str, Any]
    markdown: "MarkdownInput | None" = None  # a note in Markdown has no design

    @property
    def design(self) -> Design[Any]:
        return find_design(self.tables.get("design"))

    @property
    def subject(self) -> Text:
        if self.markdown:
            return self.tables["project"].get("subject") or Path(self.name).stem
        return self.design.subject

    def column(self, header: str) -> Column:
        """Reads the header of a schedule's column."""
        if self.markdown:
            return column_of(header, InputFile, self.tables, self.markdown.input_named)
        return column_of(header, self.design.model, self.tables)

    def project_details(self) -> dict[str, Any]:
        """Reads [project] alone, since the rest of the file may be complete only with a row."""
        shared = {"design": self.name} | {key: self.tables[key] for key in ("design", "project") if key in self.tables}
        return validated(InputFile, shared).project.details()


@dataclass(frozen=True)
class Row:
    name: str
    number: int = 0
    changes: Mapping[Location, object] = field(default_factory=dict)
    columns: Mapping[Location, str] = field(default_factory=dict)  # how a message names the cell of each change
    faults: tuple[str, ...] = ()
    mass: str = ""

    def placed(self, message: str) -> str:
        """Returns each line of an error, with the cell that it comes from."""
        keys = {path_text(location): cell for location, cell in self.columns.items()}
        lines = []
        for line in message.split("\n"):
            key, _colon, rest = line.partition(": ")
            cell = keys.get(key) or keys.get(key.rpartition("[")[0])
            lines.append(f"{cell}: {rest}" if cell else f"row {self.number}: {line}" if self.number else line)
        return "\n".join(lines).replace(", in quotes", ", here or in the header")


def open_base(path: Path) -> Base:
    """Reads the input file of a study."""
    with errors_about(str(path)):
        if path.suffix.lower() in (".py", ".csv", ".xlsx"):
            raise InputError("the first file has to be a design's input file, in TOML, or a note in Markdown.")
        if not markdown.is_markdown(path):
            return base_of(path.name, read_bytes(path, reading.MAX_BYTES), path.parent)
        content = read_bytes(path, markdown.MAX_BYTES)
    return base_of(path.name, content, path.parent)


def base_of(name: str, content: bytes, folder: Path | None, others: Mapping[str, bytes] | None = None) -> Base:
    """Makes the base of a study from the content of its input file. A note in Markdown can draw on the `others`."""
    if markdown.is_markdown(name):
        from calcreport.projects.markdown import markdown_input

        note = markdown_input(name, content, folder, others or {})
        return Base(name, content, folder, note.tables, note)
    tables = reading.parsed(decoded(content)[0])
    find_design(tables.get("design"))
    return Base(name, content, folder, tables)


def with_project(base: Base, **details: str | None) -> Base:
    """Returns the base with what the command line states in place of [project]."""
    stated = replace(
        base, tables=changed(base.tables, {("project", key): detail for key, detail in details.items() if detail})
    )
    with errors_about(base.name):
        stated.project_details()
    return stated


def changed(tables: Mapping[str, Any], changes: Mapping[Location, object]) -> dict[str, Any]:
    """Returns a copy of the tables with these changes."""
    changes = with_following_spans(tables, changes)
    touched = {location[0] for location in changes}
    result = {name: copy.deepcopy(table) if name in touched else table for name, table in tables.items()}
    for (*parents, last), value in changes.items():
        try:
            if parents == ["given"]:
                result["given"] = GivenValues().read(result.get("given", {}))
            holder: Any = result
            for step in parents:
                holder = holder[step] if isinstance(step, int) else holder.setdefault(step, {})
            holder[last] = copy.copy(value)
        except (AttributeError, IndexError, TypeError, ValueError):
            raise InputError(f"{path_text([*parents, last])}: the input file has no place for it.") from None
        if parents[:1] == ["loads"] and last == "value":  # it takes the place of a pressure with its coefficients
            for name in (name for name in WIND_KEYS if (*parents, name) not in changes):
                holder.pop(name, None)
    return result


def kept_given(base: Base, locations: list[Location]) -> Iterator[Text]:
    """Warns of the given values that no row changes."""
    stated = dict(reading.flattened(base.tables.get("given", {})))
    if kept := [name for name in stated if ("given", name) not in locations]:
        yield _("Every row keeps the input file's given {ids}. Check that this is meant.", ids=kept)
