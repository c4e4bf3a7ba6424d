"""WeasyPrint's pages and Typst's formulas as one PDF."""

import io
import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf

from calcreport.note.schema import Record
from calcreport.writers.pdf.binding import bind
from calcreport.writers.pdf.conformance import conform
from calcreport.writers.pdf.envelope import Box, sealed


def finished(
    pages: bytes,
    formulas: bytes,
    result: Record,
    files: Mapping[str, bytes],
    boxes: Mapping[str, Box],
    bound: Sequence[tuple[str, Path]],
) -> bytes:
    with ExitStack() as kept_open:
        pdf, overlay = (kept_open.enter_context(pikepdf.open(io.BytesIO(it))) for it in (pages, formulas))
        conform(pdf)
        _lay_over(pdf, overlay)
        if bound:
            bind(pdf, bound, kept_open)
        return sealed(pdf, result, files, boxes)


def _lay_over(pdf: pikepdf.Pdf, overlay: pikepdf.Pdf) -> None:
    _make_searchable(overlay)
    for page, layer in zip(pdf.pages, overlay.pages, strict=True):
        form = pdf.copy_foreign(layer.as_form_xobject())
        # WeasyPrint's pages share their resources, so each form needs a name of its own.
        name = page.add_resource(form, pikepdf.Name.XObject, pikepdf.Name(f"/Formulas{page.index}"))
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ q " + name.unparse() + b" Do Q\n")
        page.contents_coalesce()


def _make_searchable(overlay: pikepdf.Pdf) -> None:
    """Has an italic 𝑀 copied and found as M."""

    def plain(entry: re.Match[bytes]) -> bytes:
        letters = unicodedata.normalize("NFKC", bytes.fromhex(entry[2].decode()).decode("utf-16-be"))
        return entry[1] + b"<" + letters.encode("utf-16-be").hex().encode() + b">"

    for font in overlay.objects:
        if isinstance(font, pikepdf.Dictionary) and "/ToUnicode" in font:
            mapping = font.ToUnicode.read_bytes()
            font.ToUnicode.write(re.sub(rb"(?mi)^(<[0-9a-f]{4}> )<(d835[0-9a-f]{4}|210e)>", plain, mapping))
