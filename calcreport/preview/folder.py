"""Lists the files of a job's folder. A link that leads out of it is no part of the job."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from calcreport.support.errors import InputError, OutputError, quoted
from calcreport.support.files import inside

Stamp = tuple[tuple[str, int, int], ...]


def files_in(folder: Path, suffixes: tuple[str, ...]) -> dict[str, Path]:
    """Lists the files at the top of the folder that have one of these suffixes, by their names."""
    found = {}
    with suppress(OSError):
        for path in sorted(folder.iterdir(), key=lambda path: path.name.casefold()):
            if path.suffix.lower() in suffixes and path.name.isprintable() and not path.name.startswith((".", "~$")):
                with suppress(InputError, OSError):
                    if "\\" not in path.name and inside(folder, path.name).is_file():
                        found[path.name] = path
    return found


def file_in(folder: Path, suffixes: tuple[str, ...], name: str) -> Path:
    """Returns the path of one of those files."""
    if path := files_in(folder, suffixes).get(name):
        return path
    raise InputError(f"The folder has no file {quoted(name)}.")


def unused(path: Path) -> Path:
    """Returns the path if nothing has that name yet."""
    if os.path.lexists(path):
        raise OutputError(f"{path.name} exists already, and is left as it is. Choose another name.")
    return path


def stamp_of(paths: Iterable[Path]) -> Stamp:
    """Returns something that changes whenever one of these files does."""
    stamps = []
    for path in sorted(paths):
        with suppress(OSError):
            status = path.stat()
            stamps.append((str(path), status.st_mtime_ns, status.st_size))
    return tuple(stamps)
