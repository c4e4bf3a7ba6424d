"""Writes a note as the page shows it: its first page, its chapters one by one, and an overview."""

import re
from collections.abc import Collection, Iterator
from typing import Any

from calcreport.document.figures import Figures
from calcreport.document.outline import chapters_of
from calcreport.document.words import Words
from calcreport.note import Note
from calcreport.note.record import Sketch, blocks_in
from calcreport.note.schema import Block, FigureBlock, ImageBlock, Record
from calcreport.preview.drafts import Draft
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.math import ScreenMath
from calcreport.writers.html.page import Page
from calcreport.writers.output import styled

CHAPTER = re.compile(r'<section class="chapter">(.*?)<!-- end of chapter -->', re.DOTALL)
SUBSECTION = re.compile('(?=<div class="heading level-2")')


def painted(note: Note, draft: Draft, house: HouseStyle | None) -> dict[str, Any]:
    """Returns the parts of the page. A section that is not in sight is None, which saves most of the time."""
    sketch = Sketch(note, draft.language)
    result = styled(sketch.record, draft.style)
    wanted = None if house else draft.in_sight  # a house style's templates can print any part of the record
    drawings = key_drawings(result)
    sketch.finish(drawings)
    sections = None
    if wanted is None:
        sketch.finish_all()
    else:
        sections = {number: blocks for at, part in enumerate(_parts(result)) if at in wanted for number, blocks in part}
        sketch.finish(block for blocks in sections.values() for block in blocks)
    page = Page(result, ScreenMath(), "screen", house, sections)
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


def _parts(result: Record) -> Iterator[list[tuple[str, list[Block]]]]:
    """Yields what each part of the page prints from, by the numbers of the sections.

    A part starts at the heading of a chapter or of a subsection. A chapter can go on after a subsection.
    """
    for chapter in chapters_of(result, Words(result)):
        own: tuple[str, list[Block]] = chapter.number, [block for block in chapter.blocks if block["type"] != "section"]
        yield [own]
        for count, block in enumerate((block for block in chapter.blocks if block["type"] == "section"), 1):
            yield [own, (f"{chapter.number}.{count}", block["blocks"])]


def _in_chapters(html: str, wanted: Collection[int] | None) -> dict[str, Any]:
    """The page changes a part at a time, and shows tips of its own in place of the browser's slow ones."""
    pieces = CHAPTER.split(html.replace(' title="', ' data-tip="'))
    frame, parts = pieces[0], []
    for chapter, after in zip(pieces[1::2], pieces[2::2], strict=True):
        own = SUBSECTION.split(chapter)
        frame += "</section>".join(['<section class="chapter">'] * len(own)) + after
        parts += own
    return {
        "note": frame,
        "chapters": [part if wanted is None or at in wanted else None for at, part in enumerate(parts)],
    }
