"""A project's notes as a zipped BagIt bag (RFC 8493), with a register."""

import io
import tempfile
import zipfile
from dataclasses import asdict, astuple, dataclass, fields
from pathlib import Path
from urllib.parse import quote

import bagit

from calcreport.archive.stored import ForeignError
from calcreport.archive.verify import verify
from calcreport.errors import ArchiveError, OutputError
from calcreport.files import write_whole
from calcreport.render.page import filled
from calcreport.spreadsheets import as_csv
from calcreport.version import __version__

INPUTS = (".toml", ".py", ".csv", ".xlsx", ".png", ".jpg", ".jpeg", ".svg")
FILES = "files"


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


@dataclass(frozen=True)
class Packed:
    register: list[Entry]
    inputs: list[str]
    left_out: list[str]


def pack(folder: Path, output: Path) -> Packed:
    if not folder.is_dir():
        raise ArchiveError(f"{folder}: there is no such folder.")
    if output.suffix.lower() != ".zip":
        raise OutputError(f"{output}: the name of an archive has to end in .zip.")
    if output.exists():
        raise OutputError(f"{output} exists already, and an archive is never overwritten. Choose another name.")
    packed, contents = Packed([], [], []), {}
    try:
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder).as_posix()
            if path.is_dir() or "/." in "/" + name:
                continue
            if path.is_symlink() or not path.is_file():
                packed.left_out.append(name)
            elif path.suffix.lower() in INPUTS:
                packed.inputs.append(name)
                contents[name] = path.read_bytes()
            elif path.suffix.lower() == ".pdf" and (entry := _entry(path, name)):
                packed.register.append(entry)
                contents[name] = path.read_bytes()
            else:
                packed.left_out.append(name)
        if not packed.register:
            raise ArchiveError(f"{folder}: it holds no note. Build the notes as PDF first.")
        zipped = _zipped(output.stem, folder.resolve().name, packed, contents)
    except OSError as error:
        raise OutputError(f"{output} cannot be written: {error.strerror} ({error.filename}).") from None
    write_whole({output: zipped})
    return packed


def _entry(path: Path, name: str) -> Entry | None:
    try:
        found = verify(path)
    except ForeignError:
        return None
    if found.note is None:
        return Entry(name, faults=" ".join(found.faults))
    result = found.note.result
    details = {key: result["project"][key] for key in ("title", "subject", "revision", "date", "status")}
    details |= {key: result[key] for key in ("verdict", "fingerprint")}
    signers = "; ".join(f"{it.role}: {it.name}{'' if it.intact else ' (BROKEN)'}" for it in found.signatures)
    return Entry(name, signers=signers, faults=" ".join(found.faults), **details)


def _zipped(name: str, project: str, packed: Packed, contents: dict[str, bytes]) -> bytes:
    links = {path: quote(f"{FILES}/{path}") for path in contents}
    index = filled("register.html", project=project, links=links, version=__version__, **asdict(packed))
    payload = {f"{FILES}/{path}": content for path, content in contents.items()}
    payload |= {
        "register.csv": as_csv([[it.name for it in fields(Entry)], *map(astuple, packed.register)]),
        "index.html": index.encode(),
    }
    archive = io.BytesIO()
    with tempfile.TemporaryDirectory() as work, zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for path, content in payload.items():
            Path(work, path).parent.mkdir(parents=True, exist_ok=True)
            Path(work, path).write_bytes(content)
        bagit.make_bag(work, {"Bag-Software-Agent": f"calcreport {__version__}"}, checksums=["sha256", "sha512"])
        for file in sorted(each for each in Path(work).rglob("*") if each.is_file()):
            zipped.write(file, f"{name}/{file.relative_to(work).as_posix()}")
    return archive.getvalue()
