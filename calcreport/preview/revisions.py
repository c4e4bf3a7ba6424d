"""Changes a note's text for its issue, and back into a draft once it differs from what was issued."""

import datetime
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from calcreport.preview.drafts import project_edits, project_of, with_edits
from calcreport.preview.edits import Edit
from calcreport.sources.markdown import is_markdown
from calcreport.sources.markdown.editing import with_revision
from calcreport.support.errors import InputError, quoted

if TYPE_CHECKING:
    from calcreport.preview.shelf import Shelf

REVISION = re.compile(r"\w[\w.-]{0,19}")  # it becomes part of a file's name
PARTICULARS = ("title", "subject", "company", "client", "job", "made_by")


def issued_text(name: str, text: str, fields: Mapping[str, str]) -> str:
    """Returns the text as issued today, with these particulars and one more line in its history."""
    today = datetime.date.today().isoformat()
    entry = {key: " ".join(fields.get(key, "").split()) for key in ("revision", "date", "description", "made_by")}
    entry = {key: value for key, value in (entry | {"date": today}).items() if value}
    if not REVISION.fullmatch(revision := entry.get("revision", "")):
        raise InputError(f"{quoted(revision)} cannot be a revision. Give a few letters or digits, such as B or 02.")
    project = project_of(name, text)
    details = {key: fields[key] for key in PARTICULARS if key in fields and fields[key] != str(project.get(key, ""))}
    text = with_edits(name, text, project_edits(**details, revision=revision, date=today, status="issued"))
    history = project.get("revisions", [])
    if not isinstance(history, list) or any(
        not isinstance(row, dict) or str(row.get("revision")) == revision for row in history
    ):
        return text
    if is_markdown(name):
        return with_revision(text, entry)
    path: list[str | int] = ["project", "revisions"]
    cells = [Edit(action="set", path=[*path, len(history), key], value=value) for key, value in entry.items()]
    return with_edits(name, text, [Edit(action="add", path=path), *cells])


def as_draft_if_changed(name: str, text: str, shelf: "Shelf") -> str:
    """Keeps a changed note from being printed without its watermark, under a revision that has gone out."""
    project = project_of(name, text)
    if str(project.get("status")).strip().lower() != "issued":
        return text
    revision = str(project.get("revision", "")).strip()
    issues = [printed for printed in shelf.issues_of(name) if printed.project["revision"] == revision]
    if not issues or not all(printed.changed_files(text) for printed in issues):
        return text
    return with_edits(name, text, project_edits(status="draft", date=""))


def next_revision(stated: str, issued: Sequence[str]) -> str:
    """Suggests the revision to issue: the stated one, unless that has gone out. `issued` has the latest first."""
    revision = stated or (issued[0] if issued else "A")
    while revision in issued:
        if digits := re.search(r"[0-9]+$", revision):
            revision = revision[: digits.start()] + str(int(digits[0]) + 1).zfill(len(digits[0]))
        else:
            revision = (
                revision[:-1] + chr(ord(revision[-1]) + 1) if re.search("[A-Ya-y]$", revision) else revision + "1"
            )
    return revision
