"""Works out a section's area, neutral axis and second moment of area, as a table of its parts."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby

from calcreport.formula import Formula, Value
from calcreport.formula.summation import Summation
from calcreport.mechanics.centre_line import CentreLine, Plate
from calcreport.note import Note
from calcreport.support.messages import Text, _

AREA = Formula("A_i = n * l * t", unit="mm2")
FIRST_MOMENT = Formula("S_i = A_i * z", unit="mm3")
# A plate's bending about its own plane is neglected.
SECOND_MOMENT = Formula("I_i = A_i * (z**2 + d**2 / 12)", unit="mm4")
FOR_AREA = Summation({"n": "", "l": "mm", "t": "mm"}, AREA)
FOR_CENTROID = Summation({"n": "", "l": "mm", "t": "mm", "z": "mm"}, AREA, FIRST_MOMENT)
FOR_INERTIA = Summation({"n": "", "l": "mm", "t": "mm", "z": "mm", "d": "mm"}, AREA, FIRST_MOMENT, SECOND_MOMENT)
CENTROID = Formula("z_G = S / A", unit="mm", title=_("Height of the centroid"))
REST_OF_DEPTH = Formula("z = h - z_G", unit="mm")
TO_COMPRESSION = _("Distance from the neutral axis to the compressed flange")
TO_TENSION = _("Distance from the neutral axis to the flange in tension")
INERTIA_TITLE = _("Effective second moment of area")
INERTIA = Formula("I_eff = I_0 - A_eff * z_G**2", unit="mm4", title=INERTIA_TITLE)
INERTIA_PER_METRE = Formula("I_eff = (I_0 - A_eff * z_G**2) / b", unit="mm4/m", title=INERTIA_TITLE)
MODULI = {
    unit: (
        Formula("W_eff_com = I_eff / z_c", unit=unit, title=_("Effective modulus at the compressed flange")),
        Formula("W_eff_ten = I_eff / z_t", unit=unit, title=_("Effective modulus at the flange in tension")),
    )
    for unit in ("mm3", "mm3/m")
}
CORNER = _("Corner")
LEGEND = _(
    "In a table of parts, $n$ is the number of like parts and $l$ the length of each. $z$ is the height of a part's "
    "middle above the centre line of the lowest flange, and $d$ its extent in height."
)
ROUNDED_LEGEND = _(
    "{legend} A corner is an arc, and its $d$ is that of a straight part with the same inertia.", legend=LEGEND
)


def sums(
    note: Note,
    summation: Summation,
    line: CentreLine,
    labels: Mapping[str, Text],
    caption: Text,
    *,
    stage: str,
    uses: Sequence[Value],
) -> list[Value]:
    """Sums as many of A, S and I_0 as the summation has. `stage` is the subscript of the first two."""
    totals = {
        "A_i": (f"A_{stage}", _("Area")),
        "S_i": (f"S_{stage}", _("First moment of area about $z$ = 0")),
        "I_i": ("I_0", _("Second moment of area about $z$ = 0")),
    }
    summed = {column: totals[column] for column in summation.formulas}
    return note.parts(caption, summation, rows(line, labels, summation), totals=summed, uses=uses)


def neutral_axis(
    note: Note, totals: Sequence[Value], depth: Value, *, top_compressed: bool, stage: str = ""
) -> tuple[Value, Value]:
    """Works out z_c and z_t, from the sums A and S."""
    names = [(f"z_c{stage}", TO_COMPRESSION), (f"z_t{stage}", TO_TENSION)]
    top, bottom = names if top_compressed else reversed(names)
    below = note.calc(CENTROID.named(*bottom), A=totals[0], S=totals[1])
    above = note.calc(REST_OF_DEPTH.named(*top), h=depth, z_G=below)
    return (above, below) if top_compressed else (below, above)


def first_axis(
    note: Note, line: CentreLine, labels: Mapping[str, Text], depth: Value, uses: Sequence[Value], top_compressed: bool
) -> tuple[Value, Value]:
    """Works out the axis from which the stresses in the webs are found."""
    totals = sums(note, FOR_CENTROID, line, labels, _("Effective flanges and gross webs"), stage="1", uses=uses)
    return neutral_axis(note, totals, depth, top_compressed=top_compressed, stage="_1")


def rows(line: CentreLine, labels: Mapping[str, Text], summation: Summation) -> list[tuple[Text, tuple[float, ...]]]:
    """Lists the parts from the top down. Those that are alike, under one label, share a row."""
    label_of = {id(label): label for label in (CORNER, *labels.values())}
    alike: Counter[tuple[int, tuple[float, ...]]] = Counter()
    height, columns = {}, len(summation.inputs) - 1
    for (element, t), run in groupby(
        _from_a_flat(line.plates), lambda plate: (not plate.is_corner and plate.element, plate.t)
    ):
        if t:
            length, z, extent = _as_one_part(list(run))
            part = (
                id(labels[element] if element else CORNER),
                tuple(round(x, 8) for x in (length, t, z, extent)[:columns]),
            )
            alike[part] += 1
            height[part] = round(z, 8)
    return [(label_of[part[0]], (alike[part], *part[1])) for part in sorted(alike, key=lambda part: -height[part])]


def _from_a_flat(plates: Sequence[Plate]) -> Sequence[Plate]:
    """Joins the two halves of the corner at which a repeating line was opened."""
    first = next(place for place, plate in enumerate(plates) if not plate.is_corner)
    return (*plates[first:], *plates[:first])


def _as_one_part(plates: Sequence[Plate]) -> tuple[float, float, float]:
    pieces = [(plate.length, plate.centroid[1], plate.end[1] - plate.start[1]) for plate in plates]
    length = sum(piece[0] for piece in pieces)
    z = sum(part * middle for part, middle, _rise in pieces) / length
    spread = sum(part * (12 * (middle - z) ** 2 + rise**2) for part, middle, rise in pieces) / length
    return length, z, math.sqrt(spread)
