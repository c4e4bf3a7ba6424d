"""Redoes the steps of 0.1.0 in bare SI numbers.

That version took units which are now refused or read otherwise. Its arithmetic is redone as it was meant then, since
a step that rests on such a unit is intact all the same.
"""

import math
import re
from collections.abc import Mapping

from calcreport.formula import Value
from calcreport.formula.expressions.evaluation import decide, evaluate
from calcreport.formula.expressions.parser import parse_condition, parse_equation
from calcreport.formula.quantities.reading import read_quantity
from calcreport.formula.quantities.spelling import SUPERSCRIPTS
from calcreport.formula.quantities.units import NO_UNIT, Unit, parse_unit
from calcreport.note.schema import ValueEntry

CONSTANT = re.compile(r"""'([^']*)'|"([^"]*)"|\bdeg\b""")
LETTER = rf"[^\W\dº{SUPERSCRIPTS}]"
NUMBER_AND_UNIT = re.compile(rf"(.*?[\d.])\s*((?![eE][-+−]?\d){LETTER}.*|[°º˚/].*)")
# Each name was a factor of its own: °C was a degree times a coulomb, and W/m2K was W·K/m².
NEXT_FACTOR = re.compile(rf"(?<=[°º˚\d){SUPERSCRIPTS}])\s*(?={LETTER})|(?<=\w)(?:\s+|\s*[·⋅.×∙•]\s*)(?={LETTER}|°)")
CASE_SLIPS = {"mPa": "MPa", "Mm": "mm"}
PRIMES = (2, 3, 5, 7, 11, 13, 17)


def without_units(text: str, operands: Mapping[str, Value]) -> tuple[str, dict[str, Value]]:
    """Gives a comparison and its values as pure numbers."""
    text, values = _lifted(text, operands)
    return text, {name: Value(name, number, NO_UNIT) for name, number in _in_si(values).items()}


def holds(condition: str, operands: Mapping[str, Value]) -> bool:
    """Tells whether a condition holds."""
    text, values = _lifted(condition, operands)
    return decide(parse_condition(text), _in_si(values), [])


def number_of(expression: str) -> float:
    """Works out printed arithmetic."""
    text, values = _lifted(expression, {})
    return evaluate(parse_equation(f"x = {text}")[1], _in_si(values))


def step(entry: ValueEntry, operands: Mapping[str, Value]) -> Value:
    """Works out a recorded step, in its recorded unit."""
    text, values = _lifted(entry["formula"]["expression"], operands)
    tree, unit = parse_equation(f"x = {text}")[1], parse_unit(entry["unit"])
    empirical = {name: values[name].to(taken_in) for name, taken_in in entry["formula"]["empirical"].items()}
    result = evaluate(tree, _in_si(values) | empirical)
    if empirical and entry["formula"]["unit"] is not None:
        # An empirical result without a dimension is read in its unit. Other base units leave such a result as it is.
        rescaled = {
            name: number * math.prod(map(pow, PRIMES, values[name].unit.dimension))
            for name, number in _in_si(values).items()
        }
        if math.isclose(evaluate(tree, rescaled | empirical), result):
            return Value(entry["name"], result, unit)
    return Value(entry["name"], result / unit.factor, unit)


def _in_si(values: Mapping[str, Value]) -> dict[str, float]:
    return {name: value.magnitude * value.unit.factor for name, value in values.items()}


def _lifted(text: str, operands: Mapping[str, Value]) -> tuple[str, dict[str, Value]]:
    """Puts a symbol in place of each constant that has a unit."""
    values = dict(operands)

    def symbol(found: re.Match[str]) -> str:
        name = f"constant{len(values)}"
        while name in values:
            name += "a"
        values[name] = Value(name, *_constant(found[1] or found[2] or "1 deg"))
        return name

    return CONSTANT.sub(symbol, text), values


def _constant(text: str) -> tuple[float, Unit]:
    found = NUMBER_AND_UNIT.fullmatch(text.strip())
    if not found or re.match(r"(?i)(ft|feet|foot)\W*\d+\s*\S", found[2]):  # a percentage, or feet and inches
        return read_quantity(text)
    unit = re.sub(f"{LETTER}+", lambda name: CASE_SLIPS.get(name[0], name[0]), NEXT_FACTOR.sub("*", found[2]))
    return read_quantity(found[1])[0], parse_unit(unit)
