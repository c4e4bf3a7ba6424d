"""Laps, sleeves, overhangs, point loads, struts and connections, against statics by hand and finite elements."""

import math

import numpy as np
import pytest

from calcreport import CalcError
from finite_elements import Mesh
from helpers import changed, example, false_lines, run, utilisations
from random_members import member, mirrored

# Z 200 × 65 × 20 × 2. Its figures are those that test_purlin.py and test_section.py confirm.
SINGLE = changed(
    example("purlin"),
    {
        "section.b_top": "65 mm",
        "section.c": "20 mm",
        "sheeting.screw_offset": None,
        "method": {"corners": "sharp", "iterate": False},
        "system": {"spans": ["6 m"], "spacing": "2 m", "anti_sag_bars": 1, "supports": "cleats", "self_weight": False},
        "loads": [{"name": "Snow", "kind": "snow", "value": "0.5 kN/m2"}],
    },
)
DOUBLE = changed(SINGLE, {"system.spans": ["6 m", "6 m"]})
LAPPED = changed(DOUBLE, {"system.joints": "laps", "system.lap": "0.6 m"})
SLEEVE = {"source": "Tests", "stiffness": "400 kN*m/rad", "M_Rd": "11 kN*m"}
BOLTS = {"size": "M12", "grade": 8.8, "at_lap_end": 2, "at_cleat": 2, "e_1": "30 mm"}
SCREWS = {"screws": {"d": "6.3 mm", "d_w": "22 mm"}, "sheeting.f_u": "390 MPa"}
BEARING = {"system.supports": "bearing", "system.support_width": "100 mm"}
Q, M_C_RD, N_C_RD = 1.5, 39_523.7 * 350e-6, 429.16 * 0.350
K, H = 350 / 228, 198 / 1.96


def load(kind, **keys):
    return {"name": kind, "kind": kind, **keys}


def ratios(tables, changes=None):
    result = run(tables, changes).result()
    assert not false_lines(result)
    return utilisations(result)


def lapped_moment(kappa):
    """Of two spans of 6 m with laps of a tenth, by the force method."""
    relief = 1 - 1 / (2 * kappa)
    loaded, unit = (1 / 4 - 1 / 3 + 0.9**3 / 3 - 0.9**4 / 4) / -2, (1 - 0.9**3) / 3
    return -Q * 36 * (1 / 24 - relief * loaded) / (1 / 3 - relief * unit)


def crippling(where, width):
    if where == "end":
        return (1.33 - 0.33 * K) * (1.15 - 0.45 / 1.96) * (9.04 - H / 60) * (1 + 0.01 * width / 1.96) * 1.96**2 * 0.35
    return (1.22 - 0.22 * K) * (1.06 - 0.18 / 1.96) * (14.7 - H / 49.5) * (1 + 0.007 * width / 1.96) * 1.96**2 * 0.35


def test_a_lap_takes_the_worse_of_its_two_stiffnesses():
    note, tight, slipping = run(LAPPED, {"bolts": BOLTS}), lapped_moment(1), lapped_moment(0.25)
    assert tight == pytest.approx(-0.14081 * Q * 36, rel=1e-4)
    end, inner = Q * 3 + tight / 6, Q * 6 - tight / 3
    expected = {
        "M_support_Ed": tight,
        "M_span_Ed": (Q * 3 + slipping / 6) ** 2 / (2 * Q),
        "M_lap_end_Ed": end * 5.4 - Q * 5.4**2 / 2,
        "R_down_Ed": inner,
        "F_lap_Ed": tight / 1.2,
        "V_Ed": tight / 1.2,
    }
    assert {name: note[name].magnitude for name in expected} == pytest.approx(expected)
    found, bearing = utilisations(note.result()), 2.5 * 30 / 36 * 420 * 12 * 1.96 / 1250
    assert found["lap"] == pytest.approx(-tight / (2 * M_C_RD), rel=1e-4)
    assert found["lap_bolts"] == pytest.approx(-tight / 1.2 / 2 / bearing)
    assert found["cleat_bolts"] == pytest.approx(inner / 2 / min(2 * bearing, 0.6 * 800 * 84.3 / 1250))
    assert "bracketed" in str(note.result()["warnings"])


