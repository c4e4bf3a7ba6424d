import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import changed, example, false_lines, run, utilisations, value_in

WITH_SCREWS = example("plank")
PLANK = changed(WITH_SCREWS, {"supports": None, "screws": None})
VALUES = {
    "pressure.b_u_eff": "mm",
    "pressure.I_eff": "mm**4/m",
    "suction.e_0": "mm",
    "suction.b_u_eff": "mm",
    "suction.I_eff": "mm**4/m",
    "M_c_Rd": "N*m/m",
    "M_b_Rd": "N*m/m",
    "R_w_Rd": "N/m",
    "q_Rd": "Pa",
}
CHECKS = (
    "bending_pressure",
    "bending_suction",
    "end_reaction",
    "dislocation",
    "deflection_pressure",
    "deflection_suction",
)


def variant(span, q_p, grade="S320GD", **profile):
    sizes = {f"profile.{name}": size for name, size in profile.items()}
    return sizes | {"system.spans": [span, span], "loads.0.q_p": q_p, "loads.1.q_p": q_p, "material.grade": grade}


# Calculated independently of this code, at full precision. The first is the example of the GRISPE PLUS "Design manual
# for interlocking planks", with the manual's own two factors; its software prints 797, 567, 7716 and 7486.
CASES = {
    "as printed": (
        {"given": {"k_q": 1.0, "k_delta": 0.00520833}},
        (33.6209, 44694.1, 22.9929, 77.6649, 43567.5, 797.055, 568.6, 7715.73, 7486.36),
        (0.24136, 0.50750, 0.06649, 0.13705, 0.17080, 0.26283),
    ),
    "chevron": (
        {},
        (33.6209, 44694.1, 22.9929, 77.6649, 43567.5, 797.055, 568.6, 7715.73, 5989.09),
        (0.24136, 0.50750, 0.06649, 0.17131, 0.42701, 0.65708),
    ),
    "failing clip": (
        variant("1.8 m", "700 Pa", joint="clip", b_u="300 mm", h="25 mm", b_f="37 mm", c_f="11 mm", phi="90 deg"),
        (33.6835, 35793.5, 20.4146, 46.4585, 28413.1, 661.169, 473.421, 9239.46, 3690.87),
        (0.64318, 1.34737, 0.10228, 0.42673, 1.41436, 2.67262),
    ),
    "narrow": (
        variant("1 m", "900 Pa", "S350GD", b_u="200 mm", h="30 mm", b_f="20 mm"),
        (31.8439, 63182.7, 23.8567, 200.0, 91099.3, 1085.37, 1030.88, 11297.0, 16757.1),
        (0.15548, 0.24554, 0.05975, 0.12084, 0.17664, 0.18377),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_reference_cases(name):
    changes, values, ratios = CASES[name]
    result = run(PLANK, changes).result()
    assert [value_in(result, key, unit) for key, unit in VALUES.items()] == pytest.approx(values, rel=1e-5)
    assert [utilisations(result)[key] for key in CHECKS] == pytest.approx(ratios, abs=1e-5)
    assert result["verdict"] == ("fail" if max(ratios) > 1 else "pass")
    assert not false_lines(result)


def test_a_web_that_is_not_fully_effective():
    """Worked out here from the method, for the slenderest web in range."""
    t, h, b_u, b_f, f_yb = 0.71, 30, 300, 10, 550
    s, epsilon = h * math.sqrt(2), math.sqrt(235 / f_yb)
    e_0 = (b_u * h + s * h) / (b_u + 2 * s + b_f)
    wide = 53.3e10 * e_0**2 * t**4 / (h * 1000 * b_u**3)
    slenderness = b_f / t / (28.4 * epsilon * math.sqrt(0.43))
    narrow = b_f * (slenderness - 0.188) / slenderness**2
    z_c = (wide * h + s * h) / (wide + 2 * s + narrow)
    psi = -(h - z_c) / z_c
    slenderness = s / t / (28.4 * epsilon * math.sqrt(7.81 - 6.29 * psi + 9.78 * psi**2))
    rho = (slenderness - 0.055 * (3 + psi)) / slenderness**2
    assert rho < 0.98
    low, high = 0.4 * rho * z_c, z_c - 0.6 * rho * z_c
    webs = [2 * math.sqrt(2) * (h**power - high**power + low**power) / power for power in (1, 2, 3)]
    area, first, second = narrow + wide + webs[0], wide * h + webs[1], wide * h**2 + webs[2]
    changes = variant("1 m", "456 Pa", "S550GD", b_u="300 mm", h="30 mm", b_f="10 mm")
    expected = t * (second - first**2 / area) / b_u
    assert value_in(run(PLANK, changes).result(), "suction.I_eff", "mm**3") == pytest.approx(expected)


def test_screws_and_the_inner_support_by_hand():
    ratios = utilisations(run(WITH_SCREWS).result())
    tension = 1.5 * 0.684e-3 * 280 * 1500
    assert ratios["pull_through"] == pytest.approx(tension / (0.5 * 14 * 0.71 * 390 / 1.25))
    assert ratios["pull_out"] == pytest.approx(tension / (0.45 * 5.5 * 1.46 * 390 / 1.25))
    gain = (0.5 + math.sqrt(0.02 * 40 / 0.71)) / (0.5 + math.sqrt(0.02 * 10 / 0.71))
    on_a_line = 1.5 * 456 * 1.5 / 7715.73
    assert ratios["inner_reaction"] == pytest.approx(on_a_line, rel=1e-5)  # thin steel is cold-formed
    flat = utilisations(run(WITH_SCREWS, {"system.support_shape": "flat"}).result())
    assert flat["inner_reaction"] == pytest.approx(on_a_line / gain, rel=1e-5)


def test_the_worst_inner_support_is_the_one_with_unbalanced_shear():
    result = run(PLANK, {"system.spans": ["1.5 m", "1.5 m", "0.7 m"]}).result()
    assert utilisations(result)["inner_reaction"] == pytest.approx(1.5 * 456 * 1.1 / 7715.73, rel=1e-5)


def test_what_the_input_does_not_describe_is_listed_as_not_checked():
    assert "Pull-out of a screw. The input does not describe the screws." in run(PLANK).result()["not_checked"]
    wood = {
        "supports": {"material": "wood", "width": "60 mm", "depth": "80 mm"},
        "screws": {"d": "6.3 mm", "d_w": "16 mm", "anchorage": "50 mm"},
    }
    result = run(PLANK, wood).result()
    assert result["verdict"] == "pass"
    assert "pull_out" not in result["checks"]
    assert result["limit_states"]["pull_out"]["outcome"] == "not_checked"
    assert run(PLANK, wood | {"screws.F_o_Rd": "0.4 kN"}).verdict == "fail"


@pytest.mark.parametrize(
    "changes",
    [
        {"profile.t_nom": "0.74 mm"},
        {"profile.t_nom": "1.01 mm"},
        {"profile.t_nom": None, "profile.t": "0.7 mm"},
        {"profile.b_u": "301 mm"},
        {"profile.b_f": "41 mm"},
        {"profile.h": "24 mm"},
        {"profile.h": "31 mm"},
        {"profile.phi": "44 deg"},
        {"profile.phi": "61 deg"},
        {"profile.phi": "90 deg"},
        {"profile.phi": "120 deg"},
        {"profile.r": "80 mm"},
        {"profile.joint": "clip", "profile.c_f": "10 mm"},
        {"material.grade": "1.4401"},
        {"loads.0.to": "1 m"},
        {"supports.width": "39 mm"},
        {"supports.t_nom": "1.25 mm"},
        {"supports": {"material": "concrete", "width": "100 mm"}},
        {"screws.d": "4.8 mm"},
    ],
    ids=str,
)
def test_outside_the_range_there_is_no_pass(changes):
    assert run(WITH_SCREWS, changes).result()["verdict"] == "out_of_scope"


def test_a_direction_without_load_is_said_and_questioned():
    result = run(WITH_SCREWS, {"loads.1": None}).result()
    assert set(result["checks"]) == {
        "bending_pressure",
        "end_reaction",
        "inner_reaction",
        "shear",
        "deflection_pressure",
    }
    assert "No combination pulls" in result["warnings"][0]


def test_defaults_appear_in_the_note():
    values = run(PLANK, {"system.deflection_limit": None}).result()["values"]
    defaults = {key for key, entry in values.items() if entry["kind"] == "default"}
    assert defaults == {"E", "nu", "gamma_M0", "gamma_M1", "gamma_Q", "n_delta", "s_s"}


@settings(max_examples=25)
@given(
    st.fixed_dictionaries(
        {
            "b_u": st.integers(100, 300),
            "h": st.integers(25, 30),
            "b_f": st.integers(5, 40),
            "c_f": st.integers(11, 40),
            "t_nom": st.sampled_from([0.75, 0.88, 1]),
        }
    ),
    st.integers(45, 90),
    st.integers(4, 40),
    st.sampled_from(["S220GD", "S350GD", "S550GD"]),
)
def test_over_the_whole_range(sizes, phi, decimetres, grade):
    def result_in(unit, per_mm):
        typed = {name: f"{size * per_mm!r} {unit}" for name, size in sizes.items()}
        return run(PLANK, variant(f"{decimetres} dm", "1 kPa", grade, joint="clip", phi=f"{phi} deg", **typed)).result()

    result = result_in("mm", 1)
    assert result["verdict"] in ("pass", "fail")
    assert not false_lines(result)
    for scope in ("pressure", "suction"):
        assert value_in(result, f"{scope}.A_eff", "mm**2") <= value_in(result, "A_g", "mm**2") * (1 + 1e-9)
    assert utilisations(result_in("in", 1 / 25.4)) == pytest.approx(utilisations(result))


def test_the_joint_takes_a_partial_factor_and_gains_nothing_from_a_long_free_flange():
    def q_Rd(c_f, gamma_M1=1.0):
        changes = {"profile.joint": "clip", "profile.c_f": f"{c_f} mm", "factors.gamma_M1": gamma_M1}
        return run(PLANK, changes)["q_Rd"].magnitude

    assert q_Rd(12, 1.1) == pytest.approx(q_Rd(12) / 1.1)
    assert q_Rd(40) == pytest.approx(q_Rd(12) * 15 / 12)
