"""docs/verification.md says what calcreport gives now."""

import pytest

from validation.comparison import Figure
from validation.published import DECK_TESTS, FIGURES
from validation.published_inputs import PURLIN_FROM_SIZES
from validation.verification_page import COMMAND, PAGE, page


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page(), f"Rewrite it, and read what changes: {COMMAND}"


def test_a_figure_beyond_its_rounding_has_a_reason():
    assert not [(it.what, it.printed, it.ours) for it in FIGURES if not it.agrees and not it.reason]


def test_a_figure_within_its_rounding_has_no_reason():
    assert not [(it.what, it.printed, it.ours) for it in FIGURES if it.agrees and it.reason]


def test_the_decks_stay_below_their_tests():
    assert all(figure.share_of_test < 1 for figure in DECK_TESTS.figures)


def test_the_purlin_from_its_sizes_has_nothing_given():
    assert not [key for key, entry in PURLIN_FROM_SIZES.result["values"].items() if entry["given"]]


@pytest.mark.parametrize(
    ("printed", "within", "beyond"),
    [("4.7", 4.74, 4.76), ("4.70", 4.704, 4.706), ("148e2", 14751, 14749), ("7716", 7723, 7724)],
)
def test_the_bound_of_rounding(printed, within, beyond):
    assert Figure("", "", printed, "", lambda _unit: within).agrees
    assert not Figure("", "", printed, "", lambda _unit: beyond).agrees
