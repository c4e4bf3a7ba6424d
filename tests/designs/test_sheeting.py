import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError
from calcreport.codes import en1993_1_4
from calcreport.codes.grispe import embossments
from calcreport.mechanics.beam import Beam, LineLoad
from helpers import changed, example, false_lines, run, utilisations, value_in

STAINLESS, ROOF, DECK = example("sheeting-stainless"), example("sheeting"), example("sheeting-embossed")
CARBON = changed(STAINLESS, {"material.grade": "S320GD"})
VALUES = {
    "hogging.I_eff": "mm**4/m",
    "hogging.M_c_Rd": "kN*m/m",
    "sagging.M_c_Rd": "kN*m/m",
    "R_w_Rd_inner": "N/m",
    "R_w_Rd_end": "N/m",
}
CHECKS = ("support_moment", "support_reaction", "support_interaction", "span_moment", "end_reaction", "deflection")


def load(kind, value, **zone):
    return {"name": kind, "kind": kind, "value": f"{value} kN/m2", **zone}


# Calculated independently of this code, at full precision. The first is Design Example 3 of the Euro Inox "Design
# Manual for Structural Stainless Steel", which prints 3.22 kN·m/m, 16.2 kN/m, 1.21 (of 1.25) and 4.7 mm.
@pytest.mark.parametrize(
    ("changes", "values", "ratios"),
    [
        ({}, (548901, 3.2177, 3.18806, 16200.5, 3752.27), (0.71696, 0.49104, 0.96640, 0.40704, 0.63602, 0.32525)),
        (
            {"method.stainless_rules": 2015},
            (569042, 3.41591, 3.27031, 16200.5, 3752.27),
            (0.67536, 0.49104, 0.93312, 0.39680, 0.63602, 0.31889),
        ),
        (
            {"material.grade": "S320GD"},
            (556707, 4.84459, 4.79162, 21085.6, 4883.72),
            (0.47619, 0.37728, 0.68278, 0.27082, 0.48867, 0.30242),
        ),
    ],
)
def test_reference_cases(changes, values, ratios):
    result = run(STAINLESS, changes).result()
    assert [value_in(result, key, unit) for key, unit in VALUES.items()] == pytest.approx(values, rel=5e-4)
    assert [utilisations(result)[key] for key in CHECKS] == pytest.approx(ratios, rel=5e-4)
    assert result["verdict"] == "pass"
    assert not false_lines(result)
    assert result["values"]["M_Ed_support"]["arithmetic"] == "-2.195 * 2.9**2 / 8"


def test_the_example_iterated():
    result = run(STAINLESS, {"method.iterate": True}).result()
    assert value_in(result, "hogging.M_c_Rd", "kN*m/m") == pytest.approx(3.17, abs=0.005)


def test_a_stocky_stainless_plate_counts_in_full():
    for rules in en1993_1_4.PLATES.values():
        assert rules.rho_uniform(lambda_bar_p=0.2).magnitude == rules.rho_outstand(lambda_bar_p=0.2).magnitude == 1


def test_the_deck_of_grispe_d1_5():
    """Its grooves and its radius are estimated, hence 3 % on the moments."""
    result = run(DECK).result()
    assert value_in(result, "sagging.M_c_Rd", "kN*m/m") == pytest.approx(4.42, rel=0.03)
    assert value_in(result, "sagging_plain.M_n", "kN*m/m") == pytest.approx(4.85, rel=0.03)
    plain = run(DECK, {"profile.embossments": None, "loads.1": None}).result()
    assert [value_in(plain, f"R_w_Rd_{at}", "kN/m") for at in ("end", "inner")] == pytest.approx(
        [6.64, 33.9], rel=0.005
    )


