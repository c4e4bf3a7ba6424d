"""Calculated sheets under point loads and drifts, with overhangs, and the limits of range that they meet."""

import math
import random

import pytest

from calcreport import CalcError
from helpers import changed, example, false_lines, run, utilisations

SNOW = {"name": "Snow", "kind": "snow", "value": "1 kN/m2"}
WIND = {"name": "Wind", "kind": "wind", "value": "-1 kN/m2"}
PERSON = {"name": "Person", "kind": "roof", "force": "1 kN"}
SHEET = {
    "design": "sheeting",
    "profile": {
        "h": "60 mm",
        "pitch": "200 mm",
        "t_nom": "1 mm",
        "r": "4 mm",
        "top": {"width": "80 mm"},
        "bottom": {"width": "40 mm"},
    },
    "material": {"grade": "S320GD"},
    "system": {"spans": ["3 m"], "support_width": "60 mm", "support_shape": "flat", "self_weight": False},
    "method": {"iterate": False},
    "loads": [PERSON],
}
DEEP = changed(example("sheeting"), {"profile.h": "158 mm", "loads": [SNOW, WIND], "method.iterate": False})
THIN = changed(SHEET, {table: example("sheeting")[table] for table in ("supports", "screws")} | {"loads": [WIND]})
THIN = changed(THIN, {"profile.t_nom": "0.5 mm", "system.spans": ["1.5 m"]})


def crippling(alpha, bearing):
    """EN 1993-1-3 (6.18) for the two webs of a rib, in kN/m."""
    t, slope = 0.96, math.degrees(math.atan(60 / 40))
    shape = (1 - 0.1 * math.sqrt(4 / t)) * (0.5 + math.sqrt(0.02 * bearing / t)) * (2.4 + (slope / 90) ** 2)
    return 2 * alpha * t**2 * math.sqrt(320 * 210_000) * shape / 200


@pytest.mark.parametrize(("spread", "width"), [({}, 0.2), ({"spread": "0.1 m"}, 0.2), ({"spread": "0.6 m"}, 0.6)])
def test_a_person_stands_on_one_rib_unless_the_load_is_spread_wider(spread, width):
    note, force = run(SHEET, {"loads": [PERSON | spread]}), 1.5 / width
    result, M_Rd = note.result(), note["sagging.M_c_Rd"].magnitude
    found, near_a_support = utilisations(result), 1.5 * 0.06 + 0.035
    assert note["M_Ed_span"].magnitude == pytest.approx(force * 3 / 4)
    assert found["end_reaction"] == found["load_crippling"] == pytest.approx(force / crippling(0.075, 10))
    in_span = force * 3 / 4 / M_Rd + force / crippling(0.15, 10)
    at_the_end = force * near_a_support * (3 - near_a_support) / 3 / M_Rd + force / crippling(0.075, 10)
    assert found["load_interaction"] == pytest.approx(max(in_span, at_the_end) / 1.25)
    assert (result["limit_states"]["person"]["outcome"], false_lines(result)) == ("checked", [])


@pytest.mark.parametrize(
    ("at", "alpha", "bearing"),
    [(1.5, 0.15, 100), (1.125, 0.15, 55), (0.171, 0.15, 10), (0.17, 0.075, 10), (0, 0.075, 10)],
)
def test_the_resistance_under_a_fixed_load_depends_on_its_place(at, alpha, bearing):
    """β_V is 1 - 2 x / L, and the load is near the support up to 1.5 h and half of both bearings."""
    note = run(SHEET, {"loads": [PERSON | {"at": f"{at} m", "bearing": "100 mm"}]})
    assert note.checks["load_crippling"].utilisation == pytest.approx(7.5 / crippling(alpha, bearing))


def test_loads_that_stand_close_together_press_as_one():
    def force(second):
        return run(SHEET, {"loads": [PERSON | {"at": at} for at in ("1 m", second)]})["F_Ed_load"].magnitude

    assert (force("1.1 m"), force("1.11 m")) == pytest.approx((15, 7.5))


