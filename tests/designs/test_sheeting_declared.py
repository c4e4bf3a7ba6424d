"""Sheets that are checked against a maker's table. The expected values are closed forms of statics."""

import pytest

from calcreport import CalcError, Note
from calcreport.designs.sheeting.limit_states import LIMIT_STATES
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.procedure import check_sheet
from calcreport.note.contents import Part
from calcreport.sources.inputs.validation import validated
from calcreport.writers.html.standalone import to_html
from helpers import changed, example, false_lines, run, utilisations

DOWN = {"I_eff": "170 cm4/m", "M_span": "7.2 kN*m/m", "R_end": "11.5 kN/m", "exponent": 2}
AT_SUPPORT = {"M_support": "6.4 kN*m/m", "R_support": "24 kN/m", "M_0": "8.1 kN*m/m", "R_0": "29 kN/m"}
UP = {"I_eff": "120 cm4/m", "M_span": "6.1 kN*m/m", "M_support": "6.9 kN*m/m", "V": "38 kN/m"}
SNOW = {"name": "Snow", "kind": "snow", "value": "1 kN/m2"}
WIND = {"name": "Wind", "kind": "wind", "value": "-1 kN/m2"}
PERSON = {"name": "Person", "kind": "roof", "force": "1 kN"}
DECK = {
    "design": "sheeting",
    "declared": {
        "name": "Deck",
        "source": "Approval *A-1* <b>",
        "gamma_M": 1.1,
        "support_width": "60 mm",
        "pitch": "250 mm",
        "t_nom": "0.75 mm",
        "f_u": "390 MPa",
        "down": DOWN | AT_SUPPORT,
        "up": UP,
    },
    "system": {"spans": ["4 m", "4 m"], "support_width": "80 mm", "support_shape": "flat", "self_weight": False},
    "loads": [SNOW],
}
TWO_WIDTHS = {
    "declared.support_width": ["60 mm", "160 mm"],
    "declared.down.M_support": ["6.4 kN*m/m", "7.4 kN*m/m"],
    "declared.down.R_support": ["24 kN/m", "34 kN/m"],
    "declared.down.M_0": ["8.1 kN*m/m", "9.1 kN*m/m"],
    "declared.down.R_0": ["29 kN/m", "49 kN/m"],
}
SCREWED = {
    "supports": {"material": "steel", "t_nom": "3 mm"},
    "screws": {"d": "6.3 mm", "d_w": "16 mm", "F_o_Rd": "9 kN"},
}
PULL_THROUGH = 0.5 * 16 * 0.71 * 390 / 1.25 / 1000  # kN


def checked(changes):
    result = run(DECK, changes).result()
    assert not false_lines(result)
    assert {check for state in result["limit_states"].values() for check in state["checks"]} == set(result["checks"])
    assert "does not reach" not in str(result["not_checked"])
    return utilisations(result)


def two_span_deflection(load, inertia):
    """Over L/200, for spans of 4 m. The load is in kN/m², and the inertia in cm⁴/m."""
    return 0.0054161 * load * 4000**4 / (210_000 * inertia * 1e4) / 20


@pytest.mark.parametrize("exponent", [1, 2])
def test_two_spans_under_a_downward_load(exponent):
    M, R = 1.5 * 16 / 8 * 1.1, 1.25 * 1.5 * 4 * 1.1
    expected = {
        "span_moment": 9 / 16 * M / 7.2,
        "end_reaction": 0.3 * R / 11.5,
        "support_moment": M / 6.4,
        "support_reaction": R / 24,
        "support_interaction": M / 8.1 + (R / 29) ** exponent,
        "deflection": two_span_deflection(1, 170),
    }
    assert checked({"declared.down.exponent": exponent, "declared.up": {}}) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("every", [1, 2])