def test_a_tested_lap_has_one_stiffness():
    note = run(LAPPED, {"system.lap_stiffness": 0.7, "system.lap": "L/10"})
    assert note["M_support_Ed"].magnitude == pytest.approx(lapped_moment(0.7))
    assert not note.warnings


def test_the_free_flange_of_a_lapped_purlin_against_finite_elements():
    note = run(LAPPED, {"system.lap_stiffness": 1})
    EI, springs = 210e6 * note["I_fz"].to("m4"), note["gravity.K"].to("kN/m2")

    def hogging(x):
        run = min(x, 12 - x)
        return Q * run**2 / 2 - (Q * 3 + lapped_moment(1) / 6) * run

    mesh = Mesh(np.linspace(0, 12, 61), [0, 3, 6, 9, 12], lambda x: EI * (1 + (abs(x - 6) < 0.6)), lambda x: springs)
    in_one_flange = max(hogging(6) / 2, hogging(5.4))
    length = math.pi * math.sqrt(EI / (mesh.critical_factor(hogging) * in_one_flange))
    assert note["gravity.l_cr"].to("m") == pytest.approx(length, rel=2e-3)
    reactions = mesh.solve(lambda x: note["gravity.k_h"].magnitude * Q)[1]
    assert note["F_sag_Ed"].magnitude == pytest.approx(reactions[1], rel=1e-3)


def test_the_end_of_a_lap_has_a_web_that_no_cleat_stiffens():
    changes = {"section.t_nom": "1.54 mm", "system.lap": "1.5 m", "system.lap_stiffness": 0.5}
    note = run(LAPPED, changes | {"loads": [load("snow", force="10 kN", at="4.4 m")]})
    slenderness = 0.346 * 198.46 / 1.5 * math.sqrt(350 / 210_000)
    shear = 15 * 4.4 / 6 + 15 * 4.4 * (36 - 4.4**2) / (4 * 36) / 6  # at κ = 0.5 the beam's stiffness is constant
    assert note.checks["shear"].utilisation == pytest.approx(shear / (198.46 * 1.5 * 0.67 * 0.35 / slenderness**2))
    moment = 15 * 4.4 * 1.6 / 6 - 15 * 4.4 * (36 - 4.4**2) / (4 * 36) * 4.4 / 6
    expected = moment / note["sagging.M_c_Rd"].magnitude + (2 * note.checks["shear"].utilisation - 1) ** 2
    assert note.checks["moment_shear"].utilisation == pytest.approx(expected)


def test_both_ways_up_are_the_worse_of_two_purlins():
    wind = {
        "loads": [load("snow", value="0.5 kN/m2"), load("wind", value="-0.6 kN/m2")],
        "sheeting.screw_offset": "5 mm",
    }
    one, other = (ratios(DOUBLE, wind | SCREWS | {f"section.{side}": "58 mm"}) for side in ("b_top", "b_bottom"))
    both = ratios(DOUBLE, wind | SCREWS | {"section.b_top": "58 mm", "system.either_way_up": True})
    for key in ("top_flange", "bottom_flange", "buckling", "deflection", "pull_out", "screw_bearing"):
        assert both[key] == pytest.approx(max(one[key], other[key]), rel=1e-5), key
    assert abs(one["buckling"] / other["buckling"] - 1) > 0.01
    turned = (ratios(LAPPED, wind | {f"section.{side}": "58 mm"})["buckling"] for side in ("b_top", "b_bottom"))
    assert next(turned) == pytest.approx(next(turned))


