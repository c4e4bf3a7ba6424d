"""Picks a section or a sheet from a catalogue, or finds the lightest one that passes."""

from dataclasses import replace

from calcreport.formula.notation.numbers import percent
from calcreport.preview.catalogues import Catalogue, catalogue_named, catalogues_for, edits_of
from calcreport.preview.job import Job
from calcreport.preview.orders import Order, Reply
from calcreport.projects.base import Base, base_of, with_project
from calcreport.projects.layouts import with_layouts
from calcreport.projects.running import Progress, in_words
from calcreport.projects.sizing import by_mass
from calcreport.support.errors import InputError, quoted
from calcreport.support.messages import language_of
from calcreport.support.phrasebook import translated


def offer_catalogues(job: Job, order: Order, _progress: Progress) -> Reply:
    """Asks in which catalogue to search."""
    base = _base(job, order)
    catalogues, unfit = catalogues_for(base, job.folder)
    html = job.html(
        "catalogues",
        # The sheeting on a purlin is no part of its mass.
        catalogues=[catalogue for catalogue in catalogues if catalogue.tables != ["sheeting"]],
        has_layout=not base.markdown and base.design.sizing is not None,
        unfit=[translated(reason, job.language) for reason in unfit],
    )
    return Reply(html)


def offer_rows(job: Job, order: Order, _progress: Progress) -> Reply:
    """Lists the rows of the catalogues that change one table of the note."""
    catalogues, unfit = catalogues_for(_base(job, order), job.folder)
    fitting = [catalogue for catalogue in catalogues if catalogue.offers(order.field("table"))]
    warnings = {it.key: [in_words(warning, job.language) for warning in it.schedule.warnings] for it in fitting}
    unfit = [translated(reason, job.language) for reason in unfit]
    return Reply(job.html("picking", catalogues=fitting, warnings=warnings, unfit=unfit))


def pick_row(job: Job, order: Order, _progress: Progress) -> Reply:
    """Puts a row's values in the note."""
    base = _base(job, order)
    catalogue = _catalogue(job, order, base)
    named = [row for row in catalogue.schedule.rows if row.name == order.field("row")]
    if len(named) != 1:
        raise InputError(f"The catalogue has no row {quoted(order.field('row'))}, or more than one.")
    return Reply(edits=edits_of(named[0], catalogue, base))


def find_lightest(job: Job, order: Order, progress: Progress) -> Reply:
    """Checks the note with each row of a catalogue, and lists them by their mass."""
    base = with_project(_base(job, order), language=job.language)
    catalogue = _catalogue(job, order, base)
    candidates = by_mass(base, catalogue.schedule, progress)
    chosen = next((candidate for candidate in candidates if candidate.outcome.verdict == "pass"), None)
    warnings = [in_words(warning, job.language) for warning in catalogue.schedule.warnings]
    digits = language_of(job.language).digits
    html = job.html(
        "sized",
        catalogue=catalogue,
        candidates=candidates,
        chosen=chosen,
        layout={key: order.field(key) for key in ("spacings", "bars")},
        warnings=warnings + list(chosen.outcome.warnings if chosen else ()),
        share=lambda utilisation: digits(percent(utilisation).text),
        digits=digits,
        said=lambda text: translated(text, job.language),
    )
    return Reply(html)


def _catalogue(job: Job, order: Order, base: Base) -> Catalogue:
    """For a roof, each row comes with each spacing and each number of anti-sag bars that is to be tried."""
    catalogue = catalogue_named(order.field("catalogue"), base, job.folder)
    spacings, bars = order.field("spacings") or None, order.field("bars") or None
    return replace(catalogue, schedule=with_layouts(base, catalogue.schedule, spacings, bars))


def _base(job: Job, order: Order) -> Base:
    workspace = job.workspace(order.note)
    if workspace.is_script:
        raise InputError("A script is changed in an editor.")
    return base_of(order.note, workspace.typed(order.draft).encode(errors="replace"), job.folder)
