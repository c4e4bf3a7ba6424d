"""Faults that users of other calculation tools report, each with its right answer."""

import pytest

from calcreport import CalcError, Formula
from helpers import by_calculator


def step(expression, options=None, /, **values):
    return Formula(f"y = {expression}", **options or {})(**values)


@pytest.mark.parametrize(
    ("expression", "expected", "numbers"),
    [
        ("2*(a**2 + b)", 26, r"2 \cdot \left(3^{2} + 4\right)"),
        ("(a+b)*c", 14, r"\left(3 + 4\right) \cdot 2"),
        ("a-(b-c)", 1, r"3 - \left(4 - 2\right)"),
        ("a/(b/c)", 1.5, r"\frac{3}{\left(\frac{4}{2}\right)}"),
        ("-(a+b)", -7, r"-\left(3 + 4\right)"),
        ("(a**b)**c", 6561, r"\left(3^{4}\right)^{2}"),
    ],
)
def test_brackets_are_printed(expression, expected, numbers):
    formula = Formula(f"y = {expression}")
    result = formula(**{name: {"a": 3, "b": 4, "c": 2}[name] for name in formula.symbols})
    assert result.value.magnitude == expected
    assert f"= {numbers} =" in result.latex


def test_a_negative_number_is_in_brackets():
    result = step("7.81 - 6.29*psi + 9.78*psi**2", psi=-1)
    assert result.latex.endswith(r"7.81 - 6.29 \cdot \left(-1\right) + 9.78 \cdot \left(-1\right)^{2} = 23.88")


def test_a_small_number_keeps_its_exponent():
    assert step("2*x", x=1.2e-5).latex.endswith(r"= 2.4 \times 10^{-5}")
    assert r"\left(1.2 \times 10^{-5}\right)^{2}" in step("x**2", x=1.2e-5).latex


def test_a_difference_of_near_equal_numbers_gains_digits():
    assert step("a - b", a=1000.04, b=1000.01).latex.endswith("= 1000.04 - 1000.01 = 0.03")
    first, second = (Formula(f"{name} = x / 3")(x=x) for name, x in (("a", 3000.13), ("b", 3000.04)))
    assert by_calculator(step("a - b", a=first, b=second).arithmetic) == pytest.approx(0.03, rel=1e-3)


@pytest.mark.parametrize(
    ("expression", "values", "expected"),
    [
        ("F/sqrt(P**2)", {"F": "300 kN", "P": "20 kN"}, "15"),
        ("N/(A*E)", {"N": "430 kN/m", "A": "13 cm²/m", "E": "210 GPa"}, "0.001575"),
        ("b/t", {"b": "0.2 m", "t": "2 mm"}, "100"),
        ("sin(phi)", {"phi": "30°"}, "0.5"),
    ],
)
def test_units_cancel(expression, values, expected):
    result = step(expression, **values)
    assert result.latex.endswith(f"= {expected}")
    assert result.value.unitless
    assert result.value.magnitude == pytest.approx(float(expected), rel=1e-4)


def test_min_shows_both_arguments_in_their_order():
    result = step("min(a, b)", a="5 kN", b="4000 N")
    assert r"\min\left(5000, 4000\right)" in result.latex
    assert result.latex.endswith(r"= 4\ \mathrm{kN}")


def test_atan_gives_degrees():
    assert step("atan(x)", {"unit": "deg"}, x=1).latex.endswith(r"= 45^{\circ}")


def test_an_empirical_formula_needs_its_declaration():
    result = step("1 - f_ck/250", {"empirical": {"f_ck": "MPa"}}, f_ck="0.025 GPa")
    assert result.value.magnitude == pytest.approx(0.9)
    assert r"\text{ in } \mathrm{MPa}" in result.latex
    with pytest.raises(CalcError, match="empirical"):
        step("1 - f_ck/250", f_ck="0.025 GPa")


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        *((name, name) for name in "EINSQ"),
        ("gamma", r"\gamma"),
        ("beta", r"\beta"),
        ("lambda_1", r"\lambda_{\mathrm{1}}"),
        ("λ_2", r"\lambda_{\mathrm{2}}"),
        ("N_pl_Rd", r"N_{\mathrm{pl,Rd}}"),
        ("lambda_bar_p", r"\bar{\lambda}_{\mathrm{p}}"),
        ("DeltaM", r"\Delta M"),
        ("c_pi", r"c_{\mathrm{pi}}"),
    ],
)
def test_symbols(name, latex):
    assert step(f"2 * {name}", **{name: 3}).latex == rf"y = 2 \cdot {latex} = 2 \cdot 3 = 6"


