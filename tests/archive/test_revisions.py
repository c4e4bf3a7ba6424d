"""extract, diff and archive."""

import csv
import json
import zipfile

import bagit
import pikepdf
import pytest
from typer.testing import CliRunner

from calcreport import CalcError, Note
from calcreport.archive.bag import pack
from calcreport.archive.differences import changes
from calcreport.archive.extract import extract
from calcreport.cli import app
from helpers import example, run


def test_the_inputs_come_back_byte_for_byte(office):
    extract(office / "signed.pdf", office / "out")
    for name in ("plank.toml", "art/logo.svg"):
        assert (office / "out" / name).read_bytes() == (office / name).read_bytes()
    assert json.loads((office / "out/result.json").read_text())["verdict"] == "pass"
    (office / "out/plank.toml").write_text("my revision")
    with pytest.raises(CalcError, match="exists already and differs"):
        extract(office / "signed.pdf", office / "out")


@pytest.mark.parametrize(
    "name", ["../escaped.svg", "{office}/escaped.svg", "..\\escaped.svg", "C:escaped.svg", "link/escaped.svg"]
)
def test_extract_writes_only_inside_its_folder(office, name):
    name = name.format(office=office)
    (office / "out").mkdir()
    (office / "out/link").symlink_to(office)
    with pikepdf.open(office / "unsigned.pdf") as pdf:
        record = pdf.attachments["result.json"].obj.EF.F
        result = json.loads(record.read_bytes())
        result["files"][name] = result["files"]["art/logo.svg"]
        record.write(json.dumps(result).encode())
        pdf.attachments[name] = (office / "art/logo.svg").read_bytes()
        pdf.save(office / "hostile.pdf")
    with pytest.raises(CalcError, match="outside"):
        extract(office / "hostile.pdf", office / "out")
    assert [path.name for path in (office / "out").iterdir()] == ["link"]
    assert not (office / "escaped.svg").exists()


def test_diff_names_what_changed_and_nothing_else():
    old, new = (run(example("plank"), each).result() for each in ({}, {"loads.1.q_p": "800 Pa", "profile.h": "2.8 cm"}))
    found = changes(old, new)
    assert found["verdict"] == {"old": "pass", "new": "fail"}
    assert found["inputs"]["loads[2].q_p"] == {"old": "456 N/m2", "new": "800 Pa"}
    assert found["checks"]["deflection_suction"] == {"old": "65.7 % ok", "new": "115.3 % FAILS"}
    assert not {"h", "M_c_Rd", "pressure.M_Ed"} & set(found["values"])
    assert not any(changes(old, old).values())


def test_diff_shows_enough_digits():
    notes = [Note(), Note()]
    for note, size in zip(notes, ("1.00001 m", "1.00002 m"), strict=True):
        note.input("L", size)
    assert changes(*(note.result() for note in notes))["inputs"] == {"L": {"old": "1.00001 m", "new": "1.00002 m"}}


def test_diff_takes_a_pdf_and_an_input_file(office):
    done = CliRunner().invoke(app, ["diff", str(office / "signed.pdf"), str(office / "plank.toml")])
    assert (done.exit_code, done.stdout) == (0, "Nothing changed.\n")


def test_the_archive_is_a_valid_bag_with_a_register(office, tmp_path):
    Note("=A1 <b>").write(office / "art" / "50% #1.pdf")
    pikepdf.new().save(office / "datasheet.pdf")
    (office / "authored.pdf").write_bytes((office / "authored.pdf").read_bytes() + b"\n% more")
    packed = pack(office, tmp_path / "job.zip")
    assert {"author.p12", "datasheet.pdf"} <= set(packed.left_out)
    with zipfile.ZipFile(tmp_path / "job.zip") as zipped:
        zipped.extractall(tmp_path)
    assert bagit.Bag(str(tmp_path / "job")).validate()
    data = tmp_path / "job/data"
    for name in ("signed.pdf", "plank.toml", "art/logo.svg"):
        assert (data / "files" / name).read_bytes() == (office / name).read_bytes()
    rows = {row["note"]: row for row in csv.DictReader((data / "register.csv").read_text("utf-8-sig").splitlines())}
    assert rows["signed.pdf"]["signers"] == "author: Test author; checker: Test checker; approver: Test approver"
    assert (rows["signed.pdf"]["verdict"], rows["signed.pdf"]["revision"], rows["signed.pdf"]["faults"]) == (
        "pass",
        "A",
        "",
    )
    assert "changed after it was signed" in rows["authored.pdf"]["faults"]
    assert rows["art/50% #1.pdf"]["title"] == "'=A1 <b>"
    index = (data / "index.html").read_text()
    assert 'href="files/art/50%25%20%231.pdf"' in index
    assert "=A1 &lt;b&gt;" in index
    with pytest.raises(CalcError, match="never overwritten"):
        pack(office, tmp_path / "job.zip")
