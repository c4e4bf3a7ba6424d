import builtins
import sys

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from calcreport.archive.redo import step_faults

BEAM = "%%calcreport Bending\nL  # span\nw = {} * u.kN / u.m  # load\nM = w * L**2 / 8\n"


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # a shell puts its own there
    built_in = set(vars(builtins))
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.run_cell("%load_ext calcreport\nimport pint\nu = pint.UnitRegistry()\nL = 4 * u.m").raise_error()
    yield shell
    InteractiveShell.clear_instance()
    for name in set(vars(builtins)) - built_in:
        delattr(builtins, name)


def test_a_cell_becomes_steps_and_its_names_stay_in_the_notebook(shell, capsys):
    shell.run_cell(BEAM.format(5)).raise_error()
    shell.run_cell("%%calcreport\nhalf = M / 2").raise_error()
    note = shell.user_ns["note"]
    result = note.result()
    assert (shell.user_ns["half"].m_as("kN*m"), note["half"].to("kN*m")) == (5, 5)
    assert [section["title"] for section in result["outline"]] == ["Bending", "Calculation"]
    assert (result["values"]["L"]["title"], result["values"]["half"]["uses"]) == ("span", ["M"])
    assert (result["warnings"], step_faults(result)) == ([], [])
    assert "M = 10 kN·m" in capsys.readouterr().out


def test_a_cell_takes_what_the_notebook_lacks_from_the_note_that_it_names(shell):
    shell.run_cell("from calcreport import Note\nbeam = Note()\nbeam.input('q', '3 kN/m')")
    shell.run_cell("%%calcreport beam scope=left Support\nR = q * L / 2").raise_error()
    assert (shell.user_ns["beam"]["left.R"].to("kN"), {"q", "note"} & shell.user_ns.keys()) == (6, set())


def test_the_last_cell_can_be_changed_and_run_again(shell):
    for load in (5, 6):
        shell.run_cell(BEAM.format(load), cell_id="beam").raise_error()
    note = shell.user_ns["note"]
    assert (note["M"].to("kN*m"), len(note.result()["outline"])) == (12, 1)


def test_a_cell_cannot_change_a_value_that_a_check_has_used(shell, capsys):
    shell.run_cell(BEAM.format(5), cell_id="beam")
    shell.run_cell("note.check(\"M <= '11 kN*m'\", id='bending')")
    before = shell.user_ns["note"].result()
    assert not shell.run_cell(BEAM.format(6), cell_id="beam").success
    assert ("run the notebook again" in capsys.readouterr().err, shell.user_ns["note"].result()) == (True, before)


@pytest.mark.parametrize("cell", ["a = 1\nb = a / 0", "a = 1\nnote.check('a <= 2', id='a')"])
def test_a_cell_that_fails_leaves_the_note_as_it_was(shell, cell):
    assert not shell.run_cell(f"%%calcreport\n{cell}").success
    assert shell.user_ns["note"].result()["values"] == {}
