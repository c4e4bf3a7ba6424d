"""Does arithmetic on plain floats. Whatever has no finite, real answer is an error."""

import math
import operator
from collections.abc import Callable, Mapping

from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.tree import (
    Comparison,
    Conditional,
    Guarded,
    Logic,
    Node,
    Number,
    Operation,
    Symbol,
    with_children,
)
from calcreport.formula.notation.numbers import NOISE
from calcreport.support.errors import FormulaError

Numbers = Mapping[str, float]
Fact = tuple[Node, str, Node]  # a comparison that is true: left, relation, right

RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


class OutOfRangeError(FormulaError):
    """A formula or a table is asked for a value outside its range."""


def _sum(first: float, second: float) -> float:
    # 0.1 + 0.2 − 0.3 is zero on paper, and dividing by it must fail.
    total = first + second
    return 0.0 if abs(total) < 1e-15 * abs(first) else total


def _on_axis(function: Callable[[float], float]) -> Callable[[float], float]:
    """Makes cos 90° and sin 180° exactly zero."""

    def exact(angle: float) -> float:
        result = function(angle)
        return 0.0 if abs(result) < 1e-14 * min(abs(angle), 100) else result

    return exact


def _whole(function: Callable[[float], int]) -> Callable[[float], float]:
    """Makes ceil(1.1 / 0.1) eleven."""
    return lambda number: float(
        round(number) if math.isclose(number, round(number), rel_tol=NOISE) else function(number)
    )


_sin, _cos = _on_axis(math.sin), _on_axis(math.cos)
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": _sum,
    "-": lambda first, second: _sum(first, -second),
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "neg": operator.neg,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "floor": _whole(math.floor),
    "ceil": _whole(math.ceil),
    "ln": math.log,
    "min": min,
    "max": max,
    "abs": abs,
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "asin", "acos", "atan", "exp", "log10")},
}


def evaluate(node: Node, numbers: Numbers) -> float:
    """Works out an expression for these numbers."""
    if isinstance(node, Symbol):
        return numbers[node.name]
    if isinstance(node, Number):
        return node.value
    if not isinstance(node, Operation):
        return evaluate(chosen_branch(node, numbers, []), numbers)
    arguments = [numbers[child.name] if type(child) is Symbol else evaluate(child, numbers) for child in node.children]
    try:
        result = OPERATIONS[node.operator](*arguments)
    except (ZeroDivisionError, ValueError):
        raise FormulaError(_undefined(node, arguments)) from None
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise FormulaError(f"{python_text(node)} is too large to compute.")
    return result + 0.0


def chosen_branch(node: Node, numbers: Numbers, facts: list[Fact]) -> Node:
    """Returns the expression with each conditional replaced by the branch that applies. `facts` gains the reasons."""
    if isinstance(node, Conditional):
        test, then, otherwise = node.children
        return chosen_branch(then if decide(test, numbers, facts) else otherwise, numbers, facts)
    if isinstance(node, Guarded):
        expression, test = node.children
        if not decide(test, numbers, facts):
            raise OutOfRangeError(f"it holds only for {node.range_text}")
        return chosen_branch(expression, numbers, facts)
    return with_children(node, lambda child: chosen_branch(child, numbers, facts)) if node.children else node


def decide(test: Node, numbers: Numbers, facts: list[Fact]) -> bool:
    """Tells whether a condition holds. `facts` gains the true comparisons that settle it."""
    if isinstance(test, Comparison):
        left, right = (chosen_branch(side, numbers, facts) for side in test.children)
        outcome = holds(evaluate(left, numbers), test.relation, evaluate(right, numbers))
        facts.append((left, test.relation if outcome else OPPOSITE[test.relation], right))
        return outcome
    assert isinstance(test, Logic)
    if test.operator == "not":
        return not decide(test.children[0], numbers, facts)
    decisive, start = test.operator == "or", len(facts)
    for part in test.children:
        before = len(facts)
        if decide(part, numbers, facts) == decisive:
            del facts[start:before]
            return decisive
    return not decisive


def holds(left: float, relation: str, right: float) -> bool:
    """Tells whether a comparison is true. Numbers that differ only by binary noise are equal."""
    return RELATIONS[relation](right if math.isclose(left, right, rel_tol=NOISE) else left, right)


def _undefined(node: Operation, arguments: list[float]) -> str:
    if node.operator == "/":
        return f"division by zero in {python_text(node)}: {python_text(node.children[1])} is 0."
    if node.operator == "**" and arguments[0] == 0:
        return f"division by zero in {python_text(node)}: {python_text(node.children[0])} is 0."
    inner = f"{python_text(node.children[0])} is {arguments[0]:.6g}"
    if node.operator in ("sqrt", "**"):
        return f"root of a negative number in {python_text(node)}: {inner}."
    return f"{python_text(node)} is not defined where {inner}{' rad' if node.operator == 'tan' else ''}."
