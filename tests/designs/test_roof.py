"""Purlins that take their loads from the site, and whole roofs."""

import json
import random
from fractions import Fraction
from math import ceil, cos, log10, radians

import numpy as np
import pytest
import tomlkit

from calcreport import CalcError
from calcreport.archive.redo import step_faults
from calcreport.designs.purlin import loads as purlin_loads
from calcreport.designs.roof import figures
from calcreport.note.record import blocks_in
from calcreport.writers.drawings import PENS
from helpers import EXAMPLES, changed, example, run, utilisations, value_in
from site_by_hand import Roof

# Small enough to be quick: two bays, three lines on a slope, and no moving load.
UPKEEP = {"name": "Upkeep", "kind": "roof", "value": "0.1 kN/m2"}
SHED = changed(
    example("roof"),
    {
        "site": {"s_k": "0.5 kN/m2", "q_p": "0.9 kN/m2"},
        "building": {"length": "10 m", "width": "3.5 m", "height": "4 m", "roof": "monopitch", "slope": "8 deg"},
        "system.spans": ["5 m", "5 m"],
        "sheeting.roof_width": "9 m",
        "loads": [*example("roof")["loads"], UPKEEP],
    },
)
SLOPE = 3.5 / cos(radians(8))
SCREWS = {"screws": example("purlin-lapped")["screws"], "sheeting.f_u": "390 MPa"}


def lone(place, spacing=SLOPE / 2, surface="roof"):
    return {
        "design": "purlin",
        "place": {"surface": surface, "from_eaves": f"{place} m"},
        "system.spacing": f"{spacing} m",
    }


class LoadsKnownError(Exception):
    pass


def loads_of(monkeypatch, changes):
    """Gives a purlin's load cases and its note, without checking it."""

    def stop(note, cases, *_factors, **_options):
        raise LoadsKnownError(cases, note)

    monkeypatch.setattr(purlin_loads, "combine", stop)
    with pytest.raises(LoadsKnownError) as stopped:
        run(SHED, changes)
    return stopped.value.args


