import math

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError, Formula, Note
from calcreport.codes.en1993_1_3.web_crippling import RESISTANCE_OF_WEB
from helpers import by_calculator, example, run

BENDING = Formula("M_Rd = W * f_y / gamma_M0", unit="kN*m")
WEB = {"alpha": 0.15, "t": "0.71 mm", "f_yb": "320 MPa", "E": "210 GPa", "r": "3 mm", "phi": "70 deg", "gamma_M1": 1}
x, y = sympy.symbols("x y")


def test_the_right_hand_side_uses_plain_symbols_even_for_sympys_own_names():
    assert BENDING.sympy == sympy.Symbol("W") * sympy.Symbol("f_y") / sympy.Symbol("gamma_M0")
    assert {it.name for it in Formula("k = E * I / (S + N + gamma)").sympy.free_symbols} == {
        "E",
        "I",
        "S",
        "N",
        "gamma",
    }
    assert Formula("k = sin(30*deg) if x > 1 else 0").sympy.subs(x, 2) == sympy.Rational(1, 2)


@pytest.mark.parametrize(
    "expression",
    [
        1 / (1 / x + 1 / y),
        x / -y + sympy.Rational(3, 2) * x ** sympy.Rational(-2, 3),
        sympy.cbrt(x) * sympy.E + sympy.pi / sympy.sqrt(y),
        sympy.Max(x, y, 1) - sympy.Abs(x - y) + sympy.log(x) + sympy.ceiling(y) * 0.22,
        2 * sympy.Piecewise((1, sympy.And(x < 1, y > 0)), (x**2, x < 5), (y, True)),
        (-x) ** 2 / sympy.cbrt(y) ** 2 - sympy.exp(-x),
    ],
)
@settings(max_examples=15)
@given(st.floats(0.1, 9), st.floats(0.1, 9))
def test_a_formula_from_sympy_gives_sympys_value(expression, first, second):
    step = Formula.from_sympy("k", expression)(x=first, y=second)
    assert step.magnitude == pytest.approx(float(expression.subs({x: first, y: second})), abs=1e-12)


def test_an_equation_with_latex_names_is_a_formula():
    M, W, f, gamma = map(sympy.Symbol, ("M_{c,Rd}", "W", "f_y", r"\gamma_{M0}"))
    step = Formula(sympy.Eq(M, W * f / gamma), unit="kN*m")(W="36274 mm3", f_y="350 MPa", gamma_M0=1.0)
    assert (step.name, step.magnitude) == ("M_c_Rd", pytest.approx(12.6959))


@pytest.mark.parametrize("expression", [sympy.I * x, sympy.oo, sympy.Integral(x, x), sympy.Symbol("pi"), "x + 1"])
def test_what_a_formula_cannot_hold_is_refused(expression):
    with pytest.raises(CalcError):
        Formula.from_sympy("k", expression)


def test_a_formula_is_solved_for_a_symbol():
    step = BENDING.solve_for("W", unit="cm3")(M_Rd="7 kN*m", f_y="350 MPa", gamma_M0=1.1)
    assert step.magnitude == pytest.approx(22)
    assert by_calculator(step.arithmetic) == pytest.approx(step.printed, rel=1e-3)


def test_the_physical_root_is_taken():
    assert Formula("M = q * L**2 / 8").solve_for("L", unit="m")(M="8 kN*m", q="4 kN/m").magnitude == pytest.approx(4)
    assert Formula("I = b * h**3 / 12").solve_for("h")(I="18 mm4", b="8 mm").to("mm") == pytest.approx(3)
    assert Formula("c = x**2 + b * x").solve_for("x")(c=10, b=3).magnitude == pytest.approx(2)


def test_two_physical_roots_are_offered():
    moment = Formula("M = q * x * (L - x) / 2")
    with pytest.raises(CalcError, match=r"(?s)root=1: .*root=2: "):
        moment.solve_for("x")
    places = [moment.solve_for("x", root=root)(M="3 kN*m", q="2 kN/m", L="4 m").to("m") for root in (1, 2)]
    assert sorted(places) == pytest.approx([1, 3])


def test_a_root_that_does_not_fit_or_is_out_of_range_is_an_error():
    with pytest.raises(CalcError, match="does not fit"):
        Formula("y = 1 + sqrt(x)").solve_for("x")(y=0.5)
    with pytest.raises(CalcError, match="holds only for x < 3"):
        Formula("y = 2 * x", valid="x < 3").solve_for("x")(y=8)
    with pytest.raises(CalcError, match="Solve the branch"):
        Formula("y = min(x, 2)").solve_for("x")


def test_empirical_formulas_and_angles_keep_their_units():
    tensile = Formula("f_ctm = 0.3 * f_ck**(2/3)", unit="MPa", empirical={"f_ck": "MPa"})
    assert tensile.solve_for("f_ck", unit="kPa")(f_ctm="2700 kPa").magnitude == pytest.approx(27_000)
    resistance = RESISTANCE_OF_WEB(l_a="60 mm", **WEB)
    assert RESISTANCE_OF_WEB.solve_for("l_a")(R_w_Rd=resistance, **WEB).to("mm") == pytest.approx(60)


def beam(changes=()):
    note = Note()
    inputs = {"q": (2, "kN/m"), "L": (4, "m"), "h": (150, "mm"), "phi": (30, "deg"), "idle": (1, "")}
    for name, (number, unit) in inputs.items():
        note.input(name, f"{number * dict(changes).get(name, 1)} {unit}")
    note.calc(Formula("M = abs(-q) * cos(phi) * L**2 / 8 + '1 kN*m'", unit="kN*m", system="kN, m"))
    note.calc(Formula("M_Rd = min(h, L)**2 * '10 mm' * '235 MPa' / 6 if h < L else '1 kN*m'", unit="N*m"))
    note.check("M <= M_Rd", id="bending")
    return note


def test_sensitivities_agree_with_finite_differences():
    note = beam()
    note.sensitivity()
    rows = {row[1]["text"][0]["text"].split()[0]: row[2]["value"] for row in note.result()["outline"][-1]["rows"]}
    base = note.governing.utilisation
    for name, symbol in (("q", "q"), ("L", "L"), ("h", "h"), ("phi", "φ")):
        slope = math.log(beam({name: 1 + 1e-6}).governing.utilisation / base) / 1e-6
        assert rows.pop(symbol) == pytest.approx(slope, abs=1e-3)
    assert rows == {}


def test_an_input_that_acts_through_a_table_of_parts_gets_no_number():
    note = run(example("plank"))
    note.sensitivity()
    rows = next(it for it in note.result()["outline"] if it["type"] == "table")["rows"]
    cells = {row[1]["text"][0]["text"].split()[0]: row[2] for row in rows}
    assert cells["E"]["value"] == -1
    assert cells["t_nom"]["text"].startswith("Not found")
