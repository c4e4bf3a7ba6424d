"""Rows of catalogues: named in an input file, ranked by size, and kept in the note."""

import csv
import json
import shutil

import openpyxl
import pytest
import tomlkit

from calcreport import CalcError, Note, load
from calcreport.designs.design import find_design, run_file
from calcreport.projects.base import open_base
from calcreport.projects.notes.covers import cover
from calcreport.projects.running import checked
from calcreport.projects.schedule import open_schedule
from calcreport.sources.catalogues import row_names
from helpers import EXAMPLES, changed, example, run, utilisations

HEADER = (
    "name,declared.source,declared.gamma_M,declared.weight [kN/m2],declared.down.I_eff [cm4/m],"
    "declared.down.M_span [kNm/m],declared.down.R_end [kN/m],sheeting.h [mm]\n"
)
SHEETS = HEADER + "Heavy,Approval,1.1,0.12,200,9,20,100\nLight,Approval,1.1,0.08,200,3,20,100\n"
SHEETS += "Right 100/275,Approval,1.1,0.1,200,4.4,20,100\n"
DECK = {
    "design": "sheeting",
    "declared": {"catalogue": "sheets.csv", "row": "Right 100/275"},
    "system": {"spans": ["4 m"]},
    "loads": [{"name": "Snow", "kind": "snow", "value": "1 kN/m2"}],
}
TYPED = {
    "source": "Another approval",
    "gamma_M": 1.0,
    "weight": "0.2 kN/m2",
    "down": {"I_eff": "900 cm4/m", "M_span": "50 kN*m/m", "R_end": "90 kN/m"},
}
SPAN_MOMENT = (1.5 + 1.35 * 0.1) * 16 / 8 * 1.1 / 4.4


@pytest.fixture
def write(tmp_path):
    (tmp_path / "sheets.csv").write_text(SHEETS)

    def written(changes=None, tables=DECK):
        (path := tmp_path / "deck.toml").write_text(tomlkit.dumps(changed(tables, changes or {})))
        return path

    return written


def test_a_named_row_is_checked_and_it_alone_is_attached(write):
    note = load(write({"declared.row": " right  100/275"}))
    assert note.checks["span_moment"].utilisation == pytest.approx(SPAN_MOMENT)
    (_name, content), (kept_name, kept) = note.files.items()
    assert kept_name == "sheets.csv - declared - right 100%2F275.toml"
    assert (b"4.4 kNm/m" in kept, b"0.12" in kept) == (True, False)
    again = run_file("deck.toml", content, None, Note, note.files)
    assert again.result()["fingerprint"] == note.result()["fingerprint"]
    with pytest.raises(CalcError, match="is not attached"):
        run_file("deck.toml", content, None, Note)


def test_a_note_is_verified_and_built_again_without_its_catalogue(write, cli, tmp_path):
    assert cli("build", write(), "-o", "deck.pdf", "--engine", "typst").status == 0
    (tmp_path / "sheets.csv").write_text(SHEETS.replace("4.4", "1"))
    assert (cli("verify", "deck.pdf").status, cli("check", "deck.toml").status) == (0, 1)
    cli("extract", "deck.pdf", "-o", "again")
    done = cli("check", "again/deck.toml")
    assert (done.status, "row that was kept" in done.out + done.err) == (0, True)


def test_a_workbook_and_a_french_csv_read_alike(write, tmp_path):
    book = openpyxl.Workbook()
    for row in csv.reader(SHEETS.splitlines()):
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in row])
    book.save(tmp_path / "sheets.xlsx")
    header, _line, body = SHEETS.replace(",", ";").partition("\n")
    (tmp_path / "bacs.csv").write_text(f"Bacs été\n\n{header}\n{body.replace('.', ',')}", encoding="cp1252")
    for name in ("sheets.xlsx", "bacs.csv"):
        assert load(write({"declared.catalogue": name})).checks["span_moment"].utilisation == pytest.approx(SPAN_MOMENT)


def test_a_purlin_names_its_section_and_its_sheeting():
    typed = {
        "section": {"shape": "Z", "h": "200 mm", "b_top": "60 mm", "b_bottom": "65 mm", "c": "22 mm", "r": "3 mm"},
        "section.t_nom": "2 mm",
        "sheeting": {"t_nom": "0.75 mm", "h": "135 mm", "pitch": "310 mm", "b_T": "40 mm", "I_eff": "169 cm4/m"},
    }
    named = {
        "section": {"catalogue": "catalogue.csv", "row": "Z 200 x 2.0"},
        "sheeting": {"catalogue": "sheets.csv", "row": "Deck 135/310 x 0.75"},
    }
    laid = {"sheeting.roof_width": "20 m", "sheeting.position": "positive", "sheeting.fixing": "trough"}
    laid["sheeting.fixed_every"] = 1
    by_name, by_hand = (run(example("purlin"), changes | laid) for changes in (named, typed))
    assert utilisations(by_name.result()) == utilisations(by_hand.result())
    assert len(by_name.files) == 2


def test_the_rows_of_a_catalogue_are_listed(write, tmp_path):
    assert row_names(find_design("sheeting").model, "declared", tmp_path, "sheets.csv") == [
        "Heavy",
        "Light",
        "Right 100/275",
    ]


