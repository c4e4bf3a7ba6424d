import pytest

from calcreport import CalcError, Formula, Lookup

BY_THICKNESS = Lookup("k", {"t": ("mm", [0.75, 1.0, 1.5])}, [0.08, 0.095, 0.2])
BY_DEPTH_AND_THICKNESS = Lookup("rho", {"d": ("mm", [1.5, 2]), "t": ("mm", [0.75, 1])}, [[0.2, 0.28], [0.15, 0.181]])


def test_an_entry_is_read_as_it_stands():
    assert BY_THICKNESS(t="0.1 cm").line.equation == "k = 0.095"


def test_an_interpolation_is_printed_with_the_entries_on_either_side():
    step = BY_THICKNESS(t="0.875 mm")
    assert step.arithmetic == "0.08 + (0.095 - 0.08) * ((0.875 - 0.75) / (1.0 - 0.75))"
    assert step.value.magnitude == pytest.approx(0.0875)


def test_two_axes():
    assert BY_DEPTH_AND_THICKNESS(d="1.75 mm", t="0.875 mm").value.magnitude == pytest.approx(0.811 / 4)


@pytest.mark.parametrize("t", ["0.74 mm", "1.51 mm"])
def test_a_table_is_never_extrapolated(t):
    with pytest.raises(CalcError, match=r"k: the table runs from t = 0\.75 to 1\.5 mm"):
        BY_THICKNESS(t=t)


def test_a_table_with_a_hole_is_refused():
    with pytest.raises(CalcError, match="one number for each entry"):
        Lookup("k", {"t": ("mm", [1, 2])}, [1])


def test_a_formula_is_an_error_outside_its_range():
    with pytest.raises(CalcError, match="y: it holds only for R <= 40, and here R = 44"):
        Formula("y = 1 - 0.0225 * R", valid="R <= 40")(R=44)
