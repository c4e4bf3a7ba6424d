"""Sheets and planks that take their loads from the site, and an office's own annex."""

import json
from math import cos, radians

import pytest
import tomlkit

from calcreport import CalcError
from calcreport.support.resources import shipped
from helpers import changed, example, false_lines, run, utilisations

BUILDING = {"length": "30 m", "width": "12 m", "height": "5 m", "roof": "duopitch", "slope": "15 deg"}
SITE = {"site": {"s_k": "1 kN/m2", "q_p": "0.8 kN/m2"}, "building": BUILDING}
COSINE = cos(radians(15))
UPKEEP = {"name": "Upkeep", "kind": "roof", "value": "0.1 kN/m2"}
SHEET = changed(
    example("sheeting"), SITE | {"system.spans": ["3 m", "3 m"], "loads": [UPKEEP], "given": {"site.Q_k": "0 kN"}}
)
AT_THE_EAVES = {"place": {"surface": "roof", "from_eaves": "0 m"}}


def wind(name, c_pi, *zones):
    """Each zone is c_pe,1 with where it starts and ends on the plan, from the eaves."""
    return [
        {"name": name, "kind": "wind", "value": f"{0.8 * (c_pe - c_pi)} kN/m2"}
        | {"from": f"{start / COSINE} m", "to": f"{min(end / COSINE, 6)} m"}
        for c_pe, start, end in zones
    ]


def test_a_strip_of_sheet_is_as_with_its_loads_typed_in():
    """e = 10 m. The strip lies from 2.5 m to 3.5 m: in G under a wind on its eaves, and in H under one on its gable."""
    cases = {
        "G": [(-1.5, 0, 1), (-0.3, 1, 6)],
        "pressed": [(0.2, 0, 6)],
        "leeward": [(-0.4, 0, 5), (-1.5, 5, 6)],
        "gable": [(-1.2, 0, 6)],
    }
    typed = [
        load for name, zones in cases.items() for c_pi in (0.2, -0.3) for load in wind(f"{name} {c_pi}", c_pi, *zones)
    ]
    typed += [UPKEEP, {"name": "Snow", "kind": "snow", "value": f"{0.8 * COSINE**2} kN/m2"}]
    by_hand = run(SHEET, {"site": None, "building": None, "loads": typed, "given": None}).result()
    placed = run(SHEET, AT_THE_EAVES | {"place.from_corner": "2.5 m"}).result()
    assert utilisations(placed) == pytest.approx(utilisations(by_hand), rel=1e-5)
    assert not false_lines(placed)


def test_a_sheet_without_a_place_along_the_eaves_takes_the_worst():
    shares = [
        run(SHEET, AT_THE_EAVES | more).checks["pull_through"].utilisation
        for more in ({}, {"place.from_corner": "0 m"}, {"place.from_corner": "14 m"})
    ]
    assert shares[0] == pytest.approx(shares[1])
    assert shares[2] < 0.9 * shares[1]


def test_a_drift_falls_along_a_sheet():
    note = run(SHEET, AT_THE_EAVES | {"building.parapet": "0.9 m", "place.from_corner": "14 m"})
    peak, end = (
        value for key, value in note.result()["values"].items() if "at the front" in str(value["title"]) and "_1" in key
    )
    assert (peak["value"], end["value"]) == pytest.approx((1.8 * COSINE**2, 0.8 * COSINE**2))


def test_a_sheet_carries_the_person_of_its_annex():
    result = run(SHEET, AT_THE_EAVES | {"loads": [], "given": None, "building.spread": "0.5 m"}).result()
    assert result["limit_states"]["person"]["outcome"] == "checked"
    assert [value["value"] for key, value in result["values"].items() if key.startswith("f_k")] == pytest.approx([2])


@pytest.mark.parametrize(("more", "suction"), [({}, -1.4), ({"place.from_corner": "2.1 m"}, -1.1)])
def test_a_plank_takes_the_extremes_of_the_zones_that_it_crosses(more, suction):
    loads = [
        {"name": name, "kind": "wind", "value": f"{0.8 * c} kN/m2"}
        for name, c in {"In": 1.3, "Out": suction - 0.2}.items()
    ]
    placed = run(example("plank"), SITE | {"loads": None, "place": {"surface": "front_wall"}} | more).result()
    assert utilisations(placed) == pytest.approx(utilisations(run(example("plank"), {"loads": loads}).result()))


@pytest.mark.parametrize(
    ("tables", "changes", "message"),
    [
        (SHEET, {"place": {"surface": "roof"}}, "the sheet is shorter than its slope"),
        (SHEET, {"place": {"surface": "roof", "from_eaves": "1 m"}}, "reaches from 1 m to 7 m"),
        (example("plank"), SITE | AT_THE_EAVES, "planks are for a facade"),
        (example("plank"), {"loads": []}, "loads: missing"),
    ],
)
def test_a_member_that_does_not_fit_is_refused(tables, changes, message):
    with pytest.raises(CalcError, match=message):
        run(tables, changes)


@pytest.fixture
def office(tmp_path):
    text = (shipped("annexes") / "FR.toml").read_text("utf-8").replace('"FR"', '"XX"')
    (tmp_path / "XX.toml").write_text(text.replace('s_k = "0.45 + ', 's_k = "0.7 + '))
    (tmp_path / "hall.toml").write_text(tomlkit.dumps(changed(example("site"), {"site.annex": "XX.toml"})))
    return tmp_path


def test_an_own_annex_is_used_attached_and_run_again_without_its_file(cli, office):
    assert json.loads(cli("check", "hall.toml", "--json").out)["values"]["s_k"]["value"] == pytest.approx(0.85)
    (office / "sites.csv").write_text("name,site.altitude [m]\nlow,100\n")
    assert cli("batch", "hall.toml", "sites.csv").status == 0
    (office / "annexes.csv").write_text("name,site.annex\nFrance,FR\n")
    assert cli("batch", "hall.toml", "annexes.csv").status == 0
    assert cli("build", "hall.toml", "--engine", "typst").status == 0
    (office / "XX.toml").unlink()
    verified = cli("verify", "hall.pdf")
    assert (verified.status, "not attached" in verified.out) == (0, False)
    assert "site.annex" in cli("check", "hall.toml").err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"XX"', '"FR"', "a name of its own"),
        ("sheltered =", "shelterd =", "Did you mean sheltered"),
        ("max(A, 200)", "max(B, 200)", "a formula of A"),
        ('rho = "1.225 kg/m3"', "", "wind.rho: missing"),
        ('name = "XX"', "", 'name = "BE"'),
        ('name = "A1", ', "", 'name = "2"'),
    ],
)
def test_a_fault_in_an_own_annex_names_its_file_and_key(cli, office, old, new, message):
    (office / "XX.toml").write_text((office / "XX.toml").read_text().replace(old, new))
    refused = cli("check", "hall.toml")
    assert (refused.status, "XX.toml" in refused.err, message in refused.err) == (2, True, True)
