"""Writes a note as the page shows it: its first page, its chapters one by one, and an overview."""

import re
from collections.abc import Collection
from typing import Any

from calcreport.document.figures import Figures
from calcreport.document.outline import chapters_of
from calcreport.document.words import Words
from calcreport.note import Note
from calcreport.note.record import Sketch, blocks_in
from calcreport.note.schema import FigureBlock, ImageBlock, Record
from calcreport.preview.drafts import Draft
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.math import ScreenMath
from calcreport.writers.html.page import Page
from calcreport.writers.output import styled

CHAPTER = re.compile(r'<section class="chapter">(.*?)<!-- end of chapter -->', re.DOTALL)


def painted(note: Note, draft: Draft, house: HouseStyle | None) -> dict[str, Any]:
    """Returns the parts of the page. A chapter that is not in sight is None, which saves most of the time."""
    sketch = Sketch(note, draft.language)
    result = styled(sketch.record, draft.style)
    wanted = None if house else draft.in_sight  # a house style's templates can print any part of the record
    drawings = key_drawings(result)
    sketch.finish(drawings)
    if wanted is None:
        sketch.finish_all()
    for place, chapter in enumerate(chapters_of(result, Words(result))):
        if place in (wanted or ()):
            sketch.finish(chapter.blocks)
    page = Page(result, ScreenMath(), "screen", house, wanted)
    laid_out = [Figures(Words(result)).figure(block) for block in drawings]
    return _in_chapters(page.html({}), wanted) | {
        "overview": page.html({}, template="preview/overview.html", drawings=laid_out),
        "style": result["project"]["style"],
        "language": result["language"],
        "ids": [key for key, value in result["values"].items() if value["kind"] not in ("input", "default")],
    }


def key_drawings(result: Record) -> list[FigureBlock | ImageBlock]:
    """Picks the figure of the first page and the first of the design data, such as the section and the member."""
    figures = [block for block in blocks_in(result["design_data"]) if block["type"] == "figure"]
    return [*filter(None, [result["key_figure"]]), *figures[:1]]


def _in_chapters(html: str, wanted: Collection[int] | None) -> dict[str, Any]:
    """The page changes a chapter at a time, and shows tips of its own in place of the browser's slow ones."""
    pieces = CHAPTER.split(html.replace(' title="', ' data-tip="'))
    chapters = [chapter if wanted is None or place in wanted else None for place, chapter in enumerate(pieces[1::2])]
    return {"note": '<section class="chapter">'.join(pieces[::2]), "chapters": chapters}
