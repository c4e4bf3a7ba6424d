"""Finds the catalogues that fit a note, and turns one of their rows into edits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcreport.preview.edits import Edit
from calcreport.preview.folder import files_in
from calcreport.projects.base import Base
from calcreport.projects.schedule import Schedule, open_schedule
from calcreport.sources.catalogues import named_rows
from calcreport.sources.inputs.reading import as_typed
from calcreport.sources.sheets.row import Row
from calcreport.support.errors import CalcError, InputError, quoted
from calcreport.support.resources import shipped

SHIPPED = ("catalogue.csv", "sheets.csv")
SHEET = {"profile", "declared"}  # a sheet is stated by either
SPREADSHEETS = (".csv", ".xlsx")


@dataclass(frozen=True)
class Catalogue:
    key: str  # by which the page names it
    schedule: Schedule
    is_shipped: bool

    @property
    def tables(self) -> list[str]:
        """Names the tables of the input file that its rows change."""
        return list(dict.fromkeys(str(location[0]) for row in self.schedule.rows for location in row.changes))

    def offers(self, table: str) -> bool:
        """Tells whether its rows can take the place of what this table states."""
        return not (SHEET if table in SHEET else {table}).isdisjoint(self.tables)


def catalogues_for(base: Base, folder: Path) -> tuple[list[Catalogue], list[str]]:
    """Returns the folder's catalogues and then calcreport's own, and why each other spreadsheet there does not fit."""
    found, unfit = [], []
    for key, path in _paths(folder).items():
        try:
            found.append(catalogue_named(key, base, folder))
        except CalcError as error:  # one of calcreport's own is just for another design
            unfit += [str(error).split("\n")[0].replace(str(path), path.name)] * (key == path.name)
    return [catalogue for catalogue in found if catalogue.tables], unfit


def catalogue_named(key: str, base: Base, folder: Path) -> Catalogue:
    """Reads one of those by its key."""
    if not (path := _paths(folder).get(key)):
        raise InputError(f"The folder has no file {quoted(key)}.")
    return Catalogue(key, open_schedule(path, base, is_catalogue=True), is_shipped=key != path.name)


def _paths(folder: Path) -> dict[str, Path]:
    return files_in(folder, SPREADSHEETS) | {f"/{name}": shipped("examples") / name for name in SHIPPED}


def edits_of(row: Row, catalogue: Catalogue, base: Base) -> list[Edit]:
    """Makes the edits that change the note just as a study changes it for this row."""
    if row.faults:
        raise InputError("\n".join(row.faults))
    if base.markdown:  # where a list is one value
        typed = {
            place: f"[{'; '.join(it)}]" if isinstance(it, list) else as_typed(it) for place, it in row.changes.items()
        }
        return [Edit(action="set", path=list(place), value=value) for place, value in typed.items()]
    # A note that names a row of this catalogue goes on doing so, and says where its values are from.
    naming = [named for named in named_rows(base.design.model, base.tables) if named.catalogue == catalogue.key]
    if naming and set(catalogue.tables) <= {named.table for named in naming}:
        return [Edit(action="set", path=[named.table, "row"], value=row.name) for named in naming]
    return list(_edits(base.tables, base.tables_for(row), []))


def _edits(old: Any, new: Any, path: list[str | int]) -> Iterator[Edit]:
    if old == new:
        return
    if isinstance(new, Mapping):
        old = old if isinstance(old, Mapping) else {}
        yield from (Edit(action="remove", path=[*path, key]) for key in old if key not in new)
        for key in new:
            yield from _edits(old.get(key), new[key], [*path, key])
    elif isinstance(new, list):
        if not isinstance(old, list):
            yield from [Edit(action="remove", path=path)] * (old is not None)
            old = []
        yield from (Edit(action="remove", path=[*path, place]) for place in reversed(range(len(new), len(old))))
        for place, entry in enumerate(new):
            yield from [Edit(action="add", path=path)] * (place >= len(old))
            yield from _edits(old[place] if place < len(old) else None, entry, [*path, place])
    else:
        yield Edit(action="set", path=path, value=as_typed(new))