@pytest.mark.parametrize("thicknesses", [("2 mm", "2 mm"), ("2.6 mm", "1.8 mm"), ("1.8 mm", "2.6 mm")])
def test_butted_purlins_are_single_spans(thicknesses):
    wind = {"loads": [load("permanent", value="0.1 kN/m2"), load("wind", value="-0.6 kN/m2")], "section.shape": "C"}
    row = ratios(DOUBLE, wind | {"system.joints": "butted", "system.t_nom": list(thicknesses)})
    alone = ratios(SINGLE, wind | {"section.t_nom": min(thicknesses)})
    # With two thicknesses the free flange is solved, where the single span has the tables.
    assert row == pytest.approx(alone, rel=1e-5 if len(set(thicknesses)) == 1 else 0.015)


def test_a_thicker_span_draws_moment_and_the_laps_weigh():
    changes = {"system.t_nom": ["2.5 mm", "2 mm"], "system.self_weight": True, "system.lap_stiffness": 1}
    note = run(LAPPED, changes | {"loads": [load("snow", value="0.5 kN/m2", to="6 m")]})
    # Sharp corners: the developed width is h + 2 b + 2 c - 4 t_nom.
    area = 6.6 / 12 * sum(t * (370 - 4 * t) for t in (2.5, 2))
    assert note["A_nom"].to("mm2") == pytest.approx(area)
    thick, thin = note["t1.I_y"].magnitude, note["t2.I_y"].magnitude
    mesh = Mesh([0, 5.4, 6, 6.6, 12], [0, 6, 12], lambda x: thick * (x < 6.6) + thin * (x > 5.4))
    reactions = mesh.solve(lambda x: 1.35 * 78.5e-6 * area + Q * (x < 6))[1]
    assert note["R_down_Ed"].magnitude == pytest.approx(reactions[1])


def test_a_sleeve_is_a_spring():
    note = run(DOUBLE, {"system.joints": "sleeves", "sleeve": SLEEVE})
    moment = Q * 36 / 8 / (1 + 3 * 210e6 * note["I_y"].to("m4") / (2 * 400 * 6))
    assert note.checks["sleeve"].utilisation == pytest.approx(moment / 11)


def test_an_imposed_load_goes_on_an_overhang_where_that_is_worse():
    note = run(SINGLE, {"system.overhangs": ["2.5 m", "0 m"], "loads": [load("imposed", value="0.5 kN/m2")]})
    expected = {"M_span_Ed": Q * 36 / 8, "M_support_Ed": -Q * 2.5**2 / 2, "R_up_Ed": -Q * 2.5**2 / 12}
    assert {name: note[name].magnitude for name in expected} == pytest.approx(expected)
    # The tip rises more under the span's load, by q L³ a/24, than it falls under its own, by q a³ (4 L + 3 a)/24.
    assert (note["v_EI"].magnitude, note["delta_max"].to("mm")) == pytest.approx((-216 * 2.5 / 24, 5000 / 200))


def test_a_drift():
    note = run(SINGLE, {"loads.0.value": "0 kN/m2", "loads.0.value_end": "1 kN/m2"})
    assert note["M_span_Ed"].magnitude == pytest.approx(3 * 36 / (9 * math.sqrt(3)))
    assert note["gravity.q_max"].magnitude == pytest.approx(3)


def test_a_moving_load_finds_its_worst_places():
    note = run(DOUBLE, {"loads": [load("roof", force="2 kN")]})
    # The peaks of the influence lines of two equal spans
    expected = {"M_span_Ed": 0.20743 * 3 * 6, "M_support_Ed": -3 * 6 / (6 * math.sqrt(3)), "R_down_Ed": 3}
    assert {name: note[name].magnitude for name in expected} == pytest.approx(expected, rel=1e-3)
    assert abs(note["V_Ed"].magnitude) == pytest.approx(3, rel=1e-3)


def test_no_fixed_place_is_worse_than_a_moving_load():
    cases = [load("permanent", value="0.3 kN/m2"), load("roof", force="3 kN", bearing="60 mm")]
    tables = changed(LAPPED, {"loads": cases, "bolts": BOLTS, "system.overhangs": ["0 m", "0.5 m"]})
    moving = ratios(tables)
    for x in (0.05, 2.37, 2.62, 2.81, 3.33, 3.61, 3.87, 5.39, 6.7, 9.43, 12.5):
        for key, check in run(tables, {"loads.1.at": f"{x} m"}).checks.items():
            assert check.utilisation <= 1.001 * moving[key], (key, x)


