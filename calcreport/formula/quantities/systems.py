"""Defines a coherent system of units, in which bare numbers can be substituted: N and mm, or kN and m."""

from dataclasses import dataclass
from functools import lru_cache

from calcreport.formula.quantities.units import DIMENSIONLESS, FORCE, LENGTH, Dimension, Unit, parse_unit, unit_of
from calcreport.support.errors import UnitError, quoted

OTHER_BASES = ("A", "mol", "cd")


@dataclass(frozen=True)
class System:
    force: str = "N"
    length: str = "mm"
    temperature: str = "K"

    def unit(self, dimension: Dimension) -> Unit:
        """Returns this system's unit of a dimension."""
        mass, length, time, *others = (round(power, 9) for power in dimension)
        parts = ((self.force, mass), (self.length, length - mass), ("s", time + 2 * mass))
        return unit_of((*parts, *zip((self.temperature, *OTHER_BASES), others, strict=True)))

    def per_metre(self, dimension: Dimension) -> Unit:
        """Returns the unit of a quantity per metre of width, in which that metre stays a metre: N·mm/m."""
        whole = tuple(power + extra for power, extra in zip(dimension, LENGTH, strict=True))
        return unit_of((*self.unit(whole).parts, ("m", -1)))

    def like(self, unit: Unit) -> Unit:
        """Returns this system's unit in the form of another, where that is a matter of renaming.

        KN·m/m gives N·mm/mm.
        """
        names = {FORCE: self.force, LENGTH: self.length}
        dimensions = [unit_of(((name, 1),)).dimension for name, _ in unit.parts]
        if not all(dimension in names for dimension in dimensions):
            return self.unit(unit.dimension)
        return unit_of(tuple((names[kind], power) for kind, (_, power) in zip(dimensions, unit.parts, strict=True)))


@lru_cache(maxsize=64)
def parse_system(text: str) -> System:
    """Reads a system such as "kN, m"."""
    units = [parse_unit(word) for word in text.replace(",", " ").split()]
    if [(unit.dimension, len(unit.parts)) for unit in units] != [(FORCE, 1), (LENGTH, 1)]:
        raise UnitError(f'{quoted(text)} is not a system of units. Name a force and a length, as in "kN, m".')
    return System(units[0].text, units[1].text)


def may_be_per_metre(unit: Unit) -> bool:
    """Tells whether a unit is like kN/m and kN/m², which can be read as N/m and (N/mm)/m."""
    return unit.dimension != DIMENSIONLESS and any(name == "m" and power < 0 for name, power in unit.parts)


def is_per_metre(unit: Unit) -> bool:
    """Tells whether a unit is like mm⁴/m and kN·m/m, whose metre can only be a width."""
    lengths = [name for name, power in unit.parts if power > 0 and unit_of(((name, 1),)).dimension == LENGTH]
    return bool(lengths) and may_be_per_metre(unit)