def test_two_spans_under_uplift_need_no_downward_values_and_no_width(every):
    M, V = 1.5 * 16 / 8 * 1.1, 0.625 * 1.5 * 4 * 1.1
    changes = {"loads": [WIND], "declared.down": {}, "declared.up.V": "7 kN/m", "system.support_width": "10 mm"}
    found = checked(changes | SCREWED | {"screws.fixed_every": every})
    expected = {
        "span_moment": 9 / 16 * M / 6.1,
        "support_moment": every * M / 6.9,
        "shear": every * V / 7,
        "moment_shear": every * M / 6.9 + (2 * every * V / 7 - 1) ** 2,
        "pull_through": 7.5 * 0.25 * every / PULL_THROUGH,
        "pull_out": 7.5 * 0.25 * every / 9,
        "deflection": two_span_deflection(1, 120),
    }
    assert found == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("width", "share"), [(60, 0), (85, 0.25), (160, 1), (300, 1)])
def test_the_table_is_read_between_its_widths_and_never_beyond(width, share):
    found = checked(TWO_WIDTHS | {"system.support_width": f"{width} mm"})
    assert found["support_moment"] == pytest.approx(3.3 / (6.4 + share))
    assert found["support_reaction"] == pytest.approx(8.25 / (24 + 10 * share))
    assert found["support_interaction"] == pytest.approx(3.3 / (8.1 + share) + (8.25 / (29 + 20 * share)) ** 2)


def test_between_two_exponents_the_stricter_holds():
    changes = TWO_WIDTHS | {"declared.down.exponent": [1, 2]}
    between, at_the_widest = (checked(changes | {"system.support_width": f"{size} mm"}) for size in (110, 160))
    assert between["support_interaction"] == pytest.approx(3.3 / 8.6 + 8.25 / 39)
    assert at_the_widest["support_interaction"] == pytest.approx(3.3 / 9.1 + (8.25 / 49) ** 2)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"system.support_width": "59 mm"}, "out_of_scope"),
        ({"system.support_shape": "cold_formed"}, "out_of_scope"),
        ({"system.support_shape": None, "supports": {"material": "steel", "t_nom": "2 mm"}}, "out_of_scope"),
        ({"system.support_shape": "tube", "declared.also_holds_on": ["cold_formed"]}, "out_of_scope"),
        ({"system.support_shape": "tube", "declared.also_holds_on": ["tube"]}, "pass"),
        ({"system.support_shape": "cold_formed", "declared.support_width": "10 mm"}, "pass"),
        ({"system.support_width": "10 mm", "system.spans": ["4 m"]}, "pass"),
    ],
)
def test_a_narrower_bearing_than_the_tables_is_out_of_scope(changes, verdict):
    assert run(DECK, changes).verdict == verdict


def test_supports_that_the_table_may_not_cover_are_questioned():
    assert "has no values" in str(run(DECK, {"system.support_shape": None}).result()["warnings"])
    on_purlins = {"system.spans": ["4 m"], "system.support_shape": "cold_formed", "declared.end_width": "40 mm"}
    assert "end support is" in str(run(DECK, on_purlins).result()["warnings"])


@pytest.mark.parametrize("path", [*(f"down.{key}" for key in DOWN | AT_SUPPORT), *(f"up.{key}" for key in UP)])
def test_each_value_that_the_loads_need_is_named_where_it_is_missing(path):
    with pytest.raises(CalcError, match=rf"^declared\.{path}: missing\. These loads need it[^\n]*$"):
        run(DECK, {"loads": [SNOW, WIND], f"declared.{path}": None})


def test_all_missing_values_are_named_at_once():
    with pytest.raises(CalcError) as refusal:
        run(DECK, {"loads": [SNOW, WIND], "declared.up": {}})
    assert {line.partition(":")[0] for line in str(refusal.value).split("\n")} == {f"declared.up.{key}" for key in UP}