def test_category_h_and_accidental_loads_act_alone():
    cases = [load("permanent", value="0.1 kN/m2"), load("snow", value="0.1 kN/m2")]
    worker = run(SINGLE, {"loads": [*cases, load("roof", force="1 kN")]})
    assert worker["M_span_Ed"].magnitude == pytest.approx(1.35 * 0.2 * 4.5 + 1.5 * 6 / 4)
    exceptional = run(SINGLE, {"loads": [*cases, load("accidental", value="0.9 kN/m2")]})
    assert exceptional["M_span_Ed"].magnitude == pytest.approx(2 * 4.5)
    assert exceptional["M_ser"].magnitude == pytest.approx(0.4 * 4.5)


@pytest.mark.parametrize(("limit", "allowed"), [("L/300", 20), ("12 mm", 12)])
def test_the_second_limit_is_for_the_variable_loads_alone(limit, allowed):
    both = ratios(
        SINGLE,
        {"system.deflection_limit_variable": limit, "loads": [*SINGLE["loads"], load("permanent", value="0.4 kN/m2")]},
    )
    assert both["deflection_variable"] == pytest.approx(ratios(SINGLE)["deflection"] * 30 / allowed)


def test_a_strut_agrees_with_its_worst_section():
    tables = changed(SINGLE, {"section.b_top": "58 mm", "loads": [load("wind", value="-0.4 kN/m2", axial="20 kN")]})
    forces = {"x": "3 m", "q": "-1.2 kN/m", "M_y": "-5.4 kN*m", "V_z": "0 kN", "N": "30 kN"}
    whole, section = ratios(tables), ratios(tables, {"loads": [], "forces": forces})
    for key in ("top_flange", "bottom_flange", "buckling", "buckling_axial", "buckling_major"):
        assert whole[key] == pytest.approx(section[key], rel=1e-4), key


def test_the_bolts_of_a_strut_take_its_force():
    found = ratios(SINGLE, {"bolts": BOLTS, "loads": [load("wind", value="0.5 kN/m2", axial="10 kN")]})
    assert found["cleat_bolts"] == pytest.approx(math.hypot(4.5, 15) / 2 / (2.5 * 30 / 36 * 420 * 12 * 1.96 / 1250))
    assert found["top_flange"] == pytest.approx(Q * 4.5 / M_C_RD + 15 / N_C_RD, rel=1e-4)


def test_a_point_load_cripples_the_web_that_it_presses_on():
    found = ratios(SINGLE, {"loads": [load("snow", force="4 kN", at="3 m", bearing="80 mm")]})
    assert found["load_crippling"] == pytest.approx(6 / crippling("inner", 80))
    assert found["load_interaction"] == pytest.approx((9 / M_C_RD + found["load_crippling"]) / 1.25, rel=1e-4)
    near_the_end = {"loads": [load("snow", force="4 kN", at="0.2 m", bearing="80 mm")]}
    assert ratios(SINGLE, near_the_end)["load_crippling"] == pytest.approx(6 / crippling("end", 80))
    opposed = crippling("end", 80) * (6.66 - H / 64) / (9.04 - H / 60)
    assert ratios(SINGLE, near_the_end | BEARING)["load_crippling"] == pytest.approx(6 / opposed)


def test_bearing_under_an_overhang_a_lap_and_a_butt_joint():
    overhung = ratios(SINGLE, BEARING | {"system.overhangs": ["2 m", "2 m"]})
    assert overhung["end_reaction"] == pytest.approx(Q * 5 / crippling("inner", 100))
    assert overhung["support_interaction"] == pytest.approx(
        (Q * 2 / M_C_RD + overhung["end_reaction"]) / 1.25, rel=1e-4
    )
    reaction = Q * 6 - lapped_moment(1) / 3
    assert ratios(LAPPED, BEARING)["support_reaction"] == pytest.approx(reaction / 2 / crippling("inner", 100))
    butted = ratios(DOUBLE, BEARING | {"system.joints": "butted"})
    assert butted["support_reaction"] == pytest.approx(Q * 3 / crippling("end", 50))


