"""Fills a table of an input file from the row of a catalogue that it names, and keeps that row for the note.

The row is kept as a small TOML file. Where the catalogue is not at hand, as in `verify`, that file stands in for it.
"""

import copy
import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from calcreport.sources.inputs.fields import Words
from calcreport.sources.inputs.product import NAMING, Product
from calcreport.sources.inputs.reading import MAX_BYTES, flattened, parsed
from calcreport.sources.inputs.table import Table, keys_of, path_text, table_of
from calcreport.support.errors import InputError, errors_about, nearest, quoted
from calcreport.support.files import decoded, inside, read_bytes
from calcreport.support.messages import Text, _

if TYPE_CHECKING:
    from calcreport.sources.sheets.rows import Rows

Tables = Mapping[str, Any]
# One row can describe a sheet twice: for its own check, and as what restrains a purlin. Each use leaves out the other.
OTHER_USE = {"sheeting": ("declared", "profile", "material"), "declared": ("sheeting",), "profile": ("sheeting",)}
KEPT_ROW = re.compile(
    r"(?P<catalogue>.*?\.(?:csv|tsv|txt|xlsx|xlsm)) - (?P<table>\w+) - (?P<row>.*)\.toml", re.IGNORECASE
)
HEADING = "# One row of a catalogue, as calcreport read it.\n"


@dataclass(frozen=True)
class NamedRow:
    table: str
    catalogue: str  # its path from the input file's folder
    name: str

    @property
    def file_name(self) -> str:
        """Names the file that keeps the row."""
        safe = re.sub(r"[^\w ().,+×-]", lambda sign: quote(sign[0], safe=""), self.name)
        return f"{self.catalogue} - {self.table} - {safe}.toml"


@dataclass
class Filled:
    """An input file's tables with the values of the rows that they name."""

    tables: dict[str, Any]
    values: dict[NamedRow, Tables] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)

    @property
    def statements(self) -> list[Text]:
        """Say where the values are from."""
        return [
            _(
                "[{table}] takes its values from the row “{row}” of {catalogue}. That row is attached.",
                table=row.table,
                row=row.name,
                catalogue=row.catalogue,
            )
            for row in self.values
        ]

    def placed(self, message: str) -> str:
        """Adds its row to each line of an error that is about a value which the row has, or should have."""
        lines = []
        for line in message.split("\n"):
            key, _colon, fault = line.partition(": ")
            for row, values in self.values.items():
                is_its_own = any(path.partition("[")[0] == key for path, _value in flattened(values))
                if is_its_own or (key.startswith(f"{row.table}.") and fault.startswith("missing")):
                    fault += f" See the row {quoted(row.name)} of {row.catalogue}."
            lines.append(f"{key}: {fault}" if fault else line)
        return "\n".join(lines)


def with_named_rows(model: type[Table], tables: Tables, folder: Path | None, kept: Mapping[str, bytes]) -> Filled:
    """Fills in the rows that the tables name. The files that are `kept` come before those of the folder."""
    filled = Filled(dict(tables))
    for row in named_rows(model, tables):
        content = kept.get(row.file_name) or _excerpt(model, row, folder, filled.warnings)
        with errors_about(row.file_name):
            values = parsed(decoded(content)[0])
        filled.values[row], filled.files[row.file_name] = values, content
        filled.tables = _merged(filled.tables, values, row, ())
        if "name" in keys_of(table_of(keys_of(model)[row.table]) or Table):
            filled.tables[row.table] = {"name": row.name} | filled.tables[row.table]
    return filled


def named_rows(model: type[Table], tables: Tables) -> Iterator[NamedRow]:
    """Lists the rows that the tables name."""
    for table, stated in tables.items():
        if not (isinstance(stated, Mapping) and any(stated.get(key) for key in NAMING) and is_product(model, table)):
            continue
        catalogue, name = (_words(stated, table, key) for key in NAMING)
        yield NamedRow(table, posixpath.normpath(catalogue.replace("\\", "/")), name)


def origin_of(file_name: str) -> str:
    """Names the catalogue that a kept row is from. Any other file is its own origin."""
    return found["catalogue"] if (found := KEPT_ROW.fullmatch(file_name)) else file_name


