"""Draws a trapezoidal sheet."""

import math
from collections.abc import Mapping

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.sheeting.outline import Outline
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.support.messages import Message, _

SIZES = ("h", "b_R", "b_top", "b_bottom", "t", "r")
CHART_WIDTH, CHART_HEIGHT = 75, 42
STEPS_TO_A_CURVE = 24


def profile(outline: Outline, line: CentreLine, sizes: Mapping[str, Value]) -> Draft:
    """Draws one pitch with its sizes."""
    bottom, pitch, h = sizes["b_bottom"].to("mm"), outline.pitch, outline.h
    draft, t = Draft.to_fit([(0, 0), (pitch + bottom, h)], 116, 42), sizes["t"].to("mm")
    crown = outline.web[-1]

    def stated(name: str) -> Message:
        return _("{size}", size=sizes[name])

    next_flange = CentreLine(tuple(plate for plate in line.plates if plate.element.startswith("bottom")))
    draft.section(next_flange, t, shift=pitch, pen="ghost")
    draft.across(
        draft.at(crown), draft.at((crown[0] + sizes["b_top"].to("mm"), h)), draft.at(crown)[1] + 3.5, stated("b_top")
    )
    draft.across((0, 0), draft.at((bottom, 0)), -3.5, stated("b_bottom"))
    draft.across(draft.at((bottom, 0)), draft.at((pitch + bottom, 0)), -3.5, stated("b_R"))
    draft.upright((0, 0), draft.at(crown), -3, stated("h"))
    corner = draft.at((crown[0] + sizes["b_top"].to("mm"), h))
    draft.leader(corner, 6, 2, _("{t}, {r}", t=sizes["t"], r=sizes["r"]))
    draft.section(line, t)
    return draft


def interaction(
    intercepts: tuple[float, float], limits: tuple[Value, Value], design: tuple[Value, Value], exponent: int = 1
) -> Draft:
    """Draws the limits of a moment with a reaction, and the design point.

    Each pair is a reaction and a moment: where the limit line meets the axes, the resistances, and the effects.
    """
    (R_0, M_0), (R_w, M_Rd), (R, M) = (
        intercepts,
        (force.magnitude for force in limits),
        (abs(force.magnitude) for force in design),
    )
    draft, widest, tallest = Draft(), max(min(R_0, 1.5 * R_w), R_w, R), max(M_0, M_Rd, M)

    def at(reaction: float, moment: float) -> tuple[float, float]:
        return CHART_WIDTH * reaction / widest, CHART_HEIGHT * moment / tallest

    def limit_line(first: float, last: float) -> list[tuple[float, float]]:
        steps = 1 if exponent == 1 else STEPS_TO_A_CURVE
        reactions = (first + (last - first) * step / steps for step in range(steps + 1))
        return [(reaction, M_0 * (1 - (reaction / R_0) ** exponent)) for reaction in reactions]

    top, right = min(M_Rd, M_0), min(R_w, R_0)
    knee = R_0 * (1 - top / M_0) ** (1 / exponent)
    corners = [(0, 0), (0, top), *(limit_line(knee, right) if knee < right else [(right, top)]), (right, 0), (0, 0)]
    draft.line([at(*corner) for corner in corners], "tint")
    draft.line([at(*point) for point in limit_line(0, min(R_0, widest))], "lost")
    draft.arrow((0, 0), (CHART_WIDTH + 5, 0))
    draft.arrow((0, 0), (0, CHART_HEIGHT + 4))
    draft.label((CHART_WIDTH + 6, 0), _("$R$"), "left")
    draft.label((1.5, CHART_HEIGHT + 3), _("$M$"), "left")
    draft.label((-1, at(0, M_Rd)[1]), _("{limit:amount}", limit=limits[1]), "right")
    draft.label((at(R_w, 0)[0], -3), _("{limit:amount}", limit=limits[0]))
    x, y = at(R, M)
    draft.line([(0, y), (x, y), (x, 0)], "axis")
    draft.arc((x, y), 0.9, 0, 2 * math.pi, "solid")
    text = _("{moment}; {reaction}", moment=abs(design[1].magnitude), reaction=R)
    draft.leader((x, y), max(0.75 * CHART_WIDTH - x, 5), max(0.9 * CHART_HEIGHT - y, 3), _("Design: {text}", text=text))
    return draft
