"""The manual's commands and snippets are run, and its site is built."""

import re
import shlex
import shutil
import subprocess
import sys
import textwrap
import tomllib
from pathlib import Path

import pytest
import tomlkit

from helpers import EXAMPLES, changed, example, run, smaller

DOCS = EXAMPLES.parent / "docs"


def blocks(page, language):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    return [textwrap.dedent(code) for code in re.findall(rf"```{language}\n(.*?) *```", text, re.DOTALL)]


def follow(cli, page):
    """Runs a page's commands. A roof and the spreadsheets are cut down, to be quick."""
    for line in (line for code in blocks(page, "sh") for line in code.splitlines()):
        _program, *arguments = shlex.split(line, comments=True)
        done = cli(*arguments)
        assert done.status == 0, f"{line}\n{done.out}{done.err}"
        if arguments == ["new", "roof"]:
            Path("roof.toml").write_text(tomlkit.dumps(changed(example("roof"), smaller(example("roof")))))


@pytest.fixture
def folder(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("CALCREPORT_KEY_PASSWORD", "secret")
    examples = shutil.copytree(EXAMPLES, tmp_path / "examples")
    for name, rows in (("catalogue.csv", r"name,|Z 200 x 2\.5"), ("schedule.csv", None)):
        lines = (examples / name).read_text(encoding="utf-8").splitlines(keepends=True)
        header = next(number for number, line in enumerate(lines) if line.startswith("name"))
        kept = "".join(filter(re.compile(rows).match, lines) if rows else lines[: header + 2])
        for place in (examples, tmp_path):
            (place / name).write_text(kept, encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize("page", ["first-note", "roof", "site", "projects", "purlin", "sheeting", "plank", "section"])
def test_the_commands_of_a_page(cli, folder, page):
    assert blocks(page, "sh")
    follow(cli, page)


def test_from_draft_to_archive(cli, folder):
    issued = example("section") | tomllib.loads(blocks("signing", "toml")[0])
    (folder / "purlin.toml").write_text(tomlkit.dumps(issued))
    assert cli("keygen", "--name", "Test checker", "-o", "colleague.p12").status == 0
    follow(cli, "signing")
    assert (folder / "revision-b" / "purlin.toml").exists()


def merged(tables, more):
    return tables | {
        name: merged(tables[name], own) if isinstance(tables.get(name), dict) else own for name, own in more.items()
    }


def test_the_snippets_of_input():
    def snippet(page, number):
        return tomllib.loads(blocks(page, "toml")[number])

    assert run(merged(example("purlin"), snippet("first-note", 0))).verdict == "pass"
    hall = snippet("roof", 0)
    assert merged(example("roof"), hall) == example("roof")
    assert run(merged(example("site"), snippet("site", 0)))["wind_0.c_pe_A"].magnitude == -1.4
    placed = changed(example("purlin"), {"loads": example("roof")["loads"]}) | hall | snippet("site", 1)
    assert "site.q_p" in run(placed)
    sheet = example("sheeting-declared") | {"declared": snippet("declared", 0)["declared"]}
    assert run(sheet, {"screws": None, "declared.pitch": "275 mm"}).checks
    assert run(example("purlin") | snippet("catalogues", 0)).checks


def test_the_site_builds_with_each_page_and_link_and_can_be_searched(tmp_path):
    command = [sys.executable, "-m", "mkdocs", "build", "--site-dir", tmp_path]
    built = subprocess.run(command, cwd=DOCS.parent, capture_output=True, text=True, check=False)
    assert built.returncode == 0, built.stderr
    assert "anti-sag" in (tmp_path / "search" / "search_index.json").read_text(encoding="utf-8")
