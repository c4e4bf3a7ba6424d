"""A formula solved for one of its symbols. Each result is put back into the original, which has to agree."""

import math
from collections.abc import Mapping
from typing import Any

import sympy

from calcreport.errors import CalcError, FormulaError, UnitError, blaming, nearest, quoted
from calcreport.formula.expression import (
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
from calcreport.formula.formula import Formula
from calcreport.formula.printer import python_text
from calcreport.formula.step import Step
from calcreport.formula.symbolic import expression_text, to_sympy
from calcreport.formula.value import Value
from calcreport.messages import Text, _

TOLERANCE = 1e-7


class Rearranged(Formula):
    def __init__(self, original: Formula, unknown: str, unit: str | None, root: int | None, title: Text) -> None:
        with blaming(f"{original.name}, solved for {unknown}"):
            expression = _chosen(_roots(original, unknown), root)
        conventions = original.conventions
        declared = {name: each.text for name, each in conventions.empirical}
        if taken_in := declared.pop(unknown, ""):
            expression, unit = f"({expression}) * '1 {taken_in}'", taken_in if unit is None else unit
        equation = f"{unknown} = {expression}"
        options: dict[str, Any] = {
            "unit": unit,
            "title": title,
            "ref": original.ref and _("{ref}, rearranged", ref=original.ref),
            "system": f"{conventions.system.force}, {conventions.system.length}",
            "unchecked": original.unchecked,
        }
        # Only the values show whether an empirical formula's own result is a bare number too.
        readings = [declared]
        if conventions.empirical and conventions.unit is not None:
            readings.insert(0, declared | {original.name: conventions.unit.text})
        super().__init__(equation, **options)
        self._readings = [
            Formula(equation, empirical={name: each[name] for name in self.symbols if name in each}, **options)
            for each in readings
        ]
        self._original, self._unknown = original, unknown
        self.symbols = tuple(dict.fromkeys([*self.symbols, *(it for it in original.symbols if it != unknown)]))

    def apply(self, operands: Mapping[str, Value]) -> Step:
        errors: list[CalcError] = []
        for reading in self._readings:
            try:
                step = reading.named(self.name, self.title).apply({name: operands[name] for name in reading.symbols})
                self._put_back(step, operands)
            except CalcError as error:
                errors.append(error)
            else:
                return step
        raise min(errors, key=lambda error: isinstance(error, UnitError))

    def _put_back(self, step: Step, operands: Mapping[str, Value]) -> None:
        original, wanted = self._original, operands[self._original.name]
        with blaming(f"{step!r} does not fit the formula that it comes from"):
            found = original.apply(
                {name: step if name == self._unknown else operands[name] for name in original.symbols}
            )
            if not math.isclose(found.to(wanted.unit.text), wanted.magnitude, rel_tol=TOLERANCE, abs_tol=1e-9):
                raise FormulaError(f"that gives {found!r}, and not {wanted!r}. Another root may apply, or none.")


def _roots(formula: Formula, unknown: str) -> list[tuple[str, bool]]:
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
