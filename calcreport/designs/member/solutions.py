"""Tabulates the solutions of a beam, so that a checker can confirm them by statics."""

from collections.abc import Sequence

from calcreport.designs.loads.arrangements import Arrangement
from calcreport.mechanics.beam import Beam
from calcreport.mechanics.piece import Piece
from calcreport.note import Note
from calcreport.note.blocks import Cell
from calcreport.support.messages import Text, _

CAPTION = _("The beam under each governing combination: the load on each stretch, and the forces at its start")


def tabulate(note: Note, arrangements: Sequence[Arrangement], per: str) -> None:
    """Adds a row for each stretch of each beam. `per` is "/m" for a sheet. A column that says nothing is left out."""
    pieces = [piece for arrangement in arrangements for piece in arrangement.beam.pieces]
    load_unit = "kN/m²" if per else "kN/m"
    has_points = any(arrangement.beam.forces for arrangement in arrangements)
    columns: list[tuple[Text, bool]] = [
        (_("From, m"), True),
        (_("To, m"), True),
        (_("$EI$, relative"), any(piece.stiffness != 1 for piece in pieces)),
        (_("Load, {unit}", unit=load_unit), True),
        (_("At its end, {unit}", unit=load_unit), any(piece.rise for piece in pieces)),
        (_("$F$, kN{per}", per=per), has_points),
        (_("$V$, kN{per}", per=per), True),
        (_("$M$, kN·m{per}", per=per), True),
    ]
    rows: list[list[Cell]] = []
    for arrangement in arrangements:
        for number, piece in enumerate(_with_last_force(arrangement.beam)):
            force = arrangement.beam.forces.get(piece.start, 0.0)
            loads = (piece.stiffness, piece.load, piece.end_load, force)
            sizes = zip((piece.start, piece.end, *loads, piece.start_shear, piece.start_moment), columns, strict=True)
            cells = [round(size, 9) + 0.0 for size, (_heading, is_shown) in sizes if is_shown]
            rows.append([arrangement.label if number == 0 else "", *cells])
    caption = _("{caption}. $V$ is just past the point load $F$", caption=CAPTION) if has_points else CAPTION
    note.table(caption, [_("Combination"), *(heading for heading, is_shown in columns if is_shown)], rows)


def _with_last_force(beam: Beam) -> list[Piece]:
    """A point load at the very end gets a stretch of no length."""
    last = beam.pieces[-1]
    at_the_end = Piece(last.span, last.end, last.end, 0, 0, last.stiffness, 0, 0, 0, 0)
    return [*beam.pieces, *[at_the_end] * (last.end in beam.forces)]
