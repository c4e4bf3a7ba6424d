"""Units that Pint reads in one way and an engineer in another. Each gives the right value, or a question."""

import math

import forallpeople as si
import pint
import pytest

from calcreport import CalcError, Formula, Lookup, Note
from calcreport.archive.redo import step_faults
from calcreport.formula import Stated
from calcreport.formula.quantities.units import parse_unit
from calcreport.formula.quantities.vocabulary import NAMES, typed_unit
from helpers import UNITS, false_lines, pdf_text

Q = UNITS.Quantity


def worked_out(equation, unit=None, **values):
    """Gives the result as Pint has it, from a note whose lines have been redone."""
    note = Note()
    step = note.calc(Formula(equation, unit=unit), **values)
    assert (false_lines(note.result()), step_faults(note.result())) == ([], [])
    return Q(step.magnitude, step.unit.text)


@pytest.mark.parametrize(
    "alpha", ["12e-6 °C^-1", "12e-6 /K", "12e-6/°C", "12e-6 1/degC", "12e-6 K⁻¹", "0.012 mm/(m °C)"]
)
@pytest.mark.parametrize("rise", ["40 °C", "40°C", "40 ℃", "40 º C", "40 deg C", "40 °K", "72 °F", "72 degrees F"])
@pytest.mark.parametrize("name", ["DeltaT", "T"])
def test_thermal_expansion(alpha, rise, name):
    found = worked_out(f"u = alpha*{name}*L", alpha=alpha, L="25 m", **{name: rise})
    assert found.m_as("mm") == pytest.approx(12)


def test_a_joint_that_is_too_narrow_fails(tmp_path):
    note = Note()
    for name, value in {"alpha": "12e-6 °C^-1", "DeltaT": "40 °C", "L": "25 m", "gap": "10 mm", "e": "1.5 ‰"}.items():
        note.input(name, value)
    assert note.check("alpha*DeltaT*L <= gap", id="joint").utilisation == pytest.approx(1.2)
    note.write(tmp_path / "n.pdf", tmp_path / "n.html")
    assert all(amount in pdf_text(tmp_path / "n.pdf").replace(" ", "") for amount in ("40°C", "1.5‰"))


@pytest.mark.parametrize(
    ("equation", "values", "expected", "unit"),
    [
        ("DeltaT = a - b", {"a": "45 °C", "b": "10 °C"}, 35, "K"),
        ("y = a - b", {"a": Q(45, "degC"), "b": Q(10, "degC")}, 35, "K"),
        ("y = a - b", {"a": Q(68, "degF"), "b": Q(50, "degF")}, 10, "K"),
        ("y = (a + b)/2", {"a": Q(45, "degC"), "b": Q(10, "degC")}, 300.65, "K"),
        ("y = DeltaT + a", {"a": "20 °C", "DeltaT": "30 K"}, 323.15, "K"),
        ("y = DeltaT + a", {"a": "293 K", "DeltaT": "30 °C"}, 323, "K"),
        ("y = a + DeltaT", {"a": "50 °F", "DeltaT": "10 K"}, 68, "degF"),
        ("y = a + (b - a)*k", {"a": "20 °C", "b": "60 °C", "k": 0.25}, 30, "degC"),
        ("y = c*DeltaT", {"c": "600 J/(kg K)", "DeltaT": "10 °C"}, 6000, "J/kg"),
        ("y = 1 if a > '100 °C' else 2", {"a": "120 °C"}, 1, ""),
        ("y = mu*v/h", {"mu": "3 mPa*s", "v": "2 m/s", "h": "1 mm"}, 6, "Pa"),
        ("y = e*E", {"e": "1.5 ‰", "E": "200 GPa"}, 300, "MPa"),
        ("y = M/W", {"M": "60 kip-ft", "W": "36 in3"}, 20, "ksi"),
        ("y = M/e", {"M": "5 kN-m", "e": "2 m"}, 2.5, "kN"),
        ("y = p*A", {"p": "40 lbf/ft2", "A": "15 ft2"}, 600, "lbf"),
        ("y = m*a", {"m": "2 lbm", "a": "1 m/s2"}, 0.90718474, "N"),
        ("y = 2*t", {"t": "33 thou"}, 1.6764, "mm"),
        ("y = 2*pi*f", {"f": "5 Hz"}, 10 * math.pi, "1/s"),
        ("y = T*n", {"T": "100 N*m", "n": "300 rpm"}, 1000 * math.pi, "W"),
        ("y = 2*n", {"n": "300 rpm"}, 600, "rpm"),
    ],
)
def test_what_has_one_meaning_is_worked_out(equation, values, expected, unit):
    assert worked_out(equation, **values).m_as(unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("equation", "unit", "values"),
    [
        ("y = T", "K", {"T": "20 °C"}),
        ("y = T", "°C", {"T": "300 K"}),
        ("y = T", "°C", {"T": "68 °F"}),
        ("y = R*T", None, {"R": "287 J/(kg K)", "T": "20 °C"}),
        ("y = T**4", None, {"T": "20 °C"}),
        ("y = a/b", None, {"a": "20 °C", "b": "40 °C"}),
        ("y = a - b", None, {"a": "45 °C", "b": "283 K"}),
        ("y = a - b", None, {"a": "45 °C", "b": "50 °F"}),
        ("y = a + b", None, {"a": Q(45, "degC"), "b": Q(10, "degC")}),
        ("y = alpha*DeltaT", None, {"alpha": "12e-6 /K", "DeltaT": Q(40, "degC")}),
    ],
)
def test_a_temperature_that_could_be_a_difference_is_a_question(equation, unit, values):
    with pytest.raises(CalcError, match="difference"):
        worked_out(equation, unit, **values)


