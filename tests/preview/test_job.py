"""A job's folder: its secret and its bounds, its list, its revisions and its catalogues. No browser is needed."""

import http.client
import json
import re
import shutil
import tomllib
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from calcreport import Note, load
from calcreport.archive.verify import verify
from calcreport.designs.design import find_design, run_file
from calcreport.designs.examples import starting_file
from calcreport.note.record import Sketch
from calcreport.preview import actions, register
from calcreport.preview.catalogues import catalogues_for, edits_of
from calcreport.preview.drafts import Draft, project_of, with_edits
from calcreport.preview.edits import Edit
from calcreport.preview.form import form_html
from calcreport.preview.gallery import examples
from calcreport.preview.job import Job, Settings
from calcreport.preview.orders import Order
from calcreport.preview.painting import painted
from calcreport.preview.revisions import issued_text, next_revision
from calcreport.preview.workspace import Workspace
from calcreport.projects.base import base_of
from calcreport.projects.running import note_of
from calcreport.support.errors import CalcError
from helpers import EXAMPLES, block
from pages import serving

LINTEL = starting_file("note")[1]
SCRIPT = """from pathlib import Path
from calcreport import Note
Path(__file__).with_name("ran").touch()
note = Note()
"""


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.setattr(register, "PATIENCE", 3600)
    (tmp_path / "job").mkdir()
    return Job(Settings(tmp_path / "job", engine="typst"))


def reply(job, action, note="", edits=(), **fields):
    draft = Draft(text=job.workspace(note).state()["text"] if note else "", edits=list(edits))
    order = Order(note=note, draft=draft, fields=fields)
    return (actions.AT_ONCE | actions.LONG)[action](job, order, lambda _done, _total: None)


def act(*arguments, **fields):
    return reply(*arguments, **fields).carried_out()


def lines(job):
    return {line.name: line for line in register.Register(job).lines()}


def request(address, path, body=None):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    method, content = ("GET", None) if body is None else ("POST", json.dumps(body))
    connection.request(method, path, content, {"Content-Type": "application/json"})
    response = connection.getresponse()
    return response.status, response.read().decode()


def test_every_route_of_a_folder_needs_the_secret_of_this_run(job):
    (job.folder / "a.md").write_text(LINTEL, encoding="utf-8")
    gets = ["", "register", "progress", "thumbnails/section", "notes/a.md/", "notes/a.md/file"]
    posts = ["stop", "do/gallery", "notes/a.md/note"]
    with serving(job.settings) as earlier, serving(job.settings) as address:
        for start, statuses in ((urlsplit(address).path, {200}), (urlsplit(earlier).path, {404}), ("/", {403, 404})):
            assert {request(address, start + path)[0] for path in gets} == statuses
            assert {request(address, start + path, {"text": ""})[0] for path in posts} <= statuses
        assert {request(address, path, {"text": ""})[0] for path in ("/note", "/save", "/pdf")} == {404}


def test_the_released_routes_of_one_file_need_no_secret_and_do_not_give_it_away(job):
    (file := job.folder / "a.toml").write_text(text := starting_file("section")[1], encoding="utf-8")
    with serving(Workspace(file)) as address:
        pages = {path: request(address, path) for path in ("/", "/file", "/examples", "/static/app.js")}
        answer = json.loads(request(address, "/note", {"text": text, "with_form": True})[1])
        assert json.loads(request(address, "/save", {"text": text})[1]) == {"text": text, "name": "a.toml"}
        assert request(address, "/do/gallery", {})[0] == 404
    assert {status for status, _body in pages.values()} == {200}
    assert urlsplit(address).path.split("/")[1] not in str(pages)
    assert answer.keys() >= {"errors", "form", "note", "chapters", "overview", "style", "language", "ids"}
    assert all(answer["chapters"])


