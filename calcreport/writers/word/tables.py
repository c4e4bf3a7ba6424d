"""Tables as WordprocessingML."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcreport.writers.word.text import TWIPS_TO_AN_EM, paragraph, shading

SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
BORDERS = {"none": (), "ruled": ("bottom", "insideH"), "framed": SIDES[:4], "grid": SIDES}


class Cell(NamedTuple):
    paragraphs: str
    span: int = 1
    fill: str = ""


def table(
    widths: Sequence[float],
    rows: Iterable[Sequence[Cell]],
    borders: str,
    *,
    has_header: bool = False,
    indent: float = 0,
) -> str:
    """Writes a table whose columns have these widths, in ems."""
    twips = [round(width * TWIPS_TO_AN_EM) for width in widths]
    colour = "B9C2CC" if borders == "ruled" else "555B63"
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{colour}"/>' for side in BORDERS[borders])
    properties = (
        f'<w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:tblInd w:w="{round(indent * TWIPS_TO_AN_EM)}" w:type="dxa"/>'
        f'<w:tblBorders>{lines}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        '<w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar>'
    )
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in twips)
    body = "".join(_row(cells, twips, has_header and not number) for number, cells in enumerate(rows))
    # Word joins two tables that no paragraph parts.
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>{paragraph('', 'Gap')}"


def _row(cells: Sequence[Cell], twips: Sequence[int], is_header: bool) -> str:
    written, column = [], 0
    for cell in cells:
        properties = [
            f'<w:tcW w:w="{sum(twips[column : column + cell.span])}" w:type="dxa"/>',
            f'<w:gridSpan w:val="{cell.span}"/>' * (cell.span > 1),
            f"<w:shd {shading(cell.fill)}/>" * bool(cell.fill),
            '<w:vAlign w:val="center"/>',
        ]
        written.append(f"<w:tc><w:tcPr>{''.join(properties)}</w:tcPr>{cell.paragraphs or paragraph('')}</w:tc>")
        column += cell.span
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{''.join(written)}</w:tr>"
