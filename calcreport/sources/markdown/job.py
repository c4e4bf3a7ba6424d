"""Finds the other notes that a note takes values from. All lie in the job's folder, which is that of the first."""

import posixpath
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from calcreport.note import Note
from calcreport.sources.markdown import MAX_BYTES, is_markdown
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.sources.markdown.statements import Import
from calcreport.support.errors import InputError, errors_about, nearest, quoted
from calcreport.support.files import decoded, inside, read_bytes

MAX_NOTES = 30
RunInput = Callable[[str, bytes, Path | None, type[Note], Mapping[str, bytes]], Note]  # runs a design's input file


@dataclass(frozen=True)
class Job:
    """Where a note's files come from. Without a folder, images are left out."""

    run_input: RunInput
    folder: Path | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)  # these come before the folder's

    def read(self, path: str) -> bytes:
        """Returns the content of another note."""
        if path in self.files:
            return self.files[path]
        with errors_about(quoted(path)):
            if self.folder is None:
                raise InputError("it is not attached.")
            file = inside(self.folder, path)
            if not file.exists():
                others = (other.name for other in file.parent.glob("*") if other.suffix in (".md", ".toml"))
                raise InputError(f"there is no such file.{nearest(file.name, others)}")
            return read_bytes(file, MAX_BYTES)

    def linked(self, name: str, content: bytes) -> dict[str, bytes]:
        """Collects the notes that this one takes values from, directly or not, without running any."""
        found, pending = {name: content}, [name]
        while pending:
            user = pending.pop()
            for part in manuscript_of(decoded(found[user])[0]).parts if is_markdown(user) else ():
                if isinstance(part, Import) and (path := path_from(user, part.file.text)) not in found:
                    refuse_too_many(len(found))
                    found[path] = self.read(path)
                    pending.append(path)
        del found[name]
        return found


def path_from(user: str, typed: str) -> str:
    """Returns the path from the job's folder of a file that the note `user` names."""
    path = posixpath.normpath(posixpath.join(posixpath.dirname(user), typed.replace("\\", "/")))
    if PureWindowsPath(typed).anchor or path.partition("/")[0] == "..":
        raise InputError(f"{quoted(typed)} is outside the job's folder. Name a file in the note's folder, or below it.")
    if not is_markdown(path) and not path.lower().endswith(".toml"):
        raise InputError(f"{quoted(typed)} is neither a note in Markdown nor an input file in TOML.")
    return path


def refuse_too_many(count: int) -> None:
    """Stops where one more note would be too many."""
    if count > MAX_NOTES:
        raise InputError(f"a note draws on at most {MAX_NOTES} others, which is the limit.")
