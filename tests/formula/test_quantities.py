import contextlib

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcreport import CalcError, Formula
from calcreport.formula import Stated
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
        (pint.UnitRegistry().Quantity(2, "kN*m"), 2000, "N*m"),
    ],
)
def test_quantities_as_engineers_type_them(typed, expected, unit):
    value = Stated("x", typed)
    assert UNITS.Quantity(value.magnitude, value.unit.text).m_as(unit) == pytest.approx(expected)


def test_a_comma_that_could_be_either_gets_both_readings():
    with pytest.raises(CalcError, match=r'"1\.500 mm" or "1500 mm"'):
        Stated("x", "1,500 mm")


@pytest.mark.parametrize("typed", ["", "mm", "1 2 mm", "1.2.3 mm", "1 mm +", "5 furlongz", "1e999 m", "20 degC", True])
def test_what_is_no_quantity_is_refused(typed):
    with pytest.raises(CalcError):
        Stated("x", typed)


@given(st.text("0123456789 .,-e*/^()mkNPa²°%_", max_size=14))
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
