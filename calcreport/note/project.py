"""Records who and what a note is for."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from calcreport.note.images import Image
from calcreport.support.errors import NoteError, nearest, quoted
from calcreport.support.messages import SOURCE_LANGUAGE, Text

STYLES = ("report", "sheet")
DETAILS = ("full", "summary")
STATUSES = ("draft", "issued")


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
    logo: Image | None = None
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
    detail: str = "full"
    revisions: tuple[Revision, ...] = ()

    def __post_init__(self) -> None:
        for key, choices in (("status", STATUSES), ("style", STYLES), ("detail", DETAILS)):
            if getattr(self, key) not in choices:
                raise NoteError(f"{key} is {quoted(getattr(self, key))}. Choose from: {', '.join(choices)}.")


def project_of(title: Text, details: dict[str, Any]) -> Project:
    """Makes a project from the keys of [project], as a program gives them."""
    details = _tidied(Project, details)
    revisions = details.pop("revisions", ())
    if not all(isinstance(entry, Mapping) and "revision" in entry for entry in revisions):
        raise NoteError('revisions is a list such as [{"revision": "A", "description": "First issue"}].')
    return Project(title, revisions=tuple(Revision(**_tidied(Revision, entry)) for entry in revisions), **details)


def _tidied(kind: type[Project | Revision], details: Mapping[str, Any]) -> dict[str, Any]:
    known = [known_field.name for known_field in fields(kind)]
    for key in details:
        if key not in known:
            raise NoteError(f"A {'note' if kind is Project else 'revision'} has no {key}.{nearest(key, known)}")
    tidied = {key: value for key, value in details.items() if value is not None}
    if "date" in tidied and not isinstance(tidied["date"], datetime.date):
        try:
            tidied["date"] = datetime.date.fromisoformat(tidied["date"])
        except (TypeError, ValueError):
            raise NoteError(f'date is {quoted(tidied["date"])}. Give one such as "2026-03-31".') from None
    return tidied
