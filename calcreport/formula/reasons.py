"""True comparisons in print: 0.65 < λ̄ = 0.682 < 1.38, with enough digits that each can be seen to hold."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.formula.calculation import Calculation
from calcreport.formula.evaluation import Fact, evaluate, holds
from calcreport.formula.expression import Node, Symbol, literal_value, symbols_in
from calcreport.formula.numbers import EXTRA_DIGITS, rounded
from calcreport.formula.printer import RELATIONS, latex, python_text
from calcreport.formula.units import Unit, converted, parse_unit
from calcreport.formula.value import with_unit

MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
# Sides with the relations between them.
Chain = tuple[list[Node], list[str]]


def reasons(facts: Sequence[Fact], context: Calculation) -> list[str]:
    """`context` holds the values of all the symbols in the facts."""
    return [_printed(chain, context) for chain in _chains(facts, context)]


def _chains(facts: Sequence[Fact], context: Calculation) -> list[Chain]:
    """Joins the bounds on one subject, and keeps the tightest on each side."""
    subjects: dict[str, tuple[Node, dict[str, tuple[str, Node]]]] = {}
    for left, relation, right in facts:
        if not symbols_in(left) or (symbols_in(right) and python_text(right) in subjects):
            left, relation, right = right, MIRRORED[relation], left
        key = python_text(left) + ("" if relation[0] in "<>" else relation + python_text(right))
        bounds = subjects.setdefault(key, (left, {}))[1]
        old = bounds.get(relation[0])
        limit = evaluate(right, context.numbers)
        if old is None or holds(limit, relation[0] + "=" * (len(relation) == 1), evaluate(old[1], context.numbers)):
            bounds[relation[0]] = (relation, right)
    chains: list[Chain] = []
    for subject, bounds in subjects.values():
        if len(bounds) == 2:
            chains.append(([bounds[">"][1], subject, bounds["<"][1]], [MIRRORED[bounds[">"][0]], bounds["<"][0]]))
        else:
            chains.extend(([subject, bound], [relation]) for relation, bound in bounds.values())
    return chains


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
