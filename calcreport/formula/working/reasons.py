"""Prints true comparisons, as in 0.65 < λ̄ = 0.682 < 1.38, with enough digits that each can be seen to hold."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.formula.expressions.evaluation import Fact, evaluate, holds
from calcreport.formula.expressions.printer import RELATIONS, latex, python_text
from calcreport.formula.expressions.tree import Node, Symbol, literal_value, symbols_in
from calcreport.formula.notation.numbers import EXTRA_DIGITS, rounded
from calcreport.formula.quantities.units import Unit, converted, parse_unit
from calcreport.formula.quantities.value import with_unit
from calcreport.formula.working.calculation import Calculation

MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
# Sides with the relations between them.
Chain = tuple[list[Node], list[str]]


class Bound(NamedTuple):
    relation: str
    node: Node
    limit: float


def reasons(facts: Sequence[Fact], context: Calculation) -> list[str]:
    """Writes the facts as LaTeX. `context` holds the values of all the symbols in the facts."""
    return [_printed(chain, context) for chain in _chains(facts, context)]


def _chains(facts: Sequence[Fact], context: Calculation) -> list[Chain]:
    """One chain for each subject, with no more in it than it takes to say where the subject lies."""
    subjects: dict[str, tuple[Node, list[Bound]]] = {}
    for left, relation, right in facts:
        if not symbols_in(left) or (symbols_in(right) and python_text(right) in subjects):
            left, relation, right = right, MIRRORED[relation], left
        bound = Bound(relation, right, evaluate(right, context.numbers))
        subjects.setdefault(python_text(left), (left, []))[1].append(bound)
    chains: list[Chain] = []
    for subject, bounds in subjects.values():
        kept = _tightest(bounds)
        if [bound.relation[0] for bound in kept] == [">", "<"]:
            chains.append(([kept[0].node, subject, kept[1].node], [MIRRORED[kept[0].relation], kept[1].relation]))
        else:
            chains.extend(([subject, bound.node], [bound.relation]) for bound in kept)
    return chains


def _tightest(bounds: Sequence[Bound]) -> list[Bound]:
    if equal := [bound for bound in bounds if bound.relation == "=="]:
        return equal
    excluded, kept = [bound for bound in bounds if bound.relation == "!="], []
    for side, sign in ((">", -1), ("<", 1)):
        if alike := [bound for bound in bounds if bound.relation[0] == side]:
            best = min(alike, key=lambda bound: (sign * bound.limit, len(bound.relation)))
            is_strict = any(bound.limit == best.limit for bound in excluded)
            kept.append(best._replace(relation=side) if is_strict else best)
            excluded = [bound for bound in excluded if holds(bound.limit, side, best.limit)]
    return kept + excluded


def _printed(chain: Chain, context: Calculation) -> str:
    nodes, relations = chain
    sides = [_Side(node, context) for node in nodes]
    for extra in EXTRA_DIGITS:
        texts, numbers = zip(*(side.printed(extra) for side in sides), strict=True)
        if all(holds(numbers[index], relation, numbers[index + 1]) for index, relation in enumerate(relations)):
            break
    if relations == ["=="] and not symbols_in(nodes[1]):
        return str(texts[0])
    return " ".join([texts[0], *(f"{RELATIONS[link]} {text}" for link, text in zip(relations, texts[1:], strict=True))])


class _Side:
    def __init__(self, node: Node, context: Calculation) -> None:
        self.node, self.context = node, context

    def printed(self, extra: int) -> tuple[str, float]:
        """The side's LaTeX, and the number that it shows, in the units of the whole comparison."""
        node, context = self.node, self.context
        exact = evaluate(node, context.numbers)
        if literal_value(node) is not None:
            return latex(node, context.symbol), exact
        if isinstance(node, Symbol):
            operand = context.operands[node.name]
            if not symbols_in(node):
                return with_unit(operand.rounded(operand.magnitude), operand.unit), exact
            unit = dict(context.conventions.empirical).get(node.name, operand.unit)
            magnitude = converted(operand.magnitude, operand.unit.factor, unit.factor)
            number = operand.rounded(magnitude, extra)
            working = [context.symbol(node).text]
        else:
            side = Calculation(node, context.operands, replace(context.conventions, unit=None), context.labels)
            unit = _shown_unit(side)
            magnitude = converted(side.result, side.plan.working_unit.factor, unit.factor)
            number = rounded(magnitude, extra)
            gives = converted(number.value, unit.factor, side.plan.working_unit.factor)
            working = [side.symbolic(slash=True), side.substitution(gives, slash=True).latex]
        text = " = ".join(dict.fromkeys([*working, with_unit(number, unit)]))
        return text, exact * number.value / magnitude if magnitude else exact


def _shown_unit(side: Calculation) -> Unit:
    working = side.plan.working_unit
    return parse_unit("deg") if working.is_angle and side.plan.in_degrees else working
