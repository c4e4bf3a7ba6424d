"""States a method's range of validity."""

from collections.abc import Iterable

from calcreport.codes.en1993_1_3 import material, proportions
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.sources.inputs.file import Method
from calcreport.support.messages import Text, _


def require_all(note: Note, limits: Iterable[tuple[str, Text]], ref: Text, *, unchecked: bool = False) -> None:
    """States each limit as a condition of the note."""
    for condition, title in limits:
        note.require(condition, title=title, ref=ref, unchecked=unchecked)


def require_cold_formed(note: Note, method: Method, narrowest_flange: Value) -> None:
    """States the limits that hold for any section."""
    require_all(note, proportions.THICKNESS_RANGE, material.THICKNESS, unchecked=True)
    require_all(note, proportions.RADIUS_RANGE, proportions.CORNERS)
    r, t, b = note["r"].to("mm"), note["t"].to("mm"), narrowest_flange.to("mm")
    if method.corners == "sharp" and r > 1.000001 * min(proportions.SHARP_UP_TO_T * t, proportions.SHARP_UP_TO_B * b):
        note.warn(
            _(
                "The corners are taken as sharp, but {r} is more than 5 t or a tenth of a flange, the limit for "
                "that in EN 1993-1-3 §5.1. The results may be too high: use rounded corners.",
                r=note["r"],
            )
        )
