import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError
from helpers import example, false_lines, run, value_in

SECTION = example("section")


def section(shape="C", grade="S350GD", method=None, unit=("mm", 1), **sizes):
    table = {name: f"{size * unit[1]!r} {unit[0]}" for name, size in sizes.items() if size is not None}
    return run(SECTION, {"section": table | {"shape": shape}, "material.grade": grade, "method": method or {}}).result()


def numbers(result, names):
    return {name: result["values"][name]["value"] for name in names}


def test_access_steel_sx022_and_sx023():
    result = section(h=200, b_top=74, b_bottom=66, c=20.8, t_nom=2, r=3, method={"corners": "sharp"})
    published = {
        "A": 732,
        "compression.A_eff": 436.7,
        "sagging.I_eff": 4_140_000,
        "sagging.W_eff_com": 40_460,
        "sagging.W_eff_ten": 43_260,
    }
    assert numbers(result, published) == pytest.approx(published, rel=0.004)
    assert result["verdict"] == "no_checks"


@pytest.mark.parametrize(
    ("h", "b", "grade", "published"),
    [
        (200, 65, "S350GD", (709.52, 428.72e4, 40.327e4, 3238.3e6, 429.16, 405.78e4, 39.524e3)),
        (300, 80, "S280GD", (964.32, 1256.2e4, 74.729e4, 12868e6, 467.29, 1088.4e4, 66.164e3)),
    ],
)
def test_the_section_table_of_o_feliz(h, b, grade, published):
    method = {"corners": "sharp", "iterate": False}
    result = section(grade=grade, h=h, b_top=b, b_bottom=b, c=20, t_nom=2, r=5, method=method)
    names = ("A", "I_y", "I_z", "I_w", "compression.A_eff", "sagging.I_eff", "sagging.W_eff_com")
    assert list(numbers(result, names).values()) == pytest.approx(published, rel=5e-4)


def test_a_plain_channel_by_hand():
    result = section(h=100, b_top=50, b_bottom=50, t=2, t_nom=2, r=2, method={"corners": "sharp"})
    epsilon = math.sqrt(235 / 350)
    flange, web = 49 / 2 / (28.4 * epsilon * math.sqrt(0.43)), 98 / 2 / (28.4 * epsilon * 2)
    expected = 2 * (2 * 49 * (flange - 0.188) / flange**2 + 98 * (web - 0.22) / web**2)
    assert value_in(result, "compression.A_eff", "mm**2") == pytest.approx(expected)
    assert value_in(result, "y_sc", "mm") == pytest.approx(-3 * 49**2 / (6 * 49 + 98))


def test_a_short_lip_does_not_count():
    result = section(h=150, b_top=60, b_bottom=60, c=10, t_nom=2, r=2)
    assert "does not count" in result["warnings"][0]
    assert "sagging.chi_d" not in result["values"]


@pytest.mark.parametrize(
    "sizes",
    [{"b_top": 125}, {"c": 45}, {"h": 1000}, {"c": None, "b_top": 100}, {"r": 19, "t_nom": 0.75, "c": 25}],
    ids=str,
)
def test_proportions_beyond_the_standard_are_out_of_scope(sizes):
    usual = {"h": 200, "b_top": 65, "b_bottom": 65, "c": 25, "t_nom": 2, "r": 3}
    assert section(**usual | sizes)["verdict"] == "out_of_scope"


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"section.r": "19 mm"}, "section.c: .*radius does not fit"), ({"section.c": "100 mm"}, "section.c: .*lips meet")],
)
def test_a_section_that_cannot_exist(changes, message):
    with pytest.raises(CalcError, match=message):
        run(SECTION, changes)


def test_an_iteration_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr("calcreport.designs.steel.iteration.MAX_PASSES", 2)
    with pytest.raises(CalcError, match="chi_d: the iteration does not settle"):
        section(h=200, b_top=74, b_bottom=74, c=20, t_nom=1.3, r=3)


@settings(max_examples=25)
@given(
    st.fixed_dictionaries(
        {
            "shape": st.sampled_from("CZ"),
            "grade": st.sampled_from(["S220GD", "S450GD", "1.4401"]),
            "method": st.fixed_dictionaries(
                {"corners": st.sampled_from(["sharp", "rounded"]), "iterate": st.booleans()}
            ),
            "h": st.integers(80, 350),
            "c": st.none() | st.integers(10, 24),
            "t_nom": st.sampled_from([1.5, 2, 3]),
            "r": st.integers(0, 5),
        }
    ),
    st.integers(40, 72),
    st.integers(40, 72),
)
def test_over_the_whole_range(options, one, other):
    result, mirrored = section(**options, b_top=one, b_bottom=other), section(**options, b_top=other, b_bottom=one)
    assert result["verdict"] == "no_checks"
    assert not false_lines(result)
    A, I_y, A_eff = numbers(result, ["A", "I_y", "compression.A_eff"]).values()
    assert 0 < A_eff <= A * (1 + 1e-8)
    for sense, opposite in (("sagging", "hogging"), ("hogging", "sagging")):
        assert 0 < value_in(result, f"{sense}.I_eff", "mm**4") <= I_y * (1 + 1e-8)
        for name in ("I_eff", "W_eff_com", "W_eff_ten", "M_c_Rd"):
            assert result["values"][f"{sense}.{name}"]["value"] == pytest.approx(
                mirrored["values"][f"{opposite}.{name}"]["value"]
            )
    in_inches, names = section(**options, b_top=one, b_bottom=other, unit=("in", 1 / 25.4)), ["I_w", "sagging.M_c_Rd"]
    assert numbers(in_inches, names) == pytest.approx(numbers(result, names), rel=1e-4)
