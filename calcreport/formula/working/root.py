"""Solves an equation between two bounds, and prints both of its sides with the root put in."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from calcreport.formula.expressions.evaluation import evaluate
from calcreport.formula.expressions.tree import (
    Node,
    Operation,
    Solving,
    Symbol,
    is_operation,
    literal_value,
    symbols_in,
)
from calcreport.formula.notation.numbers import Rounded, rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import NO_UNIT, Unit
from calcreport.formula.quantities.value import Stated, Value, with_unit
from calcreport.formula.working.calculation import labels_for
from calcreport.formula.working.definition import Definition, Part
from calcreport.formula.working.search import roots_of, trial_points
from calcreport.formula.working.spreading import spread
from calcreport.formula.working.step import Line, Step
from calcreport.support.errors import FormulaError, UnitError, errors_about

SIDE = "side"  # the name of a step that has none


class Root(Step):
    """The one value between two bounds at which the sides of an equation are equal."""

    def __init__(self, formula: Definition, operands: Mapping[str, Value]) -> None:
        assert isinstance(formula.tree, Solving)
        self.formula, self.operands, self._unknown = formula, operands, formula.tree.unknown
        self.labels = labels_for(operands, formula.name) | {self._unknown: formula.name}
        left, right, *bounds = formula.tree.children
        self._sides = _balanced(left, right)
        with errors_about(formula.name):
            if self._unknown not in symbols_in(left, right) or self._unknown in symbols_in(*bounds):
                raise FormulaError(f"{self._unknown} has to stand in the equation, and not in its bounds.")
            units = [self._worked(bound, None).unit for bound in bounds]
            unit = formula.conventions.unit or next((unit for unit in units if unit.parts), NO_UNIT)
            self.bounds = sorted((self._worked(bound, unit) for bound in bounds), key=lambda bound: bound.magnitude)
            root = self._only_root(unit)
        Value.__init__(self, formula.name, root, unit, formula.title, formula.ref, formula.unchecked)

    @cached_property
    def used(self) -> dict[str, Value]:
        return {self.labels[symbol]: operand for symbol, operand in self.operands.items()}

    @property
    def latex(self) -> str:
        return r",\quad ".join([self.line.equation, *(side.equation for side in self.sides)])

    @property
    def equation(self) -> str:
        """What is solved, in symbols."""
        return " = ".join(side.calculation.symbolic() for side in self._put_in[1])

    @cached_property
    def sides(self) -> list[Line]:
        """The line of each side that is more than a number."""
        with errors_about(self.name):
            lines = [
                side.line for side in self._put_in[1] if symbols_in(side.formula.tree) or side.formula.tree.children
            ]
        return [replace(line, equation=line.equation.removeprefix(symbol_latex(SIDE) + " = ")) for line in lines]

    @cached_property
    def line(self) -> Line:
        equation = f"{symbol_latex(self.name)} = {with_unit(self._result, self.unit)}{self._roughly}"
        side = next(side for side in self._put_in[1] if self._unknown in symbols_in(side.formula.tree))
        reasons = [reason for line in self.sides for reason in line.reasons]
        return Line(equation, list(dict.fromkeys(reasons)), side.arithmetic, side.printed)

    def rounded(self, number: float, extra: int = 0) -> Rounded:
        """Rounds this value for print."""
        return rounded(number, extra + self._extra_digits)

    @property
    def _result(self) -> Rounded:
        return self._put_in[0]

    @property
    def _roughly(self) -> str:
        return super()._roughly if self.formula.digits else ""

    @cached_property
    def _put_in(self) -> tuple[Rounded, list[Step]]:
        """The root with as many digits as it takes for the sides to agree in print, and those sides."""
        tries = []
        for extra in range(7):
            number = self.rounded(self.magnitude, extra)
            try:
                sides = self._both_sides(Stated(self.name, Value(self.name, number.value, self.unit)))
            except FormulaError:  # rounding can take it past the end of a table
                continue
            if math.isclose(sides[0].magnitude, sides[1].magnitude, rel_tol=2e-4):
                return number, sides
            tries.append((number, sides))
        # Nothing is within a share of zero, so the line shows what is left over.
        return (
            tries[0]
            if tries and not all(side.magnitude for side in tries[0][1])
            else (rounded(self.magnitude, 11), self._both_sides(self))
        )

    def _both_sides(self, root: Value) -> list[Step]:
        sides = [self._worked(side, None, root) for side in self._sides]
        unit = max(sides, key=lambda side: (bool(side.unit.parts), isinstance(side.formula.tree, Symbol))).unit
        return [self._worked(side, unit, root) for side in self._sides]

    def _worked(self, tree: Node, unit: Unit | None, root: Value | None = None) -> Step:
        operands = {**self.operands, **({self._unknown: root} if root else {})}
        entries = spread(tree, operands, self.labels)
        if entries.is_list:
            raise FormulaError("solve takes no list, other than in a sum, a max, a min or an interp.")
        conventions = replace(self.formula.conventions, unit=unit)
        try:
            return Step(Part(SIDE, entries.trees[0], conventions), operands, (entries, entries.trees[0]))
        except (FormulaError, UnitError) as error:
            subject = "a bound" if root is None else "its equation"
            raise type(error)(str(error).replace(f"{SIDE}:", f"in {subject},", 1)) from None

    def _only_root(self, unit: Unit) -> float:
        low, high = (bound.magnitude for bound in self.bounds)
        between = f"between {rounded(low).text} and {rounded(high).text} {unit.plain}".strip()
        if not 0 < high - low < math.inf:
            raise FormulaError(f"there is no room to search {between}.")
        gap = self._first_gap(trial_points(low, high)[::-4], unit)
        tree, numbers = gap.formula.tree, dict(gap.calculation.numbers)
        factor = gap.calculation.plan.factors[self._unknown]

        def gap_at(point: float) -> float:
            numbers[self._unknown] = point * unit.factor / factor
            try:
                return evaluate(tree, numbers)
            except FormulaError:
                return math.nan

        roots = roots_of(gap_at, low, high)
        if not roots:
            raise FormulaError(f"no root is found {between}: the two sides are nowhere equal. Check the bounds.")
        if len(roots) > 1:
            found = ", ".join(rounded(root).text for root in roots[:4]) + ", …" * (len(roots) > 4)
            raise FormulaError(f"there is more than one root {between}: {found}. Narrow the bounds.")
        return float(f"{roots[0]:.15g}") + 0.0

    def _first_gap(self, points: list[float], unit: Unit) -> Step:
        """Works out the difference of the sides at any point where it has a value, which settles the units."""
        errors, difference = [], Operation(self._sides, "-")
        for point in points:
            try:
                return self._worked(difference, None, Value(self._unknown, point, unit))
            except FormulaError as error:
                errors.append(error)
        raise errors[0]


def _balanced(left: Node, right: Node) -> tuple[Node, Node]:
    """Writes a − b = 0 as a = b, since a checker can see that two numbers agree, and not that one is nothing."""
    if literal_value(left) == 0:
        left, right = right, left
    if literal_value(right) == 0 and is_operation(left, "+", "-"):
        first, second = left.children
        return first, second if is_operation(left, "-") else Operation((second,), "neg")
    return left, right
