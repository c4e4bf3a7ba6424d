import math
from itertools import accumulate

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError
from calcreport.mechanics.beam import Beam, LineLoad
from helpers import changed, example, false_lines, run, utilisations, value_in

LISA, ROOF = example("purlin-section"), changed(example("purlin"), {"sheeting.screw_offset": None})
SIMPLE = changed(
    ROOF,
    {
        "section.b_top": "65 mm",
        "section.c": "20 mm",
        "method": {"corners": "sharp", "iterate": False},
        "system": {
            "spans": ["6 m"],
            "spacing": "1.8 m",
            "anti_sag_bars": 1,
            "supports": "cleats",
            "self_weight": False,
        },
    },
)
FLANGE_CHECKS = ("top_flange", "bottom_flange", "buckling")


def loads(**values):
    return [{"name": kind, "kind": kind, "value": f"{value} kN/m2"} for kind, value in values.items()]


def at_section(tables, **forces):
    units = {"x": "m", "q": "kN/m", "M_y": "kN*m", "M_fz": "kN*m"}
    table = {
        name: f"{value!r} {units.get(name, 'kN')}" for name, value in ({"V_z": 0} | forces).items() if name != "uniform"
    }
    return run(tables, {"loads": [], "forces": table | {"uniform": forces.get("uniform", True)}})


def test_the_report_of_lisa_blue():
    result = run(LISA).result()
    # The report takes two chords to a corner, which gives up to 0.6 % less than an arc.
    gross = {"I_y": 4_086_086, "I_z": 558_976, "I_w": 3_984_699_828, "I_t": 889, "S_min": 1_090_260}
    assert all(1 <= result["values"][name]["value"] / theirs <= 1.006 for name, theirs in gross.items())
    printed = {
        "S": (8171.2, "kN"),
        "uplift.C_D_A": (804.047, "N"),
        "C_D_C": (155_450.5, "N"),
        "uplift.C_D": (799.909, "N"),
        "uplift.R": (0.415, ""),
        "uplift.l_fz": (2472.1, "mm"),
        "uplift.chi_LT": (0.483, ""),
        "V_b_Rd": (47.13, "kN"),
    }
    # The report rounds these; here they are worked out from its own formulas and numbers.
    unrounded = {"uplift.K": (0.0126119, "MPa"), "uplift.k_h": (0.0299653, "")}
    for value_id, (expected, unit) in (printed | unrounded).items():
        assert value_in(result, value_id, unit) == pytest.approx(expected, rel=1e-3), value_id
    ratios = {"shear": 0.2, "top_flange": 27.1, "bottom_in_plane": 31.7, "bottom_lateral": 2.4, "bottom_flange": 34.1}
    assert {key: round(100 * ratio, 1) for key, ratio in utilisations(result).items()} == ratios | {"buckling": 68.0}
    assert not false_lines(result)


# Calculated independently of this code, at full precision.
@pytest.mark.parametrize(
    ("changes", "direction", "values", "ratios"),
    [
        (
            {"loads": loads(permanent=0.15, snow=0.45, wind=-0.6)},
            "uplift",
            (0.012489, 0.334099, 2106.79, 0.639432),
            (0.51381, 0.47711, 0.70635, 0.10371),
        ),
        (
            {
                "loads": loads(permanent=0.2, snow=0.6),
                "system.spans": ["5.5 m", "5.5 m"],
                "system.spacing": "1.6 m",
                "system.anti_sag_bars": 0,
            },
            "gravity",
            (0.0185841, 5.61634, 1448.81, 0.84114),
            (0.47515, 0.76659, 0.86323, 0.14084),
        ),
    ],
)
def test_reference_cases(changes, direction, values, ratios):
    result = run(SIMPLE, changes).result()
    found = [result["values"][f"{direction}.{name}"]["value"] for name in ("K", "R", "l_fz", "chi_LT")]
    assert found == pytest.approx(values, rel=1e-4)
    assert [utilisations(result)[key] for key in (*FLANGE_CHECKS, "shear")] == pytest.approx(ratios, rel=1e-4)
    assert not false_lines(result)


