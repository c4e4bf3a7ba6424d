import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError, Formula
from helpers import by_calculator

VALUES = {"a": "2 m", "b": "-0.5 mm", "c": 3, "phi": "30 deg", "z": 0}
LEAVES = st.sampled_from([*VALUES, "0", "1", "2.5", "1e300", "1e-300", "pi", "deg", "'3 kN'"])
EXPRESSIONS = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["+", "-", "*", "/", "**"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["sqrt", "tan", "asin", "ln", "exp", "ceil", "abs", "-"]), inner)
        | st.builds("min({}, {})".format, inner, inner)
        | st.builds("({} if {} < {} else {})".format, inner, inner, inner, inner)
    ),
    max_leaves=7,
)
SOUP = st.lists(
    LEAVES | st.sampled_from([*"()[]{},.:=<+*'\"\\\n\0²", "lambda", " if ", "not "]) | st.text(max_size=2)
).map("".join)


@settings(max_examples=600)
@given(EXPRESSIONS | SOUP)
def test_any_formula_gives_a_true_line_or_an_error_of_ours(expression):
    with contextlib.suppress(CalcError):
        formula = Formula(f"x = {expression}")
        step = formula(**{name: VALUES.get(name, 1) for name in formula.symbols})
        assert math.isfinite(step.magnitude) and step.latex
        assert by_calculator(step.arithmetic) == pytest.approx(step.printed, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize(
    "expression", ["a + " * 2000 + "a", "(" * 300 + "a" + ")" * 300, "-" * 3000 + "a", "a*" * 900 + "a"]
)
def test_a_formula_past_the_limits_is_refused(expression):
    with pytest.raises(CalcError):
        Formula(f"x = {expression}")
