"""Chooses the units in which an imported line is printed: those that its author works in."""

import re
from collections.abc import Mapping
from contextlib import suppress

from calcreport.formula import Stated, Value
from calcreport.formula.expressions.parser import parse_expression
from calcreport.formula.expressions.tree import Measure, walk
from calcreport.formula.quantities.systems import parse_system
from calcreport.formula.quantities.units import DIMENSIONLESS, FORCE, LENGTH, STRESS, Unit, unit_of
from calcreport.support.errors import CalcError

IN_STRESS = {"ksi": ("kip", "in"), "psi": ("lbf", "in"), "kPa": ("kN", "m"), "Pa": ("N", "m")}
CUSTOMARY = {"kip", "lbf", "ft", "in"}
METRIC = re.compile(r"[μµmckMG]?(m|N|Pa|J)")


def result_units(real: Value, system: str, *, is_chosen: bool) -> list[str | None]:
    """Lists the units to try for a result that is `real` in Python. With None, the unit follows from the values."""
    unit = real.unit
    working = parse_system(system)
    # Where feet and inches meet, Pint leaves both standing and forallpeople falls back on SI.
    is_lost = not _is_reduced(unit) or any(METRIC.fullmatch(name) for name, _power in unit.parts)
    if working.force in CUSTOMARY and is_lost and not is_chosen and unit.dimension != DIMENSIONLESS:
        return [None if unit.dimension == STRESS else working.unit(unit.dimension).text]
    if is_chosen or _is_reduced(unit):
        return [unit.text, *[None] * (not unit.parts and real.magnitude == 0)]  # a bare zero goes with any unit
    return [{0: "", 1: "rad"}.get(int(unit.angle), unit.text)] if unit.dimension == DIMENSIONLESS else [None]


def system_of(expression: str, operands: Mapping[str, Value]) -> str:
    """Names the force and the length that the values share. Where they differ, it is N and mm, or kip or lbf and in."""
    units = [operand.unit for operand in operands.values()]
    with suppress(CalcError):
        measures = (node.name for node in walk(parse_expression(expression)) if isinstance(node, Measure))
        units += [Stated("constant", text).unit for text in measures]
    names = {name for unit in units for name, _power in unit.parts}
    for stress in [name for name in names if _dimension(name) == STRESS]:
        names.update(IN_STRESS.get(stress, ("N", "mm")))
    forces, lengths = ([name for name in names if _dimension(name) == kind] for kind in (FORCE, LENGTH))
    if not CUSTOMARY.issuperset([*forces, *lengths]) or not (forces or lengths):
        return f"{[*forces, 'N'][0]}, {[*lengths, 'mm'][0]}" if len(forces) < 2 and len(lengths) < 2 else "N, mm"
    return f"{'lbf' if forces == ['lbf'] else 'kip'}, {'ft' if lengths == ['ft'] else 'in'}"


def _is_reduced(unit: Unit) -> bool:
    """True of kip·ft, and not of what Pint leaves standing, such as MPa·mm² or kN·m/mm."""
    dimensions = [_dimension(name) for name, _power in unit.parts]
    return len(dimensions) < 2 or (
        len(set(dimensions)) == len(dimensions) and not {STRESS, DIMENSIONLESS} & {*dimensions}
    )


def _dimension(name: str) -> tuple[float, ...]:
    return unit_of(((name, 1),)).dimension
