import collections
import contextlib
import copy
import functools
import io
import re
import tempfile

import pikepdf
import pytest

from calcreport import CalcError, Formula, Note, load
from calcreport.support.errors import CalcWarning
from helpers import EXAMPLES, example, pdf_text, run
from pdf_geometry import MM, faults, is_math, last_line, printed
from pdf_reading import page_texts

STYLES = ("report", "sheet")
AWKWARD = "Bay_2 & <east> 50% $x$ #1 {{a}}"
FAILING = {
    "project.title": AWKWARD,
    "project.revisions": [{"revision": "A", "date": "2026-01-31", "description": AWKWARD}],
    "profile.joint": "clip",
    "profile.c_f": "11 mm",
    "system.spans": ["1.8 m", "2.25 m", "0.4 m", "5 ft"],
    "given": {"k_q": 1.0, "pressure.A_eff": "1 cm2", "suction.I_eff": "3 cm4/m", "t": "0.7 mm"},
}
OUT_OF_SCOPE = {"profile.b_u": "600 mm", "profile.phi": "30 deg", "loads.0.to": "1 m", "system.spans": ["1 m"] * 20}


@functools.cache
def plank(style, engine):  # the fixture has set it
    return printed(load(EXAMPLES / "plank.toml").result(), style)


@pytest.mark.parametrize("style", STYLES)
def test_the_example(style, engine):
    document = plank(style, engine)
    assert not faults(document)
    assert 6 <= len(document.texts) <= 12
    assert len(document.content) < 500_000
    assert min(map(last_line, document.characters)) > 0.25
    for number, text in enumerate(document.texts, 1):
        assert f"Page {number} of {len(document.texts)}" in text
        assert all(word in text for word in ("2026-041", "Fingerprint", "calcreport"))
    assert "PASS" in document.texts[0]
    assert "Mc,Rd=0.8⋅Weff⋅fybγM0=0.8⋅3113.5⋅3201.0=797055" in "".join(document.texts).replace(" ", "")
    check_links_and_bookmarks(document)


def check_links_and_bookmarks(document):
    with pikepdf.open(io.BytesIO(document.content)) as pdf:
        destinations = pikepdf.NameTree(pdf.Root.Names.Dests)
        links = [str(it.Dest) for page in pdf.pages for it in page.get("/Annots", ()) if it.Subtype == "/Link"]
        assert len(links) > 30
        assert all(link in destinations for link in links)
        page = pikepdf.Page(destinations["check-dislocation"][0]).index
        assert "Dislocation of the joint" in document.texts[page]
        with pdf.open_outline() as outline:
            assert "8 Ultimate limit state" in [item.title for item in outline.root]


@pytest.mark.parametrize(
    ("changes", "word", "style"), [(FAILING, "FAIL", "report"), (OUT_OF_SCOPE, "OUT OF SCOPE", "sheet")], ids=str
)
def test_notes_that_do_not_pass(changes, word, style, engine):
    document = printed(run(example("plank"), changes).result(), style)
    assert not faults(document)
    assert word in document.texts[0]
    assert "PASS" not in document.texts[0]
    assert ("OK" in "".join(document.texts)) == (word == "FAIL")


def note_of_long_lines(**details):
    note = Note(AWKWARD, **details)
    names = [f"F_long_{number}" for number in range(15)]
    for number, name in enumerate(names):
        note.input(name, f"{1234.5 * (number + 1)} N")
    total, squares = " + ".join(names), " + ".join(f"{name}**2" for name in names)
    with note.section(AWKWARD):
        for number, expression in enumerate(
            [total, f"({total}) / 2", f"sqrt({squares})", f"max({', '.join(names)})", f"2 / ({total})**2"]
        ):
            note.calc(Formula(f"y_{number} = {expression}", title=AWKWARD, ref=AWKWARD))
        note.calc(Formula("z = " + "y_0 / (y_1 + " * 4 + "y_2" + ") * y_0" * 4))
        note.check(f"{total} <= 2 * y_0", id="long", title=AWKWARD)
        note.require(f"{total} <= 2 * y_0", title=AWKWARD)
        note.table(AWKWARD, [AWKWARD, "x"], [[AWKWARD, 1.2e-5]] * 40)
    return note


@pytest.mark.parametrize("style", STYLES)
def test_long_lines_fit_and_text_stays_text(style, engine):
    document = printed(note_of_long_lines().result(), style)
    assert not faults(document)
    assert len(document.texts) >= 3
    assert all(AWKWARD in text for text in document.texts)
    digits = [each for page in document.characters for each in page if is_math(each) and each["text"] == "4"]
    assert len({round(each["size"], 1) for each in digits}) < 10, "lines are broken, not shrunk"
    with pikepdf.open(io.BytesIO(document.content)) as pdf, pdf.open_outline() as outline:
        assert str(pdf.docinfo.Title) == AWKWARD
        assert f"2 {AWKWARD}" in [item.title for item in outline.root]


