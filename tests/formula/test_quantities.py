import contextlib

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError, Formula
from calcreport.formula import Stated
from calcreport.formula.quantities.units import COMMON
from helpers import UNITS


@pytest.mark.parametrize(
    ("typed", "expected", "unit"),
    [
        ("200 000 N/mm^2", 200_000, "MPa"),
        ("200\u202f000\u00a0N/mm²", 200_000, "MPa"),
        ("1,5 mm", 1.5, "mm"),
        ("0,75mm", 0.75, "mm"),
        ("14.8 kNm", 14_800, "N*m"),
        ("5 Nm", 5, "N*m"),
        ("2 kN.m/m", 2000, "N"),
        ("3 mm4", 3, "mm**4"),
        ("7 Nmm", 7, "N*mm"),
        ("1 KN", 1000, "N"),
        ("350 Mpa", 350, "N/mm**2"),
        ("−45,6 daN/m²", -456, "Pa"),
        ("45°", 45, "deg"),
        ("1 ft", 304.8, "mm"),
        ("1 psf", 47.880259, "Pa"),
        ("50 ksi", 344.73786, "MPa"),
        ("45,6\u2009DaN/M2", 456, "Pa"),
        ("14.8 KNM", 14_800, "N*m"),
        ("2.1×10⁵ N/MM2", 210, "GPa"),
        ("2,1 x 10^5 MPa", 210, "GPa"),
        ("4,086,090 mm4", 4_086_090, "mm**4"),
        ("1,234.5 mm", 1234.5, "mm"),
        ("1.234,5 mm", 1234.5, "mm"),
        ("210'000 MPa", 210, "GPa"),
        ("5' 6\"", 66, "in"),
        ("5′-6 1/2″", 66.5, "in"),
        ("19 ft 8 in", 236, "in"),
        ("3/4 in", 0.75, "in"),
        ("11/16 in", 0.6875, "in"),
        ("20'", 20, "ft"),
        ("2 inches", 2, "in"),
        ("0.1 ksf", 100, "lbf/ft**2"),
        (pint.UnitRegistry().Quantity(2, "kN*m"), 2000, "N*m"),
    ],
)
def test_quantities_as_engineers_type_them(typed, expected, unit):
    value = Stated("x", typed)
    assert UNITS.Quantity(value.magnitude, value.unit.text).m_as(unit) == pytest.approx(expected)


@pytest.mark.parametrize("name", COMMON)
def test_the_units_that_are_known_without_pint_are_pints(name):
    ours, pints = Stated("x", f"1 {name}").unit, Stated("x", UNITS.Quantity(1, name)).unit
    assert (ours.text, ours.dimension, ours.angle) == (pints.text, pints.dimension, pints.angle)
    assert ours.factor == pytest.approx(pints.factor, rel=1e-15)


def test_a_comma_that_could_be_either_gets_both_readings():
    with pytest.raises(CalcError, match=r'"1\.500 mm" or "1500 mm"'):
        Stated("x", "1,500 mm")


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "mm",
        "1 2 mm",
        "1.2.3 mm",
        "1 mm +",
        "5 furlongz",
        "1e999 m",
        "20 dB",
        True,
        "2² mm",
        "1,23,4 mm",
        "1/0 in",
    ],
)
def test_what_is_no_quantity_is_refused(typed):
    with pytest.raises(CalcError):
        Stated("x", typed)


@settings(max_examples=500)
@given(st.text("0123456789 .,-e*/^()mkNPa²°%_'\"x", max_size=14) | st.text(max_size=8).map("1 {}".format))
def test_any_text_is_a_quantity_that_pint_reads_or_an_error_of_ours(typed):
    with contextlib.suppress(CalcError):
        value = Stated("x", typed)
        assert UNITS.Quantity(1, value.unit.text).to_base_units().magnitude == pytest.approx(value.unit.factor)


@given(
    st.sampled_from(["mm", "cm", "m", "in"]),
    st.sampled_from(["kN/m", "N/mm", "daN/m", "plf"]),
    st.sampled_from(["MPa", "GPa", "ksi"]),
    st.floats(0.5, 12),
)
def test_the_units_of_the_values_change_nothing(length, load, stress, span):
    def typed(quantity, unit):
        return f"{UNITS.Quantity(*quantity).m_as({'plf': 'lbf/ft'}.get(unit, unit))!r} {unit}"

    step = Formula("delta = 5 * q * L**4 / (384 * E * I)", unit="mm")(
        q=typed((2, "kN/m"), load), L=typed((span, "m"), length), E=typed((210, "GPa"), stress), I="400 cm4"
    )
    assert step.value.m_as("mm") == pytest.approx(5 * 2 * (1000 * span) ** 4 / (384 * 210_000 * 4e6))
