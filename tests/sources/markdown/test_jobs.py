"""A note in Markdown under each command, alone and in a chain of notes."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import docx
import pytest

from calcreport import load
from calcreport.archive.keys import write_key
from calcreport.sources.markdown.editing import with_changes
from helpers import EXAMPLES, block, pdf_text

LOADS = block("g = 2 kN/m2", "q_Ed = 1.35 * g * 2 m  # Design load", "assume The loads are from the survey.")
BEAM = "---\nstatus: issued   # at last\n---\n\n![Sketch](logo.svg)\n\n" + block(
    'from "parts/loads.md" use q_Ed',
    "L = 4 m        # Span",
    "M_Rd = 12 kN*m",
    "mass = 10 kg/m",
    "P = [0, 0] kN",
    "M_Ed = q_Ed * L^2 / 8 + sum(P) * L / 4",
    "k = 1 if P > 0 kN else 0.5",
    "check bending: M_Ed <= M_Rd",
)


@pytest.fixture
def job(cli, monkeypatch):
    monkeypatch.setenv("CALCREPORT_ENGINE", "typst")
    Path("parts").mkdir()
    Path("parts/loads.md").write_text(LOADS)
    Path("beam.md").write_text(BEAM)
    shutil.copy(EXAMPLES / "logo.svg", ".")
    return cli


def test_a_new_note_passes_as_it_is_and_keeps_its_suffix(cli):
    assert cli("new", "note").status == cli("new", "bolt-group").status == 0
    assert "PASS at 77.8 %" in cli("check", "note.md").out  # 14 · 3.6² / 8 over 124 · 0.235
    assert "has to end in .md" in cli("new", "note", "-o", "note.txt").err


@pytest.mark.parametrize(
    ("page", "verdict"),
    [("README.md", "PASS at 77.8 %"), ("docs/tutorial.md", "PASS at 77.8 %"), ("docs/markdown.md", "PASS at 56.8 %")],
)
def test_the_notes_in_the_manual_pass(cli, page, verdict):
    parts = re.findall(r"````markdown\n(.*?)````", (EXAMPLES.parent / page).read_text("utf-8"), re.DOTALL)
    Path("note.md").write_text("\n".join(parts), "utf-8")
    assert verdict in cli("check", "note.md").out


def test_a_chain_is_signed_verified_extracted_and_archived_and_a_changed_source_is_named(job, monkeypatch):
    monkeypatch.setenv("CALCREPORT_KEY_PASSWORD", "secret")
    write_key("Test author", Path("key.p12"), "secret")
    assert "PASS at 90.0 %" in job("build", "beam.md", "-o", "beam.pdf").out  # 5.4 · 4² / 8 over 12
    text = pdf_text("beam.pdf")
    assert load("parts/loads.md").result()["fingerprint"][:16] in text
    assert "The loads are from the survey." in text
    assert job("sign", "beam.pdf", "--role", "author", "--key", "key.p12").status == 0
    assert job("extract", "beam.pdf", "-o", "again").status == job("check", "again/beam.md").status == 0
    Path("beam.md").write_bytes(BEAM.replace("\n", "\r\n").encode())
    Path("parts/loads.md").write_text(LOADS.replace("2 kN", "3 kN"))
    found = json.loads(job("verify", "beam.pdf", "--json").out)
    assert (found["ok"], found["rerun"], found["changed_sources"]) == (True, True, ["parts/loads.md"])
    assert "OUT OF DATE: parts/loads.md" in job("verify", "beam.pdf").out
    assert "Verdict: pass -> fail" in job("diff", "beam.pdf", "beam.md").out
    assert job("archive", ".", "-o", "job.zip").status == 0
    assert "job/data/files/parts/loads.md" in zipfile.ZipFile("job.zip").namelist()


def test_diff_shows_a_changed_line_that_changes_no_value(job):
    Path("other.md").write_text(BEAM.replace("/ 4", "/ 8").replace("check", "require L < 9 m\ncheck"))
    assert set(json.loads(job("diff", "beam.md", "other.md", "--json").out)["inputs"]) == {"steps.M_Ed", "require[1]"}


def test_it_is_a_french_sheet_and_a_word_file(job):
    assert job("build", "beam.md", "-o", "beam.pdf", "--style", "sheet", "--lang", "fr").status == 0
    assert "10,8" in pdf_text("beam.pdf")
    assert job("build", "beam.md", "-o", "beam.docx").status == 0
    assert "10.8" in docx.Document("beam.docx").element.xml


def test_each_entry_of_a_long_list_is_on_a_page(tmp_path, engine):
    (tmp_path / "n.md").write_text(block(f"x = {list(range(101, 146))}", "y = x / 2 + 1000"))
    load(tmp_path / "n.md").write(tmp_path / "n.pdf")
    text = pdf_text(tmp_path / "n.pdf", on_the_page=True)
    assert [number for number in range(101, 146, 2) if text.count(str(number / 2 + 1000)) != 2] == []


def test_values_come_from_a_design_with_its_verdict_on_scope(job):
    job("new", "section")
    Path("tie.md").write_text(block('from "section.toml" use A', "check a: 1 mm2 <= A"))
    assert load("tie.md")["A"].to("mm2") == load("section.toml")["A"].to("mm2")
    Path("parts/loads.md").write_text(LOADS + block("require g < 1 kN/m2"))
    assert load("beam.md").verdict == "out_of_scope"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('from "../beam.md" use L', "in a circle: beam.md → parts/loads.md → beam.md"),
        ('from "../../other.md" use L', "outside the job's folder"),
        ('from "C:\\other.md" use L', "outside the job's folder"),
        ('from "own.py" use L', "neither a note in Markdown nor an input file"),
        ('from "lodas.md" use L', "Did you mean loads.md"),
        ("x = 1 / 0", "parts/loads.md, line 7, column 5"),
    ],
)
def test_a_fault_in_a_chain_stops_the_note(job, line, message):
    Path("parts/loads.md").write_text(LOADS + block(line))
    done = job("check", "beam.md")
    assert (done.status, message in done.err) == (2, True)


def test_a_link_cannot_lead_out_of_the_folder(job):
    Path("parts/own.md").write_text(block('from "link.md" use L'))
    Path("parts/link.md").symlink_to(Path("beam.md").absolute())
    assert "outside the folder" in job("check", "parts/own.md").err


def test_a_schedule_changes_inputs_by_their_names(job):
    Path("rows.csv").write_text("name,L [m],P [kN],given.M_Ed\nB1,3,,\nB2,4,1; 2,\nB3,,,6 kN*m\nB4,3 kN,,\n")
    rows = json.loads(job("batch", "beam.md", "rows.csv", "--json").out)
    assert [row.get("utilisation") for row in rows] == pytest.approx([6.075 / 12, 13.8 / 12, 0.5, None])
    assert rows[3]["message"].startswith("row 5, column B (L [m]): it is in kN")
    for header, message in (("l", "Did you mean L"), ("M_Ed", "write given.M_Ed")):
        Path("rows.csv").write_text(f"name,{header}\nB1,3 m\n")
        assert message in job("batch", "beam.md", "rows.csv").err


def test_the_notes_of_a_schedule_verify_and_are_kept_when_up_to_date(job):
    Path("rows.csv").write_text("name,L [m]\nB1,3\n")
    assert "written: 1" in job("batch", "beam.md", "rows.csv", "-o", "out").out
    assert "up to date: 1" in job("batch", "beam.md", "rows.csv", "-o", "out").out
    for name in ("B1", "project"):
        found = json.loads(job("verify", f"out/{name}.pdf", "--json").out)
        assert (found["faults"], found["rerun"]) == ([], True)


def test_the_lightest_row_is_weighed_by_the_note_or_by_its_own_column(job):
    Path("rows.csv").write_text("name,M_Rd [kN*m],mass [kg/m]\nA,20,15\nB,10,9\nC,11,12\n")
    for text in (BEAM, BEAM.replace("mass = 10 kg/m\n", "")):
        Path("beam.md").write_text(text)
        chosen = json.loads(job("size", "beam.md", "rows.csv", "--json").out)
        assert (chosen["name"], chosen["mass"]) == ("C", 12)


def test_an_edit_keeps_the_rest_of_the_file():
    changes = {("inputs", "L"): "4.25 m", ("project", "status"): "draft", ("given", "M_Ed"): "9 kN*m"}
    expected = BEAM.replace("4 m   ", "4.25 m").replace(
        "issued   # at last\n", "draft   # at last\ngiven:\n  M_Ed: 9 kN*m\n"
    )
    assert with_changes(BEAM, changes) == expected
