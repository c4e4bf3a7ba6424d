"""Who and what a note is for."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, fields

from calcreport.errors import NoteError, nearest, quoted
from calcreport.messages import SOURCE_LANGUAGE, Text

STYLES = ("report", "sheet")
STATUSES = ("draft", "issued")


@dataclass(frozen=True)
class Logo:
    media_type: str
    content: bytes


@dataclass(frozen=True)
class Origin:
    """The input that a note was made from."""

    files: Mapping[str, bytes] = field(default_factory=dict)  # by their paths from its folder, the input file first
    keys: Mapping[str, str] = field(default_factory=dict)  # each key of the input file, as it was typed


@dataclass(frozen=True)
class Revision:
    revision: str
    date: datetime.date | None = None
    description: str = ""
    made_by: str = ""


@dataclass(frozen=True)
class Project:
    title: Text = ""
    subject: Text = ""
    company: str = ""
    address: str = ""
    logo: Logo | None = None
    client: str = ""
    job: str = ""
    revision: str = ""
    date: datetime.date = field(default_factory=datetime.date.today)
    made_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    status: str = "draft"
    language: str = SOURCE_LANGUAGE
    style: str = "report"
    revisions: tuple[Revision, ...] = ()

    def __post_init__(self) -> None:
        for key, choices in (("status", STATUSES), ("style", STYLES)):
            if getattr(self, key) not in choices:
                raise NoteError(f"{key} is {quoted(getattr(self, key))}. Choose from: {', '.join(choices)}.")
        if not isinstance(self.date, datetime.date):
            raise NoteError(f"date is {quoted(self.date)}. Give a datetime.date.")
        if not isinstance(self.logo, Logo | None):
            raise NoteError("A logo is named in the [project] table of an input file.")


def refuse_unknown_details(keys: list[str]) -> None:
    known = [each.name for each in fields(Project)]
    for key in keys:
        if key not in known:
            raise NoteError(f"A note has no {key}.{nearest(key, known)}")
