import json
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from PIL import Image

from calcreport import CalcError, Formula, Note, load
from calcreport.archive.keys import write_key
from helpers import EXAMPLES, false_lines, pdf_text, utilisations, value_in

ROOT = EXAMPLES.parent
START = 'from calcreport import Formula, Note\nnote = Note("Own", status="issued")\nnote.input("b", "2 m")\n'


def test_the_timber_beam_agrees_with_a_hand_calculation(cli):
    assert cli("build", EXAMPLES / "python/timber_beam.py", "-o", "beam.pdf").status == 0
    assert "Floor joist J1" in pdf_text("beam.pdf")
    result = load(EXAMPLES / "python/timber_beam.py").result()
    stress, deflection = 2.475 * 4200**2 / 8 / (75 * 225**2 / 6), 5 * 1.7 * 4200**4 / (384 * 11000 * 75 * 225**3 / 12)
    assert utilisations(result) == pytest.approx({"bending": stress / (0.8 * 24 / 1.3), "deflection": deflection / 14})
    assert false_lines(result) == []


def test_the_coupons_give_the_figures_of_grispe_d1_5(cli):
    assert cli("build", EXAMPLES / "python/coupons.py", "-o", "coupons.pdf").status == 0
    result = load(EXAMPLES / "python/coupons.py").result()
    assert [value_in(result, f"{it}.f_y", "MPa") for it in ("t075", "t100")] == pytest.approx([344, 361], abs=0.5)
    assert [value_in(result, f"{it}.rho") for it in ("t075", "t100")] == pytest.approx([0.434, 0.300], abs=5e-4)
    assert result["key_figure"]["url"].startswith("data:image/png")


def test_the_tutorial_leads_from_an_empty_file_to_a_pdf(cli, tmp_path):
    tutorial, printed = (ROOT / "docs/tutorial-python.md").read_text(encoding="utf-8"), ""
    for language, code in re.findall(r"```(\w+)\n(.*?)```", tutorial, re.DOTALL):
        if language == "python":
            with (tmp_path / "beam.py").open("a", encoding="utf-8") as script:
                script.write(code)
        else:
            done = cli(*code.split()[1:])
            assert done.status == 0, done.err
            printed += done.out
    assert re.search(r"`(PASS at .*?)`", tutorial)[1] in printed
    assert "17.99" in pdf_text("beam.pdf")  # 8 × 124 × 0.235 / 3.6²


