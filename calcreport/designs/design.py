"""Finding a design, and running it on an input file."""

import importlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from calcreport.errors import InputError, nearest, quoted
from calcreport.inputs.file import InputFile
from calcreport.inputs.logo import read_logo
from calcreport.inputs.reading import decoded, flattened, parsed
from calcreport.inputs.validation import validated
from calcreport.messages import Message, _
from calcreport.note import Note
from calcreport.note.project import Origin

BUILT_IN = ("plank", "section", "sheeting", "purlin")
Model = TypeVar("Model", bound=InputFile)
AnyNote = TypeVar("AnyNote", bound=Note)


@dataclass(frozen=True)
class Design(Generic[Model]):
    name: str
    subject: Message  # of a note whose input names none
    model: type[Model]
    procedure: Callable[[Note, Model], None]
    example: Path

    def run(
        self,
        tables: Mapping[str, Any],
        folder: Path | None,
        note_type: type[AnyNote],
        file: Mapping[str, bytes] | None = None,
    ) -> AnyNote:
        """`folder` holds the images that the input names; without it they are left out. `file` is the input itself."""
        data = validated(self.model, tables)
        logo, images = read_logo(folder, data.project.logo) if folder and data.project.logo else (None, {})
        details: dict[str, Any] = {"subject": self.subject, "logo": logo} | data.project.details()
        note = note_type(design=self.name, given=data.given, **details)
        note.made_from(Origin({**(file or {}), **images}, dict(flattened(tables))))
        with note.as_far_as_it_goes():
            self.procedure(note, data)
        note.refuse_unreached_given()
        return note

    def new_input(self) -> str:
        """The example, less the logo that only the example's folder has."""
        return re.sub(r"(?m)^logo =", "# logo =", self.example.read_text(encoding="utf-8"))

    def schema(self) -> dict[str, Any]:
        schema = self.model.model_json_schema()
        schema["properties"]["design"] = {"const": self.name}
        return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": self.subject.template}


def run_file(name: str, content: bytes, folder: Path | None, note_type: type[AnyNote]) -> AnyNote:
    text, is_guessed = decoded(content)
    tables = parsed(text)
    note = find_design(tables.get("design")).run(tables, folder, note_type, {name: content})
    # Signs in units are the same in all of Windows' code pages, but letters are not.
    if is_guessed and any(letter.isalpha() and letter not in "ºµ" and not letter.isascii() for letter in str(tables)):
        note.warn(_("The input file is not in UTF-8, and was read as Windows-1252. Check its accented letters."))
    return note


def find_design(name: object) -> Design[Any]:
    typed = str(name).strip().lower()
    if typed not in BUILT_IN:
        choices = ", ".join(f'"{each}"' for each in BUILT_IN)
        found = (
            'missing. Start the file with a line such as design = "plank"' if name is None else f"found {quoted(name)}"
        )
        raise InputError(f"design: {found}. The designs are {choices}.{nearest(typed, BUILT_IN)}")
    design: Design[Any] = importlib.import_module(f"calcreport.designs.{typed}").DESIGN
    return design
