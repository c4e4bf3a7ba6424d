"""The gross constants of a C or Z section, by Annex C."""

from itertools import pairwise

from calcreport.codes.en1993_1_3 import annex_c
from calcreport.designs.common.parts import CORNER
from calcreport.designs.section.geometry import LABELS, WEB, Shape
from calcreport.messages import _
from calcreport.note import Note


def gross_constants(note: Note, shape: Shape) -> None:
    # About the middle of the web, the sums that vanish by symmetry vanish term by term.
    line, middle = shape.gross, note["h_w"].to("mm") / 2
    swept = line.sectorial((0, middle))
    on_web = next(
        swept[place] for place, plate in enumerate(line.plates) if plate.element == WEB and not plate.is_corner
    )
    nodes = [(y, z - middle, omega - on_web) for (y, z), omega in zip(line.points, swept, strict=True)]
    rows = []
    for plate, (start, end) in zip(line.plates, pairwise(nodes), strict=True):
        means = ((first + last) / 2 for first, last in zip(start, end, strict=True))
        changes = (last - first for first, last in zip(start, end, strict=True))
        numbers = [round(number, 8) + 0.0 for number in (plate.length, plate.t, *means, *changes)]
        rows.append((CORNER if plate.is_corner else LABELS[plate.element], numbers))
    caption = _(
        "Gross section, from the middle of the web. $y$, $z$ and the sectorial coordinate $omega$ are at a part's "
        "middle, and Δ is the change along it"
    )
    sizes = [note["h_w"], shape.top.b_c, shape.bottom.b_c, *(note[name] for name in ("c_c", "r_m") if name in note)]
    note.parts(caption, annex_c.PARTS, rows, totals=annex_c.TOTALS, uses=list(dict.fromkeys(sizes)))
    for formula in annex_c.CONSTANTS:
        note.calc(formula)


def principal_axes(note: Note) -> None:
    if note["I_yz"].magnitude == 0:
        return
    if note["I_y"].magnitude != note["I_z"].magnitude:
        note.calc(annex_c.PRINCIPAL_ANGLE)
    for formula in annex_c.PRINCIPAL_MOMENTS:
        note.calc(formula)
