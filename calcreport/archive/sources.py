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
    return not is_same_content(content, attached)


def is_same_content(one: bytes, other: bytes) -> bool:
    """Compares two files. Other line ends, or another encoding, are no change."""
    try:
        return one == other or decoded(one)[0] == decoded(other)[0]
    except InputError:
        return False
