"""Runs a design for a row, and for many rows on all cores."""

import multiprocessing
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from calcreport.designs.design import Procedure
from calcreport.note.wording import plain, runs
from calcreport.projects.base import Base
from calcreport.sources.note import Note
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import CalcError
from calcreport.support.messages import LISTED, SOURCE_LANGUAGE, Text, _, first_of, language_of
from calcreport.support.process import tune_process

Job = TypeVar("Job")
Answer = TypeVar("Answer")
Progress = Callable[[int, int], None]  # is told how many of how many are done
ERROR = "error"


@dataclass(frozen=True)
class Outcome:
    name: str
    verdict: str
    utilisation: float | None = None
    governing: str | None = None
    cause: str = ""  # the governing check's title, or why it is out of scope, or the error
    fingerprint: str = ""
    warnings: tuple[str, ...] = ()

    def as_record(self) -> dict[str, Any]:
        """Returns what `--json` prints of it."""
        if self.verdict == ERROR:
            return {"name": self.name, "verdict": ERROR, "message": self.cause}
        found = {key: getattr(self, key) for key in ("name", "verdict", "utilisation", "governing")}
        return found | ({"warnings": list(self.warnings)} if self.warnings else {})


def note_of(base: Base, row: Row, procedure: Procedure[Any] | None = None) -> Note:
    """Makes a row's note, by the design's own procedure or another. An error names the cell that it comes from."""
    if row.faults:
        raise CalcError("\n".join(row.faults))
    try:
        tables = base.tables_for(row)
        if base.markdown:
            return base.markdown.run(tables)
        design = replace(base.design, procedure=procedure) if procedure else base.design
        return design.run(tables, None, Note, kept_rows={**base.kept_rows, **row.files})
    except CalcError as error:
        raise CalcError(row.placed(str(error))) from None


def outcome_of(name: str, note: Note) -> Outcome:
    """Sums up a member's note."""
    governing, verdict = note.governing, note.verdict
    cause = _("{reasons}", reasons=note.exclusions) if verdict == "out_of_scope" else governing and governing.title
    words = in_words(cause or "", note.language)
    warnings = tuple(in_words(warning, note.language) for warning in note.warnings)
    if governing is None:
        return Outcome(name, verdict, cause=words, warnings=warnings)
    return Outcome(name, verdict, governing.utilisation, governing.id, words, warnings=warnings)


def warnings_by_member(outcomes: Sequence[Outcome]) -> list[Text]:
    """Lists each warning once, with the members that have it."""
    members: dict[str, dict[str, None]] = {}
    for outcome in outcomes:
        for warning in outcome.warnings:
            members.setdefault(warning, {})[outcome.name] = None
    listed: list[Text] = [
        _("{names}: {warning}", names=first_of(list(names)), warning=warning) for warning, names in members.items()
    ]
    more = _("The members' own notes have {count} more warnings.", count=len(listed) - LISTED)
    return listed[:LISTED] + [more] * (len(listed) > LISTED)


def checked(base: Base, row: Row) -> Outcome:
    """Checks one row. Bad input is an outcome too."""
    try:
        return outcome_of(row.name, note_of(base, row))
    except CalcError as error:
        return Outcome(row.name, ERROR, cause=str(error))


def in_words(text: Text, language: str = SOURCE_LANGUAGE) -> str:
    """Writes a text in plain characters."""
    return plain(runs(text, language_of(language)))


def cores() -> int:
    """Counts the cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def on_all_cores(
    work: Callable[[Job], Answer],
    jobs: Sequence[Job],
    progress: Progress | None = None,
    *,
    chunk: int = 1,
    renders: bool = False,
) -> Iterator[Answer]:
    """Yields the answers, in order. `chunk` jobs are worth sending to another process."""
    for done, answer in enumerate(_answers(work, jobs, chunk, renders), 1):
        yield answer
        if progress:
            progress(done, len(jobs))


def _answers(work: Callable[[Job], Answer], jobs: Sequence[Job], chunk: int, renders: bool) -> Iterator[Answer]:
    workers = min(cores(), len(jobs) // chunk, 60)  # Windows allows no more
    if workers < 2 and not (renders and len(jobs) > 1):
        yield from map(work, jobs)
        return
    # A fork starts with the units loaded, but would hang in the typesetter's threads.
    can_fork = sys.platform == "linux" and not renders
    if can_fork:
        yield work(jobs[0])
        jobs = jobs[1:]
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    # The libraries that lay out pages keep some memory of each note, so their workers are replaced now and then.
    lifetime = 40 * workers if renders else len(jobs)
    for start in range(0, len(jobs), lifetime):
        share = jobs[start : start + lifetime]
        with ProcessPoolExecutor(workers, context, initializer=_start_worker) as pool:
            waiting: deque[Future[list[Answer]]] = deque()
            try:
                for first in range(0, len(share), chunk):
                    waiting.append(pool.submit(_each, work, share[first : first + chunk]))
                    if len(waiting) > 2 * workers:
                        yield from waiting.popleft().result()
                while waiting:
                    yield from waiting.popleft().result()
            except BrokenProcessPool:
                raise CalcError("A worker process was stopped, perhaps for lack of memory.") from None
            except BaseException:  # workers write nothing, so they can be stopped anywhere
                for process in multiprocessing.active_children():
                    process.terminate()
                raise


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()


def _each(work: Callable[[Job], Answer], jobs: Sequence[Job]) -> list[Answer]:
    return [work(job) for job in jobs]
