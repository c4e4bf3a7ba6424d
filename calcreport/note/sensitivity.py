"""Finds how strongly a utilisation depends on each input: the chain rule, through SymPy's derivative of each step."""

import math
from collections import defaultdict
from typing import Any

import sympy

from calcreport.formula import Stated, Step, Value
from calcreport.formula.expressions.evaluation import evaluate
from calcreport.formula.expressions.symbolic import to_sympy
from calcreport.formula.expressions.tree import EXTREMES, Node, Symbol, is_operation, symbols_in
from calcreport.formula.working.calculation import Calculation
from calcreport.note.blocks import Cell, Check, Table
from calcreport.note.ledger import Ledger
from calcreport.note.values import Constant, Solved
from calcreport.support.messages import _


def sensitivity_table(check: Check, ledger: Ledger) -> Table:
    """Makes the table of how strongly a check depends on each input."""
    found = elasticities(check, ledger)
    unknown = _("Not found: it acts through a value that no formula gives")
    rows: list[list[Cell]] = [
        [value.title, _("{value}", value=value), unknown if math.isnan(share) else round(share, 3) + 0.0]
        for value, share in sorted(found.items(), key=lambda pair: (math.isnan(pair[1]), -round(abs(pair[1]), 3)))
    ]
    caption = _(
        "Sensitivity of the governing check, {title}. It holds for small changes, on the same branch of each formula",
        title=check.title,
    )
    if fixed := [_("{value:symbol}", value=value) for value in found if isinstance(value, Solved)]:
        caption = _("{caption}. What no formula gives is held fixed, and listed: {ids}", caption=caption, ids=fixed)
    return Table(caption, [_("Input"), _("Value"), _("Change of the utilisation for 1 % more, in %")], rows)


def elasticities(check: Check, ledger: Ledger) -> dict[Value, float]:
    """Returns d ln(utilisation) / d ln(input). It is NaN where a link of the chain has no derivative."""
    slopes: dict[Value, float] = defaultdict(float)

    def pass_on(slope: float, calculation: Calculation) -> None:
        for name, partial in _partials(calculation).items():
            slopes[calculation.operands[name]] += slope * partial if slope and partial else 0

    pass_on(1, check.ratio.calculation)
    for value in reversed(ledger.names.ids):  # a value enters the note after all that it uses
        if value in slopes and isinstance(value, Step):
            pass_on(slopes[value], value.calculation)
        elif value in slopes and isinstance(value, Solved) and slopes[value]:
            slopes.update(dict.fromkeys(value.uses, math.nan))
    return {
        value: slopes[value] * value.magnitude / (check.utilisation or math.nan)
        for value in ledger.names.ids
        if value in slopes and _is_source(value)
    }


def _is_source(value: Value) -> bool:
    return (
        not value.uses if isinstance(value, Solved) else isinstance(value, Stated) and not isinstance(value, Constant)
    )


def _partials(calculation: Calculation) -> dict[str, float]:
    """Of the result in its own unit, by each value in its own."""
    numbers, plan = calculation.numbers, calculation.plan
    symbols = {name: sympy.Symbol(name, real=True) for name in numbers}

    def stand_in(node: Node) -> Any:
        if is_operation(node, *EXTREMES):
            taken = next(child for child in node.children if evaluate(child, numbers) == evaluate(node, numbers))
            return to_sympy(taken, stand_in)
        if is_operation(node, "floor", "ceil"):
            return sympy.Float(evaluate(node, numbers))
        return symbols[node.name] if isinstance(node, Symbol) else None

    expression = to_sympy(calculation.branch, stand_in)
    at = {symbols[name]: sympy.Float(number) for name, number in numbers.items()}
    partials = {}
    for name in symbols_in(calculation.branch):
        slope = expression.diff(symbols[name]).xreplace(at)
        scale = (
            calculation.operands[name].unit.factor / plan.factors[name] * plan.working_unit.factor / plan.unit.factor
        )
        partials[name] = float(slope) * scale if slope.is_real else math.nan
    return partials