def test_nothing_outside_the_folder_is_read_or_written(job, tmp_path):
    for suffix, content in {".md": LINTEL, ".pdf": "%PDF-", ".csv": "name,L [m]\nlong,9\n"}.items():
        (tmp_path / f"outside{suffix}").write_text(content, encoding="utf-8")
        (job.folder / f"link{suffix}").symlink_to(tmp_path / f"outside{suffix}")
    (job.folder / "dangling.md").symlink_to(tmp_path / "new.md")
    (job.folder / "a.md").write_text(LINTEL, encoding="utf-8")
    assert list(lines(job)) == ["a.md"]
    for name in ("link", "../outside", str(tmp_path / "outside")):
        for action, fields in {
            "changes": {"note": f"{name}.md"},
            "verify": {"pdf": f"{name}.pdf"},
            "pick": {"note": "a.md", "catalogue": f"{name}.csv", "row": "long"},
        }.items():
            with pytest.raises(CalcError, match="The folder has no file"):
                act(job, action, **fields)
    for name in ("../new", "dangling", "a"):
        with pytest.raises(CalcError, match=r"Give a name|exists already"):
            act(job, "new", example="note", name=name)
    with pytest.raises(CalcError, match="cannot be a revision"):
        act(job, "issue", "a.md", revision="../A")
    with serving(job.settings) as address:
        paths = ("pdfs/link.pdf", "pdfs/..%2Foutside.pdf", "pdfs/a.md", "notes/link.md/file", "notes/%2E%2E/file")
        assert {request(address, urlsplit(address).path + path)[0] for path in paths} == {404}
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job", "outside.csv", "outside.md", "outside.pdf"]


def test_a_script_is_run_only_when_it_is_opened(job):
    (job.folder / "own.py").write_text(SCRIPT)
    (job.folder / "helper.py").write_text("x = 1")
    (job.folder / "a.md").write_text(LINTEL, encoding="utf-8")
    act(job, "issue", "a.md", revision="A")
    assert {name: line.standing.verdict for name, line in lines(job).items()} == {"a.md": "pass", "own.py": "script"}
    assert "no up-to-date issue of these notes: own.py" in act(job, "archive")["html"]
    assert not (job.folder / "ran").exists()
    job.workspace("own.py").preview(Draft(text=""))
    assert (job.folder / "ran").exists()


def test_an_issue_is_out_of_date_and_its_note_a_draft_once_a_note_that_it_draws_on_changes(job):
    (loads := job.folder / "loads.md").write_text(block("q = 2 kN/m"))
    (job.folder / "beam.md").write_text(block('from "loads.md" use q', "check q <= 4 kN/m"))
    text, listed = act(job, "issue", "beam.md", revision="A")["saved_text"], register.Register(job)
    assert (listed.lines()[0].standing.utilisation, listed.lines()[0].is_out_of_date) == ("50.0 %", False)
    assert job.workspace("beam.md").text(Draft(text=text)) == text
    loads.write_text(block("q = 5.0 kN/m"))
    line = listed.lines()[0]
    assert (line.standing.verdict, line.is_out_of_date, line.changed) == ("fail", True, ["loads.md"])
    assert project_of("beam.md", job.workspace("beam.md").text(Draft(text=text)))["status"] == "draft"
    assert "This PDF is out of date" in act(job, "signing", "beam.md")["html"]
    with pytest.raises(CalcError, match="issued already"):
        act(job, "issue", "beam.md", revision="a")
    loads.unlink()
    assert (listed.lines()[0].standing.verdict, listed.lines()[0].is_out_of_date) == ("error", True)


def test_an_issue_writes_nothing_if_the_file_was_changed_while_it_was_made(job):
    (file := job.folder / "a.md").write_text(LINTEL, encoding="utf-8")
    made = reply(job, "issue", "a.md", revision="A")
    file.write_text(theirs := LINTEL + "Theirs.\n", encoding="utf-8")
    with pytest.raises(CalcError, match="changed outside"):
        made.carried_out()
    assert (list(job.folder.iterdir()), file.read_text(encoding="utf-8")) == ([file], theirs)


