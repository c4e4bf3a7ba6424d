"""Starts a new note, and hands out a note's files and the job's archive."""

import datetime
import os
from pathlib import Path

from calcreport.archive.bag import archive_of
from calcreport.archive.reports import packing_report
from calcreport.preview.drafts import project_edits, with_edits
from calcreport.preview.gallery import examples
from calcreport.preview.job import Job
from calcreport.preview.orders import Order, Reply
from calcreport.preview.workspace import new_file
from calcreport.projects.running import Progress
from calcreport.support.errors import InputError, quoted
from calcreport.support.messages import SOURCE_LANGUAGE


def offer_examples(job: Job, order: Order, _progress: Progress) -> Reply:
    """Shows the gallery, or asks for the name of a note that starts from one of its examples."""
    offered = examples(job.language)
    return Reply(job.html("gallery", examples=list(offered.values()), chosen=offered.get(order.field("example"))))


def new_note(job: Job, order: Order, _progress: Progress) -> Reply:
    """Copies an example into the folder, in the language of the page, with any catalogue that it needs."""
    if not (example := examples().get(order.field("example"))):
        raise InputError(f"There is no example {quoted(order.field('example'))}.")
    path = new_file(job.folder, order.field("name"), example.suffix)
    edits = project_edits(language=job.language) if job.language != SOURCE_LANGUAGE else []
    beside = {job.folder / it.name: it.read_bytes() for it in example.catalogues}
    writes = {target: content for target, content in beside.items() if not os.path.lexists(target)}
    return Reply(writes=writes | {path: with_edits(path.name, example.text, edits).encode()}, opens=path.name)


def download(job: Job, order: Order, _progress: Progress) -> Reply:
    """Makes the PDF or the Word file of a note as the page shows it."""
    suffix = ".docx" if order.field("format") == "docx" else ".pdf"
    return Reply(downloads={Path(order.note).stem + suffix: job.workspace(order.note).printed(order.draft, suffix)})


def archive(job: Job, _order: Order, progress: Progress) -> Reply:
    """Verifies the job's PDFs, and packs them with their inputs."""
    name = f"{job.folder.name or 'job'}-{datetime.date.today()}.zip"
    packed, content = archive_of(job.folder, Path(name), progress)
    lines = list(packing_report(packed, job.language))
    unissued = [note for note in job.names() if all(printed.changed_files() for printed in job.shelf.issues_of(note))]
    html = job.html("archived", name=name, lines=lines, is_sound=packed.is_sound, unissued=unissued)
    return Reply(html, {name: content})
