"""What differs on Windows, as near as it can be tried elsewhere."""

import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from helpers import EXAMPLES


@pytest.mark.parametrize("arguments", [["check", EXAMPLES / "purlin.toml"], ["check", "λ→.toml"], ["--help"]], ids=str)
def test_a_console_in_cp1252_gets_every_message(arguments, tmp_path):
    (tmp_path / "λ→.toml").write_text('design = "plank"\n[profile]\nφ = "60°"\n', encoding="utf-8")
    command = [sys.executable, "-m", "calcreport", *arguments]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)
    assert done.returncode == (2 if "λ→.toml" in arguments else 0)
    assert b"Traceback" not in done.stderr
    assert len((done.stdout + done.stderr).decode("cp1252")) > 50


def test_workers_that_are_spawned_give_what_one_process_gives(cli, tmp_path, monkeypatch):
    rows = [f"M{number},{1 + number / 50} m" for number in range(24)]
    (tmp_path / "rows.csv").write_text("\n".join(["name,system.spans", *rows]))
    monkeypatch.setattr("calcreport.projects.running.sys", SimpleNamespace(platform="win32"))
    found = []
    for cores in (1, 2):
        monkeypatch.setattr("calcreport.projects.running.cores", lambda cores=cores: cores)
        found.append(json.loads(cli("batch", EXAMPLES / "plank.toml", "rows.csv", "--json").out))
    assert found[0] == found[1]
    assert len(found[0]) == len(rows)


@pytest.mark.parametrize("had_html", [True, False])
def test_a_pdf_that_a_viewer_holds_leaves_the_html_as_it_was(cli, tmp_path, monkeypatch, had_html):
    before = {"plank.pdf": b"%PDF old"} | ({"plank.html": b"old"} if had_html else {})
    for name, content in before.items():
        (tmp_path / name).write_bytes(content)
    replace = Path.replace

    def held(source, target):
        if Path(target).suffix == ".pdf":
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    done = cli("build", EXAMPLES / "plank.toml", "--engine", "typst")
    assert (done.status, "open in another program" in done.err) == (2, True)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
