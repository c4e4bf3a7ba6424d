"""Holds the input file of a study, and a row's changes to it."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcreport.designs.design import Design, find_design
from calcreport.projects.products import without_replaced_sheet
from calcreport.projects.thicknesses import with_following_spans
from calcreport.sources import markdown
from calcreport.sources.catalogues import Filled, named_rows, with_named_rows
from calcreport.sources.inputs import reading
from calcreport.sources.inputs.file import GivenValues, InputFile
from calcreport.sources.inputs.loads import WIND_KEYS
from calcreport.sources.inputs.product import NAMING
from calcreport.sources.inputs.table import path_text
from calcreport.sources.inputs.validation import validated
from calcreport.sources.own_annex import annex_file
from calcreport.sources.sheets.columns import Column, Location, column_of
from calcreport.sources.sheets.row import Row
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
    kept_rows: Mapping[str, bytes] = field(default_factory=dict)  # of catalogues, which come before the folder's
    warnings: Sequence[Text] = ()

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

    def tables_for(self, row: Row) -> dict[str, Any]:
        """Gives the input of a row's member. A product that the row alters no longer goes by a catalogue's name."""
        naming = {location: value for location, value in row.changes.items() if is_naming(location)}
        others = {location: value for location, value in row.changes.items() if location not in naming}
        tables = changed(self.tables, naming)
        if self.markdown:
            return changed(tables, others)
        tables = without_replaced_sheet(tables, others)
        altered = {path_text(location) for location in others}
        for named in list(named_rows(self.design.model, tables)):
            alone = self.filled({named.table: tables[named.table]}, row)
            if altered & {path.partition("[")[0] for path, _value in reading.flattened(alone.values[named])}:
                tables = self._typed_out(tables, named.table, row)
        return changed(tables, others)

    def filled(self, tables: Mapping[str, Any], row: Row) -> Filled:
        """Fills in the rows of catalogues that these tables name."""
        return with_named_rows(self.design.model, tables, self.folder, {**self.kept_rows, **row.files})

    def _typed_out(self, tables: Mapping[str, Any], table: str, row: Row) -> dict[str, Any]:
        others = {named.table for named in named_rows(self.design.model, tables)} - {table}
        typed = self.filled({name: own for name, own in tables.items() if name not in others}, row).tables
        typed[table] = {key: value for key, value in typed[table].items() if key not in NAMING}
        return dict(tables) | typed

    def project_details(self) -> dict[str, Any]:
        """Reads [project] alone, since the rest of the file may be complete only with a row."""
        shared = {"design": self.name} | {key: self.tables[key] for key in ("design", "project") if key in self.tables}
        return validated(InputFile, shared).project.details()


def is_naming(location: Location) -> bool:
    """Says whether a key names a catalogue or its row."""
    return len(location) == 2 and location[1] in NAMING and location[0] not in ("given", markdown.INPUTS)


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
    """Makes the base of a study from the content of its input file. It can draw on the files in `others`."""
    if markdown.is_markdown(name):
        from calcreport.projects.markdown import markdown_input

        note = markdown_input(name, content, folder, others or {})
        return Base(name, content, folder, note.tables, note)
    tables = reading.parsed(decoded(content)[0])
    model = find_design(tables.get("design")).model
    # A table can name its catalogue alone, and leave the row to a schedule.
    whole = {table: own for table, own in tables.items() if not isinstance(own, dict) or own.get("row")}
    own_rows = with_named_rows(model, whole, folder, others or {})
    return Base(
        name,
        content,
        folder,
        tables,
        None,
        {**(others or {}), **own_rows.files, **annex_file(tables, folder, others or {})},
        own_rows.warnings,
    )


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
