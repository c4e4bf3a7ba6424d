"""Describes [project]: who and what the note is for."""

from typing import Annotated, Any

from calcreport.note.project import DETAILS, STATUSES, STYLES
from calcreport.sources.inputs.fields import Choice, Date, Line
from calcreport.sources.inputs.table import Table, key
from calcreport.support.messages import SOURCE_LANGUAGE, _, languages


class RevisionTable(Table):
    revision: Line = key(_("Revision"), example="A")
    date: Date | None = key(_("Date"), None, example="2026-03-31")
    description: Line = key(_("Description"), "", example="First issue")
    made_by: Line = key(_("Made by"), "")


class ProjectTable(Table):
    title: Line = key(_("Project"), "")
    subject: Line = key(_("Subject"), "")
    company: Line = key(_("Company"), "")
    address: Line = key(_("Address"), "")
    logo: Line = key(_("Logo: a PNG, JPEG or SVG file in the input file's folder or below it"), "", example="logo.png")
    client: Line = key(_("Client"), "")
    job: Line = key(_("Job"), "")
    revision: Line = key(_("Revision"), "")
    date: Date | None = key(_("Date, if not today's"), None, example="2026-03-31")
    made_by: Line = key(_("Made by"), "")
    checked_by: Line = key(_("Checked by"), "")
    approved_by: Line = key(_("Approved by"), "")
    status: Annotated[str, Choice(STATUSES)] = key(_("Status"), "draft")
    language: Annotated[str, Choice(tuple(languages()))] = key(_("Language"), SOURCE_LANGUAGE)
    style: Annotated[str, Choice(STYLES)] = key(_("Layout"), "report")
    detail: Annotated[str, Choice(DETAILS)] = key(_("How much is printed"), "full")
    revisions: list[RevisionTable] = key(_("Revision history"), [], max_length=100)

    def details(self) -> dict[str, Any]:
        """Gives the arguments of a Note."""
        return {name: value for name, value in self if value} | {"revisions": list(map(dict, self.revisions))}
