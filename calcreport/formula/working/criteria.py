"""Works out comparisons with a verdict: a check, which has a utilisation, and a condition, which holds or does not."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from calcreport.formula.dimensions.plan import Conventions
from calcreport.formula.expressions.evaluation import chosen_branch, evaluate, holds
from calcreport.formula.expressions.parser import parse_condition
from calcreport.formula.expressions.printer import RELATIONS, latex, python_text
from calcreport.formula.expressions.tree import (
    Comparison,
    Logic,
    Node,
    Operation,
    Symbol,
    is_operation,
    literal_value,
    symbols_in,
    walk,
    with_children,
)
from calcreport.formula.notation.numbers import EXTRA_DIGITS, agree, percent, rounded
from calcreport.formula.quantities.value import Value
from calcreport.formula.working.calculation import Calculation, labels_for
from calcreport.formula.working.reasons import reasons
from calcreport.support.errors import FormulaError, quoted

AS_SHOWN = Conventions(as_shown=True)


@dataclass(frozen=True)
class RatioLine:
    latex: str
    reasons: list[str]
    arithmetic: str
    printed: float


class Ratio:
    """`effect <= resistance` as a utilisation. No sign can turn it into a pass."""

    def __init__(self, text: str, operands: Mapping[str, Value]) -> None:
        self.text, self.operands = text, operands
        self.labels = labels_for(operands)
        comparison = parse_condition(text)
        effect, resistance, self._is_strict = _sides(text)
        whole = self._calculate(comparison)
        effect_taken, resistance_taken = (chosen_branch(side, whole.numbers, []) for side in (effect, resistance))
        divisors = [node.children[1] for node in walk(effect_taken) if is_operation(node, "/")]
        for divisor in (resistance_taken, *divisors):
            if evaluate(divisor, whole.numbers) <= 0:
                raise FormulaError(f"{python_text(divisor)} is zero or negative, and a resistance has to be positive.")
        negative = frozenset(name for name in symbols_in(effect) if whole.numbers[name] < 0)
        candidates = [self._calculate(tree) for tree in _ratios(effect, resistance, negative)]
        self.calculation = max(candidates, key=lambda candidate: candidate.result)
        self.utilisation = 1.0 if holds(self.calculation.result, "==", 1) else self.calculation.result
        self.passed = self.utilisation < 1 or (self.utilisation == 1 and not self._is_strict)
        self.resistance = operands[resistance.name] if type(resistance) is Symbol else None

    @property
    def used(self) -> dict[str, Value]:
        return {self.labels[name]: operand for name, operand in self.operands.items()}

    @cached_property
    def line(self) -> RatioLine:
        tries = (percent(self.utilisation, extra) for extra in EXTRA_DIGITS)
        close = (number for number in tries if math.isclose(number.value, 100 * self.utilisation, rel_tol=5e-4))
        shown = next(close, None) or rounded(100 * self.utilisation)
        printed = float(f"{shown.value / 100:.15g}")
        numbers = self.calculation.substitution(
            lambda redone: agree(redone, printed) and holds(redone, ">", 1) == (self.utilisation > 1), slash=True
        )
        relation = ("<" if self._is_strict else "<=") if self.passed else (">=" if self._is_strict else ">")
        parts = dict.fromkeys([self.calculation.symbolic(slash=True), numbers.latex, rf"{shown.latex}\ \%"])
        text = rf"{' = '.join(parts)} {RELATIONS[relation]} 100\ \%"
        return RatioLine(text, reasons(self.calculation.facts, self.calculation), numbers.arithmetic, printed)

    def _calculate(self, tree: Node) -> Calculation:
        return Calculation(tree, self.operands, AS_SHOWN, self.labels)


class Requirement:
    """A limit of a method's range, such as `'25 mm' <= h <= '30 mm'`."""

    def __init__(self, text: str, operands: Mapping[str, Value]) -> None:
        self.text, self.operands = text, operands
        self.calculation = Calculation(parse_condition(text), operands, Conventions(), labels_for(operands))
        self.holds = bool(self.calculation.result)

    @property
    def findings(self) -> list[str]:
        """The comparisons that show it to hold, or the one that shows it not to."""
        return reasons(self.calculation.facts, self.calculation)

    @property
    def latex(self) -> str:
        return self._limit(self.calculation.branch)

    def _limit(self, node: Node) -> str:
        if isinstance(node, Comparison):
            left, right = map(self._side, node.children)
            return f"{left} {RELATIONS[node.relation]} {right}"
        assert isinstance(node, Logic)
        if node.operator == "not":
            return rf"\neg\left({self._limit(node.children[0])}\right)"
        text, joint = "", r"\ \land\ " if node.operator == "and" else r"\ \lor\ "
        for before, part in zip((None, *node.children), node.children, strict=False):
            if isinstance(part, Comparison) and before and before.children[-1] is part.children[0]:
                text += f" {RELATIONS[part.relation]} {self._side(part.children[1])}"
            else:
                inner = self._limit(part)
                text += joint * bool(text) + (rf"\left({inner}\right)" if isinstance(part, Logic) else inner)
        return text

    def _side(self, node: Node) -> str:
        return latex(chosen_branch(node, self.calculation.numbers, []), self.calculation.symbol, slash=True)


@lru_cache(maxsize=1024)
def symbols_of(condition: str) -> tuple[str, ...]:
    """Lists the symbols of a condition."""
    return tuple(symbols_in(parse_condition(condition)))


def _sides(text: str) -> tuple[Node, Node, bool]:
    comparison = parse_condition(text)
    if not isinstance(comparison, Comparison) or comparison.relation[0] not in "<>":
        raise FormulaError(f'{quoted(text)} is not a check. Compare one effect with one limit, as in "M_Ed <= M_Rd".')
    effect, resistance = comparison.children[:: 1 if comparison.relation[0] == "<" else -1]
    if 0 in (literal_value(effect), literal_value(resistance)):
        raise FormulaError(
            f'{quoted(text)} has no utilisation. Compare an effect with its limit, as in "M_Ed <= M_Rd".'
        )
    return effect, resistance, len(comparison.relation) == 1


@lru_cache(maxsize=1024)
def _ratios(effect: Node, resistance: Node, negative: frozenset[str]) -> list[Node]:
    """The effect as written, with its negative values taken by their size, and the size of each. The worst counts."""

    def by_size(node: Node) -> Node:
        if isinstance(node, Symbol):
            return Operation((node,), "abs") if node.name in negative else node
        return node if is_operation(node, "abs") or isinstance(node, Comparison) else with_children(node, by_size)

    effects = list(dict.fromkeys([effect, by_size(effect)]))
    effects += [Operation((form,), "abs") for form in effects]
    return [form if literal_value(resistance) == 1 else Operation((form, resistance), "/") for form in effects]
