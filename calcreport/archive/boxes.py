"""Finds where on a note's pages a signature shows."""

from collections.abc import Iterator

import pikepdf

from calcreport.writers.pdf.envelope import ROLES, is_invisible

ObjectNumber = tuple[int, int]  # with its generation
OVERHANG = 2.0  # in points: another program's frame is drawn by hand


def widgets(pdf: pikepdf.Pdf) -> Iterator[tuple[int, pikepdf.Object]]:
    """Yields each picture of a form's field, after the number of its page."""
    for number, page in enumerate(pdf.pages):
        annotations = page.obj.get("/Annots", ())
        yield from ((number, entry) for entry in annotations if entry.get("/Subtype") == pikepdf.Name.Widget)


def field_of(widget: pikepdf.Object) -> pikepdf.Object:
    """Returns the form field that a widget shows."""
    return widget if "/T" in widget else widget.get("/Parent", widget)


def shown_by(pdf: pikepdf.Pdf, field: ObjectNumber) -> list[tuple[int, pikepdf.Object]]:
    """Returns the widgets by which a field can be seen, each after the number of its page."""
    return [
        (page, widget) for page, widget in widgets(pdf) if field_of(widget).objgen == field and not is_invisible(widget)
    ]


def role_at(pdf: pikepdf.Pdf, field: ObjectNumber) -> str | None:
    """Returns the role whose box holds all that shows of a field which another program has added."""
    shown = shown_by(pdf, field)
    for box_page, box in widgets(pdf):
        is_a_box = str(box.get("/T")) in ROLES
        if is_a_box and shown and all(page == box_page and _lies_in(widget, box) for page, widget in shown):
            return str(box.T)
    return None


def _lies_in(widget: pikepdf.Object, box: pikepdf.Object) -> bool:
    left, bottom, right, top = map(float, box.Rect)
    edges = list(map(float, widget.Rect))
    return all(left - OVERHANG <= x <= right + OVERHANG for x in edges[0::2]) and all(
        bottom - OVERHANG <= y <= top + OVERHANG for y in edges[1::2]
    )
