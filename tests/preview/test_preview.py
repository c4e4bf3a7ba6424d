"""The preview, in real Chromium and over HTTP, against a server that each test starts."""

import http.client
import json
import re
import time
import tomllib
from urllib.parse import urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

from calcreport.archive.verify import verify
from calcreport.designs.design import find_design
from calcreport.preview.drafts import Draft
from calcreport.preview.edits import Edit, edited
from calcreport.preview.server import listening
from calcreport.preview.workspace import Workspace
from helpers import changed, pdf_text
from pages import field, serving, verdict

PLANK = find_design("plank").new_input()


@pytest.fixture
def file(tmp_path):
    (tmp_path / "facade.toml").write_text(PLANK, encoding="utf-8")
    return tmp_path / "facade.toml"


def test_an_edit_flips_the_verdict_and_a_bad_one_is_named_beside_its_field(opened, file):
    with opened(Workspace(file)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        note = page.frame_locator("#note")
        page.get_by_role("link", name="Bending under suction").click()
        working = note.locator("#check-bending_suction")
        expect(working).to_be_in_viewport()
        working.locator("math a").first.hover()
        expect(note.locator("#tip")).to_contain_text("kN·m/m")
        field(page, "system.spans[1]").fill("2.4 m")
        expect(verdict(page)).to_contain_text("FAIL")
        expect(note.locator(".verdict")).to_contain_text("FAIL")
        expect(working).to_be_in_viewport()
        field(page, "profile.h").fill("28 kg")
        expect(page.locator('[id="fault-profile.h"]')).to_contain_text("expected a length")
        expect(page.locator("#stale")).to_be_visible()
        expect(note.locator(".verdict")).to_contain_text("FAIL")
        field(page, "profile.h").fill("28 mm")
        expect(page.locator("#stale")).to_be_hidden()
        assert page.evaluate("document.documentElement.scrollWidth") == 1280


def test_rows_are_added_and_removed_by_keyboard_and_saved_with_the_comments(opened, file):
    with opened(Workspace(file)) as page:
        page.get_by_role("button", name="Add to loads").press("Enter")
        expect(field(page, "loads[3].name")).to_be_focused()
        for typed in ('<img src=x> "Gust"', "w", "-0.3 kN/m2"):
            page.keyboard.type(typed)
            page.keyboard.press("Tab")
        expect(page.frame_locator("#note").locator("main")).to_contain_text('<img src=x> "Gust"')
        page.get_by_role("button", name="Remove system.spans[2]").press("Enter")
        expect(field(page, "system.spans[2]")).to_have_count(0)
        page.keyboard.press("Control+s")
        expect(page.locator("#status")).to_have_text("Saved")
    saved, expected = file.read_text(encoding="utf-8"), changed(tomllib.loads(PLANK), {"system.spans.1": None})
    expected["loads"].append({"name": '<img src=x> "Gust"', "kind": "wind", "value": "-0.3 kN/m2"})
    assert tomllib.loads(saved) == expected
    assert [it.partition("#")[2] for it in saved.split("\n") if "#" in it] == [
        it.partition("#")[2] for it in PLANK.split("\n") if "#" in it
    ]


def test_an_outside_edit_shows_and_is_never_overwritten_unasked(opened, file):
    with opened(Workspace(file)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        file.write_text(PLANK.replace('"280 mm"', '"400 mm"'), encoding="utf-8")
        expect(verdict(page)).to_contain_text("OUT OF SCOPE")
        expect(field(page, "profile.b_u")).to_have_value("400 mm")
        field(page, "profile.b_u").fill("250 mm")
        file.write_text(theirs := PLANK + "# theirs\n", encoding="utf-8")
        expect(page.locator("#outside")).to_be_visible()
        page.click("#save")
        page.locator("#conflict").get_by_text("Cancel").click()
        assert file.read_text(encoding="utf-8") == theirs
        page.click("#save")
        page.get_by_text("Overwrite the file").click()
        expect(page.locator("#status")).to_have_text("Saved")
        assert '"250 mm"' in file.read_text(encoding="utf-8")


def test_a_slow_answer_never_replaces_a_newer_one(opened, file):
    class Slow(Workspace):
        def preview(self, draft):
            time.sleep(0.7 * any(edit.value == "2.4 m" for edit in draft.edits))
            return super().preview(draft)

    with opened(Slow(file)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        page.evaluate(
            "() => { seen = []; document.addEventListener('presented', () => seen.push(summary.textContent)) }"
        )
        field(page, "system.spans[1]").fill("2.4 m")
        field(page, "profile.b_u").fill("400 mm")
        field(page, "system.spans[1]").fill("1.5 m")
        expect(verdict(page)).to_contain_text("OUT OF SCOPE")
        assert len(page.evaluate("seen")) == 1


def test_a_script_is_followed(opened, tmp_path):
    script = 'from calcreport import Note\nnote = Note()\nnote.input("a", {})\nnote.check("a <= 1", id="a")\n'
    (file := tmp_path / "own.py").write_text(script.format(0.5))
    with opened(Workspace(file)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        file.write_text(script.format("oops"))
        expect(page.locator("#faults")).to_contain_text("line 3: NameError")
        file.write_text(script.format(1.5))
        expect(verdict(page)).to_contain_text("FAIL")


def test_an_example_is_chosen_downloaded_and_saved_under_a_new_name(opened, file, monkeypatch):
    monkeypatch.chdir(file.parent)
    with opened(Workspace(None)) as page:
        page.click('button[data-name="plank"]')
        field(page, "profile.b_u").fill("250 mm")
        page.get_by_role("button", name="Sheet", exact=True).click()
        expect(page.frame_locator("#note").locator(".title-block")).to_be_visible()
        with page.expect_download(timeout=120_000) as download:
            page.click("#pdf")
        download.value.save_as("plank.pdf")
        for name, outcome in (("facade", "exists already"), ("../up", "Give a name"), ("north", "")):
            page.click("#save")
            page.fill("#new-name", name)
            page.keyboard.press("Enter")
            expect(page.locator("#trouble" if outcome else "#status")).to_contain_text(outcome or "Saved")
    assert "CALCULATION SHEET" in pdf_text("plank.pdf")
    found = verify(file.parent / "plank.pdf")
    assert (found.faults, found.rerun, found.note.result["input"]["profile.b_u"]) == ([], True, "250 mm")
    assert (file.parent / "north.toml").read_text(encoding="utf-8") == PLANK.replace('= "280 mm"', '= "250 mm"')
    assert file.read_text(encoding="utf-8") == PLANK


def test_the_server_answers_its_own_page_only(file):
    def status(method, url, headers=(), body=None):
        connection = http.client.HTTPConnection(host, port)
        connection.request(method, url, body, {"Content-Type": "application/json", **dict(headers)})
        return connection.getresponse().status

    change = json.dumps({"text": "", "overwrite": True})
    with serving(Workspace(file)) as address:
        host, port = urlsplit(address).hostname, urlsplit(address).port
        assert (host, status("GET", "/file")) == ("127.0.0.1", 200)
        assert status("GET", "/file", {"Host": f"example.invalid:{port}"}) == 403
        assert status("GET", "/file", {"Sec-Fetch-Site": "cross-site"}) == 403
        for origin in ("http://example.invalid", "null", f"http://127.0.0.1:{port + 1}"):
            assert status("POST", "/save", {"Origin": origin}, change) == 403
        assert status("POST", "/save", {"Content-Type": "text/plain"}, change) == 415
        assert status("POST", "/save", {"Content-Length": "2000000"}) == 413
        assert status("POST", "/save", {"Transfer-Encoding": "chunked"}) == 413
        assert status("POST", "/save", body="[") == 400
        assert {status("GET", url) for url in ("/facade.toml", "/static/../server.py", "/static/%2e%2e/server.py")} == {
            404
        }
    assert file.read_text(encoding="utf-8") == PLANK


def test_a_port_in_use_gets_a_clear_message(cli, file):
    with listening(0) as taken:
        done = cli("serve", file, "--no-browser", "--port", taken.getsockname()[1])
    assert (done.status, "is in use" in done.err) == (2, True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_saving_keeps_the_files_encoding_and_line_ends(file, encoding):
    file.write_bytes(PLANK.replace("\n", "\r\n").encode(encoding))
    Workspace(file).save(Draft(text=PLANK, edits=[Edit(action="set", path=["profile", "b_u"], value="250 mm")]))
    assert file.read_bytes() == PLANK.replace('= "280 mm"', '= "250 mm"').replace("\n", "\r\n").encode(encoding)


@settings(max_examples=60)
@given(
    st.dictionaries(
        st.sampled_from(["project.title", "project.made_by", "loads.0.name", "loads.1.name", "project.job"]),
        st.text(min_size=1).map(str.strip).filter(bool),
    ),
    st.floats(1, 2).map(lambda number: round(number, 3)),
)
def test_an_edit_changes_its_own_key_and_no_other(words, factor):
    changes = words | {"factors.gamma_Q": factor, "screws.F_t_Rd": "8 kN"}
    edits = [
        Edit(action="set", path=[int(it) if it.isdigit() else it for it in path.split(".")], value=str(value))
        for path, value in changes.items()
    ]
    assert tomllib.loads(edited(PLANK, find_design("plank").model, edits)) == changed(tomllib.loads(PLANK), changes)


def test_a_groove_is_added_to_a_flange_however_the_file_writes_it():
    design = find_design("sheeting")
    for flange in ('top = { width = "60 mm" }', 'top.width = "60 mm"', '[profile.top]\nwidth = "60 mm"'):
        edits = [
            Edit(action="add", path=["profile", "top", "grooves"]),
            Edit(action="set", path=["profile", "top", "grooves", 0, "depth"], value="4 mm"),
        ]
        text = edited(f'[profile]\n{flange}\n[material]\ngrade = "S320GD"\n', design.model, edits)
        top = {"width": "60 mm", "grooves": [{"depth": "4 mm"}]}
        assert tomllib.loads(text) == {"profile": {"top": top}, "material": {"grade": "S320GD"}}


@pytest.mark.parametrize(
    "edits",
    [
        [("remove", ["loads", 3])],
        [("remove", ["screws"]), ("remove", ["supports"])],
        [("set", ["material", "grade"]), ("set", ["material", "steel"], "carbon")],
    ],
)
def test_what_is_taken_out_leaves_the_comments_and_the_order_of_the_rest(edits):
    design = find_design("sheeting")
    before = design.new_input()
    after = edited(
        before, design.model, [Edit(**dict(zip(("action", "path", "value"), it, strict=False))) for it in edits]
    )
    assert re.findall("(?m)^#.*", after) == re.findall("(?m)^#.*", before)
    assert list(tomllib.loads(after)) == [name for name in tomllib.loads(before) if name in tomllib.loads(after)]
    assert tomllib.loads(after) != tomllib.loads(before)


def test_an_inch_mark_is_kept_and_a_given_id_is_not_stated_twice():
    edits = [
        Edit(action="set", path=["given", "suction.I_eff"], value="2"),
        Edit(action="set", path=["profile", "h"], value='1"'),
    ]
    tables = tomllib.loads(edited(PLANK + "[given]\nsuction.I_eff = 1\n", find_design("plank").model, edits))
    assert (tables["given"], tables["profile"]["h"]) == ({"suction": {"I_eff": 2}}, '1"')
