"""Works out a table of parts: each row is worked out by the same formulas, and columns are added up."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

from calcreport.formula.dimensions.plan import Plan, make_plan
from calcreport.formula.expressions.evaluation import evaluate
from calcreport.formula.formula import Formula
from calcreport.formula.notation.numbers import EXTRA_DIGITS, NOISE, TOLERANCE, Rounded, agree, rounded
from calcreport.formula.quantities.units import Unit, converted, parse_unit
from calcreport.support.errors import FormulaError, errors_about

Row = dict[str, float]


class Summation:
    """`inputs` names the columns that are filled in, with their units. Each formula adds a column from earlier ones."""

    def __init__(self, inputs: Mapping[str, str], *formulas: Formula) -> None:
        self.inputs = {name: parse_unit(unit) for name, unit in inputs.items()}
        self.formulas = {formula.name: formula for formula in formulas}

    @cached_property
    def plans(self) -> dict[str, Plan]:
        units, plans = dict(self.inputs), {}
        for name, formula in self.formulas.items():
            with errors_about(name):
                columns = tuple((symbol, units[symbol]) for symbol in formula.symbols)
                plans[name] = make_plan(formula.tree, columns, formula.conventions, ())
            units[name] = plans[name].unit
        return plans

    @cached_property
    def units(self) -> dict[str, Unit]:
        return self.inputs | {name: plan.unit for name, plan in self.plans.items()}

    def row(self, numbers: Sequence[float]) -> Row:
        """Works out one row from the numbers that are filled in."""
        if not all(map(math.isfinite, numbers)):
            raise FormulaError("a table of parts holds a number that is not finite.")
        row = dict(zip(self.inputs, numbers, strict=True))
        for name in self.formulas:
            row[name] = self._cell(name, row)
        return row

    def printed(
        self, rows: Sequence[Row], summed: Sequence[str]
    ) -> tuple[list[dict[str, Rounded]], dict[str, Rounded]]:
        """Rounds the rows and the totals, with enough digits for each number to follow from the printed ones."""
        for extra in EXTRA_DIGITS:
            cells = [{name: rounded(number, extra) for name, number in row.items()} for row in rows]
            totals = {name: rounded(total(rows, name), extra) for name in summed}
            shown = [{name: cell.value for name, cell in row.items()} for row in cells]
            if all(agree(self._cell(name, row), row[name]) for row in shown for name in self.formulas) and all(
                _adds_up([row[name] for row in shown], totals[name].value) for name in summed
            ):
                return cells, totals
        raise FormulaError("a table of parts is lost in rounding: no printed numbers give its results.")

    def _cell(self, name: str, row: Row) -> float:
        plan = self.plans[name]
        numbers = {key: converted(row[key], self.units[key].factor, factor) for key, factor in plan.factors.items()}
        return converted(evaluate(self.formulas[name].tree, numbers), plan.working_unit.factor, plan.unit.factor)


def total(rows: Sequence[Row], name: str) -> float:
    """Adds up a column. Terms that cancel on paper give exactly zero."""
    result = math.fsum(row[name] for row in rows)
    return 0.0 if abs(result) < NOISE * math.fsum(abs(row[name]) for row in rows) else result


def _adds_up(terms: Sequence[float], printed: float) -> bool:
    # A total of zero has no 0.1 % of its own, and is measured by its terms.
    return abs(math.fsum(terms) - printed) <= TOLERANCE * (abs(printed) or max(map(abs, terms), default=0))
