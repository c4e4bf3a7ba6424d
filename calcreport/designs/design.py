"""Finding a design, and running it on an input file."""

import importlib
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from calcreport.errors import InputError, nearest, quoted
from calcreport.inputs.file import InputFile
from calcreport.inputs.validation import validated
from calcreport.messages import Message
from calcreport.note import Note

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

    def run(self, tables: Mapping[str, Any], folder: Path, note_type: type[AnyNote]) -> AnyNote:
        """`folder` holds the files that the input names."""
        data = validated(self.model, tables)
        note = note_type(design=self.name, given=data.given, **{"subject": self.subject} | data.project.details(folder))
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
