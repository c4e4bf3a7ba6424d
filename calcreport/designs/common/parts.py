"""A section's area, centroid and second moment of area, as a table of its parts."""

from collections import Counter
from collections.abc import Mapping, Sequence

from calcreport.formula import Formula, Value
from calcreport.formula.summation import Summation
from calcreport.mechanics.centre_line import CentreLine
from calcreport.messages import Text, _
from calcreport.note import Note

AREA = Formula("A_i = n * l * t", unit="mm2")
FIRST_MOMENT = Formula("S_i = A_i * z", unit="mm3")
# A plate's bending about its own plane is neglected.
SECOND_MOMENT = Formula("I_i = A_i * (z**2 + d**2 / 12)", unit="mm4")
FOR_CENTROID = Summation({"n": "", "l": "mm", "t": "mm", "z": "mm"}, AREA, FIRST_MOMENT)
FOR_INERTIA = Summation({"n": "", "l": "mm", "t": "mm", "z": "mm", "d": "mm"}, AREA, FIRST_MOMENT, SECOND_MOMENT)
CENTROID = Formula("z_G = S / A", unit="mm", title=_("Height of the centroid"))
INERTIA = Formula("I = I_0 - A * z_G**2", unit="mm4", title=_("Second moment of area about the centroid"))
LEGEND = _(
    "In a table of parts, $n$ is the number of like parts and $l$ the length of each. $z$ is the height of a part's "
    "middle above the centre line of the lowest flange, and $d$ its extent in height."
)


def centroid(
    note: Note, line: CentreLine, labels: Mapping[str, Text], caption: Text, *, stage: str, uses: Sequence[Value]
) -> tuple[Value, Value]:
    """The sums A and S, with `stage` as their subscript."""
    rows = [(label, numbers[:-1]) for label, numbers in _rows(line, labels)]
    area, moment = note.parts(caption, FOR_CENTROID, rows, totals=_totals(stage), uses=uses)
    return area, moment


def inertia(
    note: Note, line: CentreLine, labels: Mapping[str, Text], caption: Text, *, stage: str, uses: Sequence[Value]
) -> tuple[Value, Value, Value]:
    """The sums A, S and I_0."""
    totals = _totals(stage) | {"I_i": ("I_0", _("Second moment of area about $z$ = 0"))}
    area, first, second = note.parts(caption, FOR_INERTIA, _rows(line, labels), totals=totals, uses=uses)
    return area, first, second


def _totals(stage: str) -> dict[str, tuple[str, Text]]:
    return {"A_i": (f"A_{stage}", _("Area")), "S_i": (f"S_{stage}", _("First moment of area about $z$ = 0"))}


def _rows(line: CentreLine, labels: Mapping[str, Text]) -> list[tuple[Text, tuple[float, ...]]]:
    """From the top down. Plates that are alike, under one label, share a row."""
    label_of = {id(label): label for label in labels.values()}
    alike: Counter[tuple[int, tuple[float, ...]]] = Counter()
    for plate in line.plates:
        if plate.t:
            (_y, low), (_y, high) = plate.start, plate.end
            sizes = (plate.length, plate.t, (low + high) / 2, abs(high - low))
            alike[id(labels[plate.element]), tuple(round(size, 9) for size in sizes)] += 1
    rows = [(label_of[label], (count, *sizes)) for (label, sizes), count in alike.items()]
    return sorted(rows, key=lambda row: -row[1][3])
