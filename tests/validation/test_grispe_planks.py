"""Tables 1 to 6 of GRISPE deliverable D4.5, "Background guidance for EN 1993-1-3", with fitted sizes."""

import pytest

from calcreport.codes.grispe.planks import K_Q
from validation.published import PLANK_TESTS

DISLOCATIONS = [figure for figure in PLANK_TESTS.figures if figure.where == "Table 6"]
RESISTANCES = [figure for figure in PLANK_TESTS.figures if figure not in DISLOCATIONS]


@pytest.mark.parametrize("figure", RESISTANCES, ids=lambda figure: figure.what)
def test_resistances_match_the_calculated_ones_and_stay_below_the_tests(figure):
    assert figure.ours == pytest.approx(figure.published, abs=0.01)
    assert figure.share_of_test < 1


@pytest.mark.parametrize("figure", DISLOCATIONS, ids=lambda figure: figure.what)
def test_dislocation_stays_below_the_tests(figure):
    assert 0.7 < figure.share_of_test < 1
    # The verification page says that the factor k_q is what keeps it there.
    assert figure.ours / K_Q > max(figure.published, *figure.tests)
