"""Defines a formula: written once, and the source of the value, the symbolic line and the substitution."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any, Self

from calcreport.formula.dimensions.plan import Conventions
from calcreport.formula.expressions.parser import parse_condition, parse_equation
from calcreport.formula.expressions.printer import latex, symbol_piece
from calcreport.formula.expressions.tree import Guarded, symbols_in
from calcreport.formula.notation.symbols import symbol_latex, symbol_name
from calcreport.formula.quantities.systems import parse_system
from calcreport.formula.quantities.units import parse_unit
from calcreport.formula.quantities.value import Stated, Value
from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.formula.working.step import Step
from calcreport.support.errors import CalcError, FormulaError, UnitError, errors_about, nearest
from calcreport.support.messages import Text, _


class Rule(ABC):
    """Whatever turns values into a step: a formula or a table."""

    name: str
    symbols: tuple[str, ...]
    title: Text
    ref: Text
    unchecked: bool

    def __call__(self, /, **values: object) -> Step:
        """Each value is a string with its unit, a number, a Pint quantity or another step."""
        with errors_about(self.name):
            operands = bind(self.symbols, values)
            if missing := [symbol for symbol in self.symbols if symbol not in operands]:
                raise FormulaError(f"there is no value for {', '.join(missing)}.")
        return self.apply({symbol: operands[symbol] for symbol in self.symbols})

    def named(self, name: str, title: Text | None = None) -> Self:
        """Returns the same rule with another symbol for its result, for where it is used more than once."""
        renamed = copy.copy(self)
        renamed.name = symbol_name(name)
        renamed.title = self.title if title is None else title
        return renamed

    @abstractmethod
    def apply(self, operands: Mapping[str, Value]) -> Step:
        """Works out the rule for one value of each symbol."""


class Formula(Rule):
    """`Formula("M_Rd = W * f_y / gamma_M0", unit="kN*m", title="Moment resistance", ref="EN 1993-1-3 (6.4)")`

    equation: text, or a `sympy.Eq` of a symbol and an expression.
    unit: of the result. Without it, the unit follows from the values.
    system: the force and the length in which numbers are substituted.
    empirical: the unit in which each of these symbols is taken as a bare number.
    valid: a condition outside which the formula is an error.
    unchecked: no source confirms the formula, and a note that uses it says so.
    """

    def __init__(
        self,
        equation: str | Any,
        *,
        unit: str | None = None,
        title: Text = "",
        ref: Text = "",
        system: str = "N, mm",
        empirical: Mapping[str, str] | None = None,
        valid: str | None = None,
        unchecked: bool = False,
    ) -> None:
        if type(equation).__module__.startswith("sympy."):
            from calcreport.formula.expressions.symbolic import equation_text

            equation = equation_text(equation)
        self.name, self.tree = parse_equation(equation)
        self.expression = " ".join(equation.partition("=")[2].split())
        self.title, self.ref, self.valid, self.unchecked = title, ref, valid, unchecked
        with errors_about(self.name):
            if valid is not None:
                self.tree = Guarded((self.tree, parse_condition(valid)), valid)
            self.symbols = tuple(symbols_in(self.tree))
            declared = tuple((symbol_name(name), parse_unit(text)) for name, text in (empirical or {}).items())
            _refuse_strangers(self.symbols, dict(declared))
            # The dimensions confirm any other result's unit, but an empirical one is taken on trust.
            read_unit = typed_unit if declared else parse_unit
            wanted = None if unit is None else read_unit(unit).as_meant_by(self.name)
            self.conventions = Conventions(wanted, parse_system(system), declared)

    def apply(self, operands: Mapping[str, Value]) -> Step:
        """Works out the formula for one value of each symbol."""
        return Step(self, operands)

    @staticmethod
    def from_sympy(name: str, expression: Any, **options: Any) -> "Formula":
        """Makes a formula from a SymPy expression."""
        from calcreport.formula.expressions.symbolic import expression_text

        return Formula(f"{symbol_name(name)} = {expression_text(expression)}", **options)

    @property
    def sympy(self) -> Any:
        """The right-hand side. Angles are in radians, and a constant with a unit is a symbol named as it is written."""
        from calcreport.formula.expressions.symbolic import to_sympy

        return to_sympy(self.tree)

    def solve_for(
        self, symbol: str, *, unit: str | None = None, root: int | None = None, title: Text = ""
    ) -> "Formula":
        """Rearranges the formula to give this symbol.

        Takes the one root that can be positive. Where there are several, the error lists them for `root`.
        """
        return Rearranged(self, symbol_name(symbol), unit, root, title)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {symbol_latex(self.name)} = {latex(self.tree, symbol_piece)}$"

    def __repr__(self) -> str:
        return f'Formula("{self.name} = {self.expression}")'


class Rearranged(Formula):
    """A formula solved for one of its symbols. Each result is put back into the original, which has to agree."""

    def __init__(self, original: Formula, unknown: str, unit: str | None, root: int | None, title: Text) -> None:
        from calcreport.formula.rearranging import solved_for  # loads SymPy

        with errors_about(f"{original.name}, solved for {unknown}"):
            expression = solved_for(original, unknown, root)
        conventions = original.conventions
        declared = {name: declared_unit.text for name, declared_unit in conventions.empirical}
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
            Formula(equation, empirical={name: reading[name] for name in self.symbols if name in reading}, **options)
            for reading in readings
        ]
        self._original, self._unknown = original, unknown
        self.symbols = tuple(
            dict.fromkeys([*self.symbols, *(symbol for symbol in original.symbols if symbol != unknown)])
        )

    def apply(self, operands: Mapping[str, Value]) -> Step:
        """Works out the formula, and puts its result back into the original."""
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
        with errors_about(f"{step!r} does not fit the formula that it comes from"):
            found = original.apply(
                {name: step if name == self._unknown else operands[name] for name in original.symbols}
            )
            if not math.isclose(found.to(wanted.unit.text), wanted.magnitude, rel_tol=1e-7, abs_tol=1e-9):
                raise FormulaError(f"that gives {found!r}, and not {wanted!r}. Another root may apply, or none.")


def bind(symbols: Collection[str], values: Mapping[str, object]) -> dict[str, Value]:
    """Turns what a caller passes for each symbol into values."""
    operands = {}
    for key, value in values.items():
        symbol = symbol_name(key)
        _refuse_strangers(symbols, [symbol])
        with errors_about(symbol):
            operands[symbol] = value if isinstance(value, Value) else Stated(symbol, value)
    return operands


def _refuse_strangers(symbols: Collection[str], names: Collection[str]) -> None:
    for name in names:
        if name not in symbols:
            raise FormulaError(f"{name} is not one of its symbols ({', '.join(symbols)}).{nearest(name, symbols)}")
