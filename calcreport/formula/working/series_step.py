"""Works out a formula that gives a list: one step for each entry."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from calcreport.formula.expressions.printer import Piece, latex, symbol_piece
from calcreport.formula.expressions.tree import Guarded, Symbol
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.series import MAX_ENTRIES, Series
from calcreport.formula.quantities.units import Unit
from calcreport.formula.quantities.value import Value
from calcreport.formula.working.definition import Definition, Part
from calcreport.formula.working.spreading import Spread
from calcreport.formula.working.step import Line, Step
from calcreport.support.errors import FormulaError


class SeriesStep(Series, Step):
    def __init__(self, formula: Definition, operands: Mapping[str, Value], spread: Spread) -> None:
        self.formula, self.operands, self.labels = formula, operands, spread.labels
        if len(spread.trees) > MAX_ENTRIES:
            raise FormulaError(f"{formula.name}: a list has at most {MAX_ENTRIES} entries.")
        self.steps = self._steps(spread, formula.conventions.unit)
        if len({step.unit.parts for step in self.steps}) > 1:
            self.steps = self._steps(spread, next(step.unit for step in self.steps if step.unit.parts))
        Series.__init__(self, formula.name, self.steps, formula.title, formula.ref, formula.unchecked)

    def _steps(self, spread: Spread, unit: Unit | None) -> list[Step]:
        formula, conventions = self.formula, replace(self.formula.conventions, unit=unit)
        return [
            Step(Part(f"{formula.name}_{number}", tree, conventions, formula.digits), self.operands, (spread, tree))
            for number, tree in enumerate(spread.trees, 1)
        ]

    @property
    def latex(self) -> str:
        return f"{self.line.equation} = {self.amount}"

    @cached_property
    def used(self) -> dict[str, Value]:
        return {self.labels[symbol]: operand for symbol, operand in self.operands.items()}

    @cached_property
    def line(self) -> Line:
        """The formula in symbols. The numbers are in the lines of its entries."""
        tree = self.formula.tree.children[0] if isinstance(self.formula.tree, Guarded) else self.formula.tree
        return Line(f"{symbol_latex(self.name)} = {latex(tree, self._symbol)}", [], "", 0.0)

    def _symbol(self, node: Symbol) -> Piece:
        return Piece(symbol_latex(self.labels[node.name])) if node.name in self.labels else symbol_piece(node)
