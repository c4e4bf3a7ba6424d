"""A record as an open PDF, by way of Typst."""

import io
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

from calcreport.document.composing import document_of
from calcreport.note.schema import Record
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.look import Look
from calcreport.writers.pdf.laid_out import LaidOut
from calcreport.writers.pdf.typst.pages import Source


def laid_out(result: Record, house: HouseStyle | None, kept_open: ExitStack) -> LaidOut:
    """Lays the note out."""
    look = house.look if house else Look()
    if house:
        house.warn_of_web_parts("The Typst engine")
    document = look.with_logo(document_of(result))
    # Typst lets go of Python's lock, so it works on a second core while pikepdf is loaded.
    with ThreadPoolExecutor(1) as typesetter:
        pages = typesetter.submit(Source(document, look).pdf)
        import pikepdf

        from calcreport.writers.pdf.conformance import conform_images, name_creator
        from calcreport.writers.pdf.layers import make_searchable
        from calcreport.writers.pdf.typst.navigation import add_navigation

    pdf = kept_open.enter_context(pikepdf.open(io.BytesIO(pages.result())))
    if b"/Image" in pages.result():
        conform_images(pdf)
    make_searchable(pdf)
    name_creator(pdf, f"calcreport {document.version}")
    return LaidOut(pdf, add_navigation(pdf, document))