def test_a_weight_on_one_rib_does_not_hold_the_others_down():
    weight = {"name": "Plant", "kind": "permanent", "force": "0.3 kN", "at": "1.5 m"}
    assert run(SHEET, {"loads": [WIND, weight]})["M_Ed_span"].magnitude == pytest.approx(-1.5 * 9 / 8)
    in_one_case = weight | {"name": "Wind", "kind": "wind"}
    assert run(SHEET, {"loads": [WIND, in_one_case]})["M_Ed_span"].magnitude == pytest.approx(-1.5 * 9 / 8)


def test_a_drift():
    note = run(SHEET, {"loads": [SNOW | {"value": "0 kN/m2", "value_end": "2 kN/m2"}]})
    assert note["M_Ed_span"].magnitude == pytest.approx(3 * 9 / (9 * math.sqrt(3)))
    assert note["R_Ed_end"].magnitude == pytest.approx(3 * 3 / 3)


@pytest.mark.parametrize(
    ("length", "check", "alpha"), [(0.12, "end_reaction", 0.075), (0.121, "support_reaction", 0.15)]
)
def test_a_support_counts_as_an_inner_one_where_the_sheet_runs_well_beyond_it(length, check, alpha):
    note = run(SHEET, {"loads": [SNOW], "system.overhangs": ["0 m", f"{length} m"]})
    reaction, moment = 1.5 * (3 + length) ** 2 / 6, 1.5 * length**2 / 2
    assert note.checks[check].utilisation == pytest.approx(reaction / crippling(alpha, 10))
    together = moment / note["hogging.M_c_Rd"].magnitude + reaction / crippling(alpha, 10)
    assert note.checks["support_interaction"].utilisation == pytest.approx(together / 1.25)


def test_a_person_at_the_tip_and_the_second_limit_of_deflection():
    roof = {"name": "Roof", "kind": "permanent", "value": "0.1 kN/m2"}
    changes = {"system.overhangs": ["1 m", "0 m"], "system.deflection_limit_variable": "L/250", "loads": [roof, PERSON]}
    note = run(SHEET, changes)
    assert note["M_Ed_support"].magnitude == pytest.approx(-7.5 - 0.135 / 2)
    tip = 5000 * 1000**2 * 4000 / (3 * 210_000 * note["variable.service.I_eff"].to("mm4/m"))
    assert note.checks["deflection_variable"].utilisation == pytest.approx(tip / 8)


@pytest.mark.parametrize("seed", range(4))
def test_no_fixed_place_is_worse_than_the_one_that_a_moving_load_finds(seed):
    rng = random.Random(seed)
    spans, tip = [round(rng.uniform(1, 4), 2) for _span in range(2)], rng.choice([0, 0.1, 0.7])
    roof = {"name": "Roof", "kind": "permanent", "value": f"{rng.uniform(0.2, 4):.2f} kN/m2"}
    system = {"system.spans": [f"{span} m" for span in spans], "system.overhangs": ["0 m", f"{tip} m"]}
    moving = utilisations(run(SHEET, system | {"loads": [roof, PERSON]}).result())
    for at in (rng.uniform(0, sum(spans) + tip) for _place in range(8)):
        for key, check in run(SHEET, system | {"loads": [roof, PERSON | {"at": f"{at:.3f} m"}]}).checks.items():
            assert check.utilisation <= 1.002 * moving[key], (key, at)


def test_a_roof_of_category_h_without_a_person_is_questioned():
    result = run(SHEET, {"loads": [{"name": "Upkeep", "kind": "roof", "value": "0.4 kN/m2"}]}).result()
    assert result["limit_states"]["person"]["outcome"] == "not_checked"
    assert "carry a person" in str(result["warnings"])


BOTH = {"R_w_Rd_end": "9 kN/m", "R_w_Rd_inner": "25 kN/m"}
ALL = BOTH | {"sagging.M_c_Rd": "9 kN*m/m", "hogging.M_c_Rd": "9 kN*m/m", "service.I_eff": "200 cm4/m"}
TOO_WIDE = {"profile.top": {"width": "400 mm"}, "profile.pitch": "510 mm"}
TOO_THIN = {"profile.t_nom": "0.45 mm", "screws": None}