def test_the_screws_of_a_c_by_hand():
    changes = {"section.shape": "C", "sheeting.screw_offset": "5 mm", "loads": [load("wind", value="-0.5 kN/m2")]}
    note = run(SINGLE, SCREWS | changes)
    k_h = (63 / 2 + abs(note["y_sc"].magnitude) + 5) / 198
    tension, shear = 0.25 * Q * (1 + 1.5 * k_h * 200 / 27.5), 0.25 * Q * 2.5 * k_h
    pull_through, pull_out = 0.5 * 22 * 0.71 * 390 / 1250, 0.45 * 6.3 * 1.96 * 420 / 1250
    bearing = 3.2 * math.sqrt(0.71 / 6.3) * 390 * 6.3 * 0.71 / 1250
    expected = {
        "pull_through": tension / pull_through,
        "pull_out": tension / pull_out,
        "screw_bearing": shear / bearing,
    }
    expected["screw_interaction"] = expected["pull_out"] + expected["screw_bearing"]
    assert {key: note.checks[key].utilisation for key in expected} == pytest.approx(expected)


def test_a_pass_that_rests_on_central_screws_is_warned_of():
    tables = changed(SINGLE, {"system.deflection_limit": "L/50", "loads": [load("wind", value="-0.5 kN/m2")]})
    limit = 0.5 / run(tables).governing.utilisation
    near, far = (run(tables, {"loads.0.value": f"{-share * limit} kN/m2"}) for share in (0.99, 0.8))
    assert (near.verdict, len(near.warnings), far.warnings) == ("pass", 1, [])
    assert "5 mm off" in str(near.result()["warnings"])
    assert run(tables, {"loads.0.value": f"{-0.99 * limit} kN/m2", "sheeting.screw_offset": "5 mm"}).verdict == "fail"


def test_a_wall_rail_bends_under_wind_alone():
    cases = [
        load("permanent", value="0.15 kN/m2"),
        load("wind", value="0.5 kN/m2"),
        load("imposed", force="1 kN", at="2 m"),
    ]
    note = run(SINGLE, {"system.slope": "90 deg", "system.self_weight": True, "loads": cases})
    assert note["M_span_Ed"].magnitude == pytest.approx(Q * 4.5)
    assert note["q_y_Ed"].magnitude == pytest.approx(1.35 * (0.3 + 78.5e-6 * 2 * 362))
    assert note["F_y_Ed"].magnitude == pytest.approx(1.5)
    result = note.result()
    assert not false_lines(result)
    assert "hang on the sheeting" in str(result["assumptions"])
    assert "do not bend the rail" in str(result["warnings"])


@pytest.mark.parametrize("seed", range(8, 14))
def test_a_purlin_is_the_same_from_its_other_end(seed):
    tables = member("purlin_as_built", seed)
    one, other = (utilisations(run(each).result()) for each in (tables, mirrored(tables)))
    assert other == pytest.approx(one, rel=3e-3, abs=1e-6)


def test_each_direction_has_its_design_load_under_its_own_heading():
    def headings_over(blocks, value_id, above=()):
        for block in blocks:
            if value_id in block.values():
                yield above
            yield from headings_over(block.get("blocks", ()), value_id, (*above, block.get("title")))

    (headings,) = headings_over(run(example("purlin")).result()["outline"], "q_Ed_8")
    assert headings[-1] == "Under uplift"


