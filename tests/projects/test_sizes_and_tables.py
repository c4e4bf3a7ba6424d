import csv
import json
import math
import tomllib

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcreport.archive.verify import verify
from calcreport.projects.load_table import HIGHEST, greatest_passing, read_spans
from calcreport.projects.running import Outcome
from helpers import EXAMPLES, pdf_text, run

SIZES = "name,section.h [mm],section.t_nom [mm]\nheavy,200,3\nright,200,2\nlight,200,1.5\nflimsy,200,0.4\nnext,220,2\n"


def test_the_lightest_row_that_passes_is_chosen(cli, tmp_path):
    (tmp_path / "sizes.csv").write_text(SIZES)
    done = cli("size", "purlin.toml", "sizes.csv", "--json")
    chosen, alone = json.loads(done.out), run(tomllib.loads((tmp_path / "purlin.toml").read_text("utf-8")))
    assert (done.status, chosen["name"], chosen["utilisation"]) == (0, "right", alone.governing.utilisation)
    strip = 200 + 59.5 + 65 + 2 * 22 - 4 * (2 * 5 - math.pi / 2 * 4)  # outside sizes, less four bends
    assert chosen["mass"] == pytest.approx(strip * 2 * 7850e-6, rel=0.005)
    lines = cli("size", "purlin.toml", "sizes.csv").out.split("\n")
    assert [line[3:].split()[0] for line in lines[1:6]] == ["flimsy", "light", "right", "next", "heavy"]
    assert "OUT OF SCOPE" in lines[1] and "FAIL" in lines[2] and "Buckling" in lines[2]


def test_a_catalogues_own_masses_rank_it_and_none_may_pass(cli, tmp_path):
    (tmp_path / "sizes.csv").write_text("name;profile.t_nom;Mass (kg/m2)\nA;0,75 mm;9\nB;1 mm;8,5\n")
    assert json.loads(cli("size", "plank.toml", "sizes.csv", "--json").out)["name"] == "B"
    (tmp_path / "sizes.csv").write_text("name,system.spans\nA,3 m\n")
    done = cli("size", "plank.toml", "sizes.csv", "--json")
    assert (done.status, json.loads(done.out)["name"]) == (1, None)


def test_the_example_catalogue_and_schedule_run(cli):
    assert "Lightest that passes: Z 200 x 2.0" in cli("size", "purlin.toml", EXAMPLES / "catalogue.csv").out
    assert cli("batch", "purlin.toml", EXAMPLES / "schedule.csv").status == 0


@pytest.mark.parametrize(
    ("design", "load", "place", "spans"), [("plank", "wind suction", 1, "1:1.8:0,4"), ("purlin", "Snow", 1, "5:6:1")]
)
def test_each_printed_load_passes_and_the_next_does_not(cli, tmp_path, design, load, place, spans):
    assert cli("table", f"{design}.toml", "--load", load, "--spans", spans, "-o", "t.csv").status == 0
    tables = tomllib.loads((tmp_path / f"{design}.toml").read_text("utf-8"))
    entry = {key: tables["loads"][place][key] for key in ("name", "kind")}
    cells = list(csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines()))[1:]
    assert len(cells) == len(read_spans(spans))
    for _name, span, value, governing in cells:
        assert (float(value) < 0) == (design == "plank")
        at, above = (
            run(
                tables,
                {
                    f"loads.{place}": entry | {"value": f"{it} kN/m2"},
                    "system.spans": [f"{span} m"] * len(tables["system"]["spans"]),
                },
            )
            for it in (value, float(value) + math.copysign(0.01, float(value)))
        )
        assert (at.verdict, above.verdict, above.governing.id) == ("pass", "fail", governing)


def test_a_table_is_written_in_each_format(cli, tmp_path):
    (tmp_path / "sizes.csv").write_text("name,profile.t_nom\n=thin,0.75 mm\n<b>thick,1 mm\nthinner,0.5 mm\n")
    for suffix in ("xlsx", "html", "pdf"):
        arguments = ("--load", "Wind suction", "--spans", "1:3:1", "--catalogue", "sizes.csv", "-o", f"t.{suffix}")
        assert cli("table", "plank.toml", *arguments).status == 0
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx")["Loads"]
    assert (sheet["A2"].data_type, sheet["D2"].value, sheet["B4"].value) == ("s", None, None)
    text = pdf_text(tmp_path / "t.pdf")
    assert f"=thin 2 −{-sheet['B2'].value:.2f}" in text
    assert "Out of scope: Nominal thickness" in text and "Figure 1" in text
    assert "&lt;b&gt;thick" in (tmp_path / "t.html").read_text("utf-8")
    assert verify(tmp_path / "t.pdf").faults == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--load", "Hail", "--spans", "1:2:1"), 'no entries named "Hail"'),
        (("--load", "Snow", "--spans", "4000:8000:500"), "a span from 0.1 to 50 m"),
        (("--load", "Snow", "--spans", "1:50:0.001"), "more than 100 spans"),
        (("--load", "Snow", "--spans", "4-8"), "FROM:TO:STEP"),
    ],
)
def test_a_table_that_cannot_be_made_says_why(cli, arguments, message):
    done = cli("table", "purlin.toml", *arguments, "-o", "t.csv")
    assert (done.status, message in done.err) == (2, True)


def test_spans_take_units_and_reach_their_end():
    assert read_spans("0.1:0.3:0.1") == [0.1, 0.2, 0.3]
    assert read_spans("4000:5000:500 mm") == read_spans("4m:5m:0,5") == [4, 4.5, 5]
    assert read_spans("15':20':5'") == read_spans("15ft:20ft:5") == [4.572, 6.096]


@given(st.integers(1, 2 * HIGHEST), st.floats(0, 0.99), st.floats(0.3, 3), st.booleans())
def test_the_search_finds_the_last_step_that_passes(last, at_no_load, power, is_flat):
    def trial(steps):
        utilisation = max(at_no_load, (steps / (last + 0.5)) ** power)
        return Outcome("", "pass" if steps <= last else "fail", 0.5 if is_flat else utilisation)

    assert greatest_passing(trial) == min(last, HIGHEST)
