"""Works out the gross constants of a C or Z section, by Annex C."""

from calcreport.codes.en1993_1_3 import annex_c
from calcreport.designs.section.geometry import LABELS, WEB, Shape
from calcreport.designs.steel.parts import CORNER
from calcreport.note import Note
from calcreport.support.messages import _


def gross_constants(note: Note, shape: Shape) -> None:
    # About the middle of the web, the sums that vanish by symmetry vanish term by term.
    """Sums the parts of the section, and works out its constants."""
    line, middle = shape.gross, note["h_w"].to("mm") / 2
    plates = list(zip(line.plates, line.sectorial((0, middle)), strict=True))
    on_web = next(omega for plate, (omega, _change) in plates if plate.element == WEB and not plate.is_corner)
    rows = []
    for plate, (omega, change) in plates:
        (y, z), (y_0, z_0), (y_1, z_1) = plate.centroid, plate.start, plate.end
        sizes = (plate.length, plate.t, y, z - middle, omega - on_web, y_1 - y_0, z_1 - z_0, change)
        rows.append((CORNER if plate.is_corner else LABELS[plate.element], [round(size, 8) + 0.0 for size in sizes]))
    caption = _(
        "Gross section, from the middle of the web. $y$, $z$ and the sectorial coordinate $omega$ are at a part's "
        "centroid, and Δ is the change along it"
    )
    uses = [note["h_w"], shape.top.b_c, shape.bottom.b_c, *(note[name] for name in ("c_c", "r_m") if name in note)]
    note.parts(caption, annex_c.PARTS, rows, totals=annex_c.TOTALS, uses=list(dict.fromkeys(uses)))
    for formula in annex_c.CONSTANTS:
        note.calc(formula)


def principal_axes(note: Note) -> None:
    """Works out the principal axes, where they are skew."""
    if note["I_yz"].magnitude == 0:
        return
    if note["I_y"].magnitude != note["I_z"].magnitude:
        note.calc(annex_c.PRINCIPAL_ANGLE)
    for formula in annex_c.PRINCIPAL_MOMENTS:
        note.calc(formula)