@pytest.mark.parametrize(
    ("R_w", "M_e", "quarter", "published"), [(33.90, 3.77, 1.11, (4.66, 44.49)), (77.23, 8.98, 2.50, (11.14, 99.57))]
)
def test_the_limit_line_of_grispe_d1_5(R_w, M_e, quarter, published):
    given = {"M_e": f"{M_e} kN*m/m", "R_w": f"{R_w} kN/m"}
    k = embossments.SLOPE(M_n=f"{4 * quarter} kN*m/m", **given)
    M_0 = embossments.MOMENT_INTERCEPT(k=k, **given)
    assert (M_0.magnitude, embossments.REACTION_INTERCEPT(M_0=M_0, k=k).magnitude) == pytest.approx(
        published, rel=0.002
    )


@pytest.mark.parametrize(
    ("embossment", "value_id", "rho"),
    [
        ({"K_f": 1893, "K_ea": 573}, "rho_e_1", 0.434),
        ({"K_f": 1768, "K_ea": 408}, "rho_e_1", 0.300),
        ({"depth": "1.75 mm"}, "rho_e_1", 0.175),
        ({"depth": "2 mm", "shape": "conical"}, "rho_c_1", 0.575),
    ],
)
def test_the_share_of_the_thickness(embossment, value_id, rho):
    changes = {"profile.embossments": [embossment | {"length": "10 mm", "z": "30 mm"}], "method.iterate": False}
    assert value_in(run(DECK, changes).result(), value_id) == pytest.approx(rho, abs=5e-4)


def test_the_weakest_cut_governs():
    def resistance(*cuts):
        found = [{"depth": "3 mm", "length": "20 mm", "cut": name} | place for name, place in cuts]
        return value_in(run(DECK, {"profile.embossments": found}).result(), "sagging.M_c_Rd", "kN*m/m")

    web, flange = ("A", {"z": "30 mm"}), ("B", {"flange": "bottom", "offset": "20.3 mm"})
    assert resistance(web, flange) == resistance(flange) < resistance(web)


def test_a_web_fold_by_hand():
    """One pass with sharp corners and a plain flange, worked out here from §5.5.3.4.3."""
    result = run(
        ROOF,
        {"profile.top.grooves": [], "profile.top.width": "60 mm", "method": {"corners": "sharp", "iterate": False}},
    )
    t, sine = 0.71, 101 / math.hypot(101, 75 - 8)
    upper, fold, lower = 27.5 / sine, math.hypot(8, 5), 73.5 / sine
    slenderness = 60 / t / (56.8 * math.sqrt(235 / 320))
    flange = 60 * (slenderness - 0.22) / slenderness**2
    e_c = (40 * 106 + 2 * (upper * 13.75 + fold * 30 + lower * 69.25)) / (flange + 40 + 2 * (upper + fold + lower))
    s_0, s_n = 0.76 * t * math.sqrt(210_000 / 320), (e_c - 32.5) / sine
    s_2, s_3 = (1 + 0.5 * 27.5 / e_c) * s_0, (1 + 0.5 * 32.5 / e_c) * s_0
    area = t * (s_2 * min(1, upper / (s_0 + s_2)) + s_3 * min(1, s_n / (s_3 + 1.5 * s_0)) + fold)
    step = 8 * sine - 5 * math.sqrt(1 - sine**2)
    whole = 0.9 * (upper + fold + lower)
    beyond = whole - upper - fold / 2
    inertia = t * step**2 * (fold / 12 + s_0 / 2)
    expected = 1.05 * 210_000 * math.sqrt(inertia * t**3 * whole) / (area * beyond * (whole - beyond))
    assert result["sagging.sigma_cr_sa"].to("MPa") == pytest.approx(expected)


def test_uplift_swaps_the_senses_and_loads_the_screws_not_the_webs():
    fixings = {"supports": {"material": "steel", "t_nom": "2.04 mm"}, "screws": {"d": "6.3 mm", "d_w": "16 mm"}}
    changes = {"loads": [load("permanent", 0.1), load("wind", -1)], "system.support_shape": "flat"}
    result = run(CARBON, changes | fixings).result()
    ratios, up = utilisations(result), 1.5 - 0.1
    assert ratios["support_moment"] == pytest.approx(up * 2.9**2 / 8 / 4.79162, rel=5e-4)
    assert ratios["span_moment"] == pytest.approx(9 * up * 2.9**2 / 128 / 4.84459, rel=5e-4)
    assert ratios["support_reaction"] == pytest.approx(1.25 * 0.135 * 2.9 / 21.0856, rel=5e-4)
    assert ratios["pull_through"] == pytest.approx(1.25 * up * 2.9 * 212.5 / (0.5 * 16 * 0.6 * 390 / 1.25))
    assert "Pull-through of a screw" in str(run(CARBON, {"loads": [load("wind", -1)]}).result()["not_checked"])


