"""Turns the file of a Markdown note into a Note, or into the list of all its faults."""

from typing import Any, TypeVar

from calcreport.formula import Step
from calcreport.note import Note
from calcreport.note.project import Origin
from calcreport.note.wording import plain, runs
from calcreport.sources.inputs.reading import flattened
from calcreport.sources.markdown.job import Job
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.sources.markdown.places import Fault, refusal
from calcreport.sources.markdown.sources import Sources
from calcreport.sources.markdown.working import Worker
from calcreport.support.errors import CalcError, errors_about, nearest
from calcreport.support.files import decoded, has_accents
from calcreport.support.messages import SOURCE_LANGUAGE, _, language_of

AnyNote = TypeVar("AnyNote", bound=Note)


def run_markdown(name: str, content: bytes, job: Job, note_type: type[AnyNote]) -> AnyNote:
    """Works out a note, and any others that it takes values from."""
    sources = Sources(job, name, lambda path, held, others: _run(path, held, others, Job(job.run_input), Note))
    note = _run(name, content, sources, job, note_type)
    keys = dict(flattened(manuscript_of(decoded(content)[0]).tables | _lines_of(note)))
    note.made_from(Origin({name: content, **sources.files}, keys, sources.fingerprints))
    return note


def _lines_of(note: Note) -> dict[str, object]:
    """In Markdown the method is input too, so `diff` has to show a change to it that leaves the values alone."""
    contents, english = note._contents, language_of(SOURCE_LANGUAGE)
    values = ((key, getattr(value, "computed", value)) for key, value in contents.ledger.names.values.items())
    return {
        "steps": {key: value.formula.expression for key, value in values if isinstance(value, Step)},
        "checks": {key: check.ratio.text for key, check in contents.checks.items()},
        "require": [condition.requirement.text for condition in contents.conditions],
        "assume": [plain(runs(text, english)) for text in contents.assumptions],
        "not_checked": [plain(runs(text, english)) for text in contents.not_checked],
    }


def _run(name: str, content: bytes, sources: Sources, job: Job, note_type: type[AnyNote]) -> AnyNote:
    with errors_about(name):
        text, guess = decoded(content)
    manuscript = manuscript_of(text)
    front, faults = manuscript.front, list[Fault]()
    details: dict[str, Any] = front.details | ({} if job.folder else {"logo": None})
    try:
        note = note_type(given=front.given, folder=job.folder, **details)
    except CalcError as error:
        faults.append(Fault(front.place_of("logo"), str(error).removeprefix("project.")))
        note = note_type(given=front.given)
    if guess and has_accents(text):
        note.warn(
            _("The input file is not in UTF-8, and was read as {guess}. Check its accented letters.", guess=guess)
        )
    worker = Worker(note, name, manuscript, sources, has_images=job.folder is not None)
    worker.work()
    faults += worker.faults
    for key in (key for key in front.given if key not in manuscript.defined):
        message = f"given.{key}: the calculation never reaches this id.{nearest(key, manuscript.defined)}"
        faults.append(Fault(front.place_of(f"given.{key}"), message))
    if faults:
        raise refusal(name, manuscript.text, faults)
    note.end_design()
    return note
