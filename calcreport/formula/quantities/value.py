"""Defines a named quantity: an input, or the result of a step."""

from typing import Any

from calcreport.formula.notation.numbers import Rounded, rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.reading import read_quantity
from calcreport.formula.quantities.units import (
    ROTATION_REMEDY,
    TEMPERATURE_REMEDY,
    Unit,
    converted,
    parse_unit,
    registry,
)
from calcreport.support.errors import UnitError
from calcreport.support.messages import Text


class Value:
    def __init__(
        self, name: str, magnitude: float, unit: Unit, title: Text = "", ref: Text = "", unchecked: bool = False
    ) -> None:
        self.name = name
        self.magnitude = magnitude
        self.unit = unit.as_meant_by(name)
        self.title = title
        self.ref = ref
        self.unchecked = unchecked  # its rule has not been compared with the text of the standard

    @property
    def value(self) -> Any:
        """A Pint quantity."""
        return registry().Quantity(self.magnitude, self.unit.text)

    @property
    def latex(self) -> str:
        return self.statement

    @property
    def statement(self) -> str:
        """symbol = result"""
        return f"{symbol_latex(self.name)} = {with_unit(self.rounded(self.magnitude), self.unit)}"

    def to(self, unit: str) -> float:
        """Returns the magnitude in another unit."""
        target = parse_unit(unit).as_meant_by(self.name)
        if target.dimension != self.unit.dimension:
            raise UnitError(f"{self.name} is {self.unit.described()}, not {target.described()}.")
        if self.unit.may_differ_by_a_turn(target):
            raise UnitError(f"{self.name} is {self.unit.described()}, not {target.described()}. {ROTATION_REMEDY}")
        if self.unit.zero != target.zero and not self.unit.measures_like(target):
            return self._on_another_scale(target)
        return converted(self.magnitude, self.unit.factor, target.factor)

    def _on_another_scale(self, target: Unit) -> float:
        if not self.unit.zero or self.unit.may_be_difference or target.is_temperature_difference:
            raise UnitError(
                f"{self.name} is {self.unit.described()}, and its value {target.described()} depends on whether it is "
                f"a temperature or a difference. {TEMPERATURE_REMEDY}"
            )
        return (self.magnitude * self.unit.factor + self.unit.zero - target.zero) / target.factor

    def rounded(self, number: float, extra: int = 0) -> Rounded:
        """Rounds this value for print, where `number` is its magnitude in some unit."""
        return rounded(number, extra)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex}$"

    def __repr__(self) -> str:
        return f"{self.name} = {self.rounded(self.magnitude).text} {self.unit.plain}".strip()


class Stated(Value):
    """A value that someone typed, and that is printed with all of its digits."""

    def __init__(self, name: str, source: object, title: Text = "", ref: Text = "", unchecked: bool = False) -> None:
        magnitude, unit = (source.magnitude, source.unit) if isinstance(source, Value) else read_quantity(source)
        super().__init__(name, magnitude, unit, title, ref, unchecked)
        # A factor of 1.0 is not printed as 1.
        self._keeps_point: bool = source._keeps_point if isinstance(source, Stated) else isinstance(source, float)

    def rounded(self, number: float, extra: int = 0) -> Rounded:
        """Rounds this value for print, with all the digits that were typed."""
        result = rounded(number, extra, typed=True)
        if self._keeps_point and abs(number) < 10 and result.text.lstrip("-").isdigit():
            return Rounded(result.digits + ".0")
        return result


def unit_suffix(unit: Unit) -> str:
    """Writes what follows a number in this unit, as LaTeX."""
    return r"^{\circ}" if unit.is_degree else rf"\ {unit.latex}" if unit.parts else ""


def with_unit(number: Rounded, unit: Unit) -> str:
    """Writes a number and its unit as LaTeX."""
    if unit.is_degree and number.exponent is not None:
        return rf"\left({number.latex}\right){unit_suffix(unit)}"
    return number.latex + unit_suffix(unit)
