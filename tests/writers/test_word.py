import re
import zipfile

import docx
import pytest
from lxml import etree

from calcreport import Formula, Note, load
from helpers import EXAMPLES

MATH = {"m": "http://schemas.openxmlformats.org/officeDocument/2006/math"}
AWKWARD = 'Bay_2 & <w:b/> "50%"'


def part(path, name):
    with zipfile.ZipFile(path) as package:
        return package.read(f"word/{name}.xml").decode()


def equations(path):
    found = etree.fromstring(part(path, "document").encode()).iterfind(".//m:oMath", MATH)
    return [(equation, re.sub(r"[\s\u200b]", "", "".join(equation.itertext()))) for equation in found]


@pytest.mark.parametrize(("style", "language"), [("report", "en"), ("sheet", "fr")])
def test_a_note_has_headings_tables_figures_and_every_line(tmp_path, style, language):
    note, path = load(EXAMPLES / "plank.toml"), tmp_path / "n.docx"
    note.write(path, style=style, language=language)
    file = docx.Document(path)
    headings = [paragraph.text for paragraph in file.paragraphs if paragraph.style.name == "Heading 1"]
    assert headings[0] == {"en": "1\tDesign data", "fr": "1\tDonnées de calcul"}[language]
    assert len(file.tables) > 15
    assert len(file.inline_shapes) >= 4
    assert {"en": "cannot be verified", "fr": "vérifi"}[language] in part(path, "footer1")
    assert all(f'w:instr="{field}"' in part(path, "header1") for field in ("PAGE", "NUMPAGES"))
    written = "".join(text for _equation, text in equations(path)).replace(",", ".")
    for value in note.result()["values"].values():
        assert re.search(r"= -?([\d.]+)", value["statement"])[1] in written
    body = part(path, "document")
    assert set(re.findall(r'w:anchor="(\w+)"', body)) <= set(re.findall(r'bookmarkStart [^>]*w:name="(\w+)"', body))


def test_an_equation_is_native_and_a_long_one_is_broken(tmp_path):
    note, terms = Note(AWKWARD), {f"a_long_{number}": 1234.5 + number for number in range(12)}
    with note.section(AWKWARD):
        note.calc(Formula("r = sqrt(x**2 / (1 + y))", title=AWKWARD), x=3, y=8)
        note.calc(Formula(f"s = {' + '.join(terms)}"), **terms)
        note.markdown(
            r"3. one"
            + "\n4. [two](https://example.invalid/?a&b)\n\n"
            + r"$$\begin{cases} \bar a & \sum_1^n b \\ c \end{cases}$$"
        )
    note.write(path := tmp_path / "n.docx")
    root = next(equation for equation, text in equations(path) if text.startswith("r="))
    assert root.find("m:rad/m:e/m:f/m:num/m:sSup", MATH) is not None
    assert sum("+" in text and "1" in text for _equation, text in equations(path)) >= 4
    assert sum(AWKWARD in paragraph.text for paragraph in docx.Document(path).paragraphs) >= 3
