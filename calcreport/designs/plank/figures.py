"""Drawings of a plank's section."""

import math
from collections.abc import Mapping

from calcreport.designs.common.drafting import Draft, polar
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.messages import Message, _

ROOM = (126, 45)


def profile(line: CentreLine, sizes: Mapping[str, Value]) -> Draft:
    draft = _draft(line)
    fixed_flange, fixed_web, wide, free_web, *free_flange = line.plates
    left, right, foot = draft.at(wide.start), draft.at(wide.end), draft.at(fixed_web.start)
    tip, far_foot = draft.at(fixed_flange.start), draft.at(free_web.end)

    def stated(name: str) -> Message:
        return _("{size}", size=sizes[name])

    draft.across(left, right, left[1] + 4, stated("b_u"))
    draft.across(tip, foot, -3.5, stated("b_f"))
    for plate in free_flange:
        draft.across(far_foot, draft.at(plate.end), -3.5, stated("c_f"))
    middle = left[0] + 0.28 * (right[0] - left[0])
    draft.line([(foot[0] + 1, 0), (middle, 0)])
    draft.upright((middle - 0.1, 0), (middle - 0.1, left[1]), middle, stated("h"))
    phi, radius = sizes["phi"].to("rad"), 0.6 * left[1]
    draft.line([(far_foot[0] - 1, 0), (far_foot[0] - radius - 1.5, 0)])
    draft.arc(far_foot, radius, math.pi - phi, math.pi)
    draft.label((far_foot[0] - radius - 1.5, polar(far_foot, radius, math.pi - phi / 2)[1]), stated("phi"), "right")
    draft.leader((left[0] + 0.68 * (right[0] - left[0]), left[1]), 4, 7, _("{t}, {r}", t=sizes["t_nom"], r=sizes["r"]))
    draft.section(line, sizes["t"].to("mm"))
    return draft


def effective_section(line: CentreLine, t: Value, z_c: Value, z_t: Value, *, top_compressed: bool) -> Draft:
    draft = _draft(line)
    across = [draft.at(point)[0] for plate in line.plates for point in (plate.start, plate.end)]
    above, below = (z_c, z_t) if top_compressed else (z_t, z_c)
    axis, top = (draft.at((0, height))[1] for height in (below.to("mm"), max(plate.end[1] for plate in line.plates)))
    left, right = min(across), max(across)
    draft.line([(left - 3, axis), (right + 3, axis)], "axis")
    draft.section(line, t.to("mm"))
    # The two dimensions stand apart, since either may be too short for its text.
    for share, level, distance in ((0.3, top, above), (0.58, 0.0, below)):
        x = left + share * (right - left)
        draft.upright((x - 0.1, axis), (x - 0.1, level), x, "")
        draft.label((x, top + 3 if level else -3), _("{distance}", distance=distance))
    draft.line([(left + 0.58 * (right - left), 0), (right - 1, 0)], "grid")
    return draft


def _draft(line: CentreLine) -> Draft:
    return Draft.to_fit([point for plate in line.plates for point in (plate.start, plate.end)], *ROOM)
