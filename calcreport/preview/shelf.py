"""Knows the notes that lie in a job's folder as PDF: what each was made from, and who signed it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from calcreport.archive.signatures import Seals, Signature, read_seals
from calcreport.archive.sources import changed_sources, is_same_content
from calcreport.note.schema import ProjectEntry
from calcreport.preview.folder import Stamp, files_in, stamp_of
from calcreport.support.errors import CalcError
from calcreport.support.files import SIGNATURE
from calcreport.writers.pdf.stored import ForeignError, StoredNote, open_note, read_pdf


@dataclass(frozen=True)
class Printed:
    """A note's PDF. `stored` is None where it cannot be read."""

    path: Path
    stored: StoredNote | None
    signatures: list[Signature]
    faults: list[str]

    @property
    def source(self) -> str | None:
        """The name of the file that it was made from. A schedule or a table is more than that file's note."""
        return self.stored.input_name if self.stored and "study" not in self.stored.result else None

    @property
    def project(self) -> ProjectEntry:
        assert self.stored
        return self.stored.result["project"]

    @property
    def is_issued(self) -> bool:
        return self.stored is not None and self.project["status"] == "issued"

    def changed_files(self, text: str | None = None) -> list[str]:
        """Names the files that it was made from and that have changed. `text` stands in for its input file."""
        assert self.stored
        changed = changed_sources(self.stored, self.path.parent)
        if text is None or self.source is None:
            return changed
        is_same = is_same_content(text.encode(errors="replace"), self.stored.attachments.get(self.source, b""))
        return [self.source] * (not is_same) + [name for name in changed if name != self.source]


class Shelf:
    """Reads each PDF once, until it changes."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._known: dict[Path, tuple[Stamp, Printed | None]] = {}

    def all(self) -> Iterator[Printed]:
        """Yields each PDF but those that are known to be no note."""
        return filter(None, map(self.printed, files_in(self._folder, (".pdf",)).values()))

    def of(self, source: str) -> list[Printed]:
        """Lists the PDFs of one note, the latest issue first."""
        return sorted((printed for printed in self.all() if printed.source == source), key=_lateness, reverse=True)

    def issues_of(self, source: str) -> list[Printed]:
        """Lists those of them that are issued."""
        return [printed for printed in self.of(source) if printed.is_issued]

    def printed(self, path: Path) -> Printed | None:
        """Returns what a PDF holds, or None if it is no note."""
        stamp = stamp_of([path])
        if path not in self._known or self._known[path][0] != stamp:
            self._known[path] = stamp, _read(path)
        return self._known[path][1]


def _read(path: Path) -> Printed | None:
    try:
        content = read_pdf(path)
        seals = read_seals(content, []) if SIGNATURE.search(content) else Seals()
        stored = open_note(path, content, seals.added_widgets)
    except ForeignError:
        return None
    except CalcError as error:
        return Printed(path, None, [], [str(error).removeprefix(f"{path}: ")])
    faults = seals.faults + ["Its pages are not as calcreport wrote them."] * (not stored.has_own_pages)
    return Printed(path, replace(stored, content=b""), seals.signatures, faults)


def _lateness(printed: Printed) -> tuple[object, ...]:
    """A file's time comes last, since signing and copying change it."""
    project = printed.project
    order = project["date"], len(project["revisions"]), len(project["revision"]), project["revision"]
    return printed.is_issued, *order, len(printed.signatures), stamp_of([printed.path])[:1]