def test_a_notebook_displays_a_formula_a_step_a_check_and_a_note():
    notebook = nbformat.read(EXAMPLES / "python/notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120).execute()
    formula, step, check, note = (cell.outputs[-1].data for cell in notebook.cells[1:])
    assert r"R_{\mathrm{w,Rd}} = \frac{\alpha" in formula["text/latex"]
    assert r"0.075 \cdot 0.71^{2}" in step["text/latex"]
    assert "OK" in check["text/latex"]
    assert "End support of a sheet" in note["text/html"]


def test_a_conditional_displays_all_its_branches():
    shown = Formula("k = 1 if a <= 2 or b > 1 else 2 if a < 5 else a / 3")._repr_latex_()
    assert (
        r"1 & \text{if } a \le 2 \text{ or } b > 1 \\ 2 & \text{if } a < 5 \\ \frac{a}{3} & \text{otherwise}" in shown
    )


def test_a_script_is_signed_verified_and_extracted_without_being_run(cli, tmp_path, monkeypatch):
    Image.new("RGB", (40, 20)).save(tmp_path / "sketch.png")
    (tmp_path / "office_rules.py").write_text('from calcreport import Formula\nAREA = Formula("A = b**2")\n')
    (tmp_path / "own.py").write_text(
        START + 'from office_rules import AREA\nnote.calc(AREA)\nnote.figure("Sketch", "sketch.png")\n'
        'note.check("A <= \'5 m2\'", id="area")\nopen("ran", "w").close()\nnote.write("stray.pdf")\nprint("noise")\n'
    )
    assert json.loads(cli("check", "own.py", "--json").out)["utilisation"] == pytest.approx(0.8)
    assert cli("build", "own.py", "-o", "own.pdf").status == 0
    (tmp_path / "ran").unlink()
    write_key("Test author", tmp_path / "key.p12", "secret")
    monkeypatch.setenv("CALCREPORT_KEY_PASSWORD", "secret")
    assert cli("sign", "own.pdf", "--role", "author", "--key", "key.p12").status == 0
    found = json.loads(cli("verify", "own.pdf", "--json").out)
    assert (found["ok"], found["signed"], found["recomputed"], found["rerun"]) == (True, True, True, False)
    assert cli("extract", "own.pdf", "-o", "out").status == 0
    assert {it.name for it in (tmp_path / "out").iterdir()} == {
        "own.py",
        "office_rules.py",
        "sketch.png",
        "result.json",
    }
    assert not any((tmp_path / name).exists() for name in ("ran", "stray.pdf", "__pycache__"))


def test_a_change_to_an_imported_module_shows_in_the_next_run(tmp_path):
    (tmp_path / "own.py").write_text(START + 'import office_span\nnote.input("L", office_span.L)')
    for span in (3, 4):
        (tmp_path / "office_span.py").write_text(f"L = {span}")
        assert load(tmp_path / "own.py")["L"].magnitude == span


def test_a_design_that_a_program_adds_to_still_verifies(cli, tmp_path):
    shutil.copy(EXAMPLES / "section.toml", tmp_path)
    shutil.copy(EXAMPLES / "logo.svg", tmp_path)
    note = load("section.toml")
    note.check("t <= '10 mm'", id="own")
    note.write("more.pdf", engine="typst")
    assert json.loads(cli("verify", "more.pdf", "--json").out)["faults"] == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('note.calc(Formula("A = b * h"))', "h is not defined"),
        ('note.calc(Formula("A = b + 1"))', "do not go together"),
        ("note.input('c' '2 m'", "SyntaxError"),
        ('note.markdown("| a | b |\\n|-|-|\\n| $|M|$ | 2 |")', "more cells than its header"),
        ('note.check("x.b <= 1", id="a")', 'pass b="x.b"'),
        ("1 / 0", "ZeroDivisionError"),
        ("raise SystemExit(0)", "exits here"),
        ('note.markdown(r"$\\foo$")', "Unknown command"),
        ('note.markdown("$\\frac{a}{b}$")', "Put r before"),
        ('note.markdown("$a \\times b$")', "Put r before"),
        ('note.figure("Plan", "../plan.png")', "outside the folder"),
        ('note.figure("Plan", "plan.png")', "no such file"),
    ],
)
def test_an_error_points_at_the_users_line(cli, tmp_path, line, cause):
    (tmp_path / "own.py").write_text(START + line + "\n")
    done = cli("check", "own.py")
    assert done.status == 2
    assert done.err.startswith("own.py, line 4: ")
    assert cause in done.err
    assert line in done.err


def test_a_script_without_a_note_is_told_so(tmp_path):
    (tmp_path / "own.py").write_text("x = 1")
    with pytest.raises(CalcError, match="makes no note"):
        load(tmp_path / "own.py")


def test_markdown_is_set_and_html_in_it_stays_text(tmp_path):
    note = Note()
    note.markdown(r"""
        *Soft* and **firm** <script>alert(1)</script> for $5 and $6, 2*3*4, L**2 and b**2, [here](javascript:alert(1)) [there](file:///a).

        $$\sum_{i=1}^n \overline{x}_i \approx \begin{cases} 1 & \text{if sunny} \\ 0 & \text{else} \end{cases}$$

        $$a &= \binom{b}{c} \\[4pt] d &= \boxed{\vec{F}} \begin{pmatrix} 1 & 2 \end{pmatrix} \underbrace{e}_{f}$$

        | Head |
        |---|
        | cell |
    """)
    note.write(tmp_path / "n.html", tmp_path / "n.pdf")
    page = (tmp_path / "n.html").read_text(encoding="utf-8")
    assert "<em>Soft</em> and <strong>firm</strong> &lt;script&gt;" in page
    assert not re.search(r'<script|href="(javascript|file)', page)
    assert all(
        it in pdf_text(tmp_path / "n.pdf") for it in ("for $5 and $6, 2*3*4, L**2 and b**2", "∑", "sunny", "cell")
    )


def test_sympy_and_handcalcs_are_imported_only_when_used():
    code = f"import calcreport, sys; calcreport.load({str(EXAMPLES / 'purlin.toml')!r}).result(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"sympy", "handcalcs", "matplotlib", "weasyprint"} & set(loaded)


def test_the_generated_pages_of_the_manual_are_up_to_date():
    done = subprocess.run([sys.executable, ROOT / "scripts/reference.py", "--check"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