def test_a_declared_unit_stays_as_written():
    per_metre = step("W * f", {"unit": "kN*m/m"}, W="3000 mm3/m", f="300 MPa")
    assert per_metre.latex.endswith(
        r"3000 \cdot 300 = 900\,000\ \mathrm{N}{\cdot}\mathrm{mm}/\mathrm{m} = 0.9\ \mathrm{kN}{\cdot}\mathrm{m}/\mathrm{m}"  # noqa: E501
    )
    assert step("e * F", {"unit": "N*mm"}, e="2 mm", F="3 N").latex.endswith(r"6\ \mathrm{N}{\cdot}\mathrm{mm}")


def test_a_conditional_prints_its_branch_and_reason():
    result = step("1 if x <= 0.673 else (x - 0.22)/x**2", x=1.2)
    assert result.latex.endswith(r"\frac{1.2 - 0.22}{1.2^{2}} = 0.6806,\quad \text{since } x = 1.2 > 0.673")


def test_the_other_branch_is_not_evaluated():
    assert step("1 if x <= 0.673 else (x - 0.22)/x**2", x=0).value.magnitude == 1


@pytest.mark.parametrize(
    ("x", "reason"),
    [(0.682, "0.65 < x = 0.682 < 1.38"), (0.650001, "0.65 < x = 0.650001 < 1.38"), (2, r"x = 2 \ge 1.38")],
)
def test_a_reason_can_be_seen_to_hold(x, reason):
    assert step("1 if x <= 0.65 else 1.47 - 0.723*x if x < 1.38 else 0.66/x", x=x).line.reasons == [reason]


def test_a_unit_mismatch_names_both_symbols():
    with pytest.raises(CalcError, match="y: a is in kN and b is in mm"):
        step("a + b", a="1 kN", b="2 mm")


@pytest.mark.parametrize(
    ("expression", "a", "cause"),
    [
        ("1/a", 0, "division by zero"),
        ("1/(a + 0.2 - 0.3)", 0.1, "division by zero"),
        ("sqrt(a)", -1, "root of a negative number"),
        ("a**0.5", -1, "root of a negative number"),
        ("tan(a)", "90 deg", "not defined"),
        ("sin(a)", 30, "has no unit"),
        ("2*a", float("nan"), "not a finite number"),
        ("a*a", 1e200, "too large"),
    ],
)
def test_what_has_no_answer_is_an_error_that_names_the_step(expression, a, cause):
    with pytest.raises(CalcError, match=f"^y: .*{cause}"):
        step(expression, a=a)


@pytest.mark.parametrize(
    "expression",
    ["9**9**9**9", '__import__("os")', "(" * 10_000 + "1" + ")" * 10_000, "-" * 1000 + "1", "x.real", "[1]", "1 # 2"],
    ids=lambda expression: expression[:12],
)
def test_what_is_no_formula_is_refused(expression):
    with pytest.raises(CalcError) as refusal:
        step(expression)
    assert len(str(refusal.value)) < 300


@pytest.mark.parametrize("expression", ["sin(a * pi / 180)", "sin(a * deg)", "2 * pi / 180 * a", "cos(0.01745 * a)"])
def test_an_angle_is_never_converted_from_degrees_twice(expression):
    with pytest.raises(CalcError, match="Take the conversion out"):
        Formula(f"k = {expression}")(a="30 deg")


def test_a_bare_number_of_degrees_is_converted():
    assert Formula("k = sin(a * pi / 180) + sin(a * deg)")(a=30).magnitude == pytest.approx(1)
