"""Works out a formula: its value at once, and its printed line when that is asked for."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from calcreport.formula.expressions.tree import Symbol, literal_value, symbols_in
from calcreport.formula.notation.numbers import Rounded, rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import converted
from calcreport.formula.quantities.value import Value, with_unit
from calcreport.formula.working.calculation import Calculation, labels_for
from calcreport.formula.working.definition import Definition
from calcreport.formula.working.reasons import reasons
from calcreport.support.errors import errors_about


@dataclass(frozen=True)
class Line:
    equation: str  # symbol = formula = numbers = result
    reasons: list[str]  # why this branch applies
    arithmetic: str
    printed: float


class Step(Value):
    def __init__(self, formula: Definition, operands: Mapping[str, Value]) -> None:
        self.formula, self.operands = formula, operands
        self.labels = labels_for(operands, formula.name)
        with errors_about(formula.name):
            self.calculation = Calculation(formula.tree, operands, formula.conventions, self.labels)
        result = self.calculation
        super().__init__(
            formula.name, result.magnitude, result.plan.unit, formula.title, formula.ref, formula.unchecked
        )

    @property
    def latex(self) -> str:
        """symbol = formula = numbers = result, and then the reason for the branch taken and any empirical units."""
        remarks = [rf"\text{{since }} {reason}" for reason in self.line.reasons[:1]] + self.line.reasons[1:]
        remarks += [rf"{', '.join(symbols)} \text{{ in }} {unit}" for unit, symbols in self.empirical_units.items()]
        return r",\quad ".join([self.line.equation, *remarks])

    @property
    def arithmetic(self) -> str:
        """The printed substitution in Python's syntax."""
        return self.line.arithmetic

    @property
    def printed(self) -> float:
        """The number printed right after the substitution; an angle is in radians."""
        return self.line.printed

    @cached_property
    def used(self) -> dict[str, Value]:
        """The values that the line and its reasons print, by the name they are printed under."""
        sides = [side for left, _, right in self.calculation.facts for side in (left, right)]
        return {self.labels[name]: self.operands[name] for name in symbols_in(self.calculation.branch, *sides)}

    @property
    def empirical_units(self) -> dict[str, list[str]]:
        """For each unit, the symbols that are taken in it as bare numbers. All are LaTeX."""
        symbols: dict[str, list[str]] = {}
        for name, unit in self.formula.conventions.empirical:
            if unit.parts and self.labels[name] in self.used:
                symbols.setdefault(unit.latex, []).append(symbol_latex(self.labels[name]))
        return symbols

    @cached_property
    def line(self) -> Line:
        calculation, plan = self.calculation, self.calculation.plan
        result = self.rounded(self.magnitude)
        shows_working = not math.isclose(plan.working_unit.factor, self.unit.factor, rel_tol=1e-9)
        shows_working &= not (self.unit.is_degree and plan.in_degrees)
        working = rounded(calculation.result) if shows_working else result
        printed = (
            working.value if shows_working else converted(result.value, self.unit.factor, plan.working_unit.factor)
        )
        with errors_about(self.name):
            substitution = calculation.substitution(printed)
            why = reasons(calculation.facts, calculation)
        parts = [calculation.symbolic(), substitution.latex]
        if not calculation.branch.children or literal_value(calculation.branch) is not None:
            # A lone symbol or number has no arithmetic to show.
            parts = parts[:1] if symbols_in(calculation.branch) or calculation.symbolic() == r"\pi" else []
        elif shows_working:
            parts.append(with_unit(working, plan.working_unit))
        parts = list(dict.fromkeys([symbol_latex(self.name), *parts, with_unit(result, self.unit)]))
        return Line(" = ".join(parts), why, substitution.arithmetic, printed)

    def rounded(self, number: float, extra: int = 0) -> Rounded:
        """Rounds this value for print. A step that only passes on a typed number keeps its digits."""
        branch = self.calculation.branch
        if isinstance(branch, Symbol):
            return self.calculation.operands[branch.name].rounded(number, extra)
        return rounded(number, extra, typed=literal_value(branch) is not None)