@pytest.mark.parametrize(
    ("tables", "changes", "is_in_scope"),
    [
        (DEEP, {}, False),
        (DEEP, {"given": BOTH}, True),
        (DEEP, {"given": {"R_w_end": "1.2 kN", "R_w_inner": "3 kN"}}, True),
        (DEEP, {"given": {"R_w_Rd_end": "9 kN/m"}}, False),
        (DEEP, {"given": {"R_w_Rd_inner": "25 kN/m"}}, False),
        (DEEP, {"given": {"l_a_end": "40 mm", "l_a_inner": "40 mm"}}, False),
        (DEEP, {"given": BOTH, "loads": [PERSON]}, False),
        (DEEP, {"given": BOTH | {"R_w_Rd_load": "9 kN/m"}, "loads": [PERSON]}, True),
        (DEEP, {"loads": [WIND]}, True),
        (DEEP, {"loads": [WIND], "system.self_weight": False}, True),
        (DEEP, {"loads": [WIND, SNOW | {"value": "0.01 kN/m2"}]}, False),
        (DEEP, {"loads": [WIND | {"to": "3.6 m"}]}, False),  # this presses on the third support
        (DEEP, {"loads": [WIND], "profile.h": "400 mm"}, False),  # Table 5.1 still holds
        (DEEP, TOO_WIDE | {"given": ALL}, True),
        *((DEEP, TOO_WIDE | {"given": {k: v for k, v in ALL.items() if k != key}}, False) for key in ALL),
        (DEEP, TOO_THIN | {"given": ALL}, False),
        (DEEP, TOO_THIN | {"given": ALL | {"V_b_Rd": "20 kN/m"}}, True),
        (THIN, {}, False),
        (THIN, {"screws.F_p_Rd": "1 kN"}, True),
        (THIN, {"given": {"F_p_Rd": "1 kN"}}, True),
        (THIN, {"screws.F_p_Rd": "1 kN", "supports.t_nom": "0.75 mm"}, False),
        (THIN, {"screws.F_p_Rd": "1 kN", "supports.t_nom": "0.75 mm", "given": {"F_o_Rd": "1 kN"}}, True),
        (THIN, {"loads": [SNOW]}, True),
        (SHEET, {"loads": [SNOW], "system.overhangs": ["0.069 m", "0 m"]}, False),  # it ends within 40 mm
    ],
)
def test_a_limit_holds_where_its_rule_is_used_and_only_there(tables, changes, is_in_scope):
    assert (run(tables, changes).verdict != "out_of_scope") is is_in_scope


def test_webs_that_carry_only_the_own_weight_beyond_the_rule_are_named_as_not_checked():
    result = run(DEEP, {"loads": [WIND]}).result()
    states = [result["limit_states"][key] for key in ("end_crippling", "inner_crippling", "moment_reaction")]
    assert [state["outcome"] for state in states] == ["not_checked"] * 3


def test_an_approved_pull_through_resistance_is_the_one_that_is_checked():
    note = run(THIN, {"screws.F_p_Rd": "0.9 kN", "screws.per_trough": 2})
    assert note.checks["pull_through"].utilisation == pytest.approx(1.5 * 0.75 * 0.2 / 2 / (0.7 * 0.9))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"loads": [SNOW | {"spread": "1 m"}]}, "spread: only a point load has it"),
        ({"loads": [PERSON | {"axial": "1 kN"}]}, "axial: unknown key"),
        ({"loads": [PERSON | {"at": "3.1 m"}]}, "the spans end at 1.5 m"),
        ({"system.overhangs": ["1 m"]}, "one for each end"),
        ({"screws.per_trough": 2, "screws.d_w": "22 mm"}, "only 40 mm wide"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(CalcError, match=message):
        run(THIN, changes)