@pytest.mark.parametrize(
    ("shape", "spans", "bars", "kind", "value"),
    [
        ("Z", [6, 6, 6], 1, "snow", 0.8),
        ("C", [5], 2, "wind", -0.7),
        ("C", [6, 6], 1, "wind", -0.7),
        ("C", [4, 6, 5], 1, "wind", -0.6),
        ("Z", [7, 4.5], 0, "snow", 0.5),
        ("C", [11], 0, "wind", -0.2),
    ],
    ids=str,
)
def test_the_two_modes_agree_and_no_section_is_worse_than_the_governing_one(shape, spans, bars, kind, value):
    changes = {"system.spans": [f"{span} m" for span in spans], "system.anti_sag_bars": bars, "section.shape": shape}
    tables = changed(SIMPLE, changes | {"loads": loads(**{kind: value})})
    whole, q = utilisations(run(tables).result()), 1.5 * 1.8 * value
    beam = Beam(spans, [LineLoad(0, sum(spans), q)])
    pins = [
        left + span * bay / (bars + 1)
        for left, span in zip(accumulate([0, *spans]), spans, strict=False)
        for bay in range(bars + 1)
    ]
    grid = [*(sum(spans) * step / 60 for step in range(1, 60)), *pins[1:], *(x for x, _moment in beam.span_moments)]
    sections = [at_section(tables, x=x, q=q, M_y=beam.piece_at(x).moment(x)).checks for x in grid]
    for key in FLANGE_CHECKS:
        worst = max(checks[key].utilisation for checks in sections if key in checks)
        assert 0.995 * whole[key] <= worst <= whole[key] * (1 + 1e-6), key


def test_one_section_with_the_governing_forces_of_a_zoned_member_gives_the_same():
    zoned = changed(ROOF, {"loads.2.value": "-1.3 kN/m2", "loads.2.to": "4 m"})
    whole = run(zoned)
    title = whole.result()["values"]["uplift.M_y_Ed"]["title"]
    x = next(float(run_["text"]) for run_ in title if isinstance(run_, dict) and run_["text"] != "x")
    forces = {
        name: whole[f"uplift.{value}"].magnitude
        for name, value in (("q", "q_Ed"), ("M_y", "M_y_Ed"), ("M_fz", "M_fz_Ed"))
    }
    uplift = whole.checks.get("buckling_uplift") or whole.checks["buckling"]
    section = at_section(zoned, x=x, uniform=False, **forces)
    # Without the moments along the flange, its buckling length is the tables' longest.
    R = section["uplift.R"].magnitude
    assert section["uplift.l_fz"].to("mm") == pytest.approx(0.902 * 3000 * (1 + 8.55 * R**2.18) ** -0.111)
    assert section.checks["buckling"].utilisation > uplift.utilisation
    alike = at_section(
        changed(zoned, {"given": {"uplift.l_fz": f"{whole['uplift.l_fz'].to('mm')} mm"}}), x=x, uniform=False, **forces
    )
    assert alike.checks["buckling"].utilisation == pytest.approx(uplift.utilisation)


def test_loads_on_a_slope():
    note = run(ROOF, {"system.slope": "30 deg"})
    cosine, weight = math.cos(math.radians(30)), 78.5e-6 * note["A"].magnitude * 2 / 1.96
    normal = 1.35 * (0.2 * 1.8 + weight) * cosine + 1.5 * 0.65 * 1.8 * cosine**2
    assert note["M_y_Ed_top"].magnitude == pytest.approx(-normal * 6**2 / 10)
    assert note["q_y_Ed"].magnitude == pytest.approx(normal * math.tan(math.radians(30)))
    assert note["w_z_3"].magnitude == pytest.approx(-0.75 * 1.8)