def test_a_slope_can_be_a_gradient():
    note = run(SINGLE, {"system.slope": "75 %", "loads": [load("permanent", force="1 kN", at="3 m")]})
    assert (note["M_span_Ed"].magnitude, note["F_y_Ed"].magnitude) == pytest.approx((1.35 * 0.8 * 1.5, 1.35 * 0.6))


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"system.lap": "0.39 m"}, "Lengthen it"),
        ({"bolts": BOLTS, "section.t_nom": "3.2 mm"}, "EN 1993-1-8"),
        ({"bolts": BOLTS | {"e_1": "13 mm"}}, "Change them"),
        ({"system.joints": "sleeves", "sleeve": SLEEVE, **BEARING}, "on cleats"),
        ({"system.joints": "sleeves", "sleeve": SLEEVE, "loads.0.axial": "5 kN"}, "separate strut"),
    ],
)
def test_beyond_the_method(changes, remedy):
    result = run(LAPPED, changes).result()
    assert result["verdict"] == "out_of_scope"
    assert remedy in str(result["out_of_scope"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"system.lap": "3.1 m"}, "system.lap: .*more than half of the span"),
        ({"system.lap": None}, "system.lap: missing"),
        ({"system.lap": ["0.6 m", "0.6 m"]}, "system.lap: found 2 entries"),
        ({"system.lap": 600}, "system.lap: .*with its unit"),
        ({"system.joints": None}, 'system.lap: found without joints = "laps"'),
        ({"system.spans": ["6 m"]}, "system.joints: .*no inner support"),
        ({"section.shape": "C"}, "system.joints: .*do not nest"),
        ({"system.joints": "sleeves"}, "sleeve: missing"),
        ({"system.t_nom": ["2 mm"]}, "system.t_nom: .*one for each span"),
        ({"system.overhangs": ["1 m"]}, "system.overhangs: .*one for each end"),
        (
            {"system.overhangs": ["0 m", "1 m"], "loads": [load("snow", force="1 kN", at="13.1 m")]},
            "overhang ends at 13",
        ),
        ({"loads": [load("snow", force="1 kN", at="-0.1 m")]}, r"loads\[1\].at: .*starts at 0 m"),
        ({"loads.0.to": "0 m"}, r"loads\[1\].to: .*starts at 0 m"),
        ({"loads.0.force": "1 kN"}, "force: found beside value"),
        ({"loads.0.at": "1 m"}, "at: only a point load"),
        ({"loads": [load("snow", force="1 kN", to="1 m")]}, "to: only a load on an area"),
        ({"loads": [load("snow", force="1 kN"), load("wind", force="-1 kN")]}, "have to act one way"),
        ({"loads.0.axial": "-5 kN"}, "axial: .*a compression"),
        ({"bolts": {"size": "M12", "grade": "8.8", "e_1": "30 mm"}}, "at_lap_end: missing(.|\n)*at_cleat: missing"),
        ({"screws": SCREWS["screws"]}, "sheeting.f_u: missing"),
        ({"sheeting.screw_offset": "33 mm"}, "off the flange"),
        ({"loads": [], "forces": example("purlin-section")["forces"]}, "system.joints: only a whole member"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        run(LAPPED, changes)


@pytest.mark.parametrize("key", ["loads.0.force", "loads.0.value_end", "loads.0.axial", "system.overhangs"])
def test_a_plank_refuses_a_load_that_it_cannot_check(key):
    with pytest.raises(CalcError, match=f"{key.split('.')[-1]}: unknown key"):
        run(example("plank"), {key: "1 kN"})


def test_an_approved_pull_through_resistance_lifts_the_limit_on_the_sheets_thickness():
    thin = {"sheeting.t_nom": "0.5 mm", "sheeting.C_D_A": "0.8 kN*m/m", "sheeting.roof_width": "30 m"}
    screwed = thin | {"sheeting.f_u": "390 MPa", "screws": {"d": "6.3 mm", "d_w": "22 mm"}}
    by_the_rule, approved = (run(example("purlin"), screwed | more) for more in ({}, {"screws.F_p_Rd": "1.5 kN"}))
    assert (by_the_rule.verdict, approved.exclusions) == ("out_of_scope", [])
    assert approved.checks["pull_through"].utilisation == pytest.approx(approved["screws.F_t_Ed"].magnitude / 1.5)
