"""Solves a formula for one of its symbols, with SymPy."""

from typing import Any

import sympy

from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.symbolic import expression_text, to_sympy
from calcreport.formula.expressions.tree import (
    EXTREMES,
    Conditional,
    Guarded,
    Measure,
    Node,
    Number,
    Symbol,
    is_operation,
    symbols_in,
    walk,
)
from calcreport.formula.working.definition import Definition
from calcreport.support.errors import FormulaError, nearest, quoted


def solved_for(formula: Definition, unknown: str, root: int | None) -> str:
    """Returns the expression that gives the unknown. `root` picks one, where there are several."""
    return _chosen(_roots(formula, unknown), root)


def _roots(formula: Definition, unknown: str) -> list[tuple[str, bool]]:
    """The text of each real root, and whether it can be positive where all the other symbols are."""
    tree = formula.tree.children[0] if isinstance(formula.tree, Guarded) else formula.tree
    if unknown not in (names := symbols_in(tree)):
        raise FormulaError(f"it is not one of its symbols ({', '.join(names)}).{nearest(unknown, names)}")
    if formula.name in names:
        raise FormulaError(f"{formula.name} stands on both sides. Give the result another name.")
    powers = {part for node in walk(tree) if is_operation(node, "**") for part in walk(node.children[1])}
    sought, texts = sympy.Symbol(unknown, real=True), {}

    def stand_in(node: Node) -> Any:
        """Constants and branches are kept as they were written."""
        has_branches = isinstance(node, Conditional) or is_operation(node, *EXTREMES, "floor", "ceil")
        if has_branches and unknown in symbols_in(node):
            raise FormulaError(f"it stands in {quoted(python_text(node))}. Solve the branch that applies, on its own.")
        if isinstance(node, Number) and node in powers:
            return sympy.pi if node.text == "pi" else sympy.Rational(node.text)
        is_decimal = isinstance(node, Number) and node.text != "pi" and not node.value.is_integer()
        if not (has_branches or is_decimal or isinstance(node, Symbol)):
            return None
        text = python_text(node)
        is_signed = has_branches or (isinstance(node, Measure) and text.startswith("'-"))
        symbol = sought if text == unknown else sympy.Symbol(text, real=True, positive=None if is_signed else True)
        texts[symbol] = text
        return symbol

    result = sympy.Symbol(formula.name, positive=True)
    try:
        roots = sympy.solve(to_sympy(tree, stand_in) - result, sought, check=False)
    except (NotImplementedError, sympy.PolynomialError):
        roots = []
    real = [root for root in roots if not root.has(sympy.I, sympy.LambertW, sympy.nan) and root.has(result)]
    if not real:
        raise FormulaError("SymPy finds no closed form.")
    return [(expression_text(root, texts), not sympy.factor(root).is_nonpositive) for root in real]


def _chosen(roots: list[tuple[str, bool]], number: int | None) -> str:
    physical = [text for text, may_be_positive in roots if may_be_positive or len(roots) == 1]
    if number is None and len(physical) == 1:
        return physical[0]
    if number is not None and number in range(1, len(roots) + 1):
        return roots[number - 1][0]
    listed = "".join(f"\n  root={index}: {text}" for index, (text, _sign) in enumerate(roots, 1))
    raise FormulaError(f"say which root is meant, with one of these:{listed}")
