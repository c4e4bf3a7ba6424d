"""The links, bookmarks and boxes to sign in of a PDF that Typst has laid out.

Typst lays a page out again for each thing on it that refers to another place. So the templates mark each anchor, each
link and each box as a link to an address, and here those become what they stand for.
"""

from collections.abc import Iterator, Mapping, Sequence

import pikepdf
from pikepdf import Array, Name, OutlineItem

from calcreport.document.inline import plain_text
from calcreport.document.tree import Block, Document, Heading, Section, Verdict
from calcreport.writers.pdf.envelope import PRINTED
from calcreport.writers.pdf.laid_out import Box

ANCHOR, LINK, SIGN = "@", "#", "sign:"
ABOVE_AN_ANCHOR = 12  # in points: it stands on its line's baseline


def add_navigation(pdf: pikepdf.Pdf, document: Document) -> dict[str, Box]:
    """Makes the destinations, links and bookmarks. Returns the boxes to sign in, by role."""
    destinations, boxes = dict[str, Array](), dict[str, Box]()
    for number, page in enumerate(pdf.pages):
        kept = []
        for annotation in page.obj.get("/Annots", ()):
            address = str(annotation.A.URI)
            if address.startswith(ANCHOR):
                left, _bottom, _right, top = map(float, annotation.Rect)
                destinations.setdefault(address[1:], Array([page.obj, Name.XYZ, left, top + ABOVE_AN_ANCHOR, 0]))
            elif address.startswith(SIGN):
                left, bottom, right, top = map(float, annotation.Rect)
                boxes[address.removeprefix(SIGN)] = number, (left, bottom, right, top)
            else:
                annotation.F = PRINTED
                if address.startswith(LINK):
                    annotation.Dest = address[1:]
                    del annotation.A
                kept.append(annotation)
        page.obj.Annots = Array(kept)
    names = Array([part for name in sorted(destinations, key=_as_stored) for part in (name, destinations[name])])
    pdf.Root.Names = pikepdf.Dictionary(Dests=pdf.make_indirect(pikepdf.Dictionary(Names=names)))
    with pdf.open_outline() as outline:
        outline.root[:] = [
            OutlineItem(document.cover.title, destinations["title"]),
            *_bookmarks(document.summary, destinations),
            *([OutlineItem(document.contents_title, destinations["contents"])] if document.contents_title else []),
            *_bookmarks(document.sections, destinations),
        ]
    return boxes


def _as_stored(name: str) -> bytes:
    return bytes(pikepdf.String(name))


def _bookmarks(blocks: Sequence[Block], destinations: Mapping[str, Array]) -> Iterator[OutlineItem]:
    for block in blocks:
        if isinstance(block, Section):
            item = OutlineItem(f"{block.number} {plain_text(block.title)}", Array(destinations[block.anchor]))
            item.children.extend(_bookmarks(block.blocks, destinations))
            yield item
        elif isinstance(block, Verdict):
            yield OutlineItem(block.bookmark, Array(destinations["verdict"]))
        elif isinstance(block, Heading) and not block.is_minor:
            yield OutlineItem(plain_text(block.title), Array(destinations[block.anchor]))
