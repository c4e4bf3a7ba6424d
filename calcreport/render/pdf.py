"""A note as PDF: WeasyPrint lays out the pages, and Typst's formulas are laid over them."""

import io
import re
import unicodedata
import warnings
from typing import Any

import pikepdf

from calcreport.note.record import Record
from calcreport.render.math_for_print import PREFIX, PrintedMath
from calcreport.render.page import Page
from calcreport.render.weasy import FONT_URLS, Layout

POINTS_TO_A_PIXEL = 0.75


def to_pdf(result: Record) -> bytes:
    layout, math = Layout(), PrintedMath()
    page = Page(result, math, "print")
    # The top margin has to hold the running header, however long its texts are.
    _left, top, _right, bottom = layout.document(page.html(FONT_URLS, header_only=True)).pages[0].anchors["running"]
    document = layout.document(math.fill(page.html(FONT_URLS, header_height=round(bottom - top, 2))))
    sheets = []
    for sheet in document.pages:
        areas = {name: sheet.anchors.pop(name) for name in list(sheet.anchors) if name.startswith(PREFIX)}
        placed = math.placed({name: _in_points(*area) for name, area in areas.items()})
        width, height = _in_points(sheet.width, sheet.height)
        sheets.append((width, height, placed))
    pages = document.write_pdf()
    _warn_of_missing_glyphs(document)
    return _merged(pages, math.typesetter.overlay(sheets))


def _in_points(*pixels: float) -> Any:
    return tuple(length * POINTS_TO_A_PIXEL for length in pixels)


def _warn_of_missing_glyphs(document: Any) -> None:
    if missing := {chr(code) for font in document.fonts.values() for code in font.missing}:
        warnings.warn(f"No font on this machine has {' '.join(sorted(missing))}. The PDF shows boxes.", stacklevel=2)


def _merged(pages: bytes, formulas: bytes) -> bytes:
    with pikepdf.open(io.BytesIO(pages)) as pdf, pikepdf.open(io.BytesIO(formulas)) as overlay:
        _make_searchable(overlay)
        for page, layer in zip(pdf.pages, overlay.pages, strict=True):
            form = pdf.copy_foreign(layer.as_form_xobject())
            # WeasyPrint's pages share their resources, so each form needs a name of its own.
            name = page.add_resource(form, pikepdf.Name.XObject, pikepdf.Name(f"/Formulas{page.index}"))
            page.contents_add(b"q\n", prepend=True)
            page.contents_add(b"\nQ q " + name.unparse() + b" Do Q\n")
            page.contents_coalesce()
        merged = io.BytesIO()
        pdf.save(merged, object_stream_mode=pikepdf.ObjectStreamMode.generate, deterministic_id=True, min_version="1.7")
    return merged.getvalue()


def _make_searchable(overlay: pikepdf.Pdf) -> None:
    """Has an italic 𝑀 copied and found as M."""

    def plain(entry: re.Match[bytes]) -> bytes:
        letters = unicodedata.normalize("NFKC", bytes.fromhex(entry[2].decode()).decode("utf-16-be"))
        return entry[1] + b"<" + letters.encode("utf-16-be").hex().encode() + b">"

    for font in overlay.objects:
        if isinstance(font, pikepdf.Dictionary) and "/ToUnicode" in font:
            mapping = font.ToUnicode.read_bytes()
            font.ToUnicode.write(re.sub(rb"(?mi)^(<[0-9a-f]{4}> )<(d835[0-9a-f]{4}|210e)>", plain, mapping))