@pytest.mark.parametrize("spans", [[3, 3], [2, 3.5, 2.5], [3, 2, 4, 2.5, 3.5, 2]], ids=str)
def test_imposed_load_goes_on_the_worst_spans(spans):
    changes = {"system.spans": [f"{span} m" for span in spans], "loads": [load("permanent", 0.2), load("imposed", 1)]}
    note, edges = run(CARBON, changes), [sum(spans[:count]) for count in range(len(spans) + 1)]
    beams = [
        Beam(spans, [LineLoad(*edges[at : at + 2], load) for at, load in enumerate(loads)])
        for loads in product([0.27, 1.77], repeat=len(spans))
    ]
    assert note["M_Ed_span"].magnitude == pytest.approx(max(peak[1] for it in beams for peak in it.span_moments))
    assert note["M_Ed_support"].magnitude == pytest.approx(min(min(it.support_moments) for it in beams))
    assert note["R_Ed_end"].magnitude == pytest.approx(max(it.reactions[end] for it in beams for end in (0, -1)))


def test_unbalanced_shear_shortens_the_bearing_and_can_govern():
    note = run(CARBON, {"loads": [load("imposed", 1)]})
    assert note["l_a_inner"].to("mm") == 10
    assert note["R_Ed_inner"].magnitude == pytest.approx(1.5 * 2.9 * 5 / 8)


def test_a_given_moment_holds_in_the_interaction_too():
    ratios = utilisations(run(ROOF, {"given.M_Ed_support": "-4.7 kN*m/m"}).result())
    assert ratios["support_interaction"] == pytest.approx(
        (ratios["support_moment"] + ratios["support_reaction"]) / 1.25
    )


@pytest.mark.parametrize("z", [58, 59, 65, 75])
def test_a_fold_at_the_neutral_axis_settles(z):
    assert run(ROOF, {"profile.web_stiffeners.0.z": f"{z} mm"}).verdict == "pass"


def test_own_weight_is_added_unless_it_is_turned_off():
    developed = 57 + 65 + 2 * (2 * math.hypot(6, 6) + 8 - 20) + 2 * math.hypot(70, 45.25)
    note = run(CARBON, {"system.self_weight": None})
    assert note["g_0"].to("N/mm2") == pytest.approx(78.5e-6 * developed * 0.64 / 212.5)
    assert note["w_Ed_2"].magnitude == pytest.approx(1.35 * (0.07 + note["g_0"].magnitude) + 2.1)


def test_high_shear_is_checked_with_the_moment():
    note = run(CARBON, {"system.spans": ["0.6 m", "0.6 m"], "loads": [load("wind", -35)]})
    shear = 52.5 * 0.6 * 5 / 8 / note["V_b_Rd"].magnitude
    assert shear > 0.5
    expected = 52.5 * 0.6**2 / 8 / 4.79162 + (2 * shear - 1) ** 2
    assert note.checks["moment_shear"].utilisation == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"profile.top.grooves.0.width": "120 mm"}, r"profile.top.grooves\[1\]: .*does not fit"),
        ({"profile.top.grooves.0.offset": "10 mm"}, "profile.top.grooves: .*overlap"),
        ({"profile.top.grooves.0.base": "30 mm"}, r"profile.top.grooves\[1\].base"),
        ({"profile.top.width": "210 mm"}, "profile.top.width: .*pitch"),
        ({"profile.r": "30 mm"}, "profile.r: the radius does not fit"),
        ({"profile.embossments.1.z": "30 mm"}, r"profile.embossments\[2\]: it overlaps embossments\[1\]"),
        ({"profile.embossments.1.z": "58 mm"}, r"profile.embossments\[2\]: it does not lie within one flat"),
        ({"profile.embossments.1.depth": None}, r"profile.embossments\[2\].depth: missing"),
        (
            {"profile.web_stiffeners": [{"z": "59 mm", "height": "5 mm", "width": "5 mm"}]},
            "web_stiffeners: .*do not fit",
        ),
    ],
)
def test_geometry_that_cannot_exist(changes, message):
    with pytest.raises(CalcError, match=message):
        run(DECK, changes)


