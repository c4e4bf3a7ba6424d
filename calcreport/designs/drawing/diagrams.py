"""Draws what several designs share: an effective section, and forces along a member."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.drawing.elevation import beam
from calcreport.designs.loads.spans import Overhangs
from calcreport.formula import Value
from calcreport.mechanics.beam import Beam
from calcreport.mechanics.centre_line import CentreLine
from calcreport.mechanics.piece import Piece
from calcreport.support.messages import Text, _

EFFECTIVE_CAPTION = _("Effective section and neutral axis. Dashed parts do not count, and pale ones are thinned")
DIAGRAM_HEIGHT, DIAGRAM_GAP = 20, 11
LABEL_OFFSET, LABEL_ROOM = 2.2, 7
STEPS_TO_A_PIECE, MOST_STEPS = 16, 400
Ordinates = list[tuple[float, float, float]]  # a place in metres, and the least and the greatest value there


def effective_section(line: CentreLine, t: Value, z_c: Value, z_t: Value, *, top_compressed: bool) -> Draft:
    """Draws the effective parts and the neutral axis of a wide, shallow section."""
    draft = Draft.to_fit(line.points, 104 if z_c.to("mm") + z_t.to("mm") > 35 else 126, 32)
    across = [draft.at(point)[0] for point in line.points]
    above, below = (z_c, z_t) if top_compressed else (z_t, z_c)
    axis, top = (draft.at((0, height))[1] for height in (below.to("mm"), max(z for _y, z in line.points)))
    left, right = min(across), max(across)
    draft.line([(left - 3, axis), (right + 3, axis)], "axis")
    for level in (0, top):
        draft.line([(left, level), (right + 3, level)], "grid")
    draft.section(line, t.to("mm"))
    for level, distance in ((top, above), (0.0, below)):
        middle = (axis + level) / 2
        if top > 16:
            draft.upright((right + 2, axis), (right + 2, level), right + 4, _("{distance}", distance=distance))
        else:  # too shallow for text beside it
            x = left + (0.3 if level else 0.6) * (right - left)
            draft.upright((x - 0.1, axis), (x - 0.1, level), x, "")
            draft.label((x, top + 3 if middle > axis else -3), _("{distance}", distance=distance))
    return draft


def envelopes(
    spans: Sequence[Value],
    overhangs: Overhangs,
    beams: Sequence[Beam],
    per: str,
    resistances: Callable[[], Ordinates] | None = None,
) -> Draft:
    """Draws the envelopes of shear force and moment above the beam."""
    draft = beam(spans, overhangs)
    top = plot(draft, 7, _envelope(beams, Piece.shear), _("$V_Ed$, kN{per}", per=per))
    moments, title = _envelope(beams, Piece.moment), _("$M_Ed$, kN·m{per}", per=per)
    plot(draft, top + DIAGRAM_GAP, moments, title, sign=-1, limits=resistances() if resistances else [])
    return draft


def plot(
    draft: Draft, bottom: float, ordinates: Ordinates, title: Text, *, sign: int = 1, limits: Ordinates | None = None
) -> float:
    """Draws a band above a beam, with its extremes labelled, and returns the level of its top."""
    least, most = _range(ordinates)
    lowest, highest = _range([*ordinates, *(limits or ())])
    height = DIAGRAM_HEIGHT * (1.6 if limits else 1)
    scale = sign * height / ((highest - lowest) or 1)
    zero = bottom - scale * (lowest if sign > 0 else highest)

    def at(x: float, value: float) -> tuple[float, float]:
        return draft.at((1000 * x, 0))[0], zero + scale * value

    upper = [at(x, max(high, 0)) for x, _low, high in ordinates]
    lower = [at(x, min(low, 0)) for x, low, _high in ordinates]
    draft.line([*upper, *reversed(lower), upper[0]], "tint")
    draft.line([at(ordinates[0][0], 0), at(ordinates[-1][0], 0)], "curve")
    for column in (1, 2) if limits else ():
        line = [at(limit[0], limit[column]) for limit in limits or ()]
        draft.line(line, "lost")
        low, *_between, high = sorted(round(abs(limit[column]), 9) for limit in limits or ())
        stepping = _("$M_c_Rd$ = {low} to {high}", low=low, high=high) if low < high else None
        draft.label((line[-1][0] + 6, line[-1][1]), stepping or _("$M_c_Rd$ = {value}", value=low), "left")
    for column, extreme in ((1, least), (2, most)):
        if abs(extreme) > 1e-9:
            x, y = at(next(ordinate[0] for ordinate in ordinates if abs(ordinate[column] - extreme) < 1e-9), extreme)
            # A label stands beyond the resistance, where that would run through it.
            steps = [(at(left[0], left[column]), at(right[0], 0)[0]) for left, right in pairwise(limits or ())]
            edges = [level for (left, level), right in steps if left - LABEL_ROOM < x < right + LABEL_ROOM]
            side = 1 if y > zero else -1
            if any(0 <= side * (edge - y) < 2 * LABEL_OFFSET for edge in edges):
                peak, y = y, max(edges, key=lambda edge: side * edge) + side
                draft.line([(x, peak), (x, y + side * 0.5)], "thin")
            draft.label((x, y + side * LABEL_OFFSET), _("{value}", value=round(extreme, 9)))
    draft.label((upper[-1][0] + 6, zero), title, "left")
    return bottom + height


def _range(ordinates: Ordinates) -> tuple[float, float]:
    return min(0, *(low for _x, low, _high in ordinates)), max(0, *(high for _x, _low, high in ordinates))


def _envelope(beams: Sequence[Beam], force: Callable[[Piece, float], float]) -> Ordinates:
    edges = sorted({x for solution in beams for piece in solution.pieces for x in (piece.start, piece.end)})
    peaks = [
        pick((peak for solution in beams for peak in solution.moment_peaks), key=lambda peak: peak[1])[0]
        for pick in (min, max)
    ]
    # Moving loads make many short pieces, which need few steps each.
    ordinates, count = [], max(min(STEPS_TO_A_PIECE, MOST_STEPS // len(edges)), 1)
    for start, end in pairwise(edges):
        pieces = [solution.piece_at((start + end) / 2) for solution in beams]
        steps = (start + (end - start) * step / count for step in range(count + 1))
        for x in sorted([*steps, *(peak for peak in peaks if start < peak < end)]):
            values = [force(piece, x) for piece in pieces]
            ordinates.append((x, min(values), max(values)))
    return ordinates
