"""Files in which a failing member could pass, or vanish."""

import io
import json
import re
import zipfile

import pytest
import xlsxwriter

from calcreport import CalcError
from calcreport.designs.design import find_design
from calcreport.projects.base import base_of
from calcreport.projects.running import in_words
from calcreport.projects.schedule import schedule_of

BASE = base_of("plank.toml", find_design("plank").new_input().encode(), None)
HEADER = ["name", "profile.b_u [mm]", "profile.h [mm]"]
WIDTH, HEIGHT = ("profile", "b_u"), ("profile", "h")


def workbook(rows, change=lambda book, sheet: None):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        change(book, sheet)
    return content.getvalue()


def rewritten(content, part, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()) if name.endswith(part) else old.read(name))
    return packed.getvalue()


def prefixed(xml):
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


DIALECTS = [str, prefixed, lambda xml: xml.replace('"', "'").replace("><", ">\n<").replace("<v>\n<", "<v><")]


def read(content, **options):
    """Gives each row's changes, or else its faults; and the warnings."""
    schedule = schedule_of("rows", content, BASE, **options)
    rows = {row.name: " ".join(row.faults) or dict(row.changes) for row in schedule.rows}
    return rows, " ".join(map(in_words, schedule.warnings))


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("saved", [0, ""])
@pytest.mark.parametrize("mode", ["auto", "manual"])
def test_a_formula_that_was_never_calculated_is_a_bad_cell(dialect, saved, mode):
    def formulas(book, sheet):
        book.set_calc_mode(mode)
        for cell in ("B2", "A3", "B3"):
            sheet.write_formula(cell, "=200*2", None, saved)

    content = rewritten(workbook([HEADER, ["A"]], formulas), ("sheet1.xml", "workbook.xml"), dialect)
    rows, _warnings = read(content)
    assert {name: "no saved result" in fault for name, fault in rows.items()} == {"A": True, "row 3": True}


def test_each_cell_of_an_array_formula_needs_its_result():
    content = workbook([HEADER, ["A"], ["B"]], lambda _book, sheet: sheet.write_array_formula("B2:B3", "{=D2:D3}"))
    assert "no saved result" in read(content)[0]["B"]


def test_saved_results_are_read_with_a_warning_where_they_may_be_old():
    content = workbook([HEADER, ["A"]], lambda _book, sheet: sheet.write_formula("B2", "=125*2", None, 250))
    rows, warnings = read(content)
    assert (rows, "out of date" in warnings) == ({"A": {WIDTH: "250 mm"}}, True)


def test_a_calculated_zero_is_a_value():
    content = workbook([HEADER, ["A", "=1-1"]])
    calculated = rewritten(content, "workbook.xml", lambda xml: xml.replace('fullCalcOnLoad="1"', ""))
    assert read(calculated) == ({"A": {WIDTH: "0 mm"}}, "")


@pytest.mark.parametrize("dialect", DIALECTS)
def test_merged_cells(dialect):
    def merges(_book, sheet):
        sheet.merge_range("B2:B3", 400)
        sheet.merge_range("A4:C4", "East side")
        sheet.merge_range("B5:C6", 30)

    content = workbook([HEADER, ["A"], ["B"], [], ["C"], ["D"]], merges)
    rows, warnings = read(rewritten(content, "sheet1.xml", dialect))
    assert (rows.pop("A"), rows.pop("B"), "East side (4)" in warnings) == ({WIDTH: "400 mm"}, {WIDTH: "400 mm"}, True)
    assert {name: "merged across" in fault for name, fault in rows.items()} == {"C": True, "D": True}


@pytest.mark.parametrize(
    ("header", "number_format", "expected"),
    [
        ("profile.b_u [mm]", '0.0 "mm"', "250 mm"),
        ("profile.b_u [mm]", '0.000,\\ "m"', "0.25 m"),
        ("profile.b_u [mm]", "#,##0.00_);[Red](#,##0.00)", "250 mm"),
        ("profile.b_u [mm]", "0.00E+00", "250 mm"),
        ("profile.b_u [mm]", '"b = "0', "250 mm"),
        ("profile.b_u", 'General" cm"', "250 cm"),
        ("profile.b_u [mm]", '0 "cm"', 'shows "250 cm", but the header says mm'),
        ("profile.b_u [mm]", "0\\ \\i\\n;\\-0\\ \\i\\n", "but the header says mm"),
        ("profile.b_u [mm]", '0\\"', "but the header says mm"),
        ("profile.b_u [mm]", '0 "mils"', "Write thou"),
    ],
)
def test_a_unit_in_a_number_format(header, number_format, expected):
    def formatted(book, sheet):
        sheet.write("B2", 250, book.add_format({"num_format": number_format}))

    found = read(workbook([["name", header], ["A"]], formatted))[0]["A"]
    assert found == {WIDTH: expected} if expected[0].isdigit() else expected in found


