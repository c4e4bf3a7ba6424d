"""extract, diff and archive."""

import csv
import json
import shutil
import zipfile
from pathlib import Path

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


def unzipped(archive):
    with zipfile.ZipFile(archive) as zipped:
        zipped.extractall(archive.parent)
    return archive.with_suffix("")


@pytest.fixture
def project(office, tmp_path):
    (tmp_path / "project").mkdir()
    shutil.copy(office / "unsigned.pdf", tmp_path / "project/note.pdf")
    return tmp_path / "project"


@pytest.mark.parametrize(("name", "version"), [("é 1.toml", (1, 0)), ("50%.toml", (0, 97))])
def test_the_bag_says_the_version_that_it_follows(project, tmp_path, name, version):
    (project / name).write_text("")
    pack(project, tmp_path / "job.zip")
    bag = bagit.Bag(str(unzipped(tmp_path / "job.zip")))
    assert (bag.version_info, bag.validate()) == (version, True)


def test_a_damaged_pdf_is_packed_and_named_and_stops_nothing(project, cli, tmp_path):
    (project / "cut.pdf").write_bytes((project / "note.pdf").read_bytes()[:50_000])
    (project / "empty.pdf").write_bytes(b"")
    done = cli("archive", project, "-o", "job.zip")
    assert (done.status, "note.pdf: pass" in done.out) == (1, True)
    assert "cut.pdf: packed as it is. FAULT: this PDF is damaged" in done.out
    assert {path.stem for path in unzipped(tmp_path / "job.zip").rglob("*.pdf")} == {"cut", "empty", "note"}


def test_what_is_no_part_of_the_project_is_named_and_left_out(project, cli, tmp_path):
    pikepdf.new().save(project / "locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
    unwanted = ["~$loads.xlsx", "pylock.toml", "env/pyvenv.cfg", "env/lib/a.py", "conda/conda-meta/a", "conda/b.py"]
    for name in [*unwanted, "node_modules/a.svg", ".git/a.py", "calc/env.py"]:
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text("")
    (project / "linked").symlink_to(project / "calc")
    done = cli("archive", project, "-o", "job.zip")
    named = {line.rpartition(": ")[2] for line in done.out.splitlines() if line.startswith("Left out")}
    assert (done.status, named) == (0, {"locked.pdf", *unwanted[:2], "env", "conda", "node_modules", "linked"})
    files = unzipped(tmp_path / "job.zip") / "data/files"
    assert {path.name for path in files.rglob("*.*")} == {"note.pdf", "env.py"}


def test_a_file_that_cannot_be_read_is_a_fault_and_stops_nothing(project, cli, monkeypatch):
    def read_unless_open(path, read=Path.read_bytes):
        if path.name == "open.xlsx":
            raise PermissionError(13, "Permission denied")
        return read(path)

    (project / "open.xlsx").write_text("")
    monkeypatch.setattr(Path, "read_bytes", read_unless_open)
    done = cli("archive", project, "-o", "job.zip")
    assert (done.status, "CANNOT BE READ: open.xlsx" in done.out, Path("job.zip").exists()) == (1, True, True)
