"""Holds the external pressure coefficients of EN 1991-1-4 §7.2, for walls and for flat and pitched roofs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.formula import Lookup
from calcreport.support.messages import Text

FLATTEST_PITCH = 5  # degrees; a flatter roof is flat
PITCHES = (5, 15, 30, 45, 60, 75)
Column = Sequence[float]


class Zone(NamedTuple):
    large: Column  # c_pe,10
    small: Column | None = None  # c_pe,1, where it differs
    pressure: Column | None = None  # of the second case, where the zone has one


@dataclass(frozen=True)
class Coefficients:
    ref: str
    symbol: str
    unit: str
    entries: Sequence[float]
    zones: Mapping[str, Zone]

    def lookup(self, name: str, title: Text, column: Column) -> Lookup:
        """Gives the rule that reads one column."""
        return Lookup(name, {self.symbol: (self.unit, self.entries)}, column, title=title, ref=self.ref)


def _pitched(table: str, **zones: Zone) -> Coefficients:
    return Coefficients(f"EN 1991-1-4 Table {table}", "alpha", "deg", PITCHES, zones)


WALLS = Coefficients(
    "EN 1991-1-4 Table 7.1",
    "r_h",  # h/d
    "",
    (0.25, 1, 5),
    {
        "A": Zone([-1.2] * 3, [-1.4] * 3),
        "B": Zone([-0.8] * 3, [-1.1] * 3),
        "C": Zone([-0.5] * 3),
        "D": Zone([0.7, 0.8, 0.8], [1.0] * 3),
        "E": Zone([-0.3, -0.5, -0.7]),
    },
)
FLAT = Coefficients(
    "EN 1991-1-4 Table 7.2",
    "r_p",  # h_p/h
    "",
    (0, 0.025, 0.05, 0.1),
    {
        "F": Zone([-1.8, -1.6, -1.4, -1.2], [-2.5, -2.2, -2.0, -1.8]),
        "G": Zone([-1.2, -1.1, -0.9, -0.8], [-2.0, -1.8, -1.6, -1.4]),
        "H": Zone([-0.7] * 4, [-1.2] * 4),
        "I": Zone([-0.2] * 4, None, [0.2] * 4),
    },
)
_WINDWARD_SLOPE = {
    "F": Zone([-1.7, -0.9, -0.5, 0, 0, 0], [-2.5, -2.0, -1.5, 0, 0, 0], [0, 0.2, 0.7, 0.7, 0.7, 0.8]),
    "G": Zone([-1.2, -0.8, -0.5, 0, 0, 0], [-2.0, -1.5, -1.5, 0, 0, 0], [0, 0.2, 0.7, 0.7, 0.7, 0.8]),
    "H": Zone([-0.6, -0.3, -0.2, 0, 0, 0], [-1.2, -0.3, -0.2, 0, 0, 0], [0, 0.2, 0.4, 0.6, 0.7, 0.8]),
}
# For each kind of roof, by the direction of the wind: 0 meets the low eaves, 90 a gable and 180 the high eaves.
ROOFS: Mapping[str, Mapping[int, Coefficients]] = {
    "flat": {0: FLAT, 90: FLAT},
    "monopitch": {
        0: _pitched("7.3a", **_WINDWARD_SLOPE),
        90: _pitched(
            "7.3b",
            Fup=Zone([-2.1, -2.4, -2.1, -1.5, -1.2, -1.2], [-2.6, -2.9, -2.9, -2.4, -2.0, -2.0]),
            Flow=Zone([-2.1, -1.6, -1.3, -1.3, -1.2, -1.2], [-2.4, -2.4, -2.0, -2.0, -2.0, -2.0]),
            G=Zone([-1.8, -1.9, -1.5, -1.4, -1.2, -1.2], [-2.0, -2.5, -2.0, -2.0, -2.0, -2.0]),
            H=Zone([-0.6, -0.8, -1.0, -1.0, -1.0, -1.0], [-1.2, -1.2, -1.3, -1.3, -1.3, -1.3]),
            I=Zone([-0.5, -0.7, -0.8, -0.9, -0.7, -0.5], [-0.5, -1.2, -1.2, -1.2, -1.2, -0.5]),
        ),
        180: _pitched(
            "7.3a",
            F=Zone([-2.3, -2.5, -1.1, -0.6, -0.5, -0.5], [-2.5, -2.8, -2.3, -1.3, -1.0, -1.0]),
            G=Zone([-1.3, -1.3, -0.8, -0.5, -0.5, -0.5], [-2.0, -2.0, -1.5, -0.5, -0.5, -0.5]),
            H=Zone([-0.8, -0.9, -0.8, -0.7, -0.5, -0.5], [-1.2, -1.2, -0.8, -0.7, -0.5, -0.5]),
        ),
    },
    "duopitch": {
        0: _pitched(
            "7.4a",
            **_WINDWARD_SLOPE,
            # Sources differ on whether zone I has a pressure at 5°. It is kept.
            I=Zone([-0.6, -0.4, -0.4, -0.2, -0.2, -0.2], None, [0.2, 0, 0, 0, 0, 0]),
            J=Zone([-0.6, -1.0, -0.5, -0.3, -0.3, -0.3], [-0.6, -1.5, -0.5, -0.3, -0.3, -0.3], [0.2, 0, 0, 0, 0, 0]),
        ),
        90: _pitched(
            "7.4b",
            F=Zone([-1.6, -1.3, -1.1, -1.1, -1.1, -1.1], [-2.2, -2.0, -1.5, -1.5, -1.5, -1.5]),
            G=Zone([-1.3, -1.3, -1.4, -1.4, -1.2, -1.2], [-2.0] * 6),
            H=Zone([-0.7, -0.6, -0.8, -0.9, -0.8, -0.8], [-1.2, -1.2, -1.2, -1.2, -1.0, -1.0]),
            I=Zone([-0.6, -0.5, -0.5, -0.5, -0.5, -0.5]),
        ),
    },
}