def test_a_wide_sheet_matters_only_where_it_is_read():
    def wide(book, _sheet):
        book.add_worksheet().write_row(0, 0, range(300))

    assert read(workbook([HEADER, ["A", 250]], wide)) == ({"A": {WIDTH: "250 mm"}}, "")
    with pytest.raises(CalcError, match="more than 200 columns"):
        read(workbook([HEADER, ["A", *range(300)]]))


def as_text(rows):
    return "\n".join(";".join(map(str, row)) for row in rows).encode()


@pytest.mark.parametrize("saved", [workbook, as_text])
def test_a_second_table_is_read_under_its_own_header(saved):
    second = [["West side"], ["profile.h", "Name", "profile.b_u"], ["cm", "", "m"], [3, "B", 0.3]]
    rows, warnings = read(saved([HEADER, ["A", 250, 28], [], *second]))
    assert rows == {"A": {WIDTH: "250 mm", HEIGHT: "28 mm"}, "B": {WIDTH: "0.3 m", HEIGHT: "3 cm"}}
    assert "West side (4)" in warnings


@pytest.mark.parametrize("header", [["member", "profile.h", "profile.b_u"], ["Mark", "Depth (cm)", "Width (m)"]])
def test_a_second_table_that_cannot_be_read_stops_the_file(header):
    with pytest.raises(CalcError, match=r"row 4, column B: .* second table"):
        read(as_text([HEADER, ["A", 250, 28], [], header, ["B", 30, 300]]))


@pytest.mark.parametrize("total", ["Total", "TOTAL:", "Sub-total", "Grand total", "Total général", "Sum (mm)"])
def test_a_total_is_no_member(total):
    rows, warnings = read(as_text([HEADER, ["A", 250], ["Total hall", 260], ["As drawn"], [total, 510]]))
    assert list(rows) == ["A", "Total hall", "As drawn"]
    assert all(words in warnings for words in (f"not checked: {total} (5)", "members: Total hall", "stands: As drawn"))


def test_a_heading_or_a_footnote_of_a_catalogue_cannot_win(cli, tmp_path):
    rows = [
        ["name", "section.t_nom [mm]", "#"],
        ["Z sections"],
        ["Thick", 3],
        ["* " + "to order " * 20],
        ["a", "", "b"],
    ]
    (tmp_path / "sizes.csv").write_bytes(as_text(rows))
    done = cli("size", "purlin.toml", "sizes.csv", "--json")
    assert (done.status, json.loads(done.out)["name"], "Z sections (2)" in done.err) == (0, "Thick", True)


@pytest.mark.parametrize("name", ["Šťastný", "Płatew żółta", "Źródło"])
def test_windows_1250(name):
    rows, warnings = read(f"name;profile.b_u [mm]\n{name};250".encode("cp1250"))
    assert (list(rows), "Windows-1250" in warnings) == ([name], True)


def test_an_unknown_code_page_is_named_as_the_cause():
    with pytest.raises(CalcError, match="code page"):
        read("name;profile.b_u [mm]\nBühne;250".encode("cp850"))


def test_a_strength_in_millipascals_is_read_in_megapascals_with_a_warning(cli, tmp_path):
    (tmp_path / "rows.csv").write_text("name,material.f_yb [mPa]\nA,300\nB,300 MPa")
    slip, clean = json.loads(cli("batch", "plank.toml", "rows.csv", "--json").out)
    assert (slip["utilisation"], "warnings" in clean) == (clean["utilisation"], False)
    assert slip["warnings"][0].startswith('material.f_yb = "300 mPa" is read as "300 MPa"')


def test_a_capital_does_not_make_megametres(cli, tmp_path):
    assert read(b"Name;Profile.B_U [Mm]\nA;250") == ({"A": {WIDTH: "250 mm"}}, "")
    (tmp_path / "rows.csv").write_text("name,profile.b_u\nA,250 Mm")
    assert 'is read as "250 mm"' in cli("batch", "plank.toml", "rows.csv").err
