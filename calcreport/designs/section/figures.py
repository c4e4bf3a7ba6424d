"""Draws a C or Z section."""

import math
from collections.abc import Mapping, Sequence

from calcreport.designs.drawing.drafting import Draft
from calcreport.designs.section.effective import Effective
from calcreport.formula import Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.support.messages import Message, _

SIZES = ("h", "b_top", "b_bottom", "c", "r", "t", "t_nom", "h_w", "y_G", "z_G", "y_sc", "z_sc")
SIDE_BY_SIDE_CAPTION = _("Effective sections and neutral axes. Dashed parts do not count, and pale ones are thinned")


def dimensioned(
    line: CentreLine, sizes: Mapping[str, Value], height: float, *, above: float = 3.5, clear: float = 0
) -> Draft:
    """Draws a section with its outside sizes. The top one is `above` its flange, and h is left of y = `clear`."""
    draft, half = Draft.to_fit(line.points, 70, height), sizes["t_nom"].to("mm") / 2
    depth, (top_tip, bottom_tip) = sizes["h_w"].to("mm"), (line.points[end][0] for end in (0, -1))

    def stated(name: str) -> Message:
        return _("{size}", size=sizes[name])

    for name, tip, z, level in (("b_top", top_tip, depth + half, above), ("b_bottom", bottom_tip, -half, -3.5)):
        back = -math.copysign(half, tip)
        first, second = draft.at((back, z)), draft.at((back + math.copysign(sizes[name].to("mm"), tip), z))
        draft.across(first, second, first[1] + level, stated(name))
    left = min(bottom_tip, 0) - half
    draft.upright(
        draft.at((left, -half)), draft.at((-half, depth + half)), draft.at((min(left, clear), 0))[0] - 5, stated("h")
    )
    if "c" in sizes:
        corner = draft.at((top_tip + half, depth + half))
        draft.upright(
            corner, draft.at((top_tip + half, depth + half - sizes["c"].to("mm"))), corner[0] + 4, stated("c")
        )
    draft.leader(
        draft.at((0, 0.22 * depth)), draft.at((top_tip, 0))[0] + 2, 2, _("{t}, {r}", t=sizes["t_nom"], r=sizes["r"])
    )
    draft.section(line, sizes["t"].to("mm"))
    return draft


def gross_section(line: CentreLine, sizes: Mapping[str, Value]) -> Draft:
    """Draws the section with its centroid and its shear centre."""
    draft, middle = dimensioned(line, sizes, 70, clear=sizes["y_sc"].to("mm")), sizes["h_w"].to("mm") / 2
    centroid, centre = (
        draft.at((sizes[f"y_{point}"].to("mm"), middle + sizes[f"z_{point}"].to("mm"))) for point in ("G", "sc")
    )
    (x, y), reach = centroid, 14
    draft.line([(x - reach, y), (x + reach, y)], "axis")
    draft.line([(x, y - reach), (x, y + reach)], "axis")
    draft.label((x + reach + 1, y), _("$y$"), "left")
    draft.label((x + 1, y + reach), _("$z$"), "left")
    draft.arc(centre, 1, 0, 2 * math.pi, "outline")
    draft.arc(centroid, 0.5, 0, 2 * math.pi, "solid")
    draft.label((x + 1, y + 2.5), _("$G$"), "left")
    draft.label((centre[0] - 1, centre[1] - 2.5), _("$S$"), "right")
    return draft


def side_by_side(sections: Sequence[Effective], t: Value, height: float) -> Draft:
    """Draws effective sections in a row, with their neutral axes."""
    across = [y for y, _z in sections[0].line.points]
    draft = Draft.to_fit(sections[0].line.points, 32, height)
    left, right = min(across), max(across)
    pitch = right - left + 16 * (draft.scale or 1)
    for place, section in enumerate(sections):
        shift = place * pitch
        if section.axis is not None:
            draft.line([draft.at((left + shift, section.axis), -4), draft.at((right + shift, section.axis), 4)], "axis")
        draft.section(section.line, t.to("mm"), shift=shift)
        draft.label(draft.at(((left + right) / 2 + shift, 0), up=-4), section.title)
    return draft
