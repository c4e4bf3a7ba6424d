"""Opening a stored note. Nothing in it is run."""

import hashlib
import io
import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import pikepdf
from pydantic import BaseModel, ConfigDict, ValidationError

from calcreport.note.record import FORMAT, Record
from calcreport.support.errors import ArchiveError, errors_about, quoted
from calcreport.support.files import read_bytes
from calcreport.writers.pdf.envelope import PAGES_KEY, RESULT_NAME, pages_digest

MAX_BYTES = 100_000_000
DAMAGED = "its record of the calculation is damaged."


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


def read_pdf(path: Path) -> bytes:
    with errors_about(str(path)):
        content = read_bytes(path, MAX_BYTES)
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


def parsed_record(content: bytes) -> Record:
    try:
        result: Record = json.loads(content)
        version = result["format"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise ArchiveError("it holds no record of a calculation by calcreport.") from None
    if isinstance(version, int) and version > FORMAT:
        raise ArchiveError(
            f"its record is of format {version}, and this calcreport reads up to {FORMAT}. Update calcreport."
        )
    try:
        _Record.model_validate(result)
    except ValidationError:
        raise ArchiveError(DAMAGED) from None
    return result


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


class _Part(BaseModel):
    """The keys that are read without being redone."""

    model_config = ConfigDict(strict=True, allow_inf_nan=False)


class _Value(_Part):
    value: float
    unit: str
    kind: str
    given: bool


class _Check(_Part):
    utilisation: float
    passed: bool


class _Project(_Part):
    title: str
    subject: str
    revision: str
    date: str
    status: str


class _Record(_Part):
    format: Literal[1]
    version: str
    design: str | None
    verdict: Literal["pass", "fail", "out_of_scope", "no_checks"]
    utilisation: float | None
    fingerprint: str
    language: str
    values: dict[str, _Value]
    checks: dict[str, _Check]
    conditions: list[dict[str, Any]]
    project: _Project
    input: dict[str, str]
    files: dict[str, str]
