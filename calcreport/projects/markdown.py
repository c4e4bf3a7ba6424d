"""Lets a note in Markdown stand where a study expects a design. The rows change its inputs, in its text."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic.fields import FieldInfo

from calcreport.designs.design import run_file
from calcreport.sources.inputs.reading import as_typed
from calcreport.sources.inputs.table import key
from calcreport.sources.markdown import INPUTS
from calcreport.sources.markdown.editing import Location, with_changes, with_comment
from calcreport.sources.markdown.job import Job
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.sources.markdown.places import FaultyNoteError, refusal
from calcreport.sources.markdown.typography import id_of
from calcreport.sources.note import Note
from calcreport.support.errors import CalcError, InputError, errors_about, nearest
from calcreport.support.files import decoded


@dataclass(frozen=True)
class MarkdownInput:
    name: str
    text: str
    linked: Mapping[str, bytes]  # the notes that it takes values from

    @property
    def tables(self) -> dict[str, Any]:
        return manuscript_of(self.text).tables

    def defines(self, name: str) -> bool:
        """Tells whether the note has a value of this name."""
        return name in manuscript_of(self.text).defined

    def run(self, tables: Mapping[str, Any], name: str = "", folder: Path | None = None, comment: str = "") -> Note:
        """Works out the note with the values of these tables in place of its own, and a comment at its top."""
        try:
            return run_file(name or self.name, self._written(tables, comment).encode(), folder, Note, self.linked)
        except FaultyNoteError as error:
            raise InputError("\n".join(error.brief)) from None

    def _written(self, tables: Mapping[str, Any], comment: str) -> str:
        own = self.tables
        changes: dict[Location, str] = {
            (table, name): f"[{'; '.join(value)}]" if isinstance(value, list) else as_typed(value)
            for table in own
            for name, value in tables[table].items()
            if value != own[table].get(name)
        }
        text = with_changes(self.text, changes)
        return with_comment(text, comment) if comment else text

    def input_named(self, typed: str) -> tuple[Location, FieldInfo]:
        """Finds the input that a column's header names. As in a formula, b is not B."""
        manuscript = manuscript_of(self.text)
        try:
            name = id_of(typed.strip().removeprefix(f"{INPUTS}."))
        except CalcError:
            name = typed
        if name not in manuscript.inputs:
            if name in manuscript.defined:
                raise InputError(f"{name} is worked out, and is no input. To replace it, write given.{name}.")
            hint = nearest(name, manuscript.inputs) or " To have a column passed over, start its header with #."
            raise InputError(f"the note has no such input.{hint}")
        kind: Any = list[str] if isinstance(manuscript.inputs[name].value.stated, list) else str
        return (INPUTS, name), FieldInfo.from_annotated_attribute(kind, key(name))


def markdown_input(name: str, content: bytes, folder: Path | None, others: Mapping[str, bytes]) -> MarkdownInput:
    """Reads a note for a study. A fault that all rows would share is told once."""
    with errors_about(name):
        text = decoded(content)[0]
    manuscript = manuscript_of(text)
    if manuscript.faults:
        raise refusal(name, manuscript.text, manuscript.faults)
    with errors_about(name):
        return MarkdownInput(name, text, Job(run_file, folder, others).linked(name, content))
