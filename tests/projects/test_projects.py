"""The files that batch writes."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
import time

import openpyxl
import pikepdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcreport.archive.keys import write_key
from calcreport.archive.verify import verify
from calcreport.projects.files.members import file_names
from calcreport.projects.rerun import run_study_again
from calcreport.sources.sheets.row import Row
from calcreport.writers.pdf.stored import open_note
from helpers import pdf_text
from pdf_reading import page_texts

HOSTILE = ["../x", "A/1", "A\\1", "a_1", "A_1", "con", "NUL.txt", ".", "project", "PROJECT", "=A1", "C:x", "é" * 120]


@given(st.lists(st.sampled_from(HOSTILE) | st.text(min_size=1), max_size=12))
def test_each_name_gets_a_plain_file_of_its_own(names):
    files = file_names([Row(name, number) for number, name in enumerate(names, 2)])
    assert len({it.casefold() for it in [*files, "project.pdf"]}) == len(names) + 1
    for file in files:
        assert not set(file) & set('/\\:*?"<>|\0') and file[0] not in ". =-" and len(file.encode()) < 200
        assert file.casefold().partition(".")[0] not in ("con", "nul")


@pytest.mark.skipif(os.name == "nt", reason="Ctrl-C is sent to a group of processes")
def test_a_project_is_stopped_resumed_signed_and_verified(cli, tmp_path, monkeypatch, engine):
    (tmp_path / "rows.csv").write_text("name,system.spans\n=A1,1.2 m\n../x,1.6 m\n../x,1.4 m\n")
    arguments, out = ["batch", "plank.toml", "rows.csv", "-o", "out"], tmp_path / "out"
    command = [sys.executable, "-m", "calcreport", *arguments]
    with subprocess.Popen(command, start_new_session=True, stderr=subprocess.PIPE, text=True) as first:
        while not (out / "_A1.pdf").exists() and first.poll() is None:
            time.sleep(0.02)
        os.killpg(first.pid, signal.SIGINT)
        assert "Traceback" not in first.communicate()[1]
    assert first.returncode == 130
    finished = {it: it.stat().st_mtime_ns for it in out.glob("*.pdf") if open_note(it).has_own_pages}
    assert sorted(finished) == sorted(out.iterdir()) != []

    assert cli(*arguments).status == 0
    assert {it: it.stat().st_mtime_ns for it in finished} == finished
    names = ["_A1.pdf", "_x.pdf", "_x (row 4).pdf"]
    assert {it.name for it in out.iterdir()} == {*names, "project.pdf", "results.csv", "results.xlsx"}
    member = verify(out / "_x.pdf")
    assert (member.faults, member.rerun, member.note.result["values"]["L"]["value"]) == ([], True, 1.6)
    cell = openpyxl.load_workbook(out / "results.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=A1", "s")
    rows = list(csv.DictReader((out / "results.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert ([it["note"] for it in rows], rows[0]["name"]) == (names, "'=A1")

    text = pdf_text(out / "project.pdf")
    assert [text.count(it["fingerprint"][:16]) > 1 for it in rows] == [False, True, False]  # the governing one is bound
    texts = page_texts((out / "project.pdf").read_bytes())
    assert all(f"Project page {number} of {len(texts)}" in page for number, page in enumerate(texts, 1))
    start = int(re.search(rf"{rows[1]['fingerprint'][:16]} (\d+)", text)[1])
    assert ["Page 1 of" in page for page in texts[start - 2 : start + 1]] == [start == 2, True, False]
    with pikepdf.open(out / "project.pdf") as pdf:
        pages = [page.obj.objgen for page in pdf.pages]
        assert all(link.Dest[0].objgen in pages[1:] for link in pdf.pages[-1].Annots)
    write_key("Test author", tmp_path / "key.p12", "secret")
    monkeypatch.setenv("CALCREPORT_KEY_PASSWORD", "secret")
    assert cli("sign", "out/project.pdf", "--role", "author", "--key", "key.p12").status == 0
    found = json.loads(cli("verify", "out/project.pdf", "--trust", "key.crt", "--json").out)
    assert (found["ok"], found["rerun"], found["verdict"]) == (True, True, "pass")
    assert "is signed" in cli(*arguments).err

    stored = open_note(out / "project.pdf")
    longer = stored.attachments | {"rows.csv": stored.attachments["rows.csv"].replace(b"1.4 m", b"2.4 m")}
    assert "its input now gives fail" in run_study_again(stored.result, longer).differences[0]


def test_a_project_with_a_bad_row_approves_nothing_and_spares_other_files(cli, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/Theirs.pdf").write_bytes(b"%PDF-1.7 a drawing")
    (tmp_path / "rows.csv").write_text("name,system.spans\nTheirs,1 m\nBad,1\n")
    done = cli("batch", "plank.toml", "rows.csv", "-o", "out", "--all")
    assert (done.status, "was not written by batch" in done.err) == (2, True)
    assert (tmp_path / "out/Theirs.pdf").read_bytes() == b"%PDF-1.7 a drawing"
    found = verify(tmp_path / "out/project.pdf")
    assert (found.faults, found.note.result["verdict"]) == ([], "out_of_scope")
