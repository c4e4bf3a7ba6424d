import json
import os
import subprocess
import sys

import pytest

from calcreport import CalcError, Note
from calcreport.designs import BUILT_IN
from calcreport.designs.design import find_design
from calcreport.support import files
from helpers import summarised

# WeasyPrint fails on import with an OSError where Pango is missing.
WITHOUT_PANGO = """
import cffi
def missing(*arguments):
    raise OSError("cannot load library")
cffi.FFI.dlopen = missing
from calcreport.cli import main
main()
"""


@pytest.fixture
def command(tmp_path):
    (tmp_path / "in.toml").write_text(summarised(find_design("plank").new_input()), encoding="utf-8")

    def run(*arguments, program=("-m", "calcreport")):
        done = subprocess.run([sys.executable, *program, *arguments], cwd=tmp_path, capture_output=True, text=True)
        assert "Traceback" not in done.stderr
        return done

    return run


def edit(folder, old, new):
    (folder / "in.toml").write_text(
        (folder / "in.toml").read_text(encoding="utf-8").replace(old, new), encoding="utf-8"
    )


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_build_writes_pdf_and_html_and_says_where(command, tmp_path):
    done = command("build", "in.toml")
    assert (done.returncode, done.stderr) == (0, "")
    assert names_in(tmp_path) == ["in.html", "in.pdf", "in.toml"]
    assert str(tmp_path / "in.pdf") in done.stdout


@pytest.mark.parametrize("design", BUILT_IN)
def test_new_writes_a_file_that_holds_and_never_overwrites(command, tmp_path, design):
    assert command("new", design).returncode == 0
    done = command("check", f"{design}.toml", "--json")
    assert (done.returncode, json.loads(done.stdout)["design"]) == (0, design)
    (tmp_path / f"{design}.toml").write_text("my work")
    assert command("new", design).returncode == 2
    assert (tmp_path / f"{design}.toml").read_text() == "my work"


@pytest.mark.parametrize(("old", "new", "word"), [("456 N", "1456 N", "FAIL"), ("280 mm", "380 mm", "OUT OF SCOPE")])
def test_a_note_that_does_not_pass_exits_1_and_is_written(command, tmp_path, old, new, word):
    edit(tmp_path, old, new)
    for done in (command("check", "in.toml"), command("build", "in.toml", "-o", "out.json")):
        assert (done.returncode, word in done.stdout) == (1, True)
    assert names_in(tmp_path) == ["in.toml", "out.json"]


def test_bad_input_exits_2_and_writes_nothing(command, tmp_path):
    edit(tmp_path, '"28 mm"', "28")
    done = command("build", "in.toml")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("in.toml: profile.h: found 28, expected")
    assert names_in(tmp_path) == ["in.toml"]


@pytest.mark.parametrize(
    ("options", "message"), [(["-o", "a.odt"], ".pdf, .html"), (["--style", "x"], "report"), (["--lang", "xx"], "en")]
)
def test_bad_options_exit_2(command, options, message):
    done = command("build", "in.toml", *options)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_schema(command):
    schema = json.loads(command("schema", "plank").stdout)
    assert schema["required"] == ["design", "profile", "material", "system"]
    assert schema["$defs"]["PlankProfile"]["properties"]["joint"]["enum"] == ["chevron", "clip"]
    assert "from" in schema["$defs"]["Load"]["properties"]


def test_without_pango_typst_lays_out_the_pdf_unless_weasyprint_is_asked_for(command, tmp_path, monkeypatch):
    monkeypatch.delenv("CALCREPORT_ENGINE")
    program = ("-c", WITHOUT_PANGO)
    done = command("build", "in.toml", "--engine", "weasyprint", program=program)
    assert (done.returncode, done.stdout) == (2, "")
    assert "needs the library Pango" in done.stderr
    assert names_in(tmp_path) == ["in.toml"]
    done = command("build", "in.toml", program=program)
    assert (done.returncode, done.stderr) == (0, "")
    assert b"<pdf:Producer>Typst" in (tmp_path / "in.pdf").read_bytes()
    assert 'Did you mean "typst"' in command("build", "in.toml", "--engine", "typs").stderr.replace(
        "mean typst", 'mean "typst"'
    )


def test_a_signed_pdf_is_never_overwritten(tmp_path):
    signed = b"%PDF-1.7\n<< /Type /Sig /ByteRange [0 1 2 3] >>"
    (tmp_path / "a.pdf").write_bytes(signed)
    with pytest.raises(CalcError, match="is signed"):
        Note().write(tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes() == signed


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CalcError, match="No space left"):
        files.write_whole({tmp_path / "a.json": b"new"})
    assert (names_in(tmp_path), (tmp_path / "a.json").read_text()) == (["a.json"], "old")