@pytest.mark.parametrize(
    ("changes", "sheets", "message"),
    [
        ({"declared.row": "Rigth 100/275"}, SHEETS, "has no row .* Did you mean Right 100/275"),
        ({"declared.row": None}, SHEETS, "declared.row: missing"),
        ({"declared.row": 1.5}, SHEETS, "declared.row: found 1.5, expected text"),
        ({"declared.catalogue": "other.csv"}, SHEETS, 'declared.catalogue: "other.csv": there is no such file'),
        ({"declared.catalogue": "../sheets.csv"}, SHEETS, "outside the folder"),
        ({"declared.down.M_span": "9 kN*m/m"}, SHEETS, "declared.down.M_span: the row .* has it too"),
        ({}, SHEETS.replace("Light", "right 100/275"), "rows 3 and 4 of sheets.csv have this name"),
        ({}, SHEETS.replace("4.4", ""), r"declared.down.M_span: missing.* See the row .* of sheets.csv"),
        ({}, SHEETS.replace("4.4", "4400"), r"declared.down.M_span: found.* See the row .* of sheets.csv"),
        ({}, SHEETS.replace("4.4", "4,4"), "row 4: it has more cells than the header"),
        ({}, SHEETS.replace("M_span", "M_spam"), "column F .* unknown key"),
        ({}, "name,sheeting.h [mm]\nRight 100/275,100\n", r"no column for \[declared\]"),
    ],
)
def test_a_bad_name_or_row_is_refused_with_its_cause(write, tmp_path, changes, sheets, message):
    (tmp_path / "sheets.csv").write_text(sheets)
    with pytest.raises(CalcError, match=message):
        load(write(changes))


CALCULATED = {"declared": None} | {table: example("sheeting")[table] for table in ("profile", "material")}


@pytest.mark.parametrize("own", [{}, {"declared": TYPED}, CALCULATED])
def test_size_ranks_declared_sheets_by_weight_whatever_sheet_the_file_has(write, cli, own):
    chosen = json.loads(cli("size", write(own), "sheets.csv", "--json").out)
    assert (chosen["name"], chosen["mass"]) == ("Right 100/275", pytest.approx(10))
    assert chosen["utilisation"] == pytest.approx(SPAN_MOMENT)


def outcomes(path, rows, **options):
    (schedule := path.with_name("rows.csv")).write_text(rows)
    base = open_base(path)
    return [checked(base, row) for row in open_schedule(schedule, base, **options).rows]


@pytest.mark.parametrize("own", [{}, {"declared": TYPED}])
@pytest.mark.parametrize("row", ["Gap,Approval,1.1,0.08,200,,20,100", "Gap,Approval,1.1,,,,,100"])
def test_an_empty_cell_never_takes_the_value_of_another_sheet(write, own, row):
    (outcome,) = outcomes(write(own), HEADER + row, is_catalogue=True)
    assert (outcome.verdict, "missing" in outcome.cause) == ("error", True)


def test_the_file_can_hold_what_all_rows_share(write):
    rows = SHEETS.replace("declared.source,declared.gamma_M,", "").replace("Approval,1.1,", "")
    found = outcomes(write({"declared": {"source": "Approval", "gamma_M": 1.1}}), rows, is_catalogue=True)
    assert found[2].utilisation == pytest.approx(SPAN_MOMENT)


def test_a_row_with_another_profile_does_not_keep_the_declared_values(write):
    both = CALCULATED | {"declared": TYPED}
    (outcome,) = outcomes(write(both), "name,profile.t_nom\nThick,1 mm\n")
    alone = run(changed(DECK, CALCULATED), {"profile.t_nom": "1 mm"})
    assert outcome.utilisation == alone.governing.utilisation


def test_a_schedule_names_a_row_for_each_member_and_keeps_those_rows(write, tmp_path):
    path = write({"declared.row": None})
    found = outcomes(path, "name,declared.row\nA,Right 100/275\nB,Light\nC,Nothing\n")
    assert [outcome.verdict for outcome in found] == ["pass", "fail", "error"]
    assert found[2].cause.startswith("row 4, column B")
    base = open_base(path)
    files = cover(base, open_schedule(tmp_path / "rows.csv", base), "").files
    assert sum(name.startswith("sheets.csv - declared") for name in files) == 2


def test_a_row_that_alters_a_named_section_no_longer_goes_by_its_name(write, tmp_path):
    shutil.copy(EXAMPLES / "catalogue.csv", tmp_path)
    path = write({"section": {"catalogue": "catalogue.csv", "row": "Z 200 x 2.0"}}, example("purlin"))
    (tmp_path / "rows.csv").write_text("name,section.t_nom,system.spacing\nA,2.5 mm,\nB,,1.5 m\n")
    base = open_base(path)
    altered, kept = (base.tables_for(row)["section"] for row in open_schedule(tmp_path / "rows.csv", base).rows)
    assert (altered["t_nom"], altered["h"], "row" in altered) == ("2.5 mm", "200 mm", False)
    assert kept == {"catalogue": "catalogue.csv", "row": "Z 200 x 2.0"}


def test_a_catalogue_for_another_design_is_refused(write):
    with pytest.raises(CalcError, match="all for another design"):
        outcomes(write(), "name,sheeting.h [mm]\nA,100\n", is_catalogue=True)


def test_a_load_span_table_of_declared_sheets(write, cli, tmp_path):
    """The moment governs: 1.35 g + 1.5 s = 8 M_Rd / L²."""
    cli("table", write(), "--load", "Snow", "--spans", "4:4:1", "--catalogue", "sheets.csv", "-o", "table.csv")
    lines = (tmp_path / "table.csv").read_text("utf-8-sig").splitlines()
    assert "1.24" in next(line for line in lines if line.startswith("Right")).split(",")


def test_a_note_in_markdown_keeps_the_row_of_an_input_file_that_it_uses(write, tmp_path):
    write()
    (tmp_path / "beam.md").write_text('```calc\nfrom "deck.toml" use R_Ed_end\nq = 2 * R_Ed_end -> kN/m\n```\n')
    note = load(tmp_path / "beam.md")
    again = run_file("beam.md", note.files["beam.md"], None, Note, note.files)
    assert again["q"].magnitude == pytest.approx((1.5 + 0.135) * 4)
