"""Describes a draft: a file's text as the page opened it, and the edits made to that."""

from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel, Field

from calcreport.designs.design import find_design
from calcreport.preview.edits import Edit, edited
from calcreport.sources import markdown
from calcreport.sources.inputs import reading
from calcreport.sources.markdown.editing import with_changes
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.support.errors import InputError


class Draft(BaseModel):
    text: str = Field(max_length=markdown.MAX_BYTES)
    edits: list[Edit] = Field(default=[], max_length=2000)
    style: str | None = None
    language: str | None = None
    with_form: bool = False
    in_sight: list[int] | None = None  # the places of the chapters that are wanted, if not all
    name: str = ""  # for a file that is saved for the first time
    overwrite: bool = False


def with_edits(name: str, text: str, edits: Sequence[Edit]) -> str:
    """Returns the text of the file of this name, with these edits made."""
    for place, edit in reversed(list(enumerate(edits))):
        if edit.action == "rewrite":
            text, edits = edit.value, edits[place + 1 :]
            break
    limit = markdown.MAX_BYTES if markdown.is_markdown(name) else reading.MAX_BYTES
    if len(text.encode(errors="replace")) > limit:
        raise InputError(f"it is larger than the limit of {limit // 1000} kB.")
    if not edits:
        return text
    if markdown.is_markdown(name):
        return with_changes(text, {tuple(edit.path): edit.value for edit in edits})
    return edited(text, find_design(reading.parsed(text).get("design")).model, edits)


def project_of(name: str, text: str) -> dict[str, Any]:
    """Returns the keys of [project], or of the front matter, as they are typed."""
    project = manuscript_of(text).front.project if markdown.is_markdown(name) else reading.parsed(text).get("project")
    return project if isinstance(project, dict) else {}


def project_edits(**details: str) -> list[Edit]:
    """Makes the edits that set these keys of [project]. An empty one is taken out."""
    return [Edit(action="set", path=["project", key], value=value) for key, value in details.items()]
