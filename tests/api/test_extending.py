import json
import math
import subprocess
import sys

import pdfplumber
import pikepdf
import pytest

from calcreport import CalcError, Formula, Note
from helpers import EXAMPLES, pdf_text

EXTENDS = '{% extends "calcreport/base.html" %}\n'


def long_note():
    note = Note("Styled")
    note.input("a", "1.2345 m")
    note.calc(Formula("b = " + " + ".join(f"{number} * a" for number in range(2, 14))))
    return note


def test_an_installed_plug_in_gets_every_command(cli, tmp_path, monkeypatch):
    install = [sys.executable, "-m", "pip", "install", "-q", "--no-build-isolation", "--no-index", "--target", "site"]
    subprocess.run([*install, EXAMPLES / "plug-in"], check=True, capture_output=True)
    with monkeypatch.context() as installed:
        installed.syspath_prepend(tmp_path / "site")
        assert cli("new", "tie").status == 0
        assert "f_y" in json.loads(cli("schema", "tie").out)["$defs"]["Bar"]["properties"]
        result = json.loads(cli("check", "tie.toml", "--json").out)
        assert result["utilisation"] == pytest.approx(50_000 / (math.pi * 100 * 235))
        assert cli("build", "tie.toml", "-o", "tie.pdf").status == 0
        assert "Yielding of the bar" in pdf_text("tie.pdf")
        assert json.loads(cli("verify", "tie.pdf", "--json").out)["rerun"]
    found = json.loads(cli("verify", "tie.pdf", "--json").out)
    assert (found["ok"], found["recomputed"], found["rerun"]) == (True, True, False)
    assert 'found "tie"' in cli("check", "tie.toml").err


@pytest.mark.parametrize("style", ["report", "sheet"])
def test_a_house_style_adds_css_and_overrides_blocks(cli, tmp_path, monkeypatch, weasyprint, style):
    monkeypatch.setenv("CALCREPORT_HOUSE_STYLE", str(EXAMPLES / "house-style"))
    long_note().write("n.pdf", "n.html", style=style)
    assert "Form QA-12" in pdf_text("n.pdf")
    assert "for the named project only" in pdf_text("n.pdf")
    assert "--accent: #8a3b12" in (tmp_path / "n.html").read_text(encoding="utf-8")


def test_formulas_fit_the_column_that_a_house_style_leaves(tmp_path, weasyprint):
    (tmp_path / "style.css").write_text("html { font-size: 12pt } @page { margin-right: 80mm }")
    long_note().write(tmp_path / "n.pdf", house_style=tmp_path)
    with pdfplumber.open(tmp_path / "n.pdf") as pdf:
        ends = [it["x1"] for page in pdf.pages for it in page.chars if "STIX" in it["fontname"]]
    assert 100 < max(ends) / 72 * 25.4 <= 130


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("style.css", "h1 { background: url(../secret.svg) }", "outside the folder"),
        ("style.css", "h1 { background: url('link.svg') }", "outside the folder"),
        ("style.css", "h1 { background: url(https://example.invalid/a.png) }", "nothing from the network"),
        ("style.css", '@import "other.css";', "@import"),
        ("base.html", EXTENDS + '{% block end %}{% include "../secret.svg" %}{% endblock %}', "outside the folder"),
        ("base.html", EXTENDS + '{% block end %}{{ asset("../secret.svg") }}{% endblock %}', "outside the folder"),
        (
            "base.html",
            EXTENDS + "{% block end %}{{ document.__class__.__mro__ }}{% endblock %}",
            "line 2: SecurityError",
        ),
        ("base.html", EXTENDS + '{% block end %}{{ result.update(verdict="pass") }}{% endblock %}', "SecurityError"),
        ("base.html", EXTENDS + "{% block end %}{{ projet.job }}{% endblock %}", "line 2: UndefinedError"),
        ("base.html", EXTENDS + "{% block end %}", "line 2: TemplateSyntaxError"),
        ("base.html", '{% extends "base.html" %}', "extends itself"),
    ],
)
def test_a_house_style_stays_in_its_folder_and_sandbox(tmp_path, name, text, cause):
    (tmp_path / "secret.svg").write_text("<svg/>")
    (house := tmp_path / "house").mkdir()
    (house / "link.svg").symlink_to(tmp_path / "secret.svg")
    (house / name).write_text(text)
    with pytest.raises(CalcError, match=cause):
        long_note().write(tmp_path / "n.html", house_style=house)
    assert not (tmp_path / "n.html").exists()


def test_a_template_cannot_attach_or_draw_a_file_by_its_url(tmp_path, weasyprint):
    secret = tmp_path / "secret.svg"
    secret.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20"><text y="9">Secret</text></svg>')
    (house := tmp_path / "house").mkdir()
    block = f'<img src="{secret.as_uri()}"><a rel="attachment" href="{secret.as_uri()}">a</a>'
    (house / "base.html").write_text(EXTENDS + "{% block end %}" + block + "{% endblock %}")
    long_note().write(tmp_path / "n.pdf", house_style=house)
    with pikepdf.open(tmp_path / "n.pdf") as pdf:
        assert not any(b"Secret" in it.read_bytes() for it in pdf.objects if isinstance(it, pikepdf.Stream))
    assert "Secret" not in pdf_text(tmp_path / "n.pdf")
