"""Opening a stored note. Nothing in it is run."""

import hashlib
import io
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pikepdf

from calcreport.note.reading import parsed_record
from calcreport.note.schema import Record
from calcreport.support.errors import ArchiveError, errors_about, quoted
from calcreport.support.files import read_bytes
from calcreport.writers.pdf.envelope import PAGES_KEY, RESULT_NAME, pages_digest

MAX_BYTES = 100_000_000


class ForeignError(ArchiveError):
    """A PDF that is sound or encrypted, and so is known not to be a note."""


@dataclass(frozen=True)
class StoredNote:
    content: bytes
    result: Record
    attachments: dict[str, bytes]  # those that the record names, and the record
    has_own_pages: bool
    creator: str = ""  # the program and version that the PDF itself names

    @property
    def input_name(self) -> str | None:
        return next(iter(self.result["files"]), None)

    def version_faults(self) -> list[str]:
        """Holds the record's version against the PDF's, since an earlier one earns an allowance."""
        if not self.creator.startswith("calcreport ") or self.creator == f"calcreport {self.result['version']}":
            return []
        return [f"Its record claims version {quoted(self.result['version'])}, but {quoted(self.creator)} made the PDF."]

    def attachment_faults(self) -> list[str]:
        return [
            f"The attached {quoted(name)} is missing, or is not the file that was calculated."
            for name, digest in self.result["files"].items()
            if name not in self.attachments or hashlib.sha256(self.attachments[name]).hexdigest() != digest
        ]


def read_pdf(path: Path, content: bytes | None = None) -> bytes:
    """Returns the content of a sound PDF. The file is read unless its content is given."""
    with errors_about(str(path)):
        content = read_bytes(path, MAX_BYTES) if content is None else content
        if not content.startswith(b"%PDF-"):
            raise ArchiveError("this is not a PDF.")
        with _opened(content):
            return content


def open_note(path: Path, content: bytes | None = None, added_widgets: Collection[tuple[int, int]] = ()) -> StoredNote:
    """Reads a note's record and attachments. `added_widgets` are signatures that another program put in its boxes."""
    content = content or read_pdf(path)
    with errors_about(str(path)), _opened(content) as pdf:
        if RESULT_NAME not in pdf.attachments:
            raise ForeignError("this PDF is not a note by calcreport: no record of a calculation is attached.")
        record = pdf.attachments[RESULT_NAME].get_file().read_bytes()
        result = parsed_record(record)
        named = (name for name in result["files"] if name in pdf.attachments)
        attachments = {name: pdf.attachments[name].get_file().read_bytes() for name in named} | {RESULT_NAME: record}
        try:
            has_own_pages = str(pdf.Root.get(PAGES_KEY)) == pages_digest(pdf, added_widgets)
        except (AttributeError, KeyError, TypeError, ValueError):
            has_own_pages = False
        return StoredNote(content, result, attachments, has_own_pages, str(pdf.docinfo.get("/Creator", "")))


@contextmanager
def _opened(content: bytes) -> Iterator[pikepdf.Pdf]:
    encrypted = ForeignError("this PDF is encrypted, and a note never is. Use the file as calcreport wrote it.")
    try:
        with pikepdf.open(io.BytesIO(content), attempt_recovery=False) as pdf:
            if pdf.is_encrypted:
                raise encrypted
            yield pdf
    except pikepdf.PasswordError:
        raise encrypted from None
    except (pikepdf.PdfError, RuntimeError):
        raise ArchiveError("this PDF is damaged or cut short, and cannot be read.") from None
