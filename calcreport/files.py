"""Writing a file whole or not at all."""

import os
import re
import secrets
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from calcreport.errors import OutputError

SIGNATURE = re.compile(rb"/ByteRange\s*\[")


def refuse_if_protected(path: Path) -> None:
    """Stops before any work is done where `path` must not be replaced."""
    try:
        if path.is_dir():
            raise OutputError(f"{path} is a folder. Give the name of a file.")
        # A signature's dictionary is never compressed, since it has to leave its own bytes out of the digest.
        if path.suffix.lower() == ".pdf" and path.is_file() and SIGNATURE.search(path.read_bytes()):
            raise OutputError(f"{path} is signed, and a signed note is never overwritten. Choose another name.")
    except OSError as error:
        raise OutputError(f"{path} cannot be written: {error.strerror}.") from None


def write_whole(contents: Mapping[Path, bytes], *, private: Path | None = None, extends: Path | None = None) -> None:
    """Writes each file under a temporary name, and gives them their names only when all are on the disk.

    The `private` one is for its owner alone. The one that it `extends` may be signed, since it is only added to.
    """
    temporaries: dict[Path, Path] = {}
    for path in contents:
        if path != extends:
            refuse_if_protected(path)
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            temporaries[path] = path.with_name(f".calcreport-{secrets.token_hex(6)}.tmp")
            with open(
                temporaries[path], "xb", opener=partial(os.open, mode=0o600 if path == private else 0o666)
            ) as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for path, temporary in temporaries.items():
            temporary.replace(path)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise OutputError(f"{path} cannot be written: {error.strerror}.{hint}") from None
    finally:
        for temporary in temporaries.values():
            with suppress(OSError):
                temporary.unlink()
