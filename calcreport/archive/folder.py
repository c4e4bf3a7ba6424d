"""Chooses which files of a project's folder belong in its archive."""

import os
from pathlib import Path

WANTED = (".pdf", ".toml", ".py", ".csv", ".xlsx", ".png", ".jpg", ".jpeg", ".svg")
LOCK_FILES = ("~$*", "pylock.toml", "pylock.*.toml")  # of an open Office document, and of Python's packages
TOOL_FOLDERS = ("__pycache__", "__MACOSX", "node_modules", "site-packages")
ENVIRONMENT_MARKS = ("pyvenv.cfg", "conda-meta")
NOT_WANTED = "neither a note nor an input"
UNREADABLE = "it CANNOT BE READ"


def gather(folder: Path) -> tuple[dict[str, bytes], dict[str, str]]:
    """Returns the PDFs and inputs by their paths, and why each other entry is left out. Hidden ones are skipped."""
    contents: dict[str, bytes] = {}
    left_out: dict[str, str] = {}
    pending = [folder]
    while pending:
        path = pending.pop()
        name = path.relative_to(folder).as_posix()
        try:
            if path != folder and (reason := _reason_to_leave_out(path)):
                left_out[os.fsencode(name).decode(errors="replace")] = reason
            elif path.is_dir():
                pending += sorted((entry for entry in path.iterdir() if entry.name[0] != "."), reverse=True)
            else:
                contents[name] = path.read_bytes()
        except OSError:
            left_out[name] = UNREADABLE
    return contents, left_out


def _reason_to_leave_out(path: Path) -> str | None:
    if path.is_symlink():
        return "a link"
    if path.is_dir():
        if path.name in TOOL_FOLDERS or any((path / mark).exists() for mark in ENVIRONMENT_MARKS):
            return "a virtual environment or a tool's own folder"
    elif any(path.match(pattern) for pattern in LOCK_FILES):
        return "a lock file"
    elif not path.is_file() or path.suffix.lower() not in WANTED:
        return NOT_WANTED
    # Python keeps the bytes of a name that is not UTF-8 as surrogates, which no manifest can hold.
    return UNREADABLE if any("\ud800" <= letter <= "\udfff" for letter in path.name) else None
