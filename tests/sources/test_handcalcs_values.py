"""An imported value is the one that Python gives, in size, in kind and in the author's units."""

import math
from math import atan, atan2, hypot, pi

import forallpeople as si
import numpy as np
import pint
import pytest

from calcreport import CalcError, Note
from calcreport.archive.redo import step_faults
from helpers import false_lines

u = pint.UnitRegistry()


@pytest.fixture(autouse=True)
def structural_units():
    si.environment("structural")


def imported(function, *arguments, note=None):
    """Gives each value as it is printed, from a note in which every line is a step that has been redone."""
    note = note or Note()
    values = note.handcalc(function, *arguments)
    result = note.result()
    assert (result["warnings"], false_lines(result), step_faults(result)) == ([], [], [])
    return {name: repr(value).partition(" = ")[2] for name, value in values.items()}


def test_an_angle_of_floats_stays_a_number():
    def slope():
        theta = atan(300 / 1200)
        in_degrees = theta * 180 / pi
        arc = 500 * theta
        again = math.degrees(theta)
        phi = math.radians(30)
        back = phi * 180 / pi

    assert list(imported(slope).values()) == ["0.2450", "14.04", "122.5", "14.04", "0.5236", "30"]


def test_an_angle_of_pint_keeps_its_unit():
    def slope(h, b):
        theta = np.arctan(h / b)
        shown = theta.to("deg")
        rise = b * np.tan(shown)

    found = imported(slope, 300 * u.mm, 1.2 * u.m)
    assert (found["theta"], found["shown"], found["rise"]) == ("0.2450 rad", "14.04 °", "0.3 m")


def test_temperatures_of_pint():
    def rise(T_1, T_0):
        change = T_1 - T_0
        strain = change * (12e-6 / u.K)
        warmer = T_0 + change

    found = imported(rise, u.Quantity(45, "degC"), u.Quantity(10, "degC"))
    assert (found["change"], found["strain"], found["warmer"]) == ("35 K", "4.2e-4", "45 °C")


def test_a_constant_with_a_unit_is_no_conversion():
    def excess(f):
        k = (f - 3000 * u.psi) / (1000 * u.psi)

    assert imported(excess, "5 ksi")["k"] == "2"


def reaction(w, L):
    R = w * L / 2
    M = w * L**2 / 8


@pytest.mark.parametrize(
    ("arguments", "expected", "numbers"),
    [
        (lambda: (5 * si.kN / si.m, 4 * si.m), ("10 kN", "10 kN·m"), "5 * 4 / 2"),
        (lambda: (5 * si.kN / si.m, "4 m"), ("10 kN", "10 kN·m"), "5 * 4 / 2"),
        (lambda: (2 * si.kip / si.ft, 20 * si.ft), ("20 kip", "100 kip·ft"), "2 * 20 / 2"),
        (lambda: ("2 kip/ft", 20 * si.ft), ("20 kip", "100 kip·ft"), "2 * 20 / 2"),
        (lambda: (2 * u.kip / u.ft, 20 * u.ft), ("20 kip", "100 kip·ft"), "2 * 20 / 2"),
        (lambda: ("2 klf", "240 in"), ("20 kip", "1200 kip·in"), "0.1667 * 240 / 2"),
    ],
)
def test_a_line_is_in_the_authors_units(arguments, expected, numbers):
    note = Note()
    found = imported(reaction, *arguments(), note=note)
    assert ((found["R"], found["M"]), note["R"].arithmetic) == (expected, numbers)


@pytest.mark.parametrize("library", [si, u])
def test_feet_beside_inches_give_inches(library):
    def deflection(w, L, E, I_x):
        d = 5 * w * L**4 / (384 * E * I_x)

    arguments = (2 * library.kip / library.ft, 20 * library.ft, 29000 * library.ksi, 300 * library.inch**4)
    assert imported(deflection, *arguments)["d"] == f"{5 * (2 / 12) * 240**4 / (384 * 29000 * 300):.4f} in"