@pytest.mark.parametrize(
    "changes",
    [
        {"profile.pitch": "300 mm"},
        {"profile.pitch": "150 mm"},
        {"profile.h": "150 mm"},
        {"profile.r": "8 mm"},
        {"profile.embossments.0.depth": "4.5 mm"},
        {"profile.t_nom": "1.25 mm"},
        {"profile.top.grooves.0.depth": "3 mm"},
    ],
    ids=str,
)
def test_geometry_beyond_the_rules_is_out_of_scope(changes):
    assert run(DECK, changes).result()["verdict"] == "out_of_scope"


@st.composite
def flanges(draw):
    count, depth, base = draw(st.integers(0, 4)), draw(st.integers(1, 9)), draw(st.sampled_from([0, 5]))
    gap = draw(st.integers(22, 45))
    offsets = [gap * (place - (count - 1) / 2) for place in range(count)]
    grooves = [{"width": "14 mm", "base": f"{base} mm", "depth": f"{depth} mm", "offset": f"{at} mm"} for at in offsets]
    return gap * (count + 1) + draw(st.integers(5, 20)), grooves


@settings(max_examples=15)
@given(
    flanges(),
    flanges(),
    st.integers(60, 105),
    st.lists(st.sampled_from([12, 30, 48]), max_size=2, unique=True),
    st.sampled_from(["S250GD", "S550GD", "1.4301"]),
    st.fixed_dictionaries({"corners": st.sampled_from(["sharp", "rounded"]), "iterate": st.booleans()}),
)
def test_over_the_whole_range(one, other, h, folds, grade, method):
    def result_of(top, bottom, heights, **more):
        profile = {
            "h": f"{h} mm",
            "pitch": f"{top[0] + bottom[0] + h} mm",
            "t_nom": "0.75 mm",
            "r": "3 mm",
            "top": {"width": f"{top[0]} mm", "grooves": top[1]},
            "bottom": {"width": f"{bottom[0]} mm", "grooves": bottom[1]},
            "web_stiffeners": [{"z": f"{z} mm", "height": "3 mm", "width": "6 mm"} for z in heights],
        }
        return run(CARBON, {"profile": profile | more, "material.grade": grade, "method": method}).result()

    result, mirrored = result_of(one, other, folds), result_of(other, one, [h - z for z in folds])
    embossed = result_of(one, other, folds, embossments=[{"depth": "2.2 mm", "length": "10 mm", "z": "21 mm"}])
    assert result["verdict"] in ("pass", "fail")
    assert not false_lines(result) + false_lines(embossed)

    def number(source, value_id):
        return source["values"][value_id]["value"]

    for sense, opposite in (("sagging", "hogging"), ("hogging", "sagging")):
        assert 0 < number(result, f"{sense}.A_eff") <= number(result, "A_g") * (1 + 1e-8)
        assert 0 < number(result, f"{sense}.I_eff") <= number(result, "I_g") * (1 + 1e-8)
        assert number(result, f"{sense}.M_c_Rd") == pytest.approx(number(mirrored, f"{opposite}.M_c_Rd"))
        assert number(embossed, f"{sense}.M_c_Rd") <= number(result, f"{sense}.M_c_Rd") * (1 + 1e-12)


def test_the_units_of_the_input_change_nothing():
    typed = {
        "profile.h": "10.6 cm",
        "profile.r": "0.004 m",
        "system.spans": ["3600 mm", "420 cm", "3 m"],
        "loads.1.value": "70 daN/m²",
    }
    assert run(ROOF, typed).result()["fingerprint"] == run(ROOF).result()["fingerprint"]