def test_a_short_span_that_is_lifted_by_its_neighbour_needs_the_shear_resistance():
    with pytest.raises(CalcError, match=r"declared\.up\.V: missing"):
        run(DECK, {"system.spans": ["5 m", "1 m"], "declared.up": {}})


def test_a_support_that_sags_under_a_reaction_has_no_more_than_the_resistance_of_a_span():
    """Uplift on the first span makes the support sag, while a load at the support itself presses on it."""
    loads = [WIND | {"to": "4 m"}, {"name": "Wind", "kind": "wind", "force": "1.5 kN", "at": "4 m"}]
    found = checked({"loads": loads, "declared.down.M_span": "2 kN*m/m"})
    assert found["support_moment"] == pytest.approx(1.5 * 16 / 16 * 1.1 / 2)


def test_loads_that_act_both_ways_meet_the_lesser_stiffness():
    loads = [WIND | {"to": "4 m", "value": "1 kN/m2"}, WIND | {"from": "4 m"}]
    simply_supported = 5 / 384 * 4000**4 / (210_000 * 120e4) / 20
    assert checked({"loads": loads})["deflection"] == pytest.approx(simply_supported)


def test_a_person_on_one_rib():
    found, force = checked({"system.spans": ["3 m"], "loads": [PERSON]}), 1.5 / 0.25 * 1.1
    expected = {
        "span_moment": force * 3 / 4 / 7.2,
        "end_reaction": force / 11.5,
        "load_crippling": force / 11.5,
        "load_interaction": (force * 3 / 4 / 7.2 + force / 11.5) / 1.25,
        "deflection": 4000 * 3000**3 / (48 * 210_000 * 170e4) / 15,
    }
    assert found == pytest.approx(expected)


def test_a_support_with_an_overhang_is_checked_as_an_end_and_as_an_inner_one():
    found, reaction = checked({"system.spans": ["4 m"], "system.overhangs": ["0 m", "1 m"]}), 1.5 * 25 / 8 * 1.1
    assert found["end_reaction"] == pytest.approx(reaction / 11.5)
    assert found["support_reaction"] == pytest.approx(reaction / 24)
    assert found["support_moment"] == pytest.approx(0.75 * 1.1 / 6.4)


def test_the_own_weight_is_the_declared_one():
    found = checked({"system.self_weight": True, "declared.weight": "0.1 kN/m2"})
    assert found["support_moment"] == pytest.approx((1.5 + 0.135) * 2 * 1.1 / 6.4)


def test_the_first_page_names_the_source_as_it_was_typed():
    result = run(DECK).result()
    assert "Approval *A-1* <b>" in str([result["values"][key]["title"] for key in result["highlights"]])
    assert "Approval *A-1* &lt;b&gt;" in to_html(result).partition("Design data")[0]


def with_profile(changes=None):
    calculated = {table: example("sheeting")[table] for table in ("profile", "material")}
    return run(changed(DECK, calculated | {"loads": [SNOW, WIND]}), changes).result()


def test_a_profile_beside_the_table_is_compared_and_changes_no_check():
    result, alone = with_profile(), run(example("sheeting"))
    assert utilisations(result) == checked({"loads": [SNOW, WIND]})
    assert result["values"]["calculated.sagging.M_c_Rd"]["value"] == pytest.approx(alone["sagging.M_c_Rd"].magnitude)
    assert (result["warnings"], false_lines(result)) == ([], [])
    assert "Declared, used" in to_html(result)


def test_a_profile_beyond_the_rules_does_not_stop_its_table():
    result = with_profile({"profile.h": "158 mm"})
    assert result["verdict"] == "pass"
    assert "Beyond the rule" in to_html(result)


