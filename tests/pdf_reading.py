"""Reads the characters of a PDF with PDFium, which is many times as quick as pdfplumber's own reader."""

import ctypes
from itertools import groupby
from operator import itemgetter

import pypdfium2
from pdfplumber.utils import extract_text
from pypdfium2 import raw

DESCENT = 0.2  # of a font's size


def characters_of(source):
    """Lists each page's characters in the order in which they are drawn, with the keys that pdfplumber gives them."""
    pdf = pypdfium2.PdfDocument(source)
    try:
        return [list(_with_ligatures(_characters(page))) for page in pdf]
    finally:
        pdf.close()


def _characters(page):
    text, height, high = page.get_textpage(), page.get_height(), ""
    x, y, matrix, font = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX(), ctypes.create_string_buffer(100)
    for index in range(text.count_chars()):
        if raw.FPDFText_IsGenerated(text, index):
            continue
        # PDFium has a sign of its own for a hyphen that ends a line, and splits a math letter into two halves.
        letter = "-" if raw.FPDFText_IsHyphen(text, index) else chr(raw.FPDFText_GetUnicode(text, index))
        if "\ud800" <= letter < "\udc00":
            high = letter
            continue
        letter, high = (high + letter).encode("utf-16", "surrogatepass").decode("utf-16", "replace"), ""
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetMatrix(text, index, matrix)
        raw.FPDFText_GetFontInfo(text, index, font, len(font), None)
        size = raw.FPDFText_GetFontSize(text, index) * abs(complex(matrix.c, matrix.d))
        left, _bottom, right, _top = text.get_charbox(index, loose=True)
        bottom = height - y.value + DESCENT * size
        place = {"x0": left, "x1": right, "top": bottom - size, "doctop": bottom - size, "bottom": bottom}
        look = {"size": size, "fontname": font.value.decode(), "upright": True}
        yield place | look | {"text": letter, "baseline": y.value}


def _with_ligatures(characters):
    """PDFium gives each letter of a ligature the place of the whole."""
    for _place, (first, *others) in groupby(characters, itemgetter("x0", "x1", "baseline")):
        yield first | {"text": "".join(each["text"] for each in (first, *others))}


def page_texts(source, width=None):
    """Gives each page's text, line by line. What is further right than `width`, in points, is left out."""
    pages = characters_of(source)
    return [extract_text([each for each in page if width is None or each["x1"] <= width]) for page in pages]
