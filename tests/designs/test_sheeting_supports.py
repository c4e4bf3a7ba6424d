"""Sheets whose fixings, supports or continuity cost them more than a simple check shows."""

import math

import pytest

from helpers import changed, run

SHEET = {
    "design": "sheeting",
    "profile": {
        "h": "35.5 mm",
        "pitch": "207 mm",
        "t_nom": "0.75 mm",
        "r": "5 mm",
        "top": {"width": "119 mm"},
        "bottom": {"width": "40 mm"},
    },
    "material": {"grade": "S320GD"},
    "system": {"spans": ["2 m", "2 m"], "support_width": "60 mm", "self_weight": False},
    "loads": [{"name": "Snow", "kind": "snow", "value": "1.9 kN/m2"}],
}
SCREWED = changed(
    SHEET,
    {
        "supports": {"material": "steel", "t_nom": "6 mm", "f_u": "420 MPa"},
        "screws": {"d": "6.3 mm", "d_w": "22 mm", "thread_pitch": "1.8 mm"},
    },
)


def test_a_screw_in_every_second_trough_halves_the_resistance_at_the_support():
    uplift = {"system.spans": ["2.2 m"] * 2, "loads.0": {"name": "Wind", "kind": "wind", "value": "-1.25 kN/m2"}}
    every, second = (run(SCREWED, uplift | {"screws.fixed_every": n}).checks["support_moment"] for n in (1, 2))
    assert second.utilisation == pytest.approx(2 * every.utilisation)
    assert (every.passed, second.passed) == (True, False)


def test_a_continuous_sheet_deflects_no_less_than_a_beam_with_each_element_at_its_own_stiffness():
    note = run(SHEET, {"system.spans": ["3 m"] * 3, "loads.0.value": "0.93 kN/m2"})
    assert 1 <= note["delta"].to("mm") / 18.1 <= 1.2


@pytest.mark.parametrize(
    "changes", [{"supports.t_nom": "2 mm"}, {"system.support_shape": "tube"}, {"system.support_shape": "cold_formed"}]
)
def test_a_sheet_bears_on_ten_millimetres_of_a_purlin_or_a_tube(changes):
    on_a_line = run(SCREWED, {"system.support_width": "10 mm"}).checks["support_interaction"].utilisation
    assert run(SCREWED, changes).checks["support_interaction"].utilisation == pytest.approx(on_a_line)
    assert on_a_line == pytest.approx(1.0401, rel=0.01)


def test_supports_that_are_flat_only_by_default_are_questioned_where_it_matters():
    def warnings(changes):
        return run(SHEET, changes).result()["warnings"]

    assert "taken as flat" in warnings({})[0]
    assert not warnings({"system.support_shape": "flat"})
    assert not warnings({"loads.0.value": "1 kN/m2"})


def test_a_drift_beside_the_snow_is_pointed_out_and_one_name_adds_them():
    snow = {"name": "Snow", "kind": "snow", "value": "0.5 kN/m2"}
    apart = run(SHEET, {"loads": [snow, snow | {"name": "Snow drift", "to": "2 m"}]})
    added = run(SHEET, {"loads": [snow, snow | {"to": "2 m"}]})
    assert "Snow drift" in apart.result()["warnings"][0]
    assert (
        added.checks["end_reaction"].utilisation > 2 * run(SHEET, {"loads": [snow]}).checks["end_reaction"].utilisation
    )


def test_only_the_upright_part_of_the_webs_shear_resistance_counts():
    slant = math.hypot(35.5, (207 - 119 - 40) / 2)
    assert 0.346 * slant / 0.71 * math.sqrt(320 / 210_000) < 0.83  # so the web yields before it buckles
    assert run(SHEET)["V_b_Rd"].to("N/mm") == pytest.approx(2 * 35.5 * 0.71 * 0.58 * 320 / 207)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"loads.0": {"name": "Wind uplift", "kind": "wind", "value": "1 kN/m2"}}, "Check the sign"),
        ({"loads.0.value": "-1 kN/m2"}, "Check the sign"),
        (
            {"loads.0": {"name": "Wind", "kind": "wind", "value": "-1 kN/m2"}, "screws.fixed_every": 4},
            "across its ribs",
        ),
    ],
)
def test_loads_and_fixings_that_are_questioned(changes, warning):
    assert warning in str(run(SCREWED, changes | {"system.support_shape": "flat"}).result()["warnings"])