def test_a_declared_moment_far_above_the_calculated_one_is_questioned():
    assert "declared.down.M_span is" in str(with_profile({"declared.down.M_span": "72 kN*m/m"})["warnings"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"declared": None}, r"profile: missing.*\[declared\]"),
        ({"declared.source": " "}, "declared.source: it is empty"),
        ({"declared.gamma_M": None}, "declared.gamma_M: missing"),
        ({"declared.support_width": None}, "declared.support_width: missing"),
        ({"declared.support_width": ["60 mm", "160 mm"]}, "declared.down.R_0: found 1 entries, expected 2"),
        (TWO_WIDTHS | {"declared.support_width": ["160 mm", "60 mm"]}, "have to rise"),
        ({"declared.down.exponent": 1.5}, "expected 1 or 2"),
        ({"declared.down.M_span": "7.2 kN*m"}, "a moment for each width"),
        ({"system.self_weight": True}, "declared.weight: missing"),
        ({"declared.pitch": None, "loads": [PERSON]}, "declared.pitch: missing"),
        (SCREWED | {"declared.f_u": None}, "declared.f_u: missing"),
        ({"material": {"grade": "S320GD"}}, r"material: found without \[profile\]"),
        ({"profile": example("sheeting")["profile"], "declared.t_nom": "1 mm"}, "Make them agree"),
    ],
)
def test_bad_input_is_named(changes, message):
    with pytest.raises(CalcError, match=message):
        run(DECK, changes)


def test_each_support_gets_the_fewest_screws_that_hold():
    """The reactions are 0.4 and 1.1 times w L. One screw holds 1.77 kN, and each of a pair 0.7 of that."""
    changes = {"system.spans": ["4 m"] * 3, "loads": [WIND | {"value": "-1.2 kN/m2"}]}
    tables = changed(DECK, changes | SCREWED | {"screws.fixed_every": 2, "screws.as_needed": True})
    lines = check_sheet(note := Note(), validated(SheetingFile, tables))
    assert [(line.x, *line.fixing) for line in lines] == [(0, 2, 1), (4, 1, 2), (8, 1, 2), (12, 2, 1)]
    end, inner = 0.4 * 7.2 * 0.5 / PULL_THROUGH, 1.1 * 7.2 * 0.125 / (0.7 * PULL_THROUGH)
    assert [line.utilisation for line in lines] == pytest.approx([end, inner, inner, end])
    assert note.checks["pull_through"].utilisation == pytest.approx(max(end, inner))
    assert note.checks["pull_out"].utilisation == pytest.approx(0.4 * 7.2 * 0.5 / 9)
    assert run(tables, {"declared.trough_width": "37 mm"}).verdict == "fail"  # a pair needs 6 d
    stronger = run(tables, {"loads.0.value": "-1.4 kN/m2"})
    assert stronger.checks["pull_through"].utilisation == pytest.approx(max(end, inner) * 1.4 / 1.2)


@pytest.mark.parametrize("name", ["sheeting", "sheeting-declared"])
def test_a_sheet_inside_another_note_is_checked_as_in_its_own(name):
    """The outer note has values and given ones of the same names, which the sheet must not take for its own."""
    tables = example(name) if name == "sheeting" else changed(DECK, SCREWED | {"loads": [SNOW, WIND, PERSON]})
    alone, note = run(tables).result(), Note(given={"F_p_Rd": "99 kN"})
    for symbol in ("lambda_bar_w", "F_p_Rd", "F_t_Rd", "gamma_Q"):
        note.constant(symbol, "0.1 kN" if symbol[0] == "F" else 0.1)
    note.check("gamma_Q <= 1", id="deflection")
    with note.repeated(Part("sheet", "Sheeting", "sheeting", limit_states=LIMIT_STATES)):
        check_sheet(note, validated(SheetingFile, tables))
    note.end_design()
    result = note.result()
    assert utilisations(result) == {"deflection": 0.1} | {f"sheet.{key}": it for key, it in utilisations(alone).items()}
    outcomes = [{key: state["outcome"] for key, state in found["limit_states"].items()} for found in (result, alone)]
    assert outcomes[0] == {f"sheet.{key}": outcome for key, outcome in outcomes[1].items()}