def intensity(case, x):
    return sum(
        np.interp(x, (zone.start, zone.end), [load.magnitude for load in zone.loads])
        for zone in case.zones
        if zone.start < x < zone.end
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_purlin_has_each_case_of_snow_and_wind_or_a_greater_one_like_it(monkeypatch, seed):
    pick = random.Random(seed)
    shape = ("duopitch", "monopitch", "flat")[seed % 3]
    degrees = 0 if shape == "flat" else pick.choice([3, 7, 18, 28])
    width, span, count = pick.uniform(4, 20), round(pick.uniform(3, 7), 1), pick.randint(1, 5)
    building = {"length": f"{span * count} m", "width": f"{width} m", "height": f"{pick.uniform(11, 14)} m"}
    building |= {"roof": shape, "slope": f"{degrees} deg", "parapet": f"{seed % 2 * 0.9} m"}
    roof = Roof(span * count, width, shape, degrees, {})
    bays = ceil(roof.slope / 1.8)
    spacing, line = roof.slope / bays, pick.choice([0, 1, 1, 2, bays - 1, bays])
    changes = {"building": building, "system.spans": [f"{span} m"] * count, "sheeting.continuous": False}
    cases, note = loads_of(monkeypatch, lone(line * spacing, spacing) | changes)
    site = note.result()["values"]
    roof.values = {key.removeprefix("site."): site[key]["value"] for key in site if key.startswith("site.")}
    places = [roof.length * share for share in (0.003, 0.06, 0.21, 0.52, 0.88, 0.99)]
    area = span * spacing / (2 if line in (0, bays) else 1)
    for kind, loads in (("wind", roof.winds(area)), ("snow", roof.snows())):
        ours = np.array([[intensity(case, x) for x in places] for case in cases if case.kind == kind])
        expected = np.array([[roof.on_purlin(load, x, line * spacing, spacing) for x in places] for load in loads])
        for own in ours:
            assert np.abs(expected - own).max(axis=1).min() < 0.01
        for case in expected:
            shares = np.clip(ours @ case / (ours**2).sum(axis=1), 0, 1)
            assert np.abs(ours * shares[:, None] - case).max(axis=1).min() < 0.01


@pytest.mark.parametrize(
    ("place", "spacing", "width"),
    [
        (SLOPE / 2, SLOPE / 2, 1.25 * SLOPE / 2),
        (SLOPE / 3, SLOPE / 3, 1.1 * SLOPE / 3),
        (0.2, 1.5, 0.95),
        (SLOPE, 1, 0.5),
    ],
)
def test_continuous_sheeting_and_the_edges_set_the_loaded_width(monkeypatch, place, spacing, width):
    (_own_weight, roofing, *_others), note = loads_of(monkeypatch, lone(place, spacing))
    assert note["s_c"].to("m") == pytest.approx(width, rel=1e-5)
    assert intensity(roofing, 1) == pytest.approx(0.2 * width * cos(radians(8)), rel=1e-5)


def test_a_wall_rail_has_the_zones_of_its_wall_and_no_snow(monkeypatch):
    cases, _note = loads_of(monkeypatch, lone(2, 2, "front_wall") | {"sheeting.continuous": False})
    assert {case.kind for case in cases if case.title} == {"wind"}
    # Under a wind from the left, e = 3.5 m: A reaches to 0.7 m, and B to 3.5 m.
    loads = [[intensity(case, x) / 1.8 for x in (0.6, 0.8, 3.6)] for case in cases if case.title]
    assert pytest.approx([-1.4, -1.0, -0.7]) in loads
    assert pytest.approx([0.8 + 0.3] * 3) in loads


def test_an_open_door_is_an_accident_only_where_it_is_shut_in_storms(monkeypatch):
    for is_shut, kind in ((True, "accidental"), (False, "wind")):
        door = {"side": "back", "from": "4 m", "to": "6 m", "ratio": 3, "shut_in_storms": is_shut}
        cases, _note = loads_of(monkeypatch, lone(SLOPE / 2) | {"opening": door})
        assert min(cases, key=lambda case: intensity(case, 5)).kind == kind


def test_the_annex_sets_the_factors_that_the_input_leaves_out():
    site = {"annex": "DE", "s_k": "0.5 kN/m2", "q_p": "0.9 kN/m2", "altitude": "1001 m"}
    values = run(SHED, lone(0) | {"site": site, "factors.gamma_M1": 1.2}).result()["values"]
    assert [values[name]["value"] for name in ("gamma_M0", "gamma_M1", "psi_0_snow")] == [1.1, 1.2, 0.7]
    assert values["gamma_M0"]["unchecked"]
    with pytest.raises(CalcError, match=r'annex DE takes "6\.10"'):
        run(SHED, lone(0) | {"site": site, "factors.combination": "6.10a/b"})


def test_upkeep_comes_from_the_annex_unless_it_is_stated(monkeypatch):
    cases, _note = loads_of(monkeypatch, lone(0) | {"loads": SHED["loads"][:1]})
    uniform, point = (case for case in cases if case.kind == "roof")
    assert intensity(uniform, 1) == pytest.approx(0.4 * 3.5 / 4)
    assert (point.points[0].force.to("kN"), point.points[0].x) == (pytest.approx(cos(radians(8))), None)


def test_screws_take_the_suction_on_one_square_metre():
    result = run(SHED, lone(SLOPE) | SCREWS | {"system.self_weight": False}).result()
    # At the high eaves under a wind from a gable, the line's 1.77 m lie in F_up for e/4 = 0.875 m on plan, then in G.
    reach = 0.875 / 1.75
    in_F = 1 - (1 - reach) ** 2
    c_pe = in_F * (-2.6 - 0.3 * 0.3) + (1 - in_F) * (-2.0 - 0.3 * 0.5)
    expected = (0.2 * cos(radians(8)) + 1.5 * 0.9 * (c_pe - 0.2)) * SLOPE / 4
    assert value_in(result, "uplift.q_max", "kN/m") == pytest.approx(expected)
    assert log10(value_in(result, "A_w", "m**2")) > 0.5


@pytest.fixture(scope="module")
def shed():
    return run(SHED, SCREWS).result()


@pytest.fixture(scope="module")
def its_purlins():
    return [run(SHED, SCREWS | lone(SLOPE * line / 2)).result() for line in range(3)]


def test_a_roof_is_as_its_worst_purlin_in_each_check(shed, its_purlins):
    for key in ("buckling", "top_flange", "bottom_flange", "shear", "deflection", "screw_interaction"):
        assert utilisations(shed)[key] == pytest.approx(max(utilisations(own)[key] for own in its_purlins), rel=1e-5)
    for key, unit in (("R_down_Ed", "kN"), ("R_up_Ed", "kN"), ("M_span_Ed", "kN*m")):
        greatest = max(abs(value_in(own, key, unit)) for own in its_purlins)
        assert abs(value_in(shed, key, unit)) == pytest.approx(greatest, rel=1e-5)
    assert not step_faults(shed)


def test_the_mass_is_that_of_all_lines(shed):
    assert value_in(shed, "m_tot", "kg") == pytest.approx(3 * 10 * 7850 * value_in(shed, "A_nom", "m**2"))


def test_the_plan_shows_each_line_at_its_utilisation_and_failing_screws_in_every_bay(shed, its_purlins):
    labels = [label["text"] for label in shed["key_figure"]["labels"]]
    assert [own["verdict"] for own in its_purlins] == ["pass", "fail", "pass"]
    for row, own in enumerate(its_purlins):
        shares = utilisations(own)
        flanges = max(shares[key] for key in ("buckling", "top_flange", "bottom_flange", "deflection"))
        expected = f"{ceil(100 * shares['screw_interaction'])} ×" if row == 1 else str(ceil(100 * flanges))
        assert labels[3 * row : 3 * row + 2] == [expected] * 2


def test_the_shades_of_the_plan_darken_in_black_and_white():
    fills = [bytes.fromhex(PENS[pen].fill[1:]) for _most, pen, _words in figures.SHADES]
    assert all(np.diff([0.299 * red + 0.587 * green + 0.114 * blue for red, green, blue in fills]) < -15)


def test_a_drift_on_one_slope_fails_the_roof_there_alone():
    hall = {"building.roof": "duopitch", "building.width": "7 m", "section.t_nom": "1.8 mm", "site.q_p": "0.3 kN/m2"}
    assert run(SHED, hall).verdict == "pass"
    drifted = run(SHED, hall | {"taller_building": {"side": "back", "step": "3 m", "width": "40 m", "slope": "0 deg"}})
    assert drifted.verdict == "fail"
    assert "line_5.s_c" in drifted


def test_a_given_value_holds_on_every_line():
    weak = run(SHED, {"given": {"uplift": {"chi_LT": 0.1}}}).result()
    assert weak["verdict"] == "fail"
    assert next(key for key, value in weak["values"].items() if value["given"]).endswith(".uplift.chi_LT")


def test_laps_and_a_section_that_lies_either_way_up(its_purlins):
    lapped = {"system.joints": "laps", "system.lap": "0.5 m", "system.lap_stiffness": 0.6}
    roof, middle = (run(SHED, lapped | more).result() for more in ({}, lone(SLOPE / 2)))
    assert utilisations(roof)["lap"] == pytest.approx(utilisations(middle)["lap"], rel=1e-5)
    assert not step_faults(roof)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"system.spans": ["5 m", "4.9 m"]}, "add up to 9.9 m, but the building is 10 m long"),
        ({"system.overhangs": ["0 m", "0.5 m"]}, "overhangs a building is not covered"),
        ({"system.slope": "6 deg"}, "its surface has 8°"),
        ({"building.width": "900 m", "building.slope": "0 deg"}, "501 lines of purlins"),
        ({"place": {"surface": "roof"}}, "a roof checks them all"),
        ({"given": {"s": "1 m"}}, "follows from system.spacing"),
        ({"site.annex": "UK"}, "has its own coefficients for roofs"),
        (lone(4), "place.from_eaves: the member reaches from 4 m"),
        (lone(1) | {"place.from_corner": "1 m"}, "from 1 m to 11 m of a surface of 10 m"),
        (lone(1, surface="back_slope"), "a monopitch roof has one slope"),
        ({"design": "purlin"}, "place: missing"),
        (lone(1) | {"building": None}, "building: missing"),
    ],
)
def test_what_does_not_fit_the_building_is_refused(changes, message):
    with pytest.raises(CalcError, match=message):
        run(SHED, changes)


