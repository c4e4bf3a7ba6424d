"""Holds one row of a schedule or a catalogue."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcreport.sources.inputs.table import path_text
from calcreport.sources.sheets.columns import Location


@dataclass(frozen=True)
class Row:
    name: str
    number: int = 0
    changes: Mapping[Location, object] = field(default_factory=dict)
    columns: Mapping[Location, str] = field(default_factory=dict)  # how a message names the cell of each change
    faults: tuple[str, ...] = ()
    mass: str = ""
    files: Mapping[str, bytes] = field(default_factory=dict)  # the rows of catalogues that it names

    def placed(self, message: str) -> str:
        """Returns each line of an error, with the cell that it comes from."""
        keys = {path_text(location): cell for location, cell in self.columns.items()}
        lines = []
        for line in message.split("\n"):
            key, _colon, rest = line.partition(": ")
            cell = keys.get(key) or keys.get(key.rpartition("[")[0])
            lines.append(f"{cell}: {rest}" if cell else f"row {self.number}: {line}" if self.number else line)
        return "\n".join(lines).replace(", in quotes", ", here or in the header")