def is_product(model: type[Table], table: str) -> bool:
    """Says whether a table of a design can name a row."""
    info = keys_of(model).get(table)
    return info is not None and issubclass(table_of(info) or Table, Product)


def row_names(model: type[Table], table: str, folder: Path, catalogue: str) -> list[str]:
    """Lists the rows of a catalogue that a table of a design can name."""
    with errors_about(f"{table}.catalogue: {quoted(catalogue)}"):
        return [row.name for row in _catalogue(model, table, inside(folder, catalogue)).members if not row.faults]


def _words(stated: Tables, table: str, key: str) -> str:
    if not stated.get(key):
        raise InputError(f"{table}.{key}: missing. To take values from a catalogue, state both catalogue and row.")
    try:
        return Words().read(stated[key])
    except ValueError as error:
        raise InputError(f"{table}.{key}: {error}") from None


def _excerpt(model: type[Table], row: NamedRow, folder: Path | None, warnings: list[Text]) -> bytes:
    import tomlkit

    with errors_about(f"{row.table}.catalogue: {quoted(row.catalogue)}"):
        if folder is None:
            raise InputError(f"its row {quoted(row.name)} is not attached.")
        path = inside(folder, row.catalogue)
        if not path.exists() and (kept := inside(folder, row.file_name)).exists():
            warnings.append(
                _("{catalogue} is not there, so the row that was kept from it is used.", catalogue=row.catalogue)
            )
            return read_bytes(kept, MAX_BYTES)
        rows = _catalogue(model, row.table, path)
    warnings += rows.file_warnings
    found = [member for member in rows.members if member.name.casefold() == row.name.casefold()]
    if not found:
        names = [member.name for member in rows.members]
        hint = nearest(row.name, names) or f" Its first rows are {', '.join(map(quoted, names[:5]))}."
        raise InputError(f"{row.table}.row: {row.catalogue} has no row {quoted(row.name)}.{hint}")
    if len(found) > 1:
        numbers = " and ".join(str(member.number) for member in found)
        raise InputError(f"{row.table}.row: rows {numbers} of {row.catalogue} have this name. Rename one.")
    if found[0].faults:
        raise InputError("\n".join(f"{row.table}.row: {row.catalogue}, {fault}" for fault in found[0].faults))
    values: dict[str, Any] = {}
    for (*parents, last), value in found[0].changes.items():
        holder = values
        for parent in parents:
            holder = holder.setdefault(str(parent), {})
        holder[str(last)] = value
    return (HEADING + tomlkit.dumps(values)).encode()


def _catalogue(model: type[Table], table: str, path: Path) -> "Rows":
    from calcreport.sources.sheets.grid import MAX_BYTES as MAX_CATALOGUE

    return _rows(model, table, read_bytes(path, MAX_CATALOGUE))


@lru_cache(maxsize=4)  # each row of a schedule can name a row of the same catalogue
def _rows(model: type[Table], table: str, content: bytes) -> "Rows":
    from calcreport.sources.sheets.columns import column_of, table_named
    from calcreport.sources.sheets.rows import is_remark, read_rows

    def is_aside(header: str) -> bool:
        return is_remark(header) or table_named(header) in OTHER_USE.get(table, ())

    rows = read_rows(content, partial(column_of, model=model, base={}), is_aside, is_catalogue=True)
    locations = [column.location for column in rows.columns]
    if not any(location[0] == table for location in locations):
        raise InputError(f"it has no column for [{table}]. Their headers start with that word and a point.")
    if any(location[1:] in [(key,) for key in NAMING] for location in locations):
        raise InputError("its rows name other catalogues. Name a catalogue that has the values themselves.")
    return rows


def _merged(typed: Tables, values: Tables, row: NamedRow, path: tuple[str, ...]) -> dict[str, Any]:
    merged = dict(typed)
    for key, value in values.items():
        if isinstance(value, Mapping) and isinstance(typed.get(key), Mapping):
            merged[key] = _merged(typed[key], value, row, (*path, key))
        elif typed.get(key, value) != value:
            raise InputError(
                f"{path_text((*path, key))}: the row {quoted(row.name)} of {row.catalogue} has it too. "
                "Leave it out here, or type all values and name no row."
            )
        else:
            merged[key] = copy.deepcopy(value)
    return merged
