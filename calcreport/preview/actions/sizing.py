"""Picks a section or a sheet from a catalogue, or finds the lightest one that passes."""

from calcreport.formula.notation.numbers import percent
from calcreport.preview.catalogues import catalogue_named, catalogues_for, edits_of
from calcreport.preview.job import Job
from calcreport.preview.orders import Order, Reply
from calcreport.projects.base import Base, base_of, with_project
from calcreport.projects.running import Progress, in_words
from calcreport.projects.sizing import by_mass
from calcreport.support.errors import InputError, quoted
from calcreport.support.messages import language_of
from calcreport.support.phrasebook import translated


def offer_catalogues(job: Job, order: Order, _progress: Progress) -> Reply:
    """Asks in which catalogue to search."""
    catalogues, unfit = catalogues_for(_base(job, order), job.folder)
    return Reply(job.html("catalogues", catalogues=catalogues, unfit=[translated(it, job.language) for it in unfit]))


def offer_rows(job: Job, order: Order, _progress: Progress) -> Reply:
    """Lists the rows of the catalogues that change one table of the note."""
    catalogues, unfit = catalogues_for(_base(job, order), job.folder)
    fitting = [catalogue for catalogue in catalogues if order.field("table") in catalogue.tables]
    warnings = {it.key: [in_words(warning, job.language) for warning in it.schedule.warnings] for it in fitting}
    unfit = [translated(reason, job.language) for reason in unfit]
    return Reply(job.html("picking", catalogues=fitting, warnings=warnings, unfit=unfit))


def pick_row(job: Job, order: Order, _progress: Progress) -> Reply:
    """Puts a row's values in the note."""
    base = _base(job, order)
    rows = catalogue_named(order.field("catalogue"), base, job.folder).schedule.rows
    named = [row for row in rows if row.name == order.field("row")]
    if len(named) != 1:
        raise InputError(f"The catalogue has no row {quoted(order.field('row'))}, or more than one.")
    return Reply(edits=edits_of(named[0], base))


def find_lightest(job: Job, order: Order, progress: Progress) -> Reply:
    """Checks the note with each row of a catalogue, and lists them by their mass."""
    base = with_project(_base(job, order), language=job.language)
    catalogue = catalogue_named(order.field("catalogue"), base, job.folder)
    candidates = by_mass(base, catalogue.schedule, progress)
    chosen = next((candidate for candidate in candidates if candidate.outcome.verdict == "pass"), None)
    warnings = [in_words(warning, job.language) for warning in catalogue.schedule.warnings]
    digits = language_of(job.language).digits
    html = job.html(
        "sized",
        catalogue=catalogue,
        candidates=candidates,
        chosen=chosen,
        warnings=warnings + list(chosen.outcome.warnings if chosen else ()),
        share=lambda utilisation: digits(percent(utilisation).text),
        digits=digits,
        said=lambda text: translated(text, job.language),
    )
    return Reply(html)


def _base(job: Job, order: Order) -> Base:
    workspace = job.workspace(order.note)
    if workspace.is_script:
        raise InputError("A script is changed in an editor.")
    return base_of(order.note, workspace.typed(order.draft).encode(errors="replace"), job.folder)
