"""A note as PDF: WeasyPrint lays out the pages, and Typst's formulas are laid over them."""

import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from calcreport.note.record import Record
from calcreport.support.errors import CalcWarning, OutputError
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.page import Page, accent_colour
from calcreport.writers.math.typesetting import Placed
from calcreport.writers.pdf.weasyprint.library import FONT_URLS, Layout
from calcreport.writers.pdf.weasyprint.math import PREFIX, Area, PrintedMath, page_number

POINTS_TO_A_PIXEL = 0.75
PAGE_OF, SIGN = "page-of-", "sign-"
COLUMN_TOLERANCE = 0.15
HEADER_ALONE = "#running { position: static; } @page { background-image: none; }"
TOP_MARGIN = "@page {{ margin-top: calc({}px + var(--above-header) + var(--below-header)); }}"


def to_pdf(
    result: Record,
    files: Mapping[str, bytes] | None = None,
    house: HouseStyle | None = None,
    bound: Sequence[tuple[str, Path]] = (),
) -> bytes:
    """`files` are those that the note was made from. The notes in `bound`, each with its title, follow its pages."""
    math = PrintedMath(accent_colour(house))
    page = Page(result, math, "print", house)
    # Typst lets go of Python's lock, so it works on a second core while WeasyPrint is loaded and while it paints.
    with ThreadPoolExecutor(1) as typesetter, ExitStack() as cleanup:
        usual_column, html = page.column, typesetter.submit(math.fill, page.html(FONT_URLS))
        layout = cleanup.enter_context(closing(Layout()))
        header_height, page.column = _measured(layout.document(page.html(FONT_URLS, header_only=True), HEADER_ALONE))
        if abs(page.column - usual_column) > COLUMN_TOLERANCE:
            html.result()
            html = typesetter.submit(math.fill, page.html(FONT_URLS))
        document = layout.document(html.result(), TOP_MARGIN.format(header_height))
        numbers = {name: number for number, it in reversed([*enumerate(document.pages, 1)]) for name in it.anchors}
        formulas = typesetter.submit(
            math.typesetter.overlay, [_formulas_on(sheet, math, numbers) for sheet in document.pages]
        )
        boxes = _sign_boxes(document)
        pages = document.write_pdf(pdf_variant="pdf/a-3b")
        from calcreport.writers.pdf.weasyprint.finishing import finished  # loaded while Typst is still at work

    _warn_of_missing_glyphs(document)
    return finished(pages, formulas.result(), result, files or {}, boxes, bound)


def _formulas_on(sheet: Any, math: PrintedMath, numbers: Mapping[str, int]) -> tuple[float, float, list[Placed]]:
    """The page's size and its formulas, in points. The page gains their links. `numbers` has each anchor's page."""
    areas = {name: _in_points(*sheet.anchors.pop(name)) for name in list(sheet.anchors) if name.startswith(PREFIX)}
    formulas = []
    for placed, target, area in math.placed(areas):
        formulas.append(placed)
        if target:  # WeasyPrint notes the annotation on a link's box, which this one has not
            sheet.links.append(("internal", target, tuple(it / POINTS_TO_A_PIXEL for it in area), SimpleNamespace()))
    for name in [name for name in sheet.anchors if name.startswith(PAGE_OF)]:
        formulas.append(page_number(numbers[name.removeprefix(PAGE_OF)], _in_points(*sheet.anchors.pop(name))))
    return sheet.width * POINTS_TO_A_PIXEL, sheet.height * POINTS_TO_A_PIXEL, formulas


def _sign_boxes(document: Any) -> dict[str, tuple[int, Area]]:
    """By role: the page, and the box as a PDF measures it, from the bottom."""
    boxes = {}
    for number, sheet in enumerate(document.pages):
        for name in [name for name in sheet.anchors if name.startswith(SIGN)]:
            left, top, right, bottom, height = _in_points(*sheet.anchors.pop(name), sheet.height)
            boxes[name.removeprefix(SIGN)] = number, (left, height - bottom, right, height - top)
    return boxes


def _measured(trial: Any) -> tuple[float, float]:
    """The height of the running header in pixels, which the top margin has to hold, and the column's width in ems."""
    areas = {name: area for sheet in trial.pages for name, area in sheet.anchors.items()}
    if "column" not in areas:
        raise OutputError('A layout of a house style has to extend a built-in one, such as "calcreport/report.html".')
    _left, top, _right, bottom = areas.get("running", (0, 0, 0, 0))
    column, ten_ems = (areas[name][2] - areas[name][0] for name in ("column", "ten-ems"))
    return round(bottom - top, 2), int(100 * column / ten_ems) / 10


def _in_points(*pixels: float) -> Any:
    return tuple(length * POINTS_TO_A_PIXEL for length in pixels)


def _warn_of_missing_glyphs(document: Any) -> None:
    if missing := {chr(code) for font in document.fonts.values() for code in font.missing}:
        warnings.warn(f"No font on this machine has {' '.join(sorted(missing))}. The PDF shows boxes.", CalcWarning, 2)
