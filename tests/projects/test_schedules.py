"""Schedules as people save them."""

import csv
import datetime
import io
import json
import tomllib

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport import CalcError
from calcreport.designs.design import find_design
from calcreport.projects.base import base_of
from calcreport.projects.running import checked
from calcreport.projects.schedule import schedule_of
from helpers import run

PLANK = find_design("plank").new_input()
BASE = base_of("plank.toml", PLANK.encode(), None)
HEADER = ["name", "profile.b_u [mm]", "profile.t_nom [mm]", "system.spans [m]", "loads.Wind suction.value [kN/m2]"]
ROWS = [["Façade é", 250, 0.75, "1.5 + 1.2", -0.85], ["B", 299.5, 1, 2.1, None], ["C", None, None, "3 x 1.25", -1.5]]
ALONE = [
    {"profile.b_u": "250 mm", "system.spans": ["1.5 m", "1.2 m"], "loads.1": {"value": "-0.85 kN/m2"}},
    {"profile.b_u": "299.5 mm", "profile.t_nom": "1 mm", "system.spans": ["2.1 m"]},
    {"system.spans": ["1.25 m"] * 3, "loads.1": {"value": "-1.5 kN/m2"}},
]


def expected():
    suction = {"name": "Wind suction", "kind": "wind"}
    changes = [it | ({"loads.1": suction | it["loads.1"]} if "loads.1" in it else {}) for it in ALONE]
    notes = [run(tomllib.loads(PLANK), it) for it in changes]
    return [
        {"name": row[0], "verdict": it.verdict, "utilisation": it.governing.utilisation, "governing": it.governing.id}
        for row, it in zip(ROWS, notes, strict=True)
    ]


