"""Defines the tree of an expression, in the author's own order and form.

Nodes compare by identity, so caches are cheap.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

TRIGONOMETRY = ("sin", "cos", "tan")
INVERSE_TRIGONOMETRY = ("asin", "acos", "atan")
EXTREMES = ("min", "max")
HYPERBOLIC = ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
ELEMENTARY = (
    *TRIGONOMETRY,
    *INVERSE_TRIGONOMETRY,
    *EXTREMES,
    *("sqrt", "cbrt", "exp", "ln", "log10", "floor", "ceil", "abs"),
)
OF_LISTS = ("sum", "count", "interp")
FUNCTIONS = (*ELEMENTARY, *HYPERBOLIC, "round", "atan2", "hypot", *OF_LISTS)


@dataclass(frozen=True, eq=False)
class Node:
    children: tuple["Node", ...]

    @cached_property
    def has_branches(self) -> bool:
        """Whether the numbers decide which part of it applies."""
        is_choice = isinstance(self, Conditional | Guarded) or is_operation(self, "interp")
        return is_choice or any(child.has_branches for child in self.children)


@dataclass(frozen=True, eq=False)
class Number(Node):
    text: str  # as the author wrote it, or "pi"
    value: float


@dataclass(frozen=True, eq=False)
class Symbol(Node):
    name: str


@dataclass(frozen=True, eq=False)
class Measure(Symbol):
    """A constant with a unit, such as '25 mm'. Its text is its name, and it is converted like any symbol."""


@dataclass(frozen=True, eq=False)
class Operation(Node):
    operator: str  # + - * / **, "neg", or the name of a function


@dataclass(frozen=True, eq=False)
class Items(Node):
    """A list that is written out, such as [0.08, 0.095]."""


@dataclass(frozen=True, eq=False)
class Spelled(Operation):
    """A function of lists, with their entries as its children. In symbols it is printed as it was written."""

    original: Node


@dataclass(frozen=True, eq=False)
class Solving(Node):
    """Its children are the two sides of an equation, and the two bounds of its root."""

    unknown: str


@dataclass(frozen=True, eq=False)
class Conditional(Node):
    """Its children are the test, the value where it holds, and the value where it does not."""


@dataclass(frozen=True, eq=False)
class Guarded(Node):
    """Its children are an expression and the range outside which it must not be used."""

    range_text: str


@dataclass(frozen=True, eq=False)
class Comparison(Node):
    relation: str  # < <= > >= == !=


@dataclass(frozen=True, eq=False)
class Logic(Node):
    operator: str  # and, or, not


def walk(node: Node) -> Iterator[Node]:
    """Yields a node and all below it, in the order in which they are read."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(current.children))


def symbols_in(*nodes: Node) -> list[str]:
    """Lists the names of the symbols, in the order in which they are read."""
    return list(dict.fromkeys(part.name for node in nodes for part in walk(node) if type(part) is Symbol))


def is_operation(node: Node, *operators: str) -> bool:
    """Tells whether a node is one of these operations."""
    return isinstance(node, Operation) and node.operator in operators


def literal_value(node: Node) -> float | None:
    """Returns the value of a bare number, with or without a minus sign."""
    if is_operation(node, "neg") and isinstance(node.children[0], Number):
        return -node.children[0].value
    return node.value if isinstance(node, Number) else None


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """Returns the node with each of its children changed."""
    children = tuple(map(change, node.children))
    return node if children == node.children else replace(node, children=children)


def folded(node: Node) -> Node:
    """Returns an expression with its lists as they were written, and not entry by entry."""
    return node.original if isinstance(node, Spelled) else with_children(node, folded)


def factors_of(node: Node, power: int = 1) -> list[tuple[Node, int]]:
    """Lists the factors of a product, each with 1 where it multiplies and -1 where it divides."""
    if is_operation(node, "neg"):
        return factors_of(node.children[0], power)
    if not is_operation(node, "*", "/"):
        return [(node, power)]
    return factors_of(node.children[0], power) + factors_of(
        node.children[1], -power if is_operation(node, "/") else power
    )