def test_deflection_by_hand():
    note = run(SIMPLE, {"loads": loads(snow=1)})
    I_y, stress = note["I_y"].magnitude, 1.8 * 6000**2 / 8 * 99 / note["I_y"].magnitude
    rounding = 0.43 * 4 * 3 / (198 + 2 * 63 + 2 * 19)  # EN 1993-1-3 (5.1d)
    inertia = (I_y - stress / 350 * (I_y - 405.78e4)) * (1 - 2 * rounding)
    assert note.checks["deflection"].utilisation == pytest.approx(
        5 * 1.8 * 6000**4 / (384 * 210_000 * inertia) / 30, rel=1e-4
    )
    assert "buckling" not in note.checks


def test_an_axial_force():
    forces = {"x": 3.0, "q": -1.0, "M_y": -4.5}
    alone, pushed, pulled = (at_section(SIMPLE, N=N, **forces) for N in (0, 20, -20))
    share = 20 / (429.16 * 0.350)
    gain = {key: pushed.checks[key].utilisation - alone.checks[key].utilisation for key in FLANGE_CHECKS}
    assert [gain["top_flange"], gain["bottom_flange"]] == pytest.approx([share, share], rel=1e-4)
    # The force compresses the flange from end to end, so it buckles sooner than under the moment alone.
    assert gain["buckling"] > share / 0.639432
    assert pulled.checks["buckling"].utilisation == alone.checks["buckling"].utilisation
    assert "taken as tension" in pulled.result()["warnings"][0]
    strut = at_section(SIMPLE, x=3.0, q=1.0, M_y=1.0, N=60)
    R = strut["gravity.R"].magnitude
    assert strut["gravity.strut.l_fz"].to("mm") == pytest.approx(3000 * (1 + 30.4 * R**2.28) ** -0.108)


def test_with_an_axial_force_a_greater_moment_never_helps():
    ratios = [at_section(ROOF, x=9.0, q=-2.0, N=52, M_y=-moment / 2).governing.utilisation for moment in range(16)]
    assert ratios == sorted(ratios)
    assert ratios[10] > 1


def test_a_greater_gamma_M1_reaches_the_cross_section():
    ratios = utilisations(run(SIMPLE, {"loads": loads(snow=1), "factors.gamma_M1": 1.1}).result())
    assert ratios["top_flange_gamma_M1"] == pytest.approx(1.1 * ratios["top_flange"])


def test_a_section_at_the_edge_of_an_inner_support_is_at_that_support():
    bearing = changed(ROOF, {"system.supports": "bearing", "system.support_width": "100 mm"})
    assert "support_interaction" in at_section(bearing, x=5.95, q=1.0, M_y=-9.0, R=10).checks


@pytest.mark.parametrize(
    "given", [{"hogging.M_c_Rd": "8 kN*m"}, {"gravity.C_D": "50 N*mm/mm"}, {"gravity.q_h_Ed": "0.7 kN/m"}], ids=str
)
def test_a_given_value_reaches_the_checks(given):
    unequal = changed(ROOF, {"system.spans": ["6 m", "6 m", "5.9 m"]})
    assert run(unequal, {"given": given}).governing.utilisation > 1.03 * run(unequal).governing.utilisation


def test_a_given_value_that_reaches_no_check_is_pointed_out():
    assert run(ROOF, {"given.q_y_Ed": "0.3 kN/m"}).result()["warnings"] == [
        "No check in this note is worked out from the given q_y_Ed."
    ]
    assert not run(LISA).result()["warnings"]


