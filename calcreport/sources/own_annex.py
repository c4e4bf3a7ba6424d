"""Reads the file of an office's own national annex, which [site] can name in place of a built-in one."""

import posixpath
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calcreport.sources.inputs.reading import MAX_BYTES
from calcreport.support.errors import InputError, errors_about, quoted
from calcreport.support.files import inside, read_bytes


def annex_file(tables: Mapping[str, Any], folder: Path | None, kept: Mapping[str, bytes]) -> dict[str, bytes]:
    """Gives the file that the tables name, if any, by its path. One that is `kept` comes before the folder's."""
    named = site.get("annex") if isinstance(site := tables.get("site"), Mapping) else None
    if not (isinstance(named, str) and named.strip().lower().endswith(".toml")):
        return {}
    path = posixpath.normpath(named.strip().replace("\\", "/"))
    if path in kept:
        return {path: kept[path]}
    with errors_about(f"site.annex: {quoted(named)}"):
        if folder is None:
            raise InputError("it is not attached.")
        return {path: read_bytes(inside(folder, path), MAX_BYTES)}


def with_annex(tables: Mapping[str, Any], file: Mapping[str, bytes]) -> Mapping[str, Any]:
    """Gives the tables with the annex of that file in place of its name."""
    for path, content in file.items():
        from calcreport.sources.inputs.annex import BUILT_IN, annex_of

        with errors_about(f"site.annex: {path}"):
            annex = annex_of(content)
            if annex.name.upper() in BUILT_IN or not annex.name:
                raise InputError(f'name: found {quoted(annex.name)}. Give your annex a name of its own, such as "BE".')
        return {**tables, "site": {**tables["site"], "annex": annex}}
    return tables