def test_size_finds_the_lightest_section_and_layout(cli, tmp_path):
    (tmp_path / "shed.toml").write_text(tomlkit.dumps(SHED))
    (tmp_path / "sizes.csv").write_text("name,section.t_nom [mm],mass [kg/m]\nthin,1.2,3\nthick,2.5,7\n")
    found = json.loads(cli("size", "shed.toml", "sizes.csv", "--spacings", "1,2 1,8", "--bars", "1", "--json").out)
    # With four lines the thin one weighs less than three thick ones, and fails.
    assert run(SHED, {"section.t_nom": "1.2 mm", "system.spacing": "1.2 m"}).verdict == "fail"
    assert (found["name"], found["mass"]) == ("thick, at most 1,8 m, anti-sag bars: 1", pytest.approx(3 * 7 / 3.5))
    assert "only a roof" in cli("size", EXAMPLES / "purlin.toml", "sizes.csv", "--bars", "1").err
    assert "from 0 to 4" in cli("size", "shed.toml", "sizes.csv", "--bars", "0,9").err


ROW = {"catalogue": "sheets.csv", "row": "Roof 35/207 x 0.75"}
SHEET = {"declared": ROW, "sheeting": ROW | {"position": "positive", "fixing": "trough", "fixed_every": 2}}
SHEET["sheeting"]["roof_width"] = "30 m"  # so that it restrains the purlins with so few screws
LONG = {"building.length": "15 m", "system.spans": ["5 m"] * 3, "section.t_nom": "2.5 mm"}