def test_bearing_without_cleats_by_hand():
    changes = {"system.supports": "bearing", "system.support_width": "100 mm", "system.spans": ["5 m", "5 m"]}
    ratios = utilisations(run(SIMPLE, changes | {"loads": loads(snow=0.5)}).result())
    k, H, S, base, q = 350 / 228, 198 / 1.96, 100 / 1.96, 1.96**2 * 0.350, 1.35
    end = (1.33 - 0.33 * k) * (1.15 - 0.15 * 3 / 1.96) * (9.04 - H / 60) * (1 + 0.01 * S) * base
    inner = (1.22 - 0.22 * k) * (1.06 - 0.06 * 3 / 1.96) * (14.7 - H / 49.5) * (1 + 0.007 * S) * base
    assert ratios["end_reaction"] == pytest.approx(3 / 8 * q * 5 / end)
    assert ratios["support_reaction"] == pytest.approx(5 / 4 * q * 5 / inner)
    moment = q * 25 / 8 / (39_523.7 * 350e-6)
    assert ratios["support_interaction"] == pytest.approx((moment + ratios["support_reaction"]) / 1.25, rel=1e-4)
    slenderness = 0.346 * H * math.sqrt(350 / 210_000)
    assert ratios["shear"] == pytest.approx(5 / 8 * q * 5 / (198 * 1.96 * 0.67 * 0.350 / slenderness**2))


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [
        ({"sheeting.structural_class": 3}, "class 1 or 2"),
        ({"sheeting.fixed_every": 2, "sheeting.h": "150 mm"}, "Fix it in every rib"),
        ({"sheeting.fixed_every": 3}, "Fix it in every rib"),
        ({"sheeting.position": "negative"}, "no row for this fixing under uplift"),
        ({"sheeting.fixing": "crest"}, "no row for this fixing under gravity"),
        ({"material.grade": "1.4401"}, "carbon steel"),
    ],
)
def test_without_restraint_the_note_is_out_of_scope_and_says_what_would_mend_it(changes, remedy):
    result = run(ROOF, changes).result()
    assert result["verdict"] == "out_of_scope"
    assert remedy in str(result["out_of_scope"])


