"""Binding finished notes in after the pages of another, with their links and bookmarks."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf
import typst
from pikepdf import Array, Name, OutlineItem

from calcreport.note.wording import plain, runs
from calcreport.support.messages import _, language_of
from calcreport.writers.fonts import font_file
from calcreport.writers.math.typesetting import quoted_string
from calcreport.writers.pdf.layers import lay_over

# Under each note's own footer.
FOLIOS = """
#set document(date: none)
#set text(font: "Source Sans Pro", size: 8pt, weight: 600)
#set page(paper: "a4", margin: (bottom: 4.5mm), fill: none)
#for folio in ({folios}) {{ page(align(center + bottom, folio)) }}
"""


def bind(volume: pikepdf.Pdf, notes: Sequence[tuple[str, Path]], kept_open: ExitStack) -> None:
    """Appends the notes. Their pages are read only when the volume is saved, so they have to stay open until then."""
    with volume.open_outline() as outline:
        for title, path in notes:
            note, first = kept_open.enter_context(pikepdf.open(io.BytesIO(path.read_bytes()))), len(volume.pages)
            numbers = {page.obj.objgen: first + number for number, page in enumerate(note.pages)}
            targets = {
                name: (numbers[place[0].objgen], list(place)[1:])
                for name, place in pikepdf.NameTree(note.Root.Names.Dests).items()
            }
            for page in note.pages:
                # Its boxes to sign in belong to the note on its own.
                page.Annots = Array([link for link in page.get("/Annots", ()) if link.Subtype == Name.Link])
                volume.pages.append(page)
            for page in volume.pages[first:]:
                for link in (link for link in page.Annots if "/Dest" in link):
                    number, view = targets[str(link.Dest)]
                    link.Dest = Array([volume.pages[number].obj, *view])
            entry = OutlineItem(title, first)
            entry.is_closed = True
            for chapter in note.open_outline().root:
                assert isinstance(chapter.destination, Array)
                entry.children.append(OutlineItem(chapter.title, numbers[chapter.destination[0].objgen]))
            outline.root.append(entry)


def number_through(volume: pikepdf.Pdf, language: str, kept_open: ExitStack) -> None:
    """Gives each page its number in the whole volume."""
    count = len(volume.pages)
    folios = (_("Project page {number} of {count}", number=number + 1, count=count) for number in range(count))
    listed = "".join(quoted_string(plain(runs(folio, language_of(language)))) + "," for folio in folios)
    fonts = typst.Fonts(include_system_fonts=False, font_paths=[font_file("regular").parent])
    overlay = typst.compile(FOLIOS.format(folios=listed).encode(), font_paths=fonts, pdf_tags=False)
    lay_over(volume, kept_open.enter_context(pikepdf.open(io.BytesIO(overlay))), "Folio")


def page_count(pdf: bytes | Path) -> int:
    """Counts the pages of a PDF."""
    with pikepdf.open(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf) as opened:
        return len(opened.pages)
