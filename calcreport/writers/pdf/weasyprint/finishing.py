"""WeasyPrint's pages and Typst's formulas as one PDF."""

import io
from contextlib import ExitStack

import pikepdf

from calcreport.writers.pdf.conformance import conform_images, undate_fonts
from calcreport.writers.pdf.layers import lay_over, make_searchable


def finished(pages: bytes, formulas: bytes, kept_open: ExitStack) -> pikepdf.Pdf:
    """Opens the pages, makes them conform, and lays the formulas over them."""
    pdf, overlay = (kept_open.enter_context(pikepdf.open(io.BytesIO(content))) for content in (pages, formulas))
    conform_images(pdf)
    undate_fonts(pdf)
    make_searchable(overlay)
    lay_over(pdf, overlay, "Formulas")
    return pdf
