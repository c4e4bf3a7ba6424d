"""Converts expressions to SymPy and back. No text passes through SymPy's parser, which runs what it reads.

Only this module extends SymPy's printer.
"""

import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from calcreport.formula.expressions.tree import (
    Comparison,
    Conditional,
    Guarded,
    Logic,
    Measure,
    Node,
    Number,
    Operation,
    Symbol,
)
from calcreport.formula.notation.symbols import symbol_name
from calcreport.formula.quantities.value import Stated
from calcreport.support.errors import FormulaError, quoted

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "neg": operator.neg,
    "ln": sympy.log,
    "log10": lambda argument: sympy.log(argument, 10),
    "ceil": sympy.ceiling,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    **{
        name: getattr(sympy, name)
        for name in ("sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "floor")
    },
}
CONNECTIVES = {"and": sympy.And, "or": sympy.Or, "not": sympy.Not}
FUNCTION_NAMES = {"log": "ln", "ceiling": "ceil", "Abs": "abs", "Min": "min", "Max": "max"}
# What stands for a part of an expression, or None where it is converted as it is.
StandIn = Callable[[Node], Any]


def to_sympy(node: Node, stand_in: StandIn = lambda _node: None) -> Any:
    """Converts an expression to SymPy's."""
    if (replacement := stand_in(node)) is not None:
        return replacement
    if isinstance(node, Number):
        return sympy.pi if node.text == "pi" else _number(node.value)
    if isinstance(node, Measure) and (measure := Stated(node.name, node.name)).unit.is_degree:
        return _number(measure.magnitude) * sympy.pi / 180
    if isinstance(node, Symbol):
        return sympy.Symbol(node.name)
    if isinstance(node, Guarded):
        return to_sympy(node.children[0], stand_in)
    parts = [to_sympy(child, stand_in) for child in node.children]
    if isinstance(node, Conditional):
        return sympy.Piecewise((parts[1], parts[0]), (parts[2], True))
    if isinstance(node, Comparison):
        return sympy.Rel(*parts, node.relation)
    assert isinstance(node, Logic | Operation)
    return (CONNECTIVES if isinstance(node, Logic) else OPERATIONS)[node.operator](*parts)


def equation_text(equation: Any) -> str:
    """Writes a SymPy equation as the text of a formula."""
    if not isinstance(equation, sympy.Eq) or not isinstance(equation.lhs, sympy.Symbol):
        raise FormulaError(
            f"{quoted(equation)} is not a formula. Give a string, or sympy.Eq(symbol, expression), "
            'or write Formula.from_sympy("M_Rd", expression).'
        )
    return f"{_name(equation.lhs)} = {expression_text(equation.rhs)}"


def expression_text(expression: Any, texts: Mapping[Any, str] | None = None) -> str:
    """Writes a SymPy expression as text.

    `texts` holds what is written for a symbol that stands in for something else.
    """
    if not isinstance(expression, sympy.Expr):
        raise FormulaError(f"{quoted(expression)} is not a SymPy expression.")
    names = {symbol: (texts or {}).get(symbol) or _name(symbol) for symbol in expression.free_symbols}
    if texts is None and len(set(names.values())) < len(names):
        raise FormulaError(f"Two different symbols of {quoted(expression)} have one name.")
    return str(_Printer(names).doprint(expression))


def _number(value: float) -> Any:
    return sympy.Integer(int(value)) if value.is_integer() and abs(value) < 1e15 else sympy.Float(value)


def _name(symbol: Any) -> str:
    r"""\gamma_{M0} is gamma_M0, and "235 MPa" is that constant."""
    if re.match(r"[-+.\d]", symbol.name):
        return repr(symbol.name)
    name = symbol_name(re.sub(r"[\\{} ]", "", symbol.name).replace(",", "_"))
    if name in ("pi", "π", "deg"):
        raise FormulaError(f"A symbol cannot be named {name}. For the number, use sympy.pi.")
    return name


class _Printer(StrPrinter):  # type: ignore[misc]
    """SymPy's plain text, in the words of a formula. What a formula cannot hold is left for its parser to refuse."""

    def __init__(self, names: Mapping[Any, str]) -> None:
        super().__init__()
        self._names = names

    def _print(self, part: Any, **options: Any) -> str:
        if isinstance(part, sympy.Symbol):
            return self._names[part]
        if isinstance(part, sympy.Float):
            return f"{float(part):.15g}"
        if part is sympy.E:
            return "exp(1)"
        if isinstance(part, sympy.Piecewise):
            return self._branches(part)
        if isinstance(part, sympy.core.relational.Relational):
            return f"{self._print(part.lhs)} {part.rel_op} {self._print(part.rhs)}"
        if isinstance(part, sympy.And | sympy.Or):
            return "(" + f" {type(part).__name__.lower()} ".join(map(self._print, part.args)) + ")"
        if isinstance(part, sympy.Pow) and part.exp == sympy.Rational(1, 3):
            return f"cbrt({self._print(part.base)})"
        if (name := FUNCTION_NAMES.get(type(part).__name__)) is not None:
            return f"{name}({', '.join(map(self._print, part.args))})"
        if isinstance(part, sympy.Atom) and not (isinstance(part, sympy.Rational) or part is sympy.pi):
            raise FormulaError(f"{quoted(part)} is neither a symbol nor a finite, real number.")
        return str(super()._print(part, **options))

    def _branches(self, piecewise: Any) -> str:
        *tested, (last, otherwise) = piecewise.args
        if otherwise is not sympy.true:
            raise FormulaError("The last piece of a Piecewise needs the condition True. Give its range as valid=.")
        branches = "".join(f"{self._print(value)} if {self._print(test)} else " for value, test in tested)
        return f"({branches}{self._print(last)})"
