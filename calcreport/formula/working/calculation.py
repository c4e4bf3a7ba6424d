"""Works out one expression for one set of values, and finds the numbers with which a checker can redo it."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from calcreport.formula.dimensions.plan import Conventions, make_plan
from calcreport.formula.expressions.evaluation import Fact, OutOfRangeError, chosen_branch, decide, evaluate
from calcreport.formula.expressions.lists import list_symbol
from calcreport.formula.expressions.printer import Binding, Piece, latex, number_piece, python_text, symbol_piece
from calcreport.formula.expressions.tree import (
    TRIGONOMETRY,
    Comparison,
    Logic,
    Measure,
    Node,
    Number,
    Operation,
    Symbol,
    folded,
    is_operation,
    literal_value,
    symbols_in,
    walk,
    with_children,
)
from calcreport.formula.notation.numbers import EXTRA_DIGITS, agree
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import DIMENSIONLESS, NO_UNIT, converted, parse_unit
from calcreport.formula.quantities.value import Stated, Value, with_unit
from calcreport.support.errors import CalcError, FormulaError, UnitError


@dataclass(frozen=True)
class Substitution:
    latex: str
    arithmetic: str


@dataclass(frozen=True)
class _Outline:
    """What is found by walking a tree, kept so that it is walked once."""

    names: tuple[str, ...]
    measures: Mapping[str, Value]
    in_exponents: tuple[str, ...]
    bare_angles: tuple[Node, ...]


@lru_cache(maxsize=4096)
def _outline(tree: Node) -> _Outline:
    nodes = list(walk(tree))
    powers = [part for node in nodes if is_operation(node, "**") for part in walk(node.children[1])]
    return _Outline(
        names=tuple(dict.fromkeys(node.name for node in nodes if type(node) is Symbol)),
        measures={node.name: Stated(node.name, node.name) for node in nodes if isinstance(node, Measure)},
        in_exponents=tuple(dict.fromkeys(part.name for part in powers if isinstance(part, Symbol))),
        bare_angles=tuple(node.children[0] for node in nodes if is_operation(node, *TRIGONOMETRY)),
    )


def labels_for(operands: Mapping[str, Value], *taken: str) -> dict[str, str]:
    """Gives each value its own name to be printed under, unless two different ones would then look alike."""
    labels = {symbol: value.name for symbol, value in operands.items()}
    if len({*taken, *labels.values()}) == len(taken) + len(labels):
        return labels
    counts = Counter([*taken, *(value.name for value in set(operands.values()))])
    labels = {symbol: value.name if counts[value.name] == 1 else symbol for symbol, value in operands.items()}
    is_clear = len(set(labels.values())) >= len(set(operands.values()))
    return labels if is_clear else {symbol: symbol for symbol in operands}


def _for_python(node: Node, numbers: Mapping[str, float]) -> Node:
    """Nudges a half that Python would round to the even side, so that it redoes the line as it is printed."""
    if is_operation(node, "round"):
        number, *decimals = (evaluate(child, numbers) for child in node.children)
        if round(number, int(sum(decimals))) != evaluate(node, numbers):
            nudged = Operation((node.children[0], Number((), "1.000000000001", 1 + 1e-12)), "*")
            node = Operation((nudged, *node.children[1:]), "round")
    return with_children(node, lambda child: _for_python(child, numbers))


@lru_cache(maxsize=4096)
def _printed_symbols(node: Node) -> tuple[str, ...]:
    return tuple(map(list_symbol, symbols_in(folded(node))))


class Calculation:
    """The values of an expression's or a condition's symbols, as coherent bare numbers."""

    def __init__(
        self, tree: Node, operands: Mapping[str, Value], conventions: Conventions, labels: Mapping[str, str]
    ) -> None:
        outline = _outline(tree)
        self.conventions, self.labels = conventions, labels
        self.operands = used = {name: operands[name] for name in outline.names}
        used.update(outline.measures)
        units = [(name, value.unit.as_meant_by(name)) for name, value in used.items()]
        self.plan = make_plan(tree, tuple(units), conventions, self._exponents(outline) if outline.in_exponents else ())
        factors = self.plan.factors
        self.numbers = {
            name: value.magnitude
            if value.unit.factor == factors[name]
            else converted(value.magnitude, value.unit.factor, factors[name])
            for name, value in used.items()
        }
        if not all(map(math.isfinite, self.numbers.values())):
            raise FormulaError("a value is too large to compute with.")
        if outline.bare_angles:
            self._refuse_degrees_without_unit(outline)
        self.facts: list[Fact] = []
        self.branch: Node
        try:
            if isinstance(tree, (Comparison, Logic)):
                self.branch, self.result = tree, float(decide(tree, self.numbers, self.facts))
            else:
                self.branch = chosen_branch(tree, self.numbers, self.facts)
                self.result = evaluate(self.branch, self.numbers)
        except OutOfRangeError as error:
            found = " and ".join(repr(self.operands[name]) for name in symbols_in(*error.about))
            raise OutOfRangeError(f"{error}, and here {found}." if found else f"{error}.") from None
        self.magnitude = converted(self.result, self.plan.working_unit.factor, self.plan.unit.factor)
        if not math.isfinite(self.magnitude):
            raise FormulaError("the result is too large to compute.")

    @property
    def printed_symbols(self) -> list[str]:
        """The symbols in the line and in its reasons. An entry counts as its list."""
        sides = [side for left, _, right in self.facts for side in (left, right)]
        return list(dict.fromkeys(name for node in (self.branch, *sides) for name in _printed_symbols(node)))

    def symbolic(self, *, slash: bool = False) -> str:
        """Writes the branch that applies in symbols, as LaTeX."""
        return latex(folded(self.branch), self.symbol, slash=slash)

    def symbol(self, node: Symbol) -> Piece:
        """Writes a symbol under its label."""
        return Piece(symbol_latex(self.labels[node.name])) if node.name in self.labels else symbol_piece(node)

    def substitution(self, gives: float | Callable[[float], bool], *, slash: bool = False) -> Substitution:
        """Writes the expression in numbers, with as many digits as it takes for them to give the printed result."""
        is_right = gives if callable(gives) else lambda redone: agree(redone, gives)
        for extra in EXTRA_DIGITS:
            shown = {name: self._shown(name, extra) for name in self.operands}
            try:
                redone = evaluate(self.branch, {name: number for name, (number, _, _) in shown.items()})
            except CalcError:  # rounding can make a divisor zero, or what is under a root negative
                continue
            if is_right(redone):
                return self._written(shown, slash)
        raise FormulaError("the result is lost in rounding: no printed numbers give it. Rearrange the formula.")

    def _written(self, shown: Mapping[str, tuple[float, Piece, Piece]], slash: bool) -> Substitution:
        numbers = {name: number for name, (number, _, _) in shown.items()}
        return Substitution(
            latex(self.branch, lambda node: shown[node.name][1], slash=slash),
            python_text(_for_python(self.branch, numbers), lambda node: shown[node.name][2]),
        )

    def _shown(self, name: str, extra: int) -> tuple[float, Piece, Piece]:
        """A value as a checker reads it, in LaTeX, and in Python."""
        operand = self.operands[name]
        if name in self.plan.angles and self.plan.in_degrees:
            number = operand.rounded(operand.magnitude, extra)
            binding = Binding.NEGATIVE if number.value < 0 else Binding.SUFFIXED
            return (
                converted(number.value, parse_unit("deg").factor, 1.0),
                Piece(with_unit(number, operand.unit), binding),
                Piece(f"{number.text}*deg", min(binding, Binding.PRODUCT)),
            )
        number = operand.rounded(self.numbers[name], extra)
        python = Piece(number.text, Binding.NEGATIVE if number.value < 0 else Binding.ATOM)
        return number.value, number_piece(number, r"\ \mathrm{rad}" if name in self.plan.angles else ""), python

    def _exponents(self, outline: _Outline) -> tuple[tuple[str, float], ...]:
        declared = dict(self.conventions.empirical)
        operands = ((name, self.operands[name]) for name in outline.in_exponents)
        return tuple(
            (name, converted(operand.magnitude, operand.unit.factor, declared.get(name, NO_UNIT).factor))
            for name, operand in operands
            if name in declared or operand.unit.dimension == DIMENSIONLESS
        )

    def _refuse_degrees_without_unit(self, outline: _Outline) -> None:
        for node in outline.bare_angles:
            is_bare_symbol = isinstance(node, Symbol) and node.name not in self.plan.angles
            number = self.numbers[node.name] if isinstance(node, Symbol) and is_bare_symbol else literal_value(node)
            if number is not None and abs(number) > 2 * math.pi:
                raise UnitError(
                    f'the angle {python_text(node)} has no unit. Write "{number:g} deg", or "{number:g} rad".'
                )
