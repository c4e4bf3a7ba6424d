"""Lists a job's notes with their verdicts and their issues. It never runs a script."""

import time
from dataclasses import dataclass, field

from calcreport.api.notes import load
from calcreport.formula.notation.numbers import percent
from calcreport.note.record import Sketch
from calcreport.note.schema import Record
from calcreport.note.wording import plain
from calcreport.preview.folder import Stamp, stamp_of
from calcreport.preview.job import Job
from calcreport.preview.shelf import Printed
from calcreport.sources.catalogues import origin_of
from calcreport.support.errors import CalcError
from calcreport.support.messages import language_of
from calcreport.support.phrasebook import translated

PATIENCE = 0.7  # seconds of work for one answer; the page asks again for the rest


@dataclass(frozen=True)
class Standing:
    """What a note's file gives today. Besides a note's own verdicts there are error, script and pending."""

    verdict: str
    subject: str = ""
    revision: str = ""
    utilisation: str = ""
    cause: str = ""  # the governing check, or the first fault
    fingerprint: str = ""
    files: tuple[str, ...] = ()


@dataclass(frozen=True)
class Line:
    name: str
    standing: Standing
    pdfs: list[Printed]  # the latest first
    has_source: bool = True
    changed: list[str] = field(default_factory=list)
    is_out_of_date: bool = False


class Register:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._known: dict[str, tuple[Stamp, Standing]] = {}

    def html(self) -> str:
        """Writes the table of the notes."""
        return self._job.html("notes", lines=self.lines(), said=lambda text: translated(text, self._job.language))

    def lines(self) -> list[Line]:
        """Lists each note, and then each PDF whose source is not in the folder."""
        names, deadline = self._job.names(), time.monotonic() + PATIENCE
        strays = []
        for printed in self._job.shelf.all():
            if time.monotonic() > deadline:
                return [Line(name, Standing("pending"), []) for name in names or [printed.path.name]]
            if printed.source not in names:
                standing = self.standing_of(printed.stored.result) if printed.stored else Standing("error")
                strays.append(Line(printed.path.name, standing, [printed], has_source=False))
        return [self._line(name, self._standing(name, deadline)) for name in names] + strays

    def standing_of(self, result: Record) -> Standing:
        """Sums up a record."""
        check = result["checks"][result["governing"]] if result["governing"] else None
        is_rated, project = result["verdict"] in ("pass", "fail"), result["project"]
        share = language_of(self._job.language).digits(percent(check["utilisation"]).text) if check else ""
        return Standing(
            result["verdict"],
            project["subject"] or project["title"],
            project["revision"],
            f"{share} %" if check and is_rated else "",
            plain(check["title"]) if check and is_rated else "",
            result["fingerprint"],
            tuple(map(origin_of, result["files"])),
        )

    def _line(self, name: str, standing: Standing) -> Line:
        pdfs = self._job.shelf.of(name)
        if not pdfs or not pdfs[0].stored:
            return Line(name, standing, pdfs)
        changed = pdfs[0].changed_files()
        # A file that it draws on can be gone, and a later version can find other values.
        differs = standing.verdict == "error" or standing.fingerprint not in ("", pdfs[0].stored.result["fingerprint"])
        return Line(name, standing, pdfs, changed=changed, is_out_of_date=bool(changed) or differs)

    def _standing(self, name: str, deadline: float) -> Standing:
        if name.lower().endswith(".py"):
            return Standing("script")
        stamp, known = self._known.get(name, ((), Standing("pending")))
        if stamp == (before := self._stamp(known)) and stamp:
            return known
        if time.monotonic() > deadline:
            return Standing("pending")
        started = time.time_ns()
        try:
            found = self.standing_of(Sketch(load(self._job.folder / name), self._job.language).record)
        except CalcError as error:
            found = Standing("error", cause=str(error).split("\n")[0].removeprefix(f"{self._job.folder / name}: "))
        stamp = before if found.files == known.files else self._stamp(found)
        if not any(started <= changed_at <= time.time_ns() for _path, changed_at, _size in stamp):
            self._known[name] = stamp, found  # unless a file was saved meanwhile
        return found

    def _stamp(self, standing: Standing) -> Stamp:
        """What a note with a fault draws on is not known, so any file at the top counts."""
        folder = self._job.folder
        return stamp_of([folder / name for name in standing.files] or [folder, *folder.glob("*")])
