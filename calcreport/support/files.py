"""Reads a file as people save it, and writes one whole or not at all."""

import codecs
import os
import re
import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from calcreport.support.errors import InputError, OutputError

SIGNATURE = re.compile(rb"/ByteRange\s*\[")
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In Windows-1252 these would be ³, ¹, £, ¥, ¿, ¼ or ¾ inside a word. In Windows-1250 they are ł, ą, Ł, Ą, ż, Ľ and ľ.
CENTRAL_LETTER = re.compile(rb"[A-Za-z][\xb3\xb9\xa3\xa5\xbf\xbc\xbe][A-Za-z]|\xa3[a-z]{2}")
MEDIA_TYPES = {
    ".json": "application/json",
    ".toml": "application/toml",
    ".py": "text/x-python",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    **{f".{kind}": f"font/{kind}" for kind in ("ttf", "otf", "woff", "woff2")},
}


def inside(folder: Path, name: str) -> Path:
    """Returns the path of a file within the folder.

    A file from someone else must not be able to put one's other files in a note.
    """
    try:
        path = (folder / name.replace("\\", "/")).resolve()
    except (OSError, ValueError, RuntimeError):
        raise InputError("it cannot be the name of a file.") from None
    if not path.is_relative_to(folder.resolve()):
        raise InputError(f"it is outside the folder {folder.resolve()}. Copy it there.")
    return path


def read_bytes(path: Path, limit: int) -> bytes:
    """Reads a file of at most `limit` bytes."""
    try:
        if not path.is_file():
            raise InputError("this is a folder, not a file." if path.is_dir() else "there is no such file.")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"it cannot be read: {getattr(error, 'strerror', error)}.") from None
    if len(content) > limit:
        raise InputError(f"it is larger than the limit of {limit // 1000} kB.")
    return content


def decoded(content: bytes) -> tuple[str, str]:
    """Gives the text, and the name of the code page if one had to be assumed for it."""
    encoding = next((name for mark, name in MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    is_unmarked = encoding == "utf-8" and not content.startswith(codecs.BOM_UTF8)
    for attempt in (encoding, *_code_pages(content)) if is_unmarked else (encoding,):
        try:
            text = content.decode(attempt)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a")), attempt * (attempt != encoding)
    if is_unmarked and not re.search(rb"[\0-\x08]", content):
        raise InputError("it is not in UTF-8, and its code page is not known. Save it in UTF-8.")
    raise InputError("it is not a text file. Save it as plain text, in UTF-8.")


def _code_pages(content: bytes) -> tuple[str, ...]:
    """Lists the code pages to try, the likeliest first."""
    western, central = "Windows-1252", "Windows-1250"
    return (central, western) if CENTRAL_LETTER.search(content) else (western, central)


def has_accents(text: str) -> bool:
    """Signs in units are the same in all of Windows' code pages, but letters are not."""
    return any(letter.isalpha() and letter not in "ºµ" and not letter.isascii() for letter in text)


def refuse_other_suffix(path: Path, suffixes: Sequence[str]) -> None:
    """Stops unless the name ends in one of these suffixes."""
    if path.suffix.lower() not in suffixes:
        raise OutputError(f"{path}: the name has to end in one of {', '.join(suffixes)}.")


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
    replaced: dict[Path, bytes | None] = {}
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
            before = path.read_bytes() if len(contents) > 1 and path.is_file() else None
            temporary.replace(path)
            replaced[path] = before
    except OSError as error:
        _put_back(replaced)  # on Windows, a viewer that holds one file stops it from being replaced
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise OutputError(f"{path} cannot be written: {error.strerror}.{hint}") from None
    finally:
        for temporary in temporaries.values():
            with suppress(OSError):
                temporary.unlink()


def _put_back(replaced: Mapping[Path, bytes | None]) -> None:
    for path, before in replaced.items():
        with suppress(OSError, OutputError):
            if before is None:
                path.unlink()
            else:
                write_whole({path: before}, extends=path)
