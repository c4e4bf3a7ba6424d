"""Takes values from other notes, each of which is run once."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from calcreport.formula import Value
from calcreport.formula.quantities.series import Series
from calcreport.note import Note
from calcreport.note.record import record
from calcreport.note.schema import Record
from calcreport.note.values import Solved
from calcreport.sources.markdown import is_markdown
from calcreport.sources.markdown.job import Job, refuse_too_many
from calcreport.sources.markdown.places import PlacedError, Span
from calcreport.sources.markdown.typography import id_of
from calcreport.support.errors import CalcError, InputError, errors_about, nearest
from calcreport.support.files import decoded
from calcreport.support.messages import Text, _

MAX_WARNINGS = 40  # of one source; notes that share sources would otherwise double them at each link
NAMES_A_CATALOGUE = re.compile(r"(?m)^[^#\n]*\bcatalogue *=")


@dataclass(frozen=True)
class Source:
    path: str
    note: Note
    result: Record

    def value(self, wanted: Span, name: str, title: Text) -> Value:
        """Returns one of its values under a new name, with this note and its fingerprint as the reference."""
        value_id = wanted.text
        if value_id not in self.result["values"]:
            scope, dot, symbol = value_id.rpartition(".")
            with suppress(CalcError):
                value_id = scope + dot + id_of(symbol)
        if value_id not in self.result["values"]:
            scoped = [key for key in self.result["values"] if key.endswith("." + value_id)]
            hint = f" Did you mean {scoped[0]}?" if scoped else nearest(value_id, self.result["values"])
            raise PlacedError(f"{self.path} has no value {value_id}.{hint}", wanted.start)
        value = self.note[value_id]
        origin = self.path if value_id == name else f"{self.path}, {value_id}"
        ref = _("{file}, fingerprint {fingerprint}", file=origin, fingerprint=self.result["fingerprint"][:16])
        if isinstance(value, Series):
            entries = [Value(f"{name}_{number}", part, value.unit) for number, part in enumerate(value.magnitudes, 1)]
            return Series(name, entries, title or value.title, ref, value.unchecked)
        taken = Solved(name, value.magnitude, value.unit, title or value.title, ref, ())
        taken.unchecked = value.unchecked
        return taken

    def qualify(self, note: Note) -> None:
        """Carries over whatever limits this note's values to the one that takes them."""
        note.take_basis(self.note)
        if self.result["verdict"] == "out_of_scope":
            note.out_of_scope(_("It takes values from {file}, which is out of scope.", file=self.path))
        if self.result["verdict"] == "fail":
            note.warn(_("It takes values from {file}, in which a check fails.", file=self.path))
        warnings = list(self.note.warnings)
        if given := [key for key, value in self.result["values"].items() if value["given"]]:
            warnings.append(_("Given, not computed: {ids}", ids=given))
        for warning in warnings[:MAX_WARNINGS]:
            note.warn(_("{names}: {warning}", names=self.path, warning=warning))


class Sources:
    """The notes of a job that have been run, and the chain of those that are being run."""

    def __init__(self, job: Job, first: str, run_markdown: Callable[[str, bytes, "Sources"], Note]) -> None:
        self._job, self._chain, self._run_markdown = job, [first], run_markdown
        self._done: dict[str, Source | None] = {}
        self.files: dict[str, bytes] = {}

    @property
    def fingerprints(self) -> dict[str, str]:
        return {path: source.result["fingerprint"] for path, source in self._done.items() if source}

    def get(self, path: str) -> Source:
        """Returns another note, by its path from the job's folder."""
        if path in self._chain:
            raise InputError(f"the notes take values from each other in a circle: {' → '.join([*self._chain, path])}.")
        if path not in self._done:
            refuse_too_many(len(self._done) + 1)
            self.files[path], self._done[path] = self._job.read(path), None
            self._chain.append(path)
            try:
                note = self._run(path)
                self._done[path] = Source(path, note, record(note, with_figures=False))
            except CalcError as error:
                raise InputError(f"{path} has faults:\n{error}") from None
            finally:
                self._chain.pop()
        if (source := self._done[path]) is None:
            raise InputError(f"{path} has faults.")
        return source

    def _run(self, path: str) -> Note:
        if is_markdown(path):
            return self._run_markdown(path, self.files[path], self)
        with errors_about(path):
            return self._run_input(path)

    def _run_input(self, path: str) -> Note:
        """Runs a design's input file, and keeps the rows of catalogues that it names, which lie beside it."""
        job, content, start = self._job, self.files[path], path[: path.rfind("/") + 1]
        folder = job.folder / start if job.folder and NAMES_A_CATALOGUE.search(decoded(content)[0]) else None
        kept = {name.removeprefix(start): held for name, held in job.files.items() if name.startswith(start)}
        note = job.run_input(path, content, folder, Note, kept)
        self.files |= {start + name: held for name, held in note._contents.origin.files.items() if name != path}
        return note