def test_a_tested_connection_needs_no_row():
    assert run(ROOF, {"sheeting.position": "negative", "sheeting.C_D_A": "1.6 kN*m/m"}).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"loads": []}, "loads: missing"),
        ({"forces": LISA["forces"]}, "forces: found beside"),
        ({"system.supports": "bearing"}, "system.support_width: missing"),
        ({"system.anti_sag_bars": 5}, "system.anti_sag_bars: .*0 to 4"),
        ({"given.q_Ed_2": "3 kN/m", "system.spans": ["6 m", "5 m"]}, "given.q_Ed_2: .*Change the loads"),
        ({"given.W_fz": "-4000 mm3"}, "M_fz_Rd is zero or negative"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(CalcError, match=message):
        run(ROOF, changes)


@settings(max_examples=12)
@given(
    st.sampled_from("CZ"),
    st.lists(st.sampled_from([3, 6, 7.5]), min_size=1, max_size=5),
    st.integers(0, 4),
    st.dictionaries(
        st.sampled_from(["permanent", "imposed", "snow", "wind"]), st.integers(-9, 9), min_size=1, max_size=3
    ),
    st.booleans(),
)
def test_any_member_gets_a_verdict_and_more_load_never_helps(shape, spans, bars, tenths, is_zoned):
    def result_of(factor):
        cases = loads(**{kind: factor * size / 10 for kind, size in tenths.items()})
        cases[0] |= {"to": "2 m"} if is_zoned else {}
        system = {"system.spans": [f"{span} m" for span in spans], "system.anti_sag_bars": bars}
        return run(SIMPLE, system | {"section.shape": shape, "loads": cases}).result()

    result, heavier = result_of(1), result_of(1.2)
    assert result["verdict"] in ("pass", "fail")
    assert not false_lines(result)
    assert heavier["utilisation"] >= result["utilisation"]


STRUT = changed(SIMPLE, {"section.h": "140 mm", "section.b_top": "60 mm", "section.b_bottom": "60 mm"})


def test_a_purlin_above_its_euler_load_fails():
    nine_metres = changed(STRUT, {"system.spans": ["9 m"], "system.anti_sag_bars": 3})
    note = at_section(nine_metres, x=4.5, q=0.1, M_y=1.0, N=80)
    assert math.pi**2 * 210_000 * note["I_y"].magnitude / 9000**2 < 80e3
    assert note.checks["buckling_major"].utilisation > (80 / 45.5) ** 0.8


def test_buckling_about_the_major_axis_by_hand():
    note = at_section(changed(SIMPLE, {"system.spans": ["7.5 m"]}), x=3.75, q=1.0, M_y=7.1, N=70)
    inertia = note["I_y"].magnitude * (1 - 2 * 0.43 * 4 * 3 / 362)
    squash, euler = 429.16 * 350, math.pi**2 * 210_000 * inertia / 7500**2
    slenderness = math.sqrt(squash / euler)
    phi = 0.5 * (1 + 0.34 * (slenderness - 0.2) + slenderness**2)
    chi = 1 / (phi + math.sqrt(phi**2 - slenderness**2))
    expected = (70e3 / (chi * squash)) ** 0.8 + (7.1e6 / (39_523.7 * 350)) ** 0.8
    assert note.checks["buckling_major"].utilisation == pytest.approx(expected, rel=1e-3)


def test_a_span_that_hogs_throughout_buckles_over_more_than_any_row_of_the_table():
    snow = {"name": "Snow", "kind": "snow", "value": "1 kN/m2"}
    cases = [*loads(permanent=0.1), snow | {"to": "6 m"}, snow | {"from": "12 m"}]
    note = run(SIMPLE, {"system.spans": ["6 m"] * 3, "loads": cases})
    assert 1931 <= note["gravity.l_fz"].to("mm") <= 2213  # around an eigenvalue that was found independently


def test_a_millimetre_more_of_span_changes_little():
    def buckling(middle):
        changes = {"system.spans": ["6 m", middle, "6 m"], "loads": loads(permanent=0.15, wind=-0.6)}
        return run(SIMPLE, changes).checks["buckling"].utilisation

    assert buckling("6.001 m") == pytest.approx(buckling("6 m"), rel=0.045)


def test_a_web_beyond_the_range_of_the_method_is_out_of_scope():
    sizes = {"h": 350, "b_top": 75, "b_bottom": 75, "c": 22, "t_nom": 1.5}
    assert run(SIMPLE, {f"section.{name}": f"{size} mm" for name, size in sizes.items()}).verdict == "out_of_scope"


def test_sharp_corners_do_not_make_a_purlin_stiffer():
    sharp, rounded = (run(SIMPLE, {"method.corners": it}).checks["deflection"] for it in ("sharp", "rounded"))
    assert sharp.utilisation >= 0.995 * rounded.utilisation


def test_the_screws_are_pried():
    note = run(SIMPLE, {"loads": loads(wind=-0.6)})
    assert note["uplift.q_t_Ed"].to("kN/m") > 1.5 * 1.8 * 0.6
    assert note["uplift.F_t_Ed"].to("kN") == pytest.approx(note["uplift.q_t_Ed"].to("kN/m") * note["b_R"].to("m"))


def test_signs_that_disagree_are_checked_both_ways():
    tables = changed(SIMPLE, {"system.anti_sag_bars": 0})
    note, uplift = (at_section(tables, x=3.0, q=q, M_y=-5.4) for q in (1.2, -1.2))
    assert note.governing.utilisation == pytest.approx(uplift.governing.utilisation)
    assert "do not go together" in note.result()["warnings"][0]
    assert not uplift.result()["warnings"]


@pytest.mark.parametrize(
    ("slip", "warning"),
    [
        ({}, None),
        ({"M_y": 7.2, "uniform": False}, "has the other sign"),
        ({"q": 0.2}, "far above"),
        ({"R": 7.2}, "sum of the shear forces"),
        ({"M_fz": 0}, "Leave it out"),
    ],
    ids=str,
)
def test_stated_forces_that_do_not_fit_their_load_are_questioned(slip, warning):
    warnings = at_section(ROOF, **{"x": 6.0, "q": 2.0, "M_y": -7.2, "R": 13.2} | slip).result()["warnings"]
    assert warning in str(warnings) if warning else not warnings
