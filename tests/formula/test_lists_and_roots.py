"""Lists, sum, interp, solve, digits and the rarer functions, as a program uses them."""

import copy
import math

import pytest

from calcreport import CalcError, Formula, Note
from calcreport.archive.redo import step_faults
from helpers import by_calculator, false_lines


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("round(2.5)", 3),
        ("round(-2.5)", -3),
        ("round(1.005, 2)", 1.01),
        ("round(1250, -2)", 1300),
        ("hypot('3 m', '4000 mm') / '1 m'", 5),
        ("sin(atan2('-3 m', '-4000 mm'))", -0.6),
        ("sinh(1)", (math.e - 1 / math.e) / 2),
        ("cosh(1)", (math.e + 1 / math.e) / 2),
        ("tanh(ln(2))", 0.6),
        ("asinh(0.75)", math.log(2)),
        ("acosh(1.25)", math.log(2)),
        ("atanh(0.6)", math.log(2)),
        ("sum([1, 2, 3] * [4, 5, 6])", 32),
        ("max([1, -7, 3]) + min([1, -7, 3]) + count([1, -7, 3])", -1),
        ("interp('0.9 mm', ['0.75 mm', '0.1 cm'], [0.08, 0.095])", 0.089),
        ("interp(2.5, [3, 2, 1], [10, 20, 50])", 15),
        ("interp(3, [1, 3], [10, 20])", 20),
    ],
)
def test_a_function_gives_its_value_and_a_line_that_a_calculator_confirms(expression, expected):
    step = Formula(f"y = {expression}")()
    assert step.magnitude == pytest.approx(expected, rel=1e-12)
    assert by_calculator(step.arithmetic) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        ("interp(3.01, [1, 3], [10, 20])", "outside the table"),
        ("interp(2, [1, 3, 2], [1, 2, 3])", "have to rise, or to fall"),
        ("interp(2, [1, 3], [1, 2, 3])", "do not match"),
        ("[1, 2] + [1, 2, 3]", "do not match"),
        ("sum(['1 m', '1 kN'])", "do not go together"),
        ("1 / [1, 0]", "division by zero"),
        ("round('2.5 mm')", "mm"),
        ("atan2('1 m', '1 kN')", "do not go together"),
        ("cosh('1 m')", "pure number"),
        ("acosh(0.5)", "not defined"),
        ("solve(y, y**2 == 4, -3, 3)", "more than one root"),
        ("solve(y, (y - 1) * (y - 1.0001) == 0, 0, 3)", "more than one root"),
        ("solve(y, y**2 == 4, 3, 9)", "no root"),
        ("solve(y, tan(y) == 1, 1, 2)", "no root"),
        ("solve(y, floor(y) == 1.5, 0, 3)", "no root"),
        ("solve(y, y == '1 kN', '0 m', '3 m')", "do not go together"),
    ],
)
def test_what_has_no_answer_is_an_error(expression, cause):
    with pytest.raises(CalcError, match=cause):
        Formula(f"y = {expression}")()


def test_a_root_is_that_of_the_closed_form():
    root = Formula("h = solve(h, 6 * M / (b * h**2) == f, '50 mm', '1 m')")(M="6 kN*m", b="75 mm", f="15 MPa")
    assert root.to("mm") == pytest.approx(math.sqrt(6 * 6e6 / (75 * 15)), rel=1e-10)


def test_fewer_digits_follow_those_that_a_checker_needs():
    assert Formula("y = 2 / 3", digits=7)().latex.endswith("= 0.6666667")
    assert Formula("y = 2 / 3", digits=2)().latex.endswith(r"= 0.6667 \approx 0.67")


@pytest.fixture
def result():
    note = Note()
    note.input("F", "[1.2, -0.8] kN")
    note.input("a", ["1 m", "1500 mm"])
    note.calc(Formula("M = F * a", unit="kN*m"))
    note.calc(Formula("S = sum(abs(M))", unit="kN*m"))
    note.calc(Formula("x = solve(x, x * '1 kN' == S, '0 m', '9 m')"))
    note.check("F <= '1 kN'", id="each")
    return note.result()


def test_a_list_is_recorded_entry_by_entry_and_its_worst_entry_is_checked(result):
    assert result["values"]["M"]["value"] == pytest.approx([1.2, -1.2])
    assert "arithmetic" not in result["values"]["M"]
    assert result["values"]["x"]["value"] == pytest.approx(2.4)
    assert (result["verdict"], result["utilisation"]) == ("fail", pytest.approx(1.2))
    assert (false_lines(result), step_faults(result)) == ([], [])


@pytest.mark.parametrize(("name", "forged"), [("M", [1.2, -1.1]), ("S", 2.3), ("x", 2.3)])
def test_a_forged_list_sum_or_root_is_found(result, name, forged):
    altered = copy.deepcopy(result)
    altered["values"][name]["value"] = forged
    assert any(fault.startswith(f"{name}: the note has") for fault in step_faults(altered))
