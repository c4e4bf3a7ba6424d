"""Reads a quantity. The number is split from the unit here, because Pint reads "200 000 MPa" as 0."""

import math
import numbers
import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from calcreport.formula.quantities.libraries import from_forallpeople, is_of_forallpeople, is_of_pint, unit_from_pint
from calcreport.formula.quantities.spelling import SUPERSCRIPTS
from calcreport.formula.quantities.units import NO_UNIT, Unit, parse_unit
from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.support.errors import UnitError, quoted

MAX_LENGTH = 120
RAISED = str.maketrans(SUPERSCRIPTS + "−–‑‒’′”″", "0123456789-" + "----" + "''\"\"")
NUMBERS = (
    r"(?P<whole>\d{1,3}(?:[ ']\d{3})+(?!\d)|\d*)(?:(?P<mark>[.,])(?P<fraction>\d*))?",
    # With both marks, or one of them twice, there is no doubt which parts the thousands.
    r"(?P<whole>[1-9]\d{0,2}(?:,\d{3})+(?=\.\d)|[1-9]\d{0,2}(?:,\d{3}){2,})(?:\.(?P<fraction>\d+))?(?P<mark>)",
    r"(?P<whole>[1-9]\d{0,2}(?:\.\d{3})+(?=,\d)|[1-9]\d{0,2}(?:\.\d{3}){2,})(?:,(?P<fraction>\d+))?(?P<mark>)",
)
EXPONENT = r"(?:(?:[eE]| ?[x×*·] ?10 ?(?:\^|\*\*) ?)(?P<exponent>[-+]?\d+))?"
QUANTITIES = [
    re.compile(rf"(?P<sign>[-+]?) ?(?=[.,]?\d){number}{EXPONENT} ?(?P<unit>.*)", re.ASCII) for number in NUMBERS
]
FEET_AND_INCHES = re.compile(
    r"""(?:(?P<feet>\d+) ?(?:ft|feet|foot|')[ -]*)?(?:(?P<inches>\d+(?:\.\d+)?)(?![\d/])[ -]?)?"""
    r"""(?:(?P<above>\d+)/(?P<below>[1-9]\d*))? ?(?:in|inch|inches|"|'')""",
    re.ASCII | re.IGNORECASE,
)


def read_quantity(source: Any) -> tuple[float, Unit]:
    """Reads the magnitude and unit of a string, a number, or a quantity of forallpeople or of any Pint registry."""
    if isinstance(source, str):
        magnitude, unit = _from_text(source)
    elif is_of_pint(source):
        scale, unit = unit_from_pint(source)
        magnitude = _real(source.magnitude) * scale
    elif is_of_forallpeople(source):
        magnitude, unit = from_forallpeople(source)
    else:
        magnitude, unit = _real(source), NO_UNIT
    if not math.isfinite(magnitude):
        raise UnitError(f"{quoted(source)} is not a finite number.")
    return magnitude + 0.0, unit  # adding zero turns −0.0 into 0.0


def _real(number: object) -> float:
    if isinstance(number, bool) or not isinstance(number, numbers.Real | Decimal):
        raise UnitError(f'{quoted(number)} is not a quantity. Give a number, or a string such as "350 MPa".')
    try:
        return float(number)
    except OverflowError:
        raise UnitError("The number is too large.") from None


@lru_cache(maxsize=1024)
def _from_text(text: str) -> tuple[float, Unit]:
    if len(text) > MAX_LENGTH:
        raise UnitError(f"{quoted(text)} is too long for a quantity.")
    powered = re.sub(f"(?<=10)(?=[{SUPERSCRIPTS}])", "^", re.sub("[\u200b\ufeff]", "", text))
    plain = " ".join(powered.translate(RAISED).split())
    if (size := FEET_AND_INCHES.fullmatch(plain)) and (size["above"] or (size["feet"] and size["inches"])):
        feet, inches, above = (float(size[name] or 0) for name in ("feet", "inches", "above"))
        return 12 * feet + inches + above / float(size["below"] or 1), parse_unit("in")
    candidates = filter(None, (form.fullmatch(plain) for form in QUANTITIES))
    found = next((candidate for candidate in candidates if not re.match(r"[.,']?\d(?! ?/)", candidate["unit"])), None)
    # Raised digits belong to a unit: 10² mm is not 102 mm.
    if found is None or re.search(rf"[\d.,][{SUPERSCRIPTS}]", powered):
        raise UnitError(f'{quoted(text)} cannot be read. Write one number and then its unit, such as "1.5 m".')
    whole, fraction, unit = found["whole"], found["fraction"] or "", found["unit"]
    if found["mark"] == "," and len(fraction) == 3 and re.fullmatch(r"[1-9]\d{0,2}", whole):
        readings = [f"{found['sign']}{whole}{mark}{fraction} {unit}".strip() for mark in (".", "")]
        raise UnitError(f'{quoted(text)} can be read in two ways. Write "{readings[0]}" or "{readings[1]}".')
    number = f"{found['sign']}{''.join(filter(str.isdigit, whole)) or 0}.{fraction}e{found['exponent'] or 0}"
    return float(number), typed_unit(unit)
