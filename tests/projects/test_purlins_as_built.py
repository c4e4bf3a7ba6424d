"""Schedules, sizes, tables and the form, with the keys of a purlin as it is built."""

import csv
import json
import tomllib

import pytest
import tomlkit

from calcreport.designs.purlin.model import PurlinFile
from calcreport.preview.edits import Edit, edited
from calcreport.preview.form import form_html
from helpers import changed, example, run

LAPPED = changed(
    example("purlin-lapped"),
    {
        "system.spans": ["6 m"] * 3,
        "system.t_nom": ["2.5 mm", "2 mm", "2.5 mm"],
        "section.b_top": "66 mm",
        "method": {"corners": "sharp", "iterate": False},
        "loads.3": None,
    },
)


@pytest.fixture
def lapped(tmp_path):
    def written(changes=None):
        (tmp_path / "lapped.toml").write_text(tomlkit.dumps(changed(LAPPED, changes or {})), encoding="utf-8")
        return "lapped.toml"

    return written


def test_a_schedule_takes_the_new_keys(cli, tmp_path, lapped):
    (tmp_path / "rows.csv").write_text(
        "name,system.lap [m],system.overhangs [m],system.t_nom [mm],loads.Air duct.at [m],bolts.grade,system.slope\n"
        "A,0.5 + 0.9,0.4 + 0,2 + 1.8 + 2,-0.3,4.6,25 %\nB,L/8,,,,,\nC,3.5,,,,,\n"
    )
    first = {
        "system.lap": ["0.5 m", "0.9 m"],
        "system.overhangs": ["0.4 m", "0 m"],
        "system.t_nom": ["2 mm", "1.8 mm", "2 mm"],
        "loads.1.at": "-0.3 m",
        "bolts.grade": "4.6",
        "system.slope": "25 %",
    }
    *good, bad = json.loads(cli("batch", lapped(), "rows.csv", "--json").out)
    expected = [run(LAPPED, changes).governing.utilisation for changes in (first, {"system.lap": "0.75 m"})]
    assert [row["utilisation"] for row in good] == pytest.approx(expected)
    assert "row 4, column B" in bad["message"] and "more than half of the span" in bad["message"]


def test_a_rows_thickness_reaches_the_spans_that_had_the_sections(cli, tmp_path, lapped):
    (tmp_path / "sizes.csv").write_text("name,section.t_nom [mm]\nthin,1.1\nright,1.8\n")
    done = cli("size", lapped(), "sizes.csv", "--json")
    alone = run(LAPPED, {"system.t_nom.1": "1.8 mm"})
    assert (json.loads(done.out)["name"], json.loads(done.out)["utilisation"]) == ("right", alone.governing.utilisation)
    assert "does not apply to span 1, 3" in done.err
    hidden = cli("size", lapped({"section.t_nom": "3 mm"}), "sizes.csv")
    assert (hidden.status, "it would have no effect" in hidden.err) == (2, True)


def test_a_table_of_lapped_purlins(cli, tmp_path, lapped):
    arguments = ("--load", "Snow", "--spans", "7:7:1", "-o", "t.csv")
    assert "has a place" in cli("table", lapped(), *arguments).err
    assert cli("table", lapped({"loads.1": None}), *arguments).status == 0
    load = float(list(csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines()))[1][2])
    changes = {"loads.1": None, "system.spans": ["7 m"] * 3, "system.lap": "0.7 m"}
    verdicts = [run(LAPPED, changes | {"loads.1.value": f"{size} kN/m2"}).verdict for size in (load, load + 0.01)]
    assert verdicts == ["pass", "fail"]


def test_the_form_takes_the_new_keys():
    form = form_html(PurlinFile, LAPPED)
    assert all(key in form for key in ("system.lap", "system.overhangs[2]", "bolts.e_1", "loads[2].at", "sleeve.M_Rd"))
    edits = [
        Edit(action="set", path=["system", "lap"], value="0.5 m; 0.9 m"),
        Edit(action="set", path=["bolts", "grade"], value="10.9"),
    ]
    note = run(tomllib.loads(edited(tomlkit.dumps(LAPPED), PurlinFile, edits)))
    assert [note[name].magnitude for name in ("l_lap_2", "l_lap_3", "bolts.f_ub")] == [0.5, 0.9, 1000]
