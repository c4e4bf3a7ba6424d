"""Checks an expression's units once, and settles the unit in which each number is substituted."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NoReturn

from calcreport.formula.dimensions.powers import PowerRules, Powers, Term, same
from calcreport.formula.dimensions.rotation import has_pi, refuse_doubtful_rotation
from calcreport.formula.dimensions.temperatures import temperature_unit
from calcreport.formula.expressions.evaluation import evaluate
from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.tree import (
    INVERSE_TRIGONOMETRY,
    TRIGONOMETRY,
    Node,
    Number,
    Operation,
    Symbol,
    factors_of,
    is_operation,
    symbols_in,
    walk,
    with_children,
)
from calcreport.formula.quantities.systems import System, is_per_metre, may_be_per_metre
from calcreport.formula.quantities.units import (
    DIMENSIONLESS,
    NO_UNIT,
    RATE,
    ROTATION_REMEDY,
    TEMPERATURE,
    Unit,
    parse_unit,
)
from calcreport.support.errors import ConvertedTwiceError, UnitError


@dataclass(frozen=True)
class Conventions:
    """What a formula says about its units."""

    unit: Unit | None = None
    system: System = System()  # noqa: RUF009 (it is frozen)
    empirical: tuple[tuple[str, Unit], ...] = ()
    as_shown: bool = False  # substitute each value in its own unit, where that is coherent

    def __hash__(self) -> int:
        return hash(self.unit)  # it is hashed for each step, and that tells most apart


@dataclass(frozen=True)
class Plan:
    factors: Mapping[str, float]  # the size in SI of the unit that each symbol is substituted in
    angles: frozenset[str]  # the symbols that are angles; their numbers are radians
    in_degrees: bool  # whether angles are printed in degrees
    working_unit: Unit  # of what the arithmetic gives
    unit: Unit  # of the result


@lru_cache(maxsize=4096)
def make_plan(
    tree: Node, units: tuple[tuple[str, Unit], ...], conventions: Conventions, exponents: tuple[tuple[str, float], ...]
) -> Plan:
    """Checks an expression's units, and returns those of its numbers and its result.

    `exponents` holds the values of symbols that stand in a power, on which a unit can depend.
    """
    return _Planner(tree, dict(units), conventions, dict(exponents)).plan()


class _IncoherentError(Exception):
    pass


def _incoherent(*_: object) -> NoReturn:
    raise _IncoherentError


class _Planner:
    def __init__(self, tree: Node, units: dict[str, Unit], conventions: Conventions, exponents: dict[str, float]):
        self.tree, self.conventions, self.system, self.exponents = tree, conventions, conventions.system, exponents
        self.declared = {name: unit for name, unit in conventions.empirical if name in units}
        for name, unit in self.declared.items():
            if not units[name].measures_like(unit):
                raise UnitError(f"{name} is taken {unit.described()}, but it is {units[name].described()}.")
        self.units = {name: NO_UNIT if name in self.declared else unit for name, unit in units.items()}
        self.in_degrees = all(unit.is_degree for unit in self.units.values() if unit.angle)
        if any(name.endswith(("degF", "Fahrenheit")) for unit in self.units.values() for name, _ in unit.parts):
            self.system = replace(self.system, temperature="delta_degF")

    def plan(self) -> Plan:
        wanted = self.conventions.unit
        leaves = {name: unit.dimension for name, unit in self.units.items()}
        rules = PowerRules(leaves, DIMENSIONLESS, DIMENSIONLESS, self._exponent, self._mismatch, self._impure)
        dimension = rules.of(self.tree) or (wanted or NO_UNIT).dimension
        # An empirical formula gives a bare number, which is read in the declared unit.
        is_read_as = wanted is not None and bool(self.conventions.empirical) and same(dimension, DIMENSIONLESS)
        if wanted is not None and not is_read_as and not same(dimension, wanted.dimension):
            raise UnitError(f"the result is {self.system.unit(dimension).described()}, not {wanted.described()}.")
        worked_out_in = None if is_read_as else wanted
        scale = temperature_unit(self.tree, self.units, worked_out_in, is_check=self.conventions.as_shown)
        angle = self._angle_power()
        refuse_doubtful_rotation(self.tree, self.units, worked_out_in, dimension, angle)
        is_angle = self._settle_angles(angle, same(dimension, DIMENSIONLESS))
        factors, working = next(self._coherent_choices(dimension))
        if is_angle or (wanted is not None and wanted.is_angle and not is_read_as):
            working = parse_unit("rad")
        elif is_read_as:
            working = wanted or working
        default = parse_unit("deg") if is_angle else self._default_unit(working, angle, scale)
        angles = frozenset(name for name, unit in self.units.items() if unit.is_angle)
        factors |= {name: unit.factor for name, unit in self.declared.items()}
        return Plan(factors, angles, self.in_degrees, working, wanted or default)

    def _default_unit(self, working: Unit, angle: float, scale: Unit | None) -> Unit:
        """Gives the unit of a result that has none declared: that of the first value of its kind."""
        if working.dimension == TEMPERATURE and scale:
            return scale
        alike = [unit for unit in self.units.values() if unit.parts and unit.dimension == working.dimension]
        if working.dimension == RATE:  # 2πf is not in Hz, nor is ω/2π in rad/s
            alike = [] if has_pi(self.tree) else [unit for unit in alike if unit.angle == angle]
        return alike[0] if alike and working.dimension != DIMENSIONLESS else working

    def _coherent_choices(self, dimension: Powers) -> Iterator[tuple[dict[str, float], Unit]]:
        """The ways to substitute the numbers, most recognisable first. The last one is always coherent."""
        wanted, system = self.conventions.unit, self.system
        plain = {name: system.unit(unit.dimension).factor for name, unit in self.units.items()}
        results = [system.like(wanted)] if wanted and same(wanted.dimension, dimension) else []
        results.append(system.unit(dimension))
        choices = []
        if self.conventions.as_shown:
            shown = {name: unit for name, unit in self.units.items() if unit.dimension != DIMENSIONLESS}
            choices.append(plain | {name: unit.factor for name, unit in shown.items()})
        if any(is_per_metre(unit) for unit in (*self.units.values(), wanted or NO_UNIT)):
            for test in (may_be_per_metre, is_per_metre):
                riders = {name: unit for name, unit in self.units.items() if test(unit)}
                choices.append(plain | {name: system.per_metre(unit.dimension).factor for name, unit in riders.items()})
            if not same(dimension, DIMENSIONLESS) and (wanted is None or may_be_per_metre(wanted)):
                results.append(system.per_metre(dimension))
        for factors in choices:
            sizes: dict[str, Powers] = {name: (math.log(factor),) for name, factor in factors.items()}
            try:
                size = PowerRules(sizes, (0,), (0,), self._exponent, _incoherent, _incoherent).of(self.tree)
            except _IncoherentError:
                continue
            yield from ((factors, unit) for unit in results if size and same(size, (math.log(unit.factor),)))
        yield plain, results[0]

    def _angle_power(self) -> float:
        """Gives the power of an angle in the result, and refuses an angle that is misread on the way."""
        for node in walk(self.tree):
            self._refuse_second_conversion(node)
            for name in symbols_in(node) if is_operation(node, *TRIGONOMETRY) else ():
                if name in self.declared and self.declared[name].angle:
                    raise UnitError(f"{name} is declared a bare number, so {python_text(node)} would misread it.")
        leaves: dict[str, Powers] = {name: (unit.angle,) for name, unit in self.units.items()}
        rules = PowerRules(leaves, (0,), (1,), self._exponent, self._angle_mismatch, self._use_radians)
        found = rules.of(self._without_degree_counts(self.tree))
        return found[0] if found else (self.conventions.unit or NO_UNIT).angle

    def _settle_angles(self, power: float, is_dimensionless: bool) -> bool:
        """Whether the result is an angle. Degrees are printed only where a calculator set to degrees would agree."""
        wanted = self.conventions.unit
        is_angle = is_dimensionless and power == 1
        if is_angle and wanted is not None and not wanted.is_angle and not _speaks_radians(self.tree):
            raise UnitError(f"the result is an angle, not {wanted.described()}. Write a constant angle as 90*deg.")
        expected = float(is_angle) if wanted is None else float(wanted.is_degree)
        self.in_degrees &= power == expected and (wanted is None or wanted.angle == expected)
        return is_angle and (wanted is None or wanted.is_angle)

    def _refuse_second_conversion(self, node: Node) -> None:
        """θ · π/180 is right for a bare number of degrees, and 57 times too small for an angle."""
        factors = factors_of(node)
        angles = [
            factor
            for factor, power in factors
            if power > 0 and isinstance(factor, Symbol) and self.units[factor.name].is_angle
        ]
        has_pi = any(
            isinstance(factor, Number) and power > 0 and math.isclose(factor.value, math.pi, rel_tol=0.01)
            for factor, power in factors
        )
        numbers = [factor.value**power for factor, power in factors if isinstance(factor, Number) and factor.value]
        converts = (has_pi and 1 / 180 in numbers) or any(
            math.isclose(number, math.pi / 180, rel_tol=0.005) for number in numbers
        )
        if (named := [factor for factor in angles if type(factor) is Symbol]) and (
            converts or len(named) < len(angles)
        ):
            raise ConvertedTwiceError(
                f"{python_text(node)} converts {named[0].name} from degrees, but that is an angle with its unit "
                "already. Take the conversion out."
            )

    def _without_degree_counts(self, node: Node) -> Node:
        """Puts a number in place of θ · 180/π, which counts degrees and would be 57 times too large as an angle."""
        factors = factors_of(node)
        angles = [power for factor, power in factors if self._is_angle(factor)]
        numbers = (factor.value**power for factor, power in factors if isinstance(factor, Number) and factor.value)
        if angles != [1] or not math.isclose(math.prod(numbers), 180 / math.pi, rel_tol=0.002):
            return with_children(node, self._without_degree_counts)
        if self.conventions.unit and self.conventions.unit.is_angle and not self.conventions.empirical:
            raise UnitError(
                f"{python_text(node)} converts to degrees, but an angle has its unit already. Take the conversion out."
            )
        self._use_radians()
        return Number((), f"({python_text(node)})", 1.0)

    def _is_angle(self, node: Node) -> bool:
        return self.units[node.name].is_angle if isinstance(node, Symbol) else is_operation(node, *INVERSE_TRIGONOMETRY)

    def _angle_mismatch(self, first: Term, second: Term) -> None:
        bare, angle = sorted((first, second), key=lambda term: abs(term[1][0]))
        if not _speaks_radians(bare[0]):
            if any(self.units[name].dimension == RATE and self.units[name].angle for name in symbols_in(angle[0])):
                raise UnitError(
                    f"{python_text(angle[0])} holds an angle and {python_text(bare[0])} does not. {ROTATION_REMEDY}"
                )
            raise UnitError(
                f"{python_text(angle[0])} holds an angle and {python_text(bare[0])} does not. "
                "Write a constant angle as 90*deg."
            )
        self._use_radians()

    def _use_radians(self, *_: object) -> None:
        self.in_degrees = False

    def _exponent(self, node: Node) -> float:
        if any(isinstance(part, Symbol) and part.name not in self.exponents for part in walk(node)):
            raise UnitError(f"the unit would depend on the power {python_text(node)}. Work that out in a step first.")
        return evaluate(node, self.exponents)

    def _mismatch(self, first: Term, second: Term) -> NoReturn:
        has_constant = any(not symbols_in(node) for node, _ in (first, second))
        hint = " If the formula is empirical, declare its units with empirical={...}." if has_constant else ""
        raise UnitError(f"{self._described(first)} and {self._described(second)}: they do not go together.{hint}")

    def _impure(self, node: Operation, term: Term) -> NoReturn:
        raise UnitError(f"{python_text(node)} needs a pure number, but {self._described(term)}.")

    def _described(self, term: Term) -> str:
        node, dimension = term
        unit = self.units[node.name] if isinstance(node, Symbol) else self.system.unit(dimension)
        return f"{python_text(node)} is {unit.described()}"


def _speaks_radians(node: Node) -> bool:
    """π or a trigonometric function shows that the author thinks in radians, as in φ − sin φ."""
    functions = (*TRIGONOMETRY, "asin", "acos", "atan")
    return any(
        is_operation(part, *functions) or (isinstance(part, Number) and part.text == "pi") for part in walk(node)
    )
