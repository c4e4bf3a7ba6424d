"""Spreads an expression over the entries of its lists."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.formula.dimensions.plan import Conventions
from calcreport.formula.expressions.lists import entry_symbol, list_symbol, needs_lists, spelled_out
from calcreport.formula.expressions.tree import Node
from calcreport.formula.quantities.series import Series
from calcreport.formula.quantities.value import Value


class Spread(NamedTuple):
    """An expression in single values: one tree, or one for each entry where it gives a list."""

    trees: Sequence[Node]
    is_list: bool
    operands: Mapping[str, Value]  # the lists, and each of their entries
    labels: Mapping[str, str]

    def extended(self, conventions: Conventions) -> Conventions:
        """Returns the conventions with each entry taken in the empirical unit of its list."""
        if not (declared := dict(conventions.empirical)):
            return conventions
        units = ((symbol, declared.get(list_symbol(symbol))) for symbol in self.operands)
        return replace(conventions, empirical=tuple((symbol, unit) for symbol, unit in units if unit))


def has_lists(tree: Node, operands: Mapping[str, Value]) -> bool:
    """Tells whether an expression has to be spread."""
    return needs_lists(tree) or any(isinstance(operand, Series) for operand in operands.values())


def spread(tree: Node, operands: Mapping[str, Value], labels: Mapping[str, str]) -> Spread:
    """Spells out the lists of an expression or a condition, if it has any."""
    if not has_lists(tree, operands):
        return Spread([tree], False, operands, labels)
    lists = {symbol: operand for symbol, operand in operands.items() if isinstance(operand, Series)}
    trees, is_list = spelled_out(tree, tuple((symbol, len(series.entries)) for symbol, series in lists.items()))
    values, names = dict(operands), dict(labels)
    for symbol, series in lists.items():
        for index, entry in enumerate(series.entries):
            values[entry_symbol(symbol, index)] = entry
            names[entry_symbol(symbol, index)] = f"{labels[symbol]}_{index + 1}"
    return Spread(trees, is_list, values, names)
