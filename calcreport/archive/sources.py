"""Finds whether the files beside a note are still those that it was made from."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from calcreport.designs.design import find_design
from calcreport.sources.catalogues import named_rows, origin_of, with_named_rows
from calcreport.sources.inputs.reading import parsed
from calcreport.support.errors import CalcError, InputError
from calcreport.support.files import decoded, inside, read_bytes
from calcreport.writers.pdf.stored import MAX_BYTES, StoredNote


def changed_sources(note: StoredNote, folder: Path) -> list[str]:
    """Names each attached file that lies in the folder with another content, and each catalogue whose row differs."""
    attached = {name: note.attachments[name] for name in note.result["files"] if name in note.attachments}
    changed = [name for name, content in attached.items() if _differs(folder, name, content)]
    if any(origin_of(name) != name for name in attached):
        inputs = (name for name in attached if name.lower().endswith(".toml") and origin_of(name) == name)
        changed += (catalogue for name in inputs for catalogue in _changed_catalogues(folder, name, attached))
    return list(dict.fromkeys(changed))


def _changed_catalogues(folder: Path, name: str, attached: Mapping[str, bytes]) -> Iterator[str]:
    start = name[: name.rfind("/") + 1]
    with suppress(CalcError):  # it is no input file, or its design is not installed
        tables = parsed(decoded(attached[name])[0])
        model = find_design(tables.get("design")).model
        for row in named_rows(model, tables):
            if not inside(folder, start + row.catalogue).is_file():
                continue
            try:
                now = with_named_rows(model, {row.table: tables[row.table]}, inside(folder, start), {}).files
            except CalcError:
                now = {}
            if now.get(row.file_name) != attached.get(start + row.file_name):
                yield start + row.catalogue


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
