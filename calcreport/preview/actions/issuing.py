"""Shows what changed since a note's last issue, and issues the next revision."""

from pathlib import Path

from calcreport.archive.differences import changes
from calcreport.preview.folder import unused
from calcreport.preview.job import Job
from calcreport.preview.orders import Order, Reply
from calcreport.preview.revisions import REVISION, issued_text, next_revision
from calcreport.preview.workspace import encoded_like
from calcreport.projects.running import Progress
from calcreport.support.errors import InputError, quoted
from calcreport.support.phrasebook import translated

SET_BY_THE_ISSUE = ("project.status", "project.date")


def show_changes(job: Job, order: Order, _progress: Progress) -> Reply:
    """Compares the note on the page with its last issue, and asks for the particulars of the next."""
    workspace, issues = job.workspace(order.note), job.shelf.issues_of(order.note)
    text = workspace.text(order.draft)
    result = workspace.note(text).result(language=order.draft.language)
    last = issues[0] if issues else None
    changed = changes(last.stored.result, result) if last and last.stored else None
    if changed:
        changed["inputs"] = {key: change for key, change in changed["inputs"].items() if key not in SET_BY_THE_ISSUE}
    html = job.html(
        "issuing",
        result=result,
        last=last,
        changes=changed,
        changed_files=last.changed_files(text) if last else [],
        revision=next_revision(result["project"]["revision"], [printed.project["revision"] for printed in issues]),
        is_script=workspace.is_script,
        said=lambda text: translated(text, job.language),
    )
    return Reply(html)


def issue(job: Job, order: Order, _progress: Progress) -> Reply:
    """Saves the note as issued, and writes its PDF under the name of the revision."""
    workspace = job.workspace(order.note)
    before = workspace.replaced_content(order.draft)
    text = workspace.typed(order.draft)
    text = text if workspace.is_script else issued_text(order.note, text, order.fields)
    note = workspace.note(text)
    project = note._contents.project
    if project.status != "issued" or not REVISION.fullmatch(project.revision):
        raise InputError('A script states its own issue. Give its Note status="issued" and a revision such as "A".')
    for printed in job.shelf.issues_of(order.note):
        if printed.project["revision"].casefold() == project.revision.casefold():
            raise InputError(f"Revision {quoted(project.revision)} is issued already, as {printed.path.name}.")
    pdf = unused(job.folder / f"{Path(order.note).stem}-rev-{project.revision}.pdf")
    html, writes = job.html("issued", name=pdf.name), {pdf: workspace.rendered(note, order.draft)}
    if workspace.is_script:
        return Reply(html, writes=writes)
    source = (job.folder / order.note).resolve()
    return Reply(html, saved_text=text, writes=writes | {source: encoded_like(before, text)}, replaces={source: before})
