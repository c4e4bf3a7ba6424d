"""What is printed is what was computed, for random formulas and values."""

import math
import random

import pytest
import sympy

from calcreport import CalcError, Formula
from helpers import by_calculator
from latex_reader import read

FORMS = [
    *["({} + {})", "({} - {})", "({} * {})", "({} / {})"] * 3,
    *["(-{})", "({}**2)", "({}**3)", "({}**-1)", "(abs({})**0.75)", "(abs({})**(2/3))", "(1.1**min({}, 5))"],
    *["sqrt(abs({}))", "cbrt({})", "min({}, {})", "max({}, {}, {})", "ln(abs({}))", "log10(abs({}))"],
    *["(sin(phi) * {})", "({} / tan(phi))", "(cos(phi)**2 + {})", "(sin(atan({})))", "({} if a < b else {})"],
]
FOR_SYMPY = {
    "cbrt": lambda x: sympy.real_root(x, 3),
    "log10": lambda x: sympy.log(x, 10),
    "min": sympy.Min,
    "max": sympy.Max,
    **{name: getattr(sympy, name) for name in ("sqrt", "ln", "sin", "cos", "tan", "atan", "pi")},
}


def random_expression(chance, depth):
    if depth == 0:
        return chance.choice(["a", "b", "c", "d", "a", "b", "2", "0.22", "1.5e3", "pi"])
    form = chance.choice(FORMS)
    return form.format(*(random_expression(chance, chance.randrange(depth)) for _ in range(form.count("{}"))))


def random_numbers(chance):
    numbers = {name: chance.choice([1, 1, -1]) * 10 ** chance.uniform(-6, 8) for name in "abc"}
    return numbers | {"d": numbers["a"] * (1 + 10 ** chance.uniform(-6, 0)), "phi": chance.uniform(1, 89)}


@pytest.mark.parametrize("seed", range(6))
def test_the_latex_substitution_gives_the_printed_result(seed):
    chance, compared = random.Random(seed), 0
    for _ in range(150):
        expression, numbers = f"a * {random_expression(chance, 4)} + 0 * b", random_numbers(chance)
        formula = Formula(f"y = {expression}")
        values = {name: numbers[name] for name in formula.symbols}
        if "phi" in values:
            values["phi"] = f"{numbers['phi']!r} deg"
        exact = {name: sympy.Float(number, 60) for name, number in numbers.items()}
        exact["phi"] *= sympy.pi / 180
        try:
            step = formula(**values)
        except CalcError as error:
            assert "division by zero" in str(error) or "not defined" in str(error)
            continue
        *_, substitution, result = step.line.equation.split(" = ")
        assert math.isclose(read(substitution), read(result), rel_tol=1e-3), step.latex
        assert math.isclose(by_calculator(step.arithmetic), step.printed, rel_tol=1e-3), step.arithmetic
        assert math.isclose(read(result), step.value.magnitude, rel_tol=5e-4)
        expected = float(sympy.N(eval(expression, FOR_SYMPY | exact), 30))
        assert math.isclose(step.value.magnitude, expected, rel_tol=1e-6, abs_tol=1e-9 * abs(numbers["a"])), expression
        compared += 1
    assert compared > 130


def test_the_reader_notices_lost_brackets():
    assert read(r"2 \cdot \left(3^{2} + 4\right)") == 26
    assert read(r"2 \cdot 3^{2} + 4") == 22
    assert read(r"-1^{2}") == -1
    with pytest.raises(ValueError, match="-"):
        read("5 - -1")