@pytest.mark.parametrize("style", STYLES)
def test_a_title_block_of_long_texts_is_never_over_the_text(style, engine):
    long = "Word " * 40 + "W" * 99
    result = note_of_long_lines(**dict.fromkeys(("company", "address", "client", "job", "subject"), long)).result()
    assert not faults(printed(result, style))


def test_the_equals_signs_of_a_broken_line_align(engine):
    note = Note()
    terms = {f"a_long_{number}": 1234.5 + number for number in range(12)}
    note.calc(Formula(f"y = {' + '.join(terms)}"), **terms)
    characters = printed(note.result(), "sheet").characters[0]
    (symbol,) = [each for each in characters if is_math(each) and each["text"] == "y"]
    signs = [each for each in characters if each["text"] == "=" and each["top"] > symbol["top"] - MM]
    assert signs[1]["top"] > signs[0]["top"] + 3 * MM
    assert signs[1]["x0"] == pytest.approx(signs[0]["x0"], abs=0.1)


def test_the_geometry_test_can_fail():
    note = Note("A")
    note.input("x", 1, "Some words")
    document = printed(note.result(), "report")
    letter = next(each for each in document.characters[0] if each["text"] == "S")
    document.characters[0] += [copy.copy(letter), letter | {"x0": 200 * MM, "x1": 202 * MM}]
    assert {"overlaps" in fault for fault in faults(document)} == {True, False}


@pytest.mark.parametrize(
    ("name", "style", "most_pages"),
    [("purlin", "report", 22), ("sheeting", "sheet", 28)],
)
def test_the_other_designs(name, style, most_pages, engine):
    document = printed(load(EXAMPLES / f"{name}.toml").result(), style)
    assert not faults(document)
    assert len(document.texts) <= most_pages


@pytest.mark.parametrize("style", STYLES)
def test_the_contents_give_each_chapters_page(style, engine):
    pages = page_texts(plank(style, engine).content)
    for title in ("Basis and limits", "Gross section", "Serviceability limit state"):
        number, page = re.search(rf"(\d+) {title} (\d+)", pages[0]).groups()
        assert re.search(f"(?m)^{number} {title}$", pages[int(page) - 1])


def test_no_copy_of_a_font_is_left_behind(tmp_path, monkeypatch, weasyprint):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    Note().write(tmp_path / "n.pdf")
    assert list(tmp_path.glob("weasyprint*")) == []


@pytest.mark.parametrize("style", STYLES)
def test_both_engines_print_the_same_words_and_numbers(style, weasyprint, monkeypatch):
    def body(engine):
        monkeypatch.setenv("CALCREPORT_ENGINE", engine)
        document, top = plank(style, engine), (45 if style == "sheet" else 15) * MM
        letters = collections.Counter()
        for number, (page, text) in enumerate(zip(document.characters, document.texts, strict=True)):
            printed = "".join(letter["text"] for letter in page if number == 0 or top < letter["bottom"] < 284 * MM)
            printed = re.sub(r"\(cid:\d+\)", "", printed)  # the pieces of a tall root sign
            has_page_numbers = number == 0 or "Contents" in text
            letters.update(filter(str.isalpha if has_page_numbers else str.isalnum, printed))
        return letters

    assert body("typst") == body("weasyprint")


def test_markup_in_a_users_text_does_nothing(engine, tmp_path):
    markup = '") + read("x") + (" #panic() *b* _i_ @a <b> \\u{41} // c'
    note = Note(markup, company=markup, made_by=markup)
    with note.section(markup):
        note.input("x", 1, markup, ref=markup)
        note.markdown(
            "1. `#panic()`\n2. [a](https://example.invalid/?a=%22)\n\n> ~~b~~ *c*\n\n---\n\n|d|\n|-:|\n|$\\sum_1^n e$|"
        )
    note.write(tmp_path / "n.pdf")
    assert pdf_text(tmp_path / "n.pdf").count(markup) >= 3


def test_a_letter_that_no_font_has_is_pointed_out(engine, tmp_path):
    with pytest.warns(CalcWarning, match="No font on this machine has \U00016fe4"):
        Note("A \U00016fe4").write(tmp_path / "n.pdf")


def test_an_svg_cannot_draw_another_file(engine, tmp_path):
    opening = '<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20">'
    (tmp_path / "secret.svg").write_text(opening + '<rect width="77.5" height="13.25" fill="#123456"/></svg>')
    for number, address in enumerate(["secret.svg", tmp_path / "secret.svg"]):
        (tmp_path / "a.svg").write_text(f'{opening}<image width="99" height="20" href="{address}"/></svg>')
        note = Note(folder=tmp_path)
        note.figure("A", "a.svg")
        with contextlib.suppress(CalcError):
            note.write(tmp_path / f"{number}.pdf")
    for path in tmp_path.glob("*.pdf"):
        with pikepdf.open(path) as pdf:
            assert not any(b"77.5 " in item.read_bytes() for item in pdf.objects if isinstance(item, pikepdf.Stream))
