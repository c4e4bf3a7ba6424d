"""The figures and the logo as PNG, which every version of Word shows."""

from collections.abc import Iterator, Sequence

from calcreport.document.tree import Block, Document, Figure, Picture, Section
from calcreport.writers.look import Look
from calcreport.writers.pdf.typst.pages import Source

DOTS_TO_AN_INCH = 300


def pictures_of(document: Document, look: Look) -> tuple[bytes | None, dict[int, bytes]]:
    """Draws the logo, and each figure by the id of its node, at the size at which it is printed."""
    figures = list(_figures([*document.summary, *document.sections]))
    if not figures and not document.cover.logo:
        return None, {}
    drawn = Source(document, look, "pictures", figures=figures).pictures(DOTS_TO_AN_INCH)
    logo = drawn.pop(0) if document.cover.logo else None
    return logo, dict(zip(map(id, figures), drawn, strict=True))


def _figures(blocks: Sequence[Block]) -> Iterator[Figure | Picture]:
    for block in blocks:
        if isinstance(block, Section):
            yield from _figures(block.blocks)
        elif isinstance(block, Figure | Picture):
            yield block
