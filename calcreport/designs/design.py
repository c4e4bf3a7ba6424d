"""Finds a design, and runs it on an input file."""

import importlib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import Any, Generic, TypeVar

from calcreport.designs import BUILT_IN
from calcreport.designs.scopes import SCOPE_TITLES
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.note.limit_states import LimitState
from calcreport.note.project import Origin
from calcreport.sources.catalogues import Filled, with_named_rows
from calcreport.sources.inputs.file import InputFile
from calcreport.sources.inputs.reading import flattened, parsed
from calcreport.sources.inputs.validation import corrections, validated
from calcreport.sources.markdown import is_markdown
from calcreport.sources.own_annex import annex_file, with_annex
from calcreport.support.errors import CalcError, InputError, nearest, quoted
from calcreport.support.files import decoded, has_accents
from calcreport.support.messages import Message, Text, _

ENTRY_POINTS = "calcreport.designs"
Model = TypeVar("Model", bound=InputFile)
AnyNote = TypeVar("AnyNote", bound=Note)
Procedure = Callable[[Note, Model], None]


@dataclass(frozen=True)
class Sizing(Generic[Model]):
    """What finds the lightest for a design of many members, which is slow to check and has a layout to choose."""

    extent: Formula  # how much of the product `mass` is for
    weigh: Procedure[Model]  # works out no more than the mass needs
    screen: Procedure[Model]  # stops at the first member that does not pass; else it has no checks


@dataclass(frozen=True)
class Design(Generic[Model]):
    name: str
    subject: Text  # of a note whose input names none
    model: type[Model]
    procedure: Procedure[Model]
    example: Path
    # From the values of its note, for finding the lightest. Of several, the first counts whose symbols the note has.
    mass: Formula | tuple[Formula, ...] | None = None
    limit_states: Sequence[LimitState] = ()  # each ends as checked, not needed or not checked in every note
    sizing: Sizing[Model] | None = None

    def run(
        self,
        tables: Mapping[str, Any],
        folder: Path | None,
        note_type: type[AnyNote],
        file: Mapping[str, bytes] | None = None,
        kept_rows: Mapping[str, bytes] | None = None,
    ) -> AnyNote:
        """Validates the tables of an input file, and fills a note from them.

        `folder` holds the images and the catalogues that the input names; without it the images are left out, and a
        catalogue's row has to be among the `kept_rows`. `file` is the input itself.
        """
        filled = with_named_rows(self.model, tables, folder, kept_rows or {})
        annex = annex_file(tables, folder, kept_rows or {})
        try:
            return self._note(filled, annex, folder, note_type, file or {})
        except InputError as error:
            if not filled.values:
                raise
            raise InputError(filled.placed(str(error))) from None

    def _note(
        self,
        filled: Filled,
        annex: Mapping[str, bytes],
        folder: Path | None,
        note_type: type[AnyNote],
        file: Mapping[str, bytes],
    ) -> AnyNote:
        data = validated(self.model, with_annex(filled.tables, annex))
        details: dict[str, Any] = {"subject": self.subject}
        details |= data.project.details() | ({} if folder else {"logo": None})
        note = note_type(design=self.name, given=data.given, folder=folder, **details)
        note.made_from(Origin({**file, **filled.files, **annex}, dict(flattened(filled.tables))))
        note.title_scopes(SCOPE_TITLES)
        for warning in (*filled.warnings, *corrections(data)):
            note.warn(warning)
        for statement in (
            *filled.statements,
            *(_("The national annex is the attached {file}.", file=name) for name in annex),
        ):
            note.assume(statement)
        with note.as_far_as_it_goes():
            self.procedure(note, data)
        note.end_design(self.limit_states)
        return note

    def new_input(self) -> str:
        """Gives the text of an input file to start from."""
        return without_logo(self.example.read_text(encoding="utf-8"))

    def schema(self) -> dict[str, Any]:
        schema = self.model.model_json_schema()
        schema["properties"]["design"] = {"const": self.name}
        return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": self.title}

    @property
    def title(self) -> str:
        return self.subject.template if isinstance(self.subject, Message) else self.subject


def without_logo(example: str) -> str:
    """Comments out the logo of an example. Only the example's own folder has that file."""
    return re.sub(r"(?m)^logo =", "# logo =", example)


def run_file(
    name: str, content: bytes, folder: Path | None, note_type: type[AnyNote], others: Mapping[str, bytes] | None = None
) -> AnyNote:
    """Runs the design that an input file names, or a note in Markdown. Either can draw on the `others`."""
    if is_markdown(name):
        from calcreport.sources.markdown.job import Job
        from calcreport.sources.markdown.running import run_markdown

        return run_markdown(name, content, Job(run_file, folder, others or {}), note_type)
    text, guess = decoded(content)
    tables = parsed(text)
    note = find_design(tables.get("design")).run(tables, folder, note_type, {name: content}, others)
    if guess and has_accents(str(tables)):
        note.warn(
            _("The input file is not in UTF-8, and was read as {guess}. Check its accented letters.", guess=guess)
        )
    return note


def design_names() -> list[str]:
    """Lists the built-in designs, and then those of plug-ins."""
    return list(dict.fromkeys([*BUILT_IN, *sorted(_plug_ins())]))


def find_design(name: object) -> Design[Any]:
    """Finds a design by its name. A plug-in cannot take the name of a built-in design."""
    typed = str(name).strip().lower()
    if typed in BUILT_IN:
        design: Design[Any] = importlib.import_module(f"calcreport.designs.{typed}").DESIGN
        return design
    if entry := _plug_ins().get(typed):
        return _loaded(entry)
    known = design_names()
    choices = ", ".join(f'"{choice}"' for choice in known)
    found = 'missing. Start the file with a line such as design = "plank"' if name is None else f"found {quoted(name)}"
    raise InputError(f"design: {found}. The designs are {choices}.{nearest(typed, known)}")


def _plug_ins() -> dict[str, EntryPoint]:
    return {entry.name.lower(): entry for entry in entry_points(group=ENTRY_POINTS)}


def _loaded(entry: EntryPoint) -> Design[Any]:
    try:
        design = entry.load()
    except Exception as error:
        raise CalcError(f"The plug-in {entry.value} cannot be loaded: {type(error).__name__}: {error}") from error
    if not isinstance(design, Design) or design.name != entry.name:
        raise CalcError(f'The plug-in {entry.value} has to be a Design with the name "{entry.name}".')
    return design
