"""Describes what a button of the page asks for, and what it gets."""

import base64
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import Base64Bytes, BaseModel, Field, SecretStr

from calcreport.preview.drafts import Draft
from calcreport.preview.edits import Edit
from calcreport.preview.job import Job
from calcreport.preview.workspace import ChangedOutsideError
from calcreport.projects.running import Progress
from calcreport.support.errors import InputError
from calcreport.support.files import read_bytes, write_whole


class Upload(BaseModel):
    """A file that the user picked or dropped. It is held in memory only."""

    name: str = Field(min_length=1, max_length=255)
    content: Base64Bytes = Field(repr=False)

    @property
    def path(self) -> Path:
        """Its bare name, for messages."""
        return Path(Path(self.name).name or "file")


class Order(BaseModel):
    note: str = ""
    draft: Draft = Draft(text="")
    fields: dict[str, str] = {}
    passphrase: SecretStr = SecretStr("")
    passphrase_again: SecretStr = SecretStr("")
    files: list[Upload] = Field([], max_length=50)

    def field(self, name: str) -> str:
        """Returns what was typed in a field of the dialog."""
        return self.fields.get(name, "").strip()


@dataclass(frozen=True)
class Reply:
    """An action writes nothing itself, so that it can be stopped anywhere."""

    html: str = ""  # of the dialog
    downloads: dict[str, bytes] = field(default_factory=dict)
    edits: list[Edit] = field(default_factory=list)
    saved_text: str | None = None
    opens: str = ""  # the name of a note
    writes: dict[Path, bytes] = field(default_factory=dict)
    replaces: dict[Path, bytes] = field(default_factory=dict)  # what they held when the work began; others are new

    def carried_out(self) -> dict[str, Any]:
        """Writes the files, all or none, and returns what the page needs."""
        for path in self.writes:
            if _content(path) != self.replaces.get(path, b""):
                raise ChangedOutsideError(f"{path.name} was changed outside this page.")
        extended = (path for path, before in self.replaces.items() if self.writes[path].startswith(before))
        write_whole(self.writes, extends=next(extended, None))
        return {
            "html": self.html,
            "downloads": {name: base64.b64encode(content).decode() for name, content in self.downloads.items()},
            "edits": [edit.model_dump() for edit in self.edits],
            "saved_text": self.saved_text,
            "opens": self.opens,
        }


Action = Callable[[Job, Order, Progress], Reply]


def _content(path: Path) -> bytes | None:
    try:
        return read_bytes(path, path.stat().st_size) if path.exists() else b""
    except (InputError, OSError):
        return None
