"""Does arithmetic on plain floats. Whatever has no finite, real answer is an error."""

import math
import operator
from collections.abc import Callable, Mapping
from itertools import pairwise

from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.tree import (
    HYPERBOLIC,
    Comparison,
    Conditional,
    Guarded,
    Logic,
    Node,
    Number,
    Operation,
    Spelled,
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

    about: tuple[Node, ...] = ()  # the terms whose values show it


def _out_of_range(message: str, *about: Node) -> OutOfRangeError:
    error = OutOfRangeError(message)
    error.about = about
    return error


def total(*terms: float) -> float:
    """Adds up terms. Those that cancel on paper give exactly zero."""
    result = math.fsum(terms)
    return 0.0 if abs(result) < 1e-15 * math.fsum(map(abs, terms)) else result


def _round(number: float, decimals: float = 0) -> float:
    """Takes a half away from zero, as an engineer does and Python does not."""
    if decimals != int(decimals) or abs(decimals) > 15:
        raise FormulaError("round takes a whole number of decimals, from -15 to 15.")
    scaled = float(f"{abs(number) * 10**decimals:.15g}")
    return math.copysign(round(math.floor(scaled + 0.5) / 10**decimals, int(decimals)), number)


def _atan2(opposite: float, adjacent: float) -> float:
    if opposite == adjacent == 0:
        raise ValueError
    return math.atan2(opposite, adjacent)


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
    "sum": total,
    "round": _round,
    "atan2": _atan2,
    **{name: getattr(math, name) for name in ("hypot", *HYPERBOLIC)},
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "asin", "acos", "atan", "exp", "log10")},
}


def evaluate(node: Node, numbers: Numbers) -> float:
    """Works out an expression for these numbers."""
    if isinstance(node, Symbol):
        return numbers[node.name]
    if isinstance(node, Number):
        return node.value
    if not isinstance(node, Operation) or node.operator == "interp":
        return evaluate(chosen_branch(node, numbers, []), numbers)
    arguments = []
    for child in node.children:  # a comprehension would cost a call, in the loop that runs most
        arguments.append(numbers[child.name] if type(child) is Symbol else evaluate(child, numbers))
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
    if not node.has_branches:
        return node
    if isinstance(node, Conditional):
        test, then, otherwise = node.children
        return chosen_branch(then if decide(test, numbers, facts) else otherwise, numbers, facts)
    if isinstance(node, Guarded):
        expression, test = node.children
        if not decide(test, numbers, facts):
            raise _out_of_range(f"it holds only for {node.range_text}", test)
        return chosen_branch(expression, numbers, facts)
    if isinstance(node, Spelled) and node.operator == "interp":
        sought, *table = (chosen_branch(child, numbers, facts) for child in node.children)
        return Spelled((_interpolation(sought, table, numbers, facts),), "sum", node.original)
    return with_children(node, lambda child: chosen_branch(child, numbers, facts))


def _interpolation(sought: Node, table: list[Node], numbers: Numbers, facts: list[Fact]) -> Node:
    """Returns the straight line between the two entries on either side. `table` has all places, and then all values."""
    rows = [
        (evaluate(place, numbers), place, value) for place, value in zip(table, table[len(table) // 2 :], strict=False)
    ]
    if rows[0][0] > rows[-1][0]:
        rows.reverse()
    if not all(holds(low[0], "<", high[0]) for low, high in pairwise(rows)):
        raise FormulaError("the entries of interp's first list have to rise, or to fall, from each to the next.")
    number = evaluate(sought, numbers)
    for at, place, value in rows:
        if holds(number, "==", at):
            facts.append((sought, "==", place))
            return value
    for (start, low, first), (end, high, second) in pairwise(rows):
        if start < number < end:
            facts += [(sought, ">", low), (sought, "<", high)]
            share = Operation((Operation((sought, low), "-"), Operation((high, low), "-")), "/")
            return Operation((first, Operation((Operation((second, first), "-"), share), "*")), "+")
    low, high = rows[0][1], rows[-1][1]
    reach = f"{python_text(low)} to {python_text(high)}".replace("'", "")
    raise _out_of_range(f"{python_text(sought)} is outside the table, which runs from {reach}", sought, low, high)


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