def test_temperatures_are_checked_on_one_scale_only():
    note = Note()
    assert not note.check("T <= limit", id="fire", T="600 °C", limit="500 °C").passed
    with pytest.raises(CalcError, match="one scale"):
        note.check("T <= limit", id="mixed", T="300 °C", limit="500 K")  # 573 K
    with pytest.raises(CalcError, match="has to be in K"):
        note.input("T_0", "20 °C", unit="K")
    assert Lookup("k", {"T": ("°C", [400, 500])}, [1.0, 0.78])(T="450 °C").magnitude == pytest.approx(0.89)
    assert (Stated("T", Q(20, "degC")).to("°F"), Stated("DeltaT", "10 °C").to("°F")) == pytest.approx((68, 18))


@pytest.mark.parametrize(
    ("equation", "unit", "values"),
    [
        ("y = n", "Hz", {"n": "300 rpm"}),
        ("y = n", "1/s", {"n": "300 rpm"}),
        ("y = f", "rpm", {"f": "25 Hz"}),
        ("y = f", "rad/s", {"f": "25 Hz"}),
        ("y = w", "Hz", {"w": "10 rad/s"}),
        ("y = n/f", None, {"n": "300 rpm", "f": "5 Hz"}),
        ("y = w - f", None, {"w": "30 rad/s", "f": "5 Hz"}),
        ("y = 2*pi*n", "rad/s", {"n": "300 rpm"}),
        ("y = 1/n", "s", {"n": "300 rpm"}),
        ("y = 1/T", "rpm", {"T": "2 s"}),
        ("y = n*p", None, {"n": "300 rpm", "p": "2 mm"}),
    ],
)
def test_what_could_be_wrong_by_a_turn_is_a_question(equation, unit, values):
    with pytest.raises(CalcError, match="2π"):
        worked_out(equation, unit, **values)


@pytest.mark.parametrize("expression", ["atan(x)*180/pi", "theta*180/pi", "57.3*theta", "theta/pi*180"])
def test_an_angle_is_never_converted_to_degrees_twice(expression):
    values = {"x": 0.25} if "x" in expression else {"theta": "14.036 deg"}
    with pytest.raises(CalcError, match="Take the conversion out"):
        worked_out(f"y = {expression}", "deg", **values)
    assert worked_out(f"y = {expression}", **values).m_as("") == pytest.approx(14.036, abs=2e-3)
    assert worked_out(f"y = 90 - {expression}", **values).m_as("") == pytest.approx(75.964, abs=2e-3)


def test_speeds_convert_where_the_turn_is_accounted_for():
    assert worked_out("y = n", "rad/s", n="300 rpm").magnitude == pytest.approx(10 * math.pi)
    assert worked_out("y = 2*pi*f", "rad/s", f="5 Hz").magnitude == pytest.approx(10 * math.pi)
    assert worked_out("y = w/(2*pi)", "Hz", w="10 rad/s").magnitude == pytest.approx(5 / math.pi)
    assert Formula("y = 2*pi*f")(f="5 Hz").unit.plain == "1/s"
    for refused in (lambda: Stated("n", "300 rpm").to("Hz"), lambda: Note().input("n", "300 rpm", unit="Hz")):
        with pytest.raises(CalcError, match="in rpm"):
            refused()


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("40 lb/ft2", "lbf or lbm"),
        ("3 pounds", "lbf or lbm"),
        ("33 mils", "thou"),
        ("5 k", "kip"),
        ("5 k-ft", "kip"),
        ("2 tons", "1000 kg"),
        ("2 T", "1000 kg"),
        ("20 C", "°C"),
        ("0.3 g", "acceleration"),
        ("355 mPa", "MPa"),
        ("3 mpa.s", r"mPa\*s"),
        ("5 Mm", "mm or m"),
        ("5 nm", "moment"),
        ("5 ms-1", "m/s"),
        ("50 W/mK", r"m\*K"),
        ("25 W/m2K", "brackets"),
        ("600 J/kg.K", "brackets"),
        ("30°5'", "angle"),
        *((f"2 {name}", "not a known unit") for name in ("e", "pt", "G", "u", "pi", "gal", "bag", "S")),
    ],
)
def test_a_doubtful_unit_is_a_question(typed, advice):
    with pytest.raises(CalcError, match=advice):
        Stated("x", typed)


