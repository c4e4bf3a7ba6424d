"""A note as PDF: WeasyPrint lays out the pages, and Typst's formulas are laid over them."""

import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

from calcreport.note.schema import Record
from calcreport.support.errors import CalcWarning, OutputError
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.page import Page, accent_colour
from calcreport.writers.math.typesetting import Placed
from calcreport.writers.pdf.laid_out import LaidOut
from calcreport.writers.pdf.weasyprint.library import FONT_URLS, Area, Layout, Pages, Sheet
from calcreport.writers.pdf.weasyprint.math import PREFIX, PrintedMath, page_number

PAGE_OF, SIGN = "page-of-", "sign-"
COLUMN_TOLERANCE = 0.15
HEADER_ALONE = "#running { position: static; } @page { background-image: none; }"
TOP_MARGIN = "@page {{ margin-top: calc({}pt + var(--above-header) + var(--below-header)); }}"


def laid_out(result: Record, house: HouseStyle | None, kept_open: ExitStack) -> LaidOut:
    """Lays the note out."""
    math = PrintedMath(accent_colour(house))
    page = Page(result, math, "print", house)
    # Typst lets go of Python's lock, so it works on a second core while WeasyPrint is loaded and while it paints.
    with ThreadPoolExecutor(1) as typesetter, ExitStack() as cleanup:
        usual_column, html = page.column, typesetter.submit(math.fill, page.html(FONT_URLS))
        layout = cleanup.enter_context(closing(Layout()))
        header_height, page.column = _measured(layout.pages(page.html(FONT_URLS, header_only=True), HEADER_ALONE))
        if abs(page.column - usual_column) > COLUMN_TOLERANCE:
            html.result()
            html = typesetter.submit(math.fill, page.html(FONT_URLS))
        document = layout.pages(html.result(), TOP_MARGIN.format(header_height))
        sheets = document.sheets
        numbers = {name: number for number, sheet in reversed([*enumerate(sheets, 1)]) for name in sheet.areas()}
        formulas = typesetter.submit(math.typesetter.overlay, [_formulas_on(sheet, math, numbers) for sheet in sheets])
        boxes = _sign_boxes(sheets)
        pages = document.pdf()
        from calcreport.writers.pdf.weasyprint.finishing import finished  # loaded while Typst is still at work

    _warn_of_missing_glyphs(document)
    return LaidOut(finished(pages, formulas.result(), kept_open), boxes)


def _formulas_on(sheet: Sheet, math: PrintedMath, numbers: Mapping[str, int]) -> tuple[float, float, list[Placed]]:
    """Gives the page's size and its formulas. The page gains their links. `numbers` has each anchor's page."""
    formulas = []
    for placed, target, area in math.placed(sheet.take_areas(PREFIX)):
        formulas.append(placed)
        if target:
            sheet.add_link(target, area)
    for name, area in sheet.take_areas(PAGE_OF).items():
        formulas.append(page_number(numbers[name.removeprefix(PAGE_OF)], area))
    return sheet.width, sheet.height, formulas


def _sign_boxes(sheets: Sequence[Sheet]) -> dict[str, tuple[int, Area]]:
    """Gives, by role, the page and the box as a PDF measures it: from the bottom."""
    return {
        name.removeprefix(SIGN): (number, (left, sheet.height - bottom, right, sheet.height - top))
        for number, sheet in enumerate(sheets)
        for name, (left, top, right, bottom) in sheet.take_areas(SIGN).items()
    }


def _measured(trial: Pages) -> tuple[float, float]:
    """Gives the height of the running header, which the top margin has to hold, and the column's width in ems."""
    areas = {name: area for sheet in trial.sheets for name, area in sheet.areas().items()}
    if "column" not in areas:
        raise OutputError('A layout of a house style has to extend a built-in one, such as "calcreport/report.html".')
    _left, top, _right, bottom = areas.get("running", (0, 0, 0, 0))
    column, ten_ems = (areas[name][2] - areas[name][0] for name in ("column", "ten-ems"))
    return round(bottom - top, 2), int(100 * column / ten_ems) / 10


def _warn_of_missing_glyphs(document: Pages) -> None:
    if missing := document.missing_characters():
        warnings.warn(f"No font on this machine has {' '.join(sorted(missing))}. The PDF shows boxes.", CalcWarning, 2)
