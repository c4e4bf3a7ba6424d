"""Converts the quantities of Pint and of forallpeople. Each keeps the size that its own library gives it.

Only this module uses what those libraries do not document.
"""

import math
import re
import sys
from contextlib import suppress
from functools import lru_cache
from typing import Any

from calcreport.formula.quantities.spelling import Parts
from calcreport.formula.quantities.systems import System
from calcreport.formula.quantities.units import Dimension, Unit, converted, parse_unit, size_in_pint, unit_of
from calcreport.support.errors import UnitError, quoted

PHYSICAL_BASES = ("kg", "m", "s", "K", "A", "mol", "cd")
SI = System("N", "m")


def is_of_pint(source: object) -> bool:
    """Tells whether this is a quantity of Pint, without loading it."""
    pint = sys.modules.get("pint")
    return pint is not None and isinstance(source, pint.Quantity)


def is_of_forallpeople(source: object) -> bool:
    """Tells whether this is a quantity of forallpeople, without loading it."""
    library = sys.modules.get("forallpeople")
    return library is not None and isinstance(source, library.Physical)


def registry_of(quantity: Any) -> Any:
    """Returns the registry that a Pint quantity or unit belongs to."""
    return quantity._REGISTRY


def unit_from_pint(quantity: Any) -> tuple[float, Unit]:
    """Gives the quantity's unit, after the factor that its magnitude needs where a name had to be replaced."""
    scale, parts = 1.0, list[tuple[str, float]]()
    for name, power in quantity.unit_items():
        factor, own_parts = _pint_name(registry_of(quantity), name)
        scale *= factor ** float(power)
        parts += [(part, exponent * float(power)) for part, exponent in own_parts]
    return scale, unit_of(tuple(parts))


@lru_cache(maxsize=512)
def _pint_name(units: Any, name: str) -> tuple[float, Parts]:
    """A user's registry can define new names, and give old ones another size."""
    factor, dimension, angle, zero = size_in_pint(units, name)
    with suppress(UnitError):
        known = parse_unit(name)
        is_same_size = math.isclose(known.factor, factor, rel_tol=1e-12) and math.isclose(known.zero, zero)
        if is_same_size and (known.dimension, known.angle) == (dimension, angle):
            return 1.0, known.parts
    if zero:
        raise UnitError(f"{quoted(name)} does not start at zero. Convert it first.")
    return factor, (*SI.unit(dimension).parts, ("rad", angle))


def from_forallpeople(quantity: Any) -> tuple[float, Unit]:
    """Gives the magnitude and the unit in which the library shows the quantity."""
    dimension: Dimension = tuple(float(getattr(quantity.dimensions, base)) for base in PHYSICAL_BASES)
    unit = SI.unit(dimension)
    with suppress(UnitError, KeyError, ValueError):
        shown = parse_unit(re.sub(r"\blb\b", "lbf", str(quantity).partition(" ")[2]))
        # Its °F is not 5/9 of its kelvin.
        if shown.dimension == dimension and not (shown.zero and shown.factor != 1):
            unit = shown
    return converted(quantity.value, 1.0, unit.factor), unit


def to_forallpeople(magnitude: float, unit: Unit) -> Any:
    """Makes the library's quantity, in the same units where its environment has them."""
    library = sys.modules["forallpeople"]
    size, named = magnitude * unit.factor, library.environment.push_module
    if unit.zero or unit.counts_turns:
        raise UnitError(f"forallpeople has no way to hold a value {unit.described()}. Give it in K, Hz or rad/s.")
    if not any(unit.dimension):
        return size
    shown_in = 1
    for name, power in unit.parts:
        part: Any = getattr(named, {"in": "inch", "lbf": "lb"}.get(name, name), None)
        shown_in *= part.factor ** int(power) if is_of_forallpeople(part) and power == int(power) else 1
    powers = (int(power) if power == int(power) else power for power in unit.dimension)
    return library.Physical(size, library.Dimensions(**dict(zip(PHYSICAL_BASES, powers, strict=True))), shown_in)
