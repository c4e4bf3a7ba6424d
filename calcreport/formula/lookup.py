"""Reads a table with linear interpolation. A look-up is printed as the formula of the entries on either side."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcreport.formula.expressions.evaluation import OutOfRangeError, holds
from calcreport.formula.formula import Formula, Rule
from calcreport.formula.notation.symbols import symbol_name
from calcreport.formula.quantities.value import Value
from calcreport.formula.working.step import Step
from calcreport.support.errors import FormulaError, errors_about
from calcreport.support.messages import Text


@dataclass(frozen=True)
class _Place:
    """Where a value falls on an axis: on the entry `index`, or between it and the next."""

    index: int
    condition: str
    fraction: str | None


class Lookup(Rule):
    """`Lookup("k", {"t": ("mm", [0.75, 1.0])}, [0.08, 0.095], title="…", ref="Table 2")`

    axes: for each symbol, its unit and its entries in rising order. There is one axis, or two.
    values: one for each entry; with two axes, a row for each entry of the first.
    """

    def __init__(
        self,
        name: str,
        axes: Mapping[str, tuple[str, Sequence[float]]],
        values: Sequence[float] | Sequence[Sequence[float]],
        *,
        unit: str = "",
        title: Text = "",
        ref: Text = "",
        unchecked: bool = False,
    ) -> None:
        self.name, self.title, self.ref, self.unchecked = symbol_name(name), title, ref, unchecked
        self._axes = {symbol_name(symbol): (axis_unit, list(entries)) for symbol, (axis_unit, entries) in axes.items()}
        self._values, self._unit = values, unit
        self.symbols = tuple(self._axes)
        with errors_about(self.name):
            if len(axes) not in (1, 2):
                raise FormulaError("a table has one axis or two.")
            for symbol, (_, entries) in self._axes.items():
                if not _fits(entries, [len(entries)]) or not entries or any(a >= b for a, b in pairwise(entries)):
                    raise FormulaError(f"the entries for {symbol} must be numbers in rising order.")
            if not _fits(values, [len(entries) for _, entries in self._axes.values()]):
                raise FormulaError("the table needs one number for each entry of its axes.")

    def apply(self, operands: Mapping[str, Value]) -> Step:
        """Reads the table at these values."""
        with errors_about(self.name):
            places = [self._place(symbol, operands[symbol]) for symbol in self.symbols]
        return Formula(
            f"{self.name} = {_interpolation(self._values, places)}",
            unit=self._unit,
            title=self.title,
            ref=self.ref,
            empirical={symbol: unit for symbol, (unit, _) in self._axes.items()},
            valid=" and ".join(place.condition for place in places),
            unchecked=self.unchecked,
        ).apply(operands)

    def _place(self, symbol: str, operand: Value) -> _Place:
        unit, entries = self._axes[symbol]
        number = operand.to(unit)
        for index, entry in enumerate(entries):
            if holds(number, "==", entry):
                return _Place(index, f"{symbol} == {entry}", None)
        if not entries[0] < number < entries[-1]:
            reach = f"{entries[0]:g} to {entries[-1]:g} {unit}".strip()
            raise OutOfRangeError(f"the table runs from {symbol} = {reach}, and here {operand!r}.")
        index = bisect_right(entries, number) - 1
        low, high = entries[index : index + 2]
        return _Place(index, f"{low} < {symbol} < {high}", f"({symbol} - {low}) / ({high} - {low})")


def _interpolation(values: Any, places: Sequence[_Place]) -> str:
    if not places:
        return str(values)
    place, *others = places
    low = _interpolation(values[place.index], others)
    if place.fraction is None:
        return low
    high = _interpolation(values[place.index + 1], others)
    if high == low:
        return low
    if others and others[0].fraction:
        return f"(1 - {place.fraction}) * ({low}) + {place.fraction} * ({high})"
    return f"{low} + ({high} - {low}) * ({place.fraction})"


def _fits(values: object, shape: Sequence[int]) -> bool:
    if not shape:
        return isinstance(values, int | float) and not isinstance(values, bool) and math.isfinite(values)
    return isinstance(values, Sequence) and len(values) == shape[0] and all(_fits(row, shape[1:]) for row in values)