def as_csv(rows, delimiter=",", encoding="utf-8", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, change=lambda sheet: None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(content)
    return content.getvalue()


def results(content):
    return [checked(BASE, row).as_record() for row in schedule_of("rows", content, BASE).rows]


@settings(max_examples=40)
@given(
    st.sampled_from([",", ";", "\t", "xlsx"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from([str, str.upper, str.title, " {} ".format]),
    st.sampled_from(["header", "cells", "row"]),
    st.sampled_from([[], [["Facade, west; rev. 2"], []], [["Name", "West facade"]]]),
    st.sampled_from([None, ".", ","]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_a_schedule_as_people_save_it_gives_each_input_run_alone(kind, encoding, case, units_in, title, mark, end):
    keys, units = zip(*((it.rstrip("]") + " [").split(" [")[:2] for it in HEADER), strict=True)
    rows = [[it if it is None or not mark else str(it).replace(".", mark) for it in row] for row in ROWS]
    if units_in == "cells":
        rows = [[it and f"{it} {unit}".strip() for it, unit in zip(row, units, strict=True)] for row in rows]
    header = [list(map(case, HEADER if units_in == "header" else keys)), *[list(units)] * (units_in == "row")]
    table = [*title, *header, rows[0], [None] * 5, *rows[1:], []]
    content = as_xlsx(table) if kind == "xlsx" else as_csv(table, kind, encoding, lineterminator=end)
    assert results(content) == expected()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;system.spans [m]\nA;1,500", 'row 2, column B (system.spans [m]): "1,500 m" can be read in two ways'),
        ("name;profile.r [mm];profile.h [mm]\nA;1,5;2.800", 'row 2, column C (profile.h [mm]): "2.800" can be read'),
        ("name,profile.t_nom [mm],profile.h [mm]\nA,1,25,", "row 2: it has more cells than the header"),
        ("name,profile.b_u\nA,250", "row 2, column B (profile.b_u): found 250, expected a length with its unit"),
        ("name;profile.b_u [mm]\n\nA;wide", "row 3, column B (profile.b_u [mm]): "),
        ("name;;profile.h\nA;7;28 mm", "row 2, column B: it has a value, but its column has no header"),
        (
            "name;loads.Wind suction.value [N/m2]\nA;-1.200",
            '"1.200" can be read in two ways in this file. Write 1.2 or 1200',
        ),
        ("name,profile.r [mm],remarks\nA,1,5", "column C (remarks): it may be the decimals"),
        ('name,system.spans [m]\nA,"1,2"', "Write 1.2 or 1 + 2"),
        ("name,system.spans [m]\nA,2 x 1", "Write 2 x 1 m or 1 x 2 m"),
        ("name,system.spans [m]\nA,1 + 4 ft", "can be in ft or in m"),
        ("name,profile.b_u\n,250 mm", "row 2, column A (name): a row needs a name"),
    ],
)
def test_a_bad_or_ambiguous_cell_is_named(text, message):
    (row,) = results(text.encode())
    assert row["verdict"] == "error"
    assert message in row["message"]


def test_a_guessed_code_page_and_a_second_sheet_are_warned_of():
    def second(sheet):
        sheet.parent.create_sheet("Old").append(["name"])

    for content in (as_csv([HEADER, *ROWS], encoding="cp1252"), as_xlsx([HEADER, *ROWS], second)):
        assert len(schedule_of("rows", content, BASE).warnings) == 1
    assert schedule_of("rows", as_csv([HEADER, *ROWS]), BASE).warnings == []


@pytest.mark.parametrize(
    ("header", "cell", "spans"),
    [
        ("system.spans", "5' + 40 in", "5 ft + 40 in"),
        ("system.spans [in]", "2 x 20'", "20 ft + 20 ft"),
        ("system.spans [m]", "4'-6\"", "54 in"),
        ("system.spans", '["1 m", "1.5 m"]', "1 + 1.5 m"),
    ],
)
def test_a_span_keeps_its_own_unit(header, cell, spans):
    typed, clean = (
        results(as_xlsx([["name", top], ["A", it]])) for top, it in ((header, cell), ("system.spans", spans))
    )
    assert (typed, "governing" in clean[0]) == (clean, True)


def test_a_number_that_a_spreadsheet_shows_as_something_else_is_not_taken_bare():
    def formatted(sheet):
        sheet["B2"].number_format = "0%"

    found = results(as_xlsx([["name", "profile.r [mm]"], ["A", 0.3], ["B", datetime.date(2026, 5, 1)]], formatted))
    assert ('found "30 %"' in found[0]["message"], "taken it for a date" in found[1]["message"]) == (True, True)


def test_a_members_warning_reaches_the_summary(cli, tmp_path):
    (tmp_path / "rows.csv").write_text("name,material.f_yb\nA,350 MPa\nB,300 MPa")
    done = cli("batch", "plank.toml", "rows.csv", "--json")
    assert "A: The stated f_yb = 350 MPa is above that of S320GD" in done.err
    assert ["warnings" in row for row in json.loads(done.out)] == [True, False]


def test_other_cells_settle_what_a_comma_means():
    typed, clean = "name;profile.r [mm];system.spans [m]\nA;1,5;1,500", "name,profile.r,system.spans\nA,1.5 mm,1.5 m"
    assert results(typed.encode()) == results(clean.encode())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,profile.bu\nA,1", "Did you mean b_u"),
        ("name,b_u\nA,1", "Did you mean profile.b_u"),
        ("name,loads.Snow.value\nA,1", 'no entries named "Snow"'),
        ("name,profile.h,PROFILE.H [mm]\nA,1,2", "changes this key too"),
        ("name,system.spans,system.spans[1]\nA,1,2", "changes this key too"),
        ("name,profile.h [parsnip]\nA,1", "not a known unit"),
        ("member,profile.h\nA,1", 'no row has a column "name"'),
        ("name,profile.h\n", "no rows"),
        ('name,profile.h\n"A,28 mm\nB,29 mm\n', "quote is not closed"),
        pytest.param("name,profile.h\n" + "A,28 mm\n" * 10_001, "more than 10000 rows", id="too long"),
    ],
)
def test_a_fault_of_the_whole_schedule_is_named(text, message):
    with pytest.raises(CalcError, match=message):
        results(text.encode())


def test_a_workbook_cell_that_only_looks_empty_never_keeps_the_base_value():
    table = [["name", "profile.b_u [mm]"], ["A", 400], ["B", None], ["C", "=200*2"], ["D", "#REF!"]]
    found = results(as_xlsx(table, lambda sheet: sheet.merge_cells("B2:B3")))
    assert [it["verdict"] for it in found] == ["out_of_scope", "out_of_scope", "error", "error"]
    assert "no saved result" in found[2]["message"]


def test_a_bad_row_does_not_stop_the_others_on_several_cores(cli, tmp_path):
    (tmp_path / "rows.csv").write_bytes(as_csv([HEADER, *ROWS * 8, ["Bad", "x"], *ROWS]))
    done = cli("batch", "plank.toml", "rows.csv", "--json")
    found = json.loads(done.out)
    assert (done.status, found.pop(24)["verdict"], found) == (2, "error", expected() * 9)
    assert done.err.startswith("rows.csv: row 26, column B")


def test_what_the_rows_leave_behind_is_warned_of(cli, tmp_path):
    (tmp_path / "plank.toml").write_text(PLANK + "[given]\nk_q = 0.8\n", encoding="utf-8")
    (tmp_path / "rows.csv").write_text("name,profile.t\nA,0.6 mm")
    warnings = cli("batch", "plank.toml", "rows.csv").err
    assert "keep the input file's profile.t_nom" in warnings
    assert "given k_q" in warnings


PIECES = [*HEADER, *',;\t\n\n"[]().+x', "given.k_q", "project.date", "loads[9].to", "1,500", "1e999", "\0", "é", "mass"]


@settings(max_examples=200)
@given(
    st.one_of(
        st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=25).map(
            lambda it: ("name," + "".join(it)).encode()
        ),
        st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=9).map(
            lambda it: as_csv([HEADER]) + "".join(it).encode()
        ),
        st.binary(max_size=60).map(lambda it: b"PK\x03\x04" + it),
        st.binary(max_size=60),
    )
)
def test_nothing_but_our_own_errors_comes_out_of_the_reader(content):
    try:
        found = results(content)
    except CalcError as error:
        assert str(error)
    else:
        assert all(it["verdict"] in ("pass", "fail", "out_of_scope") or it["message"] for it in found)