def test_a_changed_row_of_a_catalogue_makes_an_issue_out_of_date_and_another_row_does_not(job):
    (catalogue := job.folder / "own.csv").write_text("name,section.t_nom [mm]\nused,2\nother,3\n")
    text = starting_file("section")[1]
    named = {"t_nom": "", "t": "", "catalogue": "own.csv", "row": "used"}
    edits = [Edit(action="set", path=["section", key], value=value) for key, value in named.items()]
    (job.folder / "a.toml").write_text(with_edits("a.toml", text, edits), encoding="utf-8")
    act(job, "issue", "a.toml", revision="1")
    assert act(job, "pick", "a.toml", catalogue="own.csv", row="other")["edits"] == [
        {"action": "set", "path": ["section", "row"], "value": "other"}
    ]
    catalogue.write_text("name,section.t_nom [mm]\nused,2\nother,2.5\n")
    assert not lines(job)["a.toml"].is_out_of_date
    catalogue.write_text("name,section.t_nom [mm]\nused,1.5\n")
    assert verify(job.folder / "a-rev-1.pdf").changed_sources == ["own.csv"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", block("a = 1")),
        ("a.md", "---\nrevisions:\n- revision: 0\n  description: Old\njob: 7\n---\n"),
        ("a.toml", 'design = "section"\n'),
        ("a.toml", 'design = "section"\n[project]\nrevisions = [{ revision = "0" }]  # kept\n'),
        ("a.toml", 'design = "section"\n[project]\njob = "7"\n[[project.revisions]]\nrevision = "0"\n[section]\n'),
    ],
)
def test_each_issue_adds_to_the_history_however_the_file_writes_it(name, text):
    before = [entry["revision"] for entry in project_of(name, text).get("revisions", [])]
    for revision in ("01", "02"):
        text = issued_text(name, text, {"revision": revision, "description": 'Bay: "3" # 4', "client": "A & B"})
    project = project_of(name, text)
    assert (project["status"], project["revision"], project["client"]) == ("issued", "02", "A & B")
    assert [entry["revision"] for entry in project["revisions"]] == [*before, "01", "02"]
    assert project["revisions"][-1]["description"] == 'Bay: "3" # 4'


@pytest.mark.parametrize(
    ("stated", "issued", "suggested"),
    [("", [], "A"), ("A", ["B", "A"], "C"), ("P09", ["P09"], "P10"), ("C", ["A"], "C"), ("Z", ["Z"], "Z1")],
)
def test_the_next_revision_is_one_that_has_not_gone_out(stated, issued, suggested):
    assert next_revision(stated, issued) == suggested


def test_the_form_of_a_roof_starts_with_its_site_and_names_its_annex():
    form = form_html(find_design("roof").model, tomllib.loads(examples()["roof"].text))
    assert re.findall(r'<details data-name="(\w+)" open>', form) == ["site", "building", "section", "system", "loads"]
    assert re.search(r'<input id="key-site.annex"[^>]* value="FR"', form)


@pytest.mark.parametrize("name", [name for name in examples() if not name.startswith("roof")])  # which takes seconds
def test_each_example_starts_a_note_that_has_a_form(job, name):
    file = act(job, "new", example=name, name="mine")["opens"]
    workspace = job.workspace(file)
    answer = workspace.preview(Draft(text=workspace.state()["text"], with_form=True, in_sight=[]))
    assert (answer["errors"], "<input" in answer["form"], job.names()) == ([], True, [file])
    assert 'class="verdict fail"' not in answer["overview"]


@pytest.mark.parametrize("name", ["purlin", "sheeting", "sheeting-declared"])
def test_a_picked_row_gives_the_note_that_the_search_has_checked(job, name):
    shutil.copy(EXAMPLES / "sheets.csv", job.folder)
    text = examples()[name].text
    base = base_of("a.toml", text.encode(), job.folder)
    catalogues = [catalogue for catalogue in catalogues_for(base, job.folder)[0] if catalogue.is_shipped]
    assert catalogues
    for catalogue in catalogues:
        row = catalogue.schedule.rows[-1]
        picked = with_edits("a.toml", text, edits_of(row, catalogue, base))
        assert tomllib.loads(picked) != tomllib.loads(text)
        notes = run_file("a.toml", picked.encode(), job.folder, Note), note_of(base, row)
        assert len({Sketch(note).record["fingerprint"] for note in notes}) == 1


@pytest.mark.parametrize(("path", "style"), [("purlin.toml", "report"), ("notes/bolt-group.md", "sheet")])
def test_a_chapter_that_is_painted_first_is_that_of_the_whole_note(path, style):
    note = load(Path(EXAMPLES, path))
    sketch = Sketch(note)
    sketch.finish_all()
    assert json.dumps(sketch.record, sort_keys=True) == json.dumps(note.result(), sort_keys=True)
    whole = painted(note, Draft(text="", style=style), None)
    for first in range(3):
        places = list(range(first, len(whole["chapters"]), 3))
        part = painted(note, Draft(text="", style=style, in_sight=places), None)
        assert part == whole | {"chapters": [it if at in places else None for at, it in enumerate(whole["chapters"])]}