def test_constants_and_methods_of_forallpeople():
    def bar(d):
        f_y = 500 * si.MPa
        A = pi * d**2 / 4
        N = (A * f_y).prefix("k")
        side = A.sqrt()

    found = imported(bar, "20 mm")
    assert (found["f_y"], found["N"], found["side"]) == ("500 MPa", "157.1 kN", "17.72 mm")


def test_units_that_forallpeople_makes_built_in():
    def weight():
        G = 3 * kN + 500 * N  # noqa: F821

    si.environment("structural", top_level=True)
    try:
        assert imported(weight) == {"G": "3.5 kN"}
    finally:
        si.environment("structural")


def test_what_forallpeople_does_with_a_bare_number_is_marked():
    def root(f_c):
        v = math.sqrt(f_c)

    note = Note()
    assert note.handcalc(root, 25 * si.MPa)["v"].magnitude == 5
    assert "Not recomputed" in note.result()["warnings"][0]


def test_forallpeople_is_not_given_celsius_for_kelvin():
    with pytest.raises(CalcError, match="no way to hold"):
        Note().handcalc(reaction, "20 °C", 4 * si.m)


def test_a_pound_of_pint_is_a_mass_and_a_typed_one_a_question():
    def weight(m):
        total = m + 5 * u.lb

    assert imported(weight, 10 * u.lb)["total"] == "15 lb"
    with pytest.raises(CalcError, match="lbf or lbm"):
        Note().handcalc(weight, "10 lb")


def test_pythons_functions_are_steps():
    def several(a, b, loads):
        least = min([a, b])
        total = sum((a, b, 1))
        heaviest = max(loads)
        nearest = round(a / b, 2)
        even = round(2.5)
        hundreds = round(1234 * a, -2)
        side = hypot(a, b)
        whole = 25 // b

    found = imported(several, 3.0, 7.0, [2, 9, 4])
    assert list(found.values())[2:] == ["3", "11", "9", "0.43", "2", "3700", "7.616", "3"]


def test_functions_of_quantities_are_steps():
    def several(a, b):
        total = sum([a, b])
        nearest = round(a, 1)
        side = np.hypot(a, b)

    assert list(imported(several, 3.04 * u.m, 400 * u.cm).values())[2:] == ["7.04 m", "3 m", "5.024 m"]


@pytest.mark.parametrize(("y", "x"), [(1, 2), (1, -2), (-1, -2), (-1, 2), (1, 0), (-1, 0), (0, -1)])
def test_atan2_in_each_quadrant(y, x):
    def direction(y, x):
        theta = atan2(y, x)

    assert float(imported(direction, y, x)["theta"]) == pytest.approx(atan2(y, x), rel=1e-3)


def test_a_list_is_written_out_only_while_its_names_hold():
    def lists(a, b):
        both = [a, b]
        first = sum(both)
        a = 10
        second = max(both)

    note = Note()
    values = note.handcalc(lists, 1, 2)
    assert (values["first"].arithmetic, values["second"].magnitude) == ("1 + 2", 2)
    assert note.result()["warnings"] == ["Not recomputed, in the function lists: second."]


def test_a_name_alone_is_an_input_that_is_shown():
    def beam(L, w):
        L  # span
        w
        R = w * L / 2

    note = Note()
    note.input("w", "5 kN/m", "Load")
    imported(beam, 4 * u.m, note=note)
    result = note.result()
    assert (result["values"]["L"]["kind"], result["values"]["L"]["title"]) == ("input", "span")
    assert [block["type"] for block in result["outline"][0]["blocks"]] == ["value", "text", "value"]


def test_a_global_of_the_same_name_is_not_taken_for_a_result():
    def shadowing(a):
        b = 2 * a
        pi = 3 * b

    assert imported(shadowing, 1) == {"a": "1", "b": "2", "pi": "6"}
