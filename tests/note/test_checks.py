"""A wrong pass is the worst fault."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcreport import CalcError, Note
from helpers import false_lines


def checked(comparison, **values):
    note = Note()
    for name, value in values.items():
        note.input(name, value)
    note.check(comparison, id="it")
    return note.result()


@pytest.mark.parametrize("comparison", ["M <= R", "R >= M", "M / R <= 1"])
def test_a_negative_effect_counts_by_its_size(comparison):
    result = checked(comparison, M="-15 kN*m", R="10 kN*m")
    assert (result["verdict"], result["utilisation"]) == ("fail", 1.5)


def test_terms_of_opposite_sign_do_not_cancel_in_an_interaction():
    assert checked("a / A + b / B <= 1", a=-8, A=10, b=8, B=10)["utilisation"] == pytest.approx(1.6)


@pytest.mark.parametrize("comparison", ["M <= R", "M / R <= 1"])
@pytest.mark.parametrize("resistance", ["0 kN*m", "-20 kN*m"])
def test_a_resistance_of_zero_or_less_is_an_error(comparison, resistance):
    with pytest.raises(CalcError, match="check it"):
        checked(comparison, M="-15 kN*m", R=resistance)


@pytest.mark.parametrize("comparison", ["a / b <= 1", "sqrt(-a) <= 1", "a <= c", "a == b", "a <= b <= 1", "a"])
def test_a_check_without_an_answer_is_an_error(comparison):
    with pytest.raises(CalcError):
        checked(comparison, a=1, b=0, c="2 mm")


def test_an_interaction_is_divided_by_its_limit():
    result = checked("M / M_R + F / F_R <= 1.25", M="5 kN*m", M_R="10 kN*m", F="2 kN", F_R="4000 N")
    assert result["utilisation"] == pytest.approx(0.8)


def test_a_failing_ratio_is_never_shown_as_100_percent():
    check = checked("a <= b", a=1.00001, b=1)["checks"]["it"]
    assert not check["passed"]
    assert r"100.0\ \%" not in check["latex"]
    assert check["latex"].endswith(r"> 100\ \%")


def test_an_exact_fit_passes_only_where_equality_is_allowed():
    assert checked("a + b <= c", a=0.1, b=0.2, c=0.3)["verdict"] == "pass"
    assert checked("a + b < c", a=0.1, b=0.2, c=0.3)["verdict"] == "fail"


@given(st.integers(-(10**9), 10**9), st.integers(1, 10**9))
def test_the_verdict_follows_the_sizes(effect, resistance):
    result = checked("E_d <= R_d", E_d=f"{effect} N", R_d=f"{resistance / 1000!r} kN")
    assert (result["verdict"] == "pass") == (abs(effect) <= resistance)
    assert not false_lines(result)


def test_out_of_scope_outranks_pass_and_fail():
    for effect in (1, 3):
        note = Note()
        note.check("a <= b", id="it", a=effect, b=2)
        assert not note.require("'25 mm' <= h <= '30 mm'", h="3.1 cm")
        assert note.verdict == "out_of_scope"


def test_a_note_without_checks_does_not_pass():
    result = Note().result()
    assert (result["verdict"], result["utilisation"], result["governing"]) == ("no_checks", None, None)


@pytest.mark.parametrize("comparison", ["R - E >= 0", "E - R <= 0"])
def test_a_margin_is_no_check(comparison):
    with pytest.raises(CalcError, match="has no utilisation"):
        Note().check(comparison, id="margin", R=100, E=99)
