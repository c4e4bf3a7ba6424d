"""Draws a plank."""

import math
from collections.abc import Mapping

from calcreport.designs.drawing.drafting import Draft, polar
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.support.messages import Message, _

ROOM = (126, 45)


def profile(line: CentreLine, sizes: Mapping[str, Value]) -> Draft:
    """Draws the centre line with its sizes."""
    draft = Draft.to_fit(line.points, *ROOM)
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
