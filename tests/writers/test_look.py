import shutil
import zipfile

import pdfplumber
import pytest

from calcreport import CalcError, Note
from calcreport.support.errors import CalcWarning
from calcreport.writers.fonts import font_file
from calcreport.writers.look import read_look
from helpers import EXAMPLES

LOOK = 'colour = "#8a3b12"\nfont = "office.ttf"\nlogo = "logo.svg"\n'


@pytest.fixture
def house(tmp_path):
    (folder := tmp_path / "house").mkdir()
    shutil.copy(EXAMPLES / "logo.svg", folder)
    shutil.copy(font_file("math"), folder / "office.ttf")
    (folder / "style.toml").write_text(LOOK)
    return folder


def test_the_colour_the_font_and_the_logo_reach_the_pdf(house, tmp_path, engine):
    Note("Quay").write(tmp_path / "n.pdf", house_style=house)
    Note("Quay").write(tmp_path / "plain.pdf")
    with pdfplumber.open(tmp_path / "n.pdf") as pdf, pdfplumber.open(tmp_path / "plain.pdf") as plain:
        letters = pdf.pages[0].chars
        assert "Source" not in next(letter for letter in letters if letter["text"] == "Q")["fontname"]
        colours = {tuple(round(255 * share) for share in letter["non_stroking_color"]) for letter in letters}
        assert (0x8A, 0x3B, 0x12) in colours
        assert len(pdf.pages[0].curves) > len(plain.pages[0].curves)


def test_they_reach_word(house, tmp_path):
    Note("Quay").write(tmp_path / "n.docx", house_style=house)
    with zipfile.ZipFile(tmp_path / "n.docx") as package:
        assert all(mark in package.read("word/styles.xml") for mark in (b"8A3B12", b"STIX Two Math"))
        assert "word/media/image1.png" in package.namelist()


@pytest.mark.parametrize("name", ["n.pdf", "n.docx"])
def test_css_is_never_ignored_in_silence(tmp_path, name):
    with pytest.warns(CalcWarning, match=r"cannot use the house style's base\.html, style\.css"):
        Note().write(tmp_path / name, house_style=EXAMPLES / "house-style", engine="typst")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_file_as_notepad_or_word_leave_it(house, encoding):
    clean = read_look(house)
    typed = "Color\u00a0= “8A3B12”\r\nfont = '.\\office.ttf'\r\nlogo = \"logo.svg\""
    (house / "style.toml").write_bytes(typed.encode(encoding))
    assert read_look(house) == clean


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('colour = "red; } body { display: none"', "colour: found"),
        ("colour = #8a3b12", "Each line is like"),
        ('fnot = "Arial"', "Did you mean"),
        ('font = "No Such Family"', "is not installed"),
        ('font = "logo.svg"', "cannot be read as a font"),
        ('font = "../office.ttf"', "outside the folder"),
        ('bold_font = "office.ttf"', "goes with a file"),
        ('logo = "none.png"', "logo: there is no such file"),
    ],
)
def test_a_bad_line(house, line, cause):
    (house / "style.toml").write_text(line)
    with pytest.raises(CalcError, match=cause):
        read_look(house)
