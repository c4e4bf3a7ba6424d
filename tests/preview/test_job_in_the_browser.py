"""A whole job, in real Chromium."""

import base64
import shutil
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor

from playwright.sync_api import expect

from calcreport.archive.verify import verify
from calcreport.designs.examples import starting_file
from calcreport.preview.job import Settings
from helpers import EXAMPLES
from pages import field, seen, verdict

PASSPHRASE = "a passphrase to look for"
DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def press(page, name, key="Enter"):
    """Reaches a button or a link with the Tab key alone, and presses it."""
    target = page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name))
    target = (page.locator("#panel").locator(target) if page.locator("#panel").is_visible() else target).first
    expect(target).to_be_enabled()
    element = target.element_handle()
    direction = (
        "Shift+Tab" if element.evaluate("it => it.compareDocumentPosition(document.activeElement) & 4") else "Tab"
    )
    for _press in range(100):
        if element.evaluate("it => it === document.activeElement"):
            return page.keyboard.press(key)
        page.keyboard.press(direction)
    raise AssertionError(f"{name} cannot be reached by keyboard")


def type_in(page, *entries):
    """Types in the fields from the focused one on, and sends the form."""
    for place, entry in enumerate(entries, 1):
        page.keyboard.type(entry)
        page.keyboard.press("Enter" if place == len(entries) else "Tab")


def titled(page, title):
    expect(page.locator("#panel-title")).to_contain_text(title)


def downloaded(page, folder, start):
    with page.expect_download() as download:
        start()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_from_an_empty_folder_to_a_signed_archive_by_keyboard(opened, tmp_path, capfd):
    (job := tmp_path / "job").mkdir()
    with opened(Settings(job, engine="typst")) as page:
        titled(page, "Start from an example")
        seen(page, "gallery")
        press(page, "A check of your own")
        titled(page, "New note")
        type_in(page, "../up")
        expect(page.locator("#panel-fault")).to_contain_text("Give a name")
        page.keyboard.press("Control+a")
        type_in(page, "Lintel 1")
        expect(verdict(page)).to_contain_text("77.8 %")  # 14 · 3.6² / 8 = 22.68 kN·m, of 124 · 0.235 = 29.14
        press(page, "Sign…")
        expect(page.locator("#panel-fault")).to_contain_text("Issue one first")
        page.keyboard.press("Escape")
        press(page, "Issue…")
        titled(page, "Issue a revision")
        page.keyboard.press("Enter")
        titled(page, "is issued")
        page.keyboard.press("Enter")
        titled(page, "Sign Lintel 1-rev-A.pdf")
        press(page, "I have no key")
        titled(page, "Make a key")
        key = downloaded(page, tmp_path, lambda: type_in(page, "Test author", PASSPHRASE, PASSPHRASE))
        titled(page, "among your downloads")
        page.keyboard.press("Enter")
        page.get_by_label("Passphrase").fill("wrong")
        page.keyboard.press("Enter")
        expect(page.locator("#panel-fault")).to_contain_text("the passphrase is wrong")
        seen(page, "signing")
        page.get_by_label("Passphrase").fill(PASSPHRASE)
        page.keyboard.press("Enter")
        titled(page, "is signed")
        page.keyboard.press("Escape")
        signed = (job / "Lintel 1-rev-A.pdf").read_bytes()

        page.fill("#text", page.input_value("#text").replace("3.6 m", "4.2 m"))
        expect(verdict(page)).to_contain_text("FAIL")
        expect(page.locator("#draft-again")).to_be_visible()
        page.keyboard.press("Control+s")
        expect(page.locator("#status")).to_have_text("Saved")
        assert "status: draft" in (job / "Lintel 1.md").read_text(encoding="utf-8")
        word = downloaded(page, tmp_path, lambda: press(page, "Download Word"))
        press(page, "All notes")
        row = page.locator("#register tr[data-name]")
        for shown in ("FAIL", "105.9 %", "OUT OF DATE", "Author · Test author"):
            expect(row).to_contain_text(shown)
        seen(page, "register")
        press(page, "Lintel 1.md")
        press(page, "Issue…")
        expect(page.get_by_role("row", name="inputs.L")).to_contain_text("3.6 m4.2 m")
        seen(page, "issuing")
        page.keyboard.press("Tab")
        type_in(page, "Longer: #2")
        titled(page, "is issued")
        page.keyboard.press("Enter")
        page.set_input_files("input[name=key]", key)
        page.get_by_label("Passphrase").fill(PASSPHRASE)
        page.get_by_label("does not pass").press("Space")
        page.keyboard.press("Enter")
        titled(page, "is signed")
        page.keyboard.press("Escape")

        press(page, "All notes")
        expect(row).to_contain_text("rev-B.pdf")
        expect(row).not_to_contain_text("OUT OF DATE")
        for content, outcome in ((signed, "Verified."), (signed + b"% more\n", "NOT VERIFIED.")):
            page.evaluate(DROP, ["sent.pdf", base64.b64encode(content).decode()])
            expect(page.locator("#panel .verdict b")).to_have_text(outcome)
            seen(page, outcome.strip(".").lower())
            page.keyboard.press("Escape")
        archive = downloaded(page, tmp_path, lambda: press(page, "Download the archive"))
        seen(page, "archived")
        assert page.evaluate("localStorage.length + sessionStorage.length + document.cookie.length") == 0

    names = ["Lintel 1-rev-A.pdf", "Lintel 1-rev-B.pdf", "Lintel 1.md"]
    assert sorted(path.name for path in job.iterdir()) == names
    assert (job / names[0]).read_bytes() == signed
    with ThreadPoolExecutor() as thread:  # Playwright has this one's event loop
        found = thread.submit(verify, job / names[1]).result()
    assert (found.faults, found.changed_sources, found.signatures[0].name) == ([], [], "Test author")
    assert [entry["description"] for entry in found.note.result["project"]["revisions"]] == [
        "First issue",
        "Longer: #2",
    ]
    assert sorted(it.rpartition("/")[2] for it in zipfile.ZipFile(archive).namelist() if "/files/" in it) == names
    assert "word/document.xml" in zipfile.ZipFile(word).namelist()
    assert PASSPHRASE not in "".join(capfd.readouterr())


