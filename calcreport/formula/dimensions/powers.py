"""Carries powers through an expression: of the base dimensions, of an angle, or of a unit's size."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from calcreport.formula.expressions.tree import (
    EXTREMES,
    INVERSE_TRIGONOMETRY,
    TRIGONOMETRY,
    Comparison,
    Conditional,
    Guarded,
    Logic,
    Node,
    Number,
    Operation,
    Symbol,
)

Powers = tuple[float, ...]
Term = tuple[Node, Powers]


def same(first: Powers, second: Powers) -> bool:
    """Tells whether two sets of powers are equal."""
    return all(abs(a - b) < 1e-6 for a, b in zip(first, second, strict=True))


@dataclass(frozen=True)
class PowerRules:
    leaves: Mapping[str, Powers]
    pure: Powers  # those of a pure number
    angle: Powers  # those that sin takes and asin gives
    exponent: Callable[[Node], float]
    mismatch: Callable[[Term, Term], None]  # two terms that are added or compared, and differ
    impure: Callable[[Operation, Term], None]  # a term that has to be a pure number, and is not

    def of(self, node: Node) -> Powers | None:
        """Returns an expression's powers, or None for a literal zero, which goes with any unit."""
        if isinstance(node, Symbol):
            return self.leaves[node.name]
        if isinstance(node, Number):
            return None if node.value == 0 else self.pure
        if isinstance(node, Logic):
            for part in node.children:
                self.of(part)
            return self.pure
        if isinstance(node, Conditional):
            self.of(node.children[0])
            return self._common(node.children[1:])
        if isinstance(node, Guarded):
            self.of(node.children[1])
            return self.of(node.children[0])
        if isinstance(node, Comparison):
            self._common(node.children)
            return self.pure
        assert isinstance(node, Operation)
        if node.operator in ("+", "-", "neg", "abs", *EXTREMES):
            return self._common(node.children)
        return self._of_operation(node)

    def _of_operation(self, node: Operation) -> Powers | None:
        found = [self.of(child) for child in node.children]
        first, last = found[0] or self.pure, found[-1] or self.pure
        if node.operator in ("*", "/"):
            sign = 1 if node.operator == "*" else -1
            return None if None in found else tuple(a + sign * b for a, b in zip(first, last, strict=True))
        if node.operator in ("sqrt", "cbrt"):
            return tuple(power / (2 if node.operator == "sqrt" else 3) for power in first)
        if not same(last, self.pure) and not (node.operator in TRIGONOMETRY and same(last, self.angle)):
            self.impure(node, (node.children[-1], last))
        if node.operator == "**" and not same(first, self.pure):
            exponent = self.exponent(node.children[1])
            return tuple(power * exponent for power in first)
        return self.angle if node.operator in INVERSE_TRIGONOMETRY else self.pure

    def _common(self, nodes: tuple[Node, ...]) -> Powers | None:
        terms = [(node, powers) for node in nodes if (powers := self.of(node)) is not None]
        for term in terms[1:]:
            if not same(terms[0][1], term[1]):
                self.mismatch(terms[0], term)
        return terms[0][1] if terms else None
