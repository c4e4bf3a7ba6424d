"""Checks °C and °F in a formula, which is worked out only where their zero makes no difference."""

import math
from collections.abc import Mapping
from typing import NoReturn

from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.tree import (
    EXTREMES,
    Comparison,
    Conditional,
    Guarded,
    Node,
    Symbol,
    is_operation,
    literal_value,
    symbols_in,
    walk,
)
from calcreport.formula.quantities.units import (
    DIFFERENCE_NAME,
    DIMENSIONLESS,
    TEMPERATURE,
    TEMPERATURE_REMEDY,
    TEMPERATURES,
    Unit,
)
from calcreport.support.errors import UnitError

PER_DEGREE = tuple(-power for power in TEMPERATURE)


def temperature_unit(tree: Node, units: Mapping[str, Unit], wanted: Unit | None, *, is_check: bool) -> Unit | None:
    """Gives the unit of a result that is a temperature or a difference of two, where the values' scale settles it."""
    readings = {name: unit for name, unit in units.items() if unit.zero}
    degrees = {name: unit for name, unit in units.items() if unit.dimension == TEMPERATURE}
    temperatures = {name: unit for name, unit in degrees.items() if not _is_difference(name, unit)}
    if not readings:
        if wanted and wanted.zero and (temperatures or not degrees or not wanted.may_be_difference):
            raise UnitError(f"the result {wanted.described()} can be a temperature or a difference. Declare it in K.")
        return next(iter(temperatures.values()), None)
    name, scale = next(iter(readings.items()))
    for other, unit in temperatures.items():
        if unit.zero != scale.zero:
            raise UnitError(f"{name} is {scale.described()} and {other} is {unit.described()}. {TEMPERATURE_REMEDY}")
    # A check's ratio is made of the two sides of a comparison that has been through this already.
    if is_check and not isinstance(tree, Comparison):
        return None
    zeros = _Zeros(units, readings)
    count = zeros.of(tree)
    if count == 0:
        if wanted and wanted.zero and not wanted.may_be_difference:
            zeros.refuse(tree)
        return scale if scale.may_be_difference else scale.difference
    if (wanted and wanted.zero != scale.zero) or (zeros.are_temperatures and not math.isclose(count, 1)):
        zeros.refuse(tree)
    return scale


class _Zeros:
    """Counts how often the scale's zero is in a value: once in a temperature or a mean, never in a difference."""

    def __init__(self, units: Mapping[str, Unit], readings: Mapping[str, Unit]) -> None:
        self._units, self._readings = units, readings
        self.are_temperatures = any(not unit.may_be_difference for unit in readings.values())
        self._has_coefficient = any(map(_multiplies_a_difference, units.values()))

    def of(self, node: Node) -> float:
        if isinstance(node, Symbol):
            return float(node.name in self._readings)
        counts = [self.of(child) for child in node.children]
        if not any(counts):
            return 0.0
        if isinstance(node, Guarded):
            return counts[0]
        if isinstance(node, Comparison | Conditional) or is_operation(node, *EXTREMES):
            alike = counts[1:] if isinstance(node, Conditional) else counts
            if self.are_temperatures and len(set(alike)) > 1:
                self.refuse(node)
            return 0.0 if isinstance(node, Comparison) else max(alike, key=bool)
        if is_operation(node, "+"):
            return sum(counts)
        if is_operation(node, "-", "neg"):
            return sum(counts[:-1]) - counts[-1]
        if is_operation(node, "abs") and not self.are_temperatures:
            return math.nan
        if is_operation(node, "*", "/") and (not counts[1] or (not counts[0] and is_operation(node, "*"))):
            return self._of_product(node, sum(counts), node.children[1 if counts[0] else 0])
        return self.refuse(node)

    def _of_product(self, node: Node, count: float, factor: Node) -> float:
        if number := literal_value(factor):
            return count * number if is_operation(node, "*") else count / number
        if self.are_temperatures:
            self.refuse(node)
        if all(self._units[part.name].dimension == DIMENSIONLESS for part in walk(factor) if isinstance(part, Symbol)):
            return math.nan  # still on its scale, by a count that only the values tell
        return 0.0 if self._has_coefficient else self.refuse(node)

    def refuse(self, node: Node) -> NoReturn:
        name = next((name for name in symbols_in(node) if name in self._readings), next(iter(self._readings)))
        raise UnitError(
            f"{name} is {self._readings[name].described()}, and {python_text(node)} depends on whether that is a "
            f"temperature or a difference. {TEMPERATURE_REMEDY}"
        )


def _is_difference(name: str, unit: Unit) -> bool:
    return unit.is_temperature_difference or (not unit.zero and bool(DIFFERENCE_NAME.match(name)))


def _multiplies_a_difference(unit: Unit) -> bool:
    """True of a coefficient of expansion, and of whatever is stated for each °C or °F."""
    return unit.dimension == PER_DEGREE or any(name in TEMPERATURES and power < 0 for name, power in unit.parts)