def test_a_section_is_picked_and_the_lightest_is_found_after_a_search_is_stopped(opened, tmp_path):
    (file := tmp_path / "roof.toml").write_text(starting_file("purlin")[1], encoding="utf-8")
    (tmp_path / "few.csv").write_text("name,section.t_nom [mm]\nthick,2.5\nthin,1.2\nmiddle,2.2\n")
    (tmp_path / "many.csv").write_text(
        "name,section.h [mm]\n" + "".join(f"Z{n},{200 + n / 100}\n" for n in range(1000))
    )
    with opened(Settings(tmp_path, file.name)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        seen(page, "form")
        page.locator('[data-name="section"] .pick').click()
        page.get_by_label("catalogue.csv").select_option("Z 140 x 1.5")
        seen(page, "picking")
        page.keyboard.press("Escape")
        page.locator('[data-name="section"] .pick').click()
        page.get_by_label("few.csv").select_option("thin")
        page.get_by_role("button", name="Use it").first.click()
        expect(field(page, "section.t_nom")).to_have_value("1.2 mm")
        expect(page.locator(".drawings")).to_contain_text("1.2")
        expect(verdict(page)).to_contain_text("FAIL")
        field(page, "loads[2].value").focus()
        for drawing in page.locator(".drawings .drawing").all():
            expect(drawing).to_be_in_viewport(ratio=0.99)
        page.locator('[data-name="loads[3]/more"] summary').press("Enter")
        seen(page, "loads")

        page.get_by_role("button", name="Find the lightest").click()
        page.locator("select[name=catalogue]").select_option("many.csv")
        page.get_by_role("button", name="Check each row").click()
        expect(page.locator("#working progress")).to_have_attribute("max", "1000")
        seen(page, "progress")
        page.keyboard.press("Enter")
        expect(page.locator("#panel-fault")).to_contain_text("Stopped")
        page.locator("select[name=catalogue]").select_option("few.csv")
        page.get_by_role("button", name="Check each row").click()
        titled(page, "Lightest that passes: middle")
        seen(page, "lightest")
        page.keyboard.press("Enter")
        expect(field(page, "section.t_nom")).to_have_value("2.2 mm")
        expect(verdict(page)).to_contain_text("PASS")
        page.keyboard.press("Control+s")
        expect(page.locator("#status")).to_have_text("Saved")
    assert tomllib.loads(file.read_text(encoding="utf-8"))["section"]["t_nom"] == "2.2 mm"


def test_the_editor_shows_each_fault_at_its_line_and_shares_the_draft_with_the_form(opened, tmp_path):
    (file := tmp_path / "lintel.md").write_text(text := starting_file("note")[1], encoding="utf-8")
    with opened(Settings(tmp_path, file.name)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        page.fill("#text", slip := text.replace("q_Ed * L", "q_Edd * L").replace("235 MPa", "235 MPaa"))
        expect(page.locator("#lines .faulty mark")).to_have_text(["MPaa", "q_Edd"])
        expect(page.locator("#lines .faulty aside").last).to_have_text("q_Edd is not defined. Did you mean q_Ed?")
        page.locator("#faults a").last.press("Enter")
        assert page.evaluate("document.activeElement.selectionStart") == slip.index("q_Edd")
        seen(page, "editor-faults")
        page.fill("#text", text + "\nMore words.\n")
        page.get_by_role("button", name="Inputs").click()
        field(page, "inputs.L").fill("4.6")
        expect(page.locator('[id="fault-inputs.L"]')).to_contain_text("in the note it is in m")
        field(page, "inputs.L").fill("4.6 m")
        expect(verdict(page)).to_contain_text("FAIL")
        page.get_by_role("button", name="Text").click()
        expect(page.locator("#text")).to_have_value(final := text.replace("3.6 m", "4.6 m") + "\nMore words.\n")
        seen(page, "editor")
        page.keyboard.press("Control+s")
        expect(page.locator("#status")).to_have_text("Saved")
    assert file.read_text(encoding="utf-8") == final


def test_no_figure_of_an_earlier_draft_can_be_read_in_a_chapter_that_follows_later(opened, tmp_path):
    (file := tmp_path / "facade.toml").write_text(starting_file("plank")[1], encoding="utf-8")
    readable = (
        "() => [...note.contentDocument.querySelectorAll('.chapter:not([data-pending])')].map((it) => it.textContent)"
    )
    with opened(Settings(tmp_path, file.name)) as page:
        expect(verdict(page)).to_contain_text("PASS")
        before = page.evaluate(readable)
        page.evaluate(f"document.addEventListener('presented', () => {{ window.first = ({readable})() }})")
        field(page, "profile.h").fill("30 mm")
        page.wait_for_function("() => window.first")
        expect(page.frame_locator("#note").locator("[data-pending]")).to_have_count(0)
        first, after = page.evaluate("first"), page.evaluate(readable)
    assert len(first) < len(after) == len(before)
    assert set(first) <= set(after) != set(before)


def test_the_page_is_in_french(opened, tmp_path):
    shutil.copy(EXAMPLES / "logo.svg", tmp_path)
    shutil.copy(EXAMPLES / "purlin.toml", tmp_path)
    with opened(Settings(tmp_path, language="fr")) as page:
        expect(page.locator("#register")).to_contain_text("92,8 %")
        seen(page, "register-fr")
        page.get_by_role("link", name="purlin.toml").click()
        expect(field(page, "loads[2].kind").locator(":checked")).to_have_text("neige")
        field(page, "section.h").fill("200")
        expect(page.locator('[id="fault-section.h"]')).to_contain_text(
            'attendu : une longueur avec son unité : "200 mm"'
        )
        seen(page, "form-fr")
        assert page.locator("header").bounding_box()["height"] < 50
