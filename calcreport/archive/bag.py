"""Packs a project's notes as a zipped BagIt bag (RFC 8493), with a register."""

import io
import tempfile
import zipfile
from dataclasses import asdict, astuple, dataclass, field, fields
from pathlib import Path
from urllib.parse import quote

import bagit

from calcreport.archive.folder import NOT_WANTED, UNREADABLE, gather
from calcreport.archive.verify import verify
from calcreport.projects.running import Progress
from calcreport.support.errors import ArchiveError, CalcError, OutputError
from calcreport.support.files import write_whole
from calcreport.support.spreadsheets import as_csv
from calcreport.support.version import __version__
from calcreport.writers.pdf.stored import ForeignError
from calcreport.writers.templating import filled

FILES = "files"
DECLARATION = "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"


@dataclass(frozen=True)
class Entry:
    note: str
    title: str = ""
    subject: str = ""
    revision: str = ""
    date: str = ""
    status: str = ""
    verdict: str = ""
    signers: str = ""
    fingerprint: str = ""
    faults: str = ""
    version: str = ""  # of the calcreport that made it
    verdict_now: str = ""
    differences: int = 0  # between an earlier version's note and this version's results
    possible_corrections: str = ""


@dataclass(frozen=True)
class Packed:
    register: list[Entry] = field(default_factory=list)
    inputs: list[str] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)  # each with its reason

    @property
    def is_sound(self) -> bool:
        return not any(entry.faults for entry in self.register) and UNREADABLE not in self.left_out.values()


def pack(folder: Path, output: Path) -> Packed:
    """Writes a folder's archive, and returns what went into it."""
    if not folder.is_dir():
        raise ArchiveError(f"{folder}: there is no such folder.")
    if output.suffix.lower() != ".zip":
        raise OutputError(f"{output}: the name of an archive has to end in .zip.")
    if output.exists():
        raise OutputError(f"{output} exists already, and an archive is never overwritten. Choose another name.")
    packed, zipped = archive_of(folder, output)
    write_whole({output: zipped})
    return packed


def archive_of(folder: Path, output: Path, progress: Progress | None = None) -> tuple[Packed, bytes]:
    """Returns what goes into a folder's archive, and the content of that file. Nothing is written to `output`."""
    contents, left_out = gather(folder)
    pdfs = [name for name in contents if name.lower().endswith(".pdf")]
    packed = Packed(inputs=[name for name in contents if name not in pdfs], left_out=left_out)
    for done, name in enumerate(pdfs):
        if progress:
            progress(done, len(pdfs))
        if entry := _entry(folder / name, name):
            packed.register.append(entry)
        else:
            left_out[name] = NOT_WANTED
            del contents[name]
    if not any(entry.verdict for entry in packed.register):
        faults = (f"{entry.note}: {entry.faults}" for entry in packed.register)
        raise ArchiveError("\n".join([f"{folder}: it holds no note. Build the notes as PDF first.", *faults]))
    try:
        return packed, _zipped(output.stem, folder.resolve().name, packed, contents)
    except OSError as error:
        raise OutputError(f"{output} cannot be written: {error.strerror} ({error.filename}).") from None


def _entry(path: Path, name: str) -> Entry | None:
    """Returns a PDF's line in the register, or None if it is no note. A damaged one may be a note, so it is kept."""
    try:
        found = verify(path)
    except ForeignError:
        return None
    except CalcError as error:
        return Entry(name, faults=str(error).removeprefix(f"{path}: "))
    if found.note is None:
        return Entry(name, faults=" ".join(found.faults))
    result, findings = found.note.result, found.rerun_findings
    details = {key: result["project"][key] for key in ("title", "subject", "revision", "date", "status")}
    details |= {key: result[key] for key in ("verdict", "fingerprint", "version")}
    signers = (f"{signer.role}: {signer.name}{'' if signer.intact else ' (BROKEN)'}" for signer in found.signatures)
    return Entry(
        name,
        signers="; ".join(signers),
        faults=" ".join(found.faults),
        verdict_now=findings.verdict or "",
        differences=len(findings.differences),
        possible_corrections=" ".join(correction.description for correction in findings.suspects),
        **details,
    )


def _zipped(name: str, project: str, packed: Packed, contents: dict[str, bytes]) -> bytes:
    links = {path: quote(f"{FILES}/{path}") for path in contents}
    index = filled("register.html", project=project, links=links, version=__version__, **asdict(packed))
    payload = {f"{FILES}/{path}": content for path, content in contents.items()}
    payload |= {
        "register.csv": as_csv([[column.name for column in fields(Entry)], *map(astuple, packed.register)]),
        "index.html": index.encode(),
    }
    archive = io.BytesIO()
    with tempfile.TemporaryDirectory() as work, zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for path, content in payload.items():
            Path(work, path).parent.mkdir(parents=True, exist_ok=True)
            Path(work, path).write_bytes(content)
        bagit.make_bag(work, {"Bag-Software-Agent": f"calcreport {__version__}"}, checksums=["sha256", "sha512"])
        # The library writes 0.97. Version 1.0 would have % in a name written as %25, which the library cannot read.
        if not any("%" in path for path in payload):
            Path(work, "bagit.txt").write_bytes(DECLARATION.encode())
            bagit.Bag(work).save()
        for file in sorted(entry for entry in Path(work).rglob("*") if entry.is_file()):
            zipped.write(file, f"{name}/{file.relative_to(work).as_posix()}")
    return archive.getvalue()