@pytest.fixture(scope="module")
def sheeted():
    return run(SHED, SHEET | LONG | {"screws": SCREWS["screws"]}).result()


def test_a_roof_has_the_sheet_that_its_own_file_gives(sheeted):
    alone = {key: SHED[key] for key in ("site", "building", "loads")} | {
        "design": "sheeting",
        "declared": ROW,
        "place": {"surface": "roof"},
        "system": {"spans": [f"{SLOPE / 2} m"] * 2, "support_width": "59.5 mm", "self_weight": False},
        "supports": {"material": "steel", "t_nom": "2.5 mm", "f_u": "420 MPa"},
        "factors": {"gamma_G_inf": 0},
        "screws": SCREWS["screws"] | {"fixed_every": 2, "as_needed": True},
    }
    own = utilisations(run(alone, {"building.length": "15 m"}).result())
    ours = {key.removeprefix("sheet."): share for key, share in utilisations(sheeted).items() if "sheet." in key}
    assert ours["end_reaction"] == pytest.approx(own["end_reaction"], rel=1e-5)
    assert sheeted["limit_states"]["sheeting"]["outcome"] == "checked"
    assert not step_faults(sheeted)


def test_each_zone_has_the_fewest_screws_that_hold(sheeted):
    (plan,) = (block for block in blocks_in(sheeted["outline"]) if "screws needed" in str(block.get("caption")))
    cells = [label["text"] for label in plan["labels"]]
    count = (cells.index("3") + 1) // 3 - 1
    low, middle, high = (cells[row * (count + 1) : row * (count + 1) + count] for row in range(3))
    # The middle line carries 2.5 times the width of the others, and the zones are worst at the gables.
    shares = [[Fraction(text) for text in row] for row in (low, middle, high)]
    assert all(row == row[::-1] and row[0] == max(row) for row in shares)
    assert min(shares[0]) == Fraction(1, 2) < shares[1][0]
    assert max(share for key, share in utilisations(sheeted).items() if "screw" in key or "pull" in key) <= 1
    assert any("more screws than are stated" in warning for warning in sheeted["warnings"])
    as_stated = run(SHED, {"sheeting": SHEET["sheeting"], "screws": SCREWS["screws"]} | LONG)
    assert not as_stated.checks["screw_interaction"].passed


def test_screws_that_no_pattern_saves_fail_the_roof():
    storm = run(SHED, SHEET | {"screws": SCREWS["screws"] | {"F_p_Rd": "0.2 kN"}})
    assert (storm.verdict, storm.checks["pull_through"].passed) == ("fail", False)


def test_a_sheet_that_differs_from_the_restraint_is_refused():
    with pytest.raises(CalcError, match=r"declared\.pitch: it differs from sheeting\.pitch"):
        run(SHED, {"declared": ROW})
