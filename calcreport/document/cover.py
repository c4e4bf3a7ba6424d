"""Who and what a note is for, as its first page, its header and its footer give it."""

from calcreport.document.tree import Cover, Field, Signer
from calcreport.document.words import Words, lines_of
from calcreport.note.schema import Record
from calcreport.support.messages import _


def cover_of(result: Record, words: Words) -> Cover:
    """Words the particulars of the project for the note's layout."""
    project = result["project"]
    name = project["title"] or project["subject"] or words(_("Calculation note"))
    day, draft = words.language.day(project["date"]), words(_("Draft")) if project["status"] == "draft" else ""
    job, revision, client = project["job"], project["revision"], project["client"]
    if project["style"] == "sheet":
        kind, title, subtitle = _dotted(words(_("Calculation sheet")), draft), project["subject"] or name, ""
        labels = (_("Job no."), _("Rev."), _("Job title"), _("Subject"), _("Client"))
        entries = [job, revision, project["title"], project["subject"], client]
    else:
        kind, title, subtitle = words(_("Calculation note")), name, project["title"] and project["subject"]
        labels = (_("Client"), _("Job"), _("Revision"), _("Date"), _("Status"))
        entries = [entry or "–" for entry in (client, job, revision, day, draft or words(_("Issued")))]
    date_label = words(_("Date"))
    return Cover(
        name=name,
        kind=kind,
        title=title,
        subtitle=subtitle,
        company=project["company"],
        address=lines_of(project["address"]),
        logo=project["logo"],
        author=project["made_by"] or project["company"],
        description=project["subject"],
        date=project["date"],
        particulars=[Field(words(label), entry) for label, entry in zip(labels, entries, strict=True)],
        signers=[
            Signer("author", Field(words(_("Made by")), project["made_by"]), Field(date_label, day)),
            Signer("checker", Field(words(_("Checked by")), project["checked_by"]), Field(date_label, "")),
            Signer("approver", Field(words(_("Approved by")), project["approved_by"]), Field(date_label, "")),
        ],
        signature_label=words(_("Signature and date")),
        header=(
            _dotted(project["company"], name),
            _dotted(job and words(_("Job")) + " " + job, revision and words(_("Rev.")) + " " + revision, day, draft),
        ),
        footer=_dotted("calcreport " + result["version"], words(_("Fingerprint")) + " " + result["fingerprint"][:16]),
        page_words=(words(_("Page")), words(_("of"))),
        sheet_word=words(_("Sheet")),
        watermark=draft and words(_("DRAFT")),
        copy_notice=words(_("This is an editable copy, which cannot be verified. The signed PDF is the record.")),
        copy_mark=words(_("Editable copy, cannot be verified")),
    )


def _dotted(*parts: str) -> str:
    return " · ".join(filter(None, parts))