def test_a_unit_that_no_dimension_confirms_is_held_to_the_same_rules():
    with pytest.raises(CalcError, match="lbf or lbm"):
        Formula("V = 2*sqrt(f)", empirical={"f": "psi"}, unit="lb")
    with pytest.raises(CalcError, match="kip"):
        Note().solved("F", 5, "k", "", method="")


@pytest.mark.parametrize("name", sorted(NAMES))
def test_each_unit_that_can_be_typed_is_recorded_as_pint_reads_it(name):
    unit = typed_unit(f"{name}*s")
    assert typed_unit(unit.text).factor == unit.factor
    assert Q(1, unit.text).to_base_units().magnitude == pytest.approx(unit.factor)


def test_every_unit_of_pint_keeps_its_size_in_a_record_or_is_refused():
    names = [*UNITS, "millipascal", "megameter", "picoampere", "milliinch", "femtotonne", "centimolar"]
    taken = 0
    for name in filter(str.isidentifier, names):
        try:
            value = Stated("x", quantity := Q(2.0, name))
        except (CalcError, pint.PintError):
            continue
        unit, taken = parse_unit(value.unit.text), taken + 1
        assert value.magnitude * unit.factor + unit.zero == pytest.approx(
            quantity.to_base_units().magnitude, rel=1e-9, abs=0
        ), name
    assert taken > 800


def test_a_registry_of_ones_own_is_taken_at_its_word():
    own = pint.UnitRegistry(system="US", on_redefinition="ignore")
    own.define("bolt_load = 3 * kN")
    own.define("klf = 2 * kN / m")
    assert (Stated("F", 2 * own.bolt_load).to("kN"), Stated("w", 2 * own.klf).to("kN/m")) == pytest.approx((6, 4))


@pytest.mark.parametrize(
    ("recorded", "in_si"), [("lb", 0.45359237), ("k", 1.380649e-23), ("deg*C", math.pi / 180), ("rpm", math.pi / 30)]
)
def test_a_stored_unit_keeps_its_meaning(recorded, in_si):
    assert parse_unit(recorded).factor == pytest.approx(in_si, rel=1e-9, abs=0)


def test_a_quantity_of_forallpeople_is_taken_as_it_shows_itself():
    si.environment("structural")
    quantities = (5 * si.kN / si.m, 2 * si.kip / si.ft, 40 * si.lb, 8e6 * si.mm**4, 355 * si.MPa, 3 * si.kg / si.s)
    shown = ["x = 5 kN/m", "x = 2 kip/ft", "x = 40 lbf", "x = 8000000 mm⁴", "x = 355 MPa", "x = 3 kg/s"]
    assert [repr(Stated("x", quantity)) for quantity in quantities] == shown


@pytest.mark.parametrize("name", ["f'_c", "f′_c", "f_c'", "f'c", "f_c_prime"])
def test_a_prime(name):
    note = Note()
    note.input(name, "30 MPa")
    step = note.calc(Formula(f"y' = {name}**2 / '10 MPa' if'1 MPa' < {name} else f_c_prime"))
    assert (note["y'"], step.to("MPa"), step_faults(note.result())) == (step, 90, [])
    assert r"{f'}_{\mathrm{c}}^{2}" in step.latex


def test_a_prime_and_the_variant_letters_are_printed(tmp_path):
    note = Note()
    note.calc(Formula("y = f'_c**2 * varepsilon * lamb_1 * vartheta"), f_c_prime=2, varepsilon=3, lamb_1=4, vartheta=5)
    assert r"\varepsilon \cdot \lambda_{\mathrm{1}} \cdot \vartheta" in note["y"].latex
    note.write(tmp_path / "n.pdf")
    assert "′" in pdf_text(tmp_path / "n.pdf")
