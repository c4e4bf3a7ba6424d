"""Finds whether the files beside a note are still those that it was made from."""

from pathlib import Path

from calcreport.support.errors import InputError
from calcreport.support.files import decoded, inside, read_bytes
from calcreport.writers.pdf.stored import MAX_BYTES, StoredNote


def changed_sources(note: StoredNote, folder: Path) -> list[str]:
    """Names each attached file that lies in the folder with another content."""
    attached = (name for name in note.result["files"] if name in note.attachments)
    return [name for name in attached if _differs(folder, name, note.attachments[name])]


def _differs(folder: Path, name: str, attached: bytes) -> bool:
    try:
        content = read_bytes(inside(folder, name), MAX_BYTES)
    except InputError:  # a note is often sent on its own
        return False
    try:
        return content != attached and decoded(content)[0] != decoded(attached)[0]  # other line ends are no change
    except InputError:
        return True
