"""Holds §3.2.4, §5.1 and §5.2: corners, and the proportions within which the rules hold."""

from calcreport.formula import Formula
from calcreport.support.messages import _

CORNERS = "EN 1993-1-3 §5.1"
CENTRE_RADIUS = Formula("r_m = r + t / 2", unit="mm", title=_("Radius of a corner's centre line"), ref=CORNERS)
CORNER_OFFSET = Formula(
    "g_r = r_m * (tan(phi / 2) - sin(phi / 2))",
    unit="mm",
    title=_("What a corner takes off a notional flat width"),
    ref="EN 1993-1-3 Figure 5.1",
)
RIGHT_CORNER_OFFSET = Formula(
    "g_r = r_m * (1 - sin(45*deg))", unit="mm", title=CORNER_OFFSET.title, ref=CORNER_OFFSET.ref
)
RADIUS_RANGE = (("r <= 0.04 * t * E / f_yb", _("Corner radius")),)
# Corners may be taken as sharp up to these shares of the thickness and of a flange's width.
SHARP_UP_TO_T, SHARP_UP_TO_B = 5, 0.1
THICKNESS_RANGE = (("'0.45 mm' <= t <= '15 mm'", _("Core thickness")),)

TABLE_5_1 = "EN 1993-1-3 Table 5.1"
LIPPED_FLANGE, PLAIN_FLANGE, LIP = 60, 50, 50
# Of a web, and of a flange between two webs.
INTERNAL_PLATE = {"carbon": 500, "stainless": 400}
WEB_RANGE = {
    steel: (
        (f"h / t <= {limit} * sin(phi)", _("Slenderness of the web")),
        ("45*deg <= phi <= 90*deg", _("Slope of the web")),
    )
    for steel, limit in INTERNAL_PLATE.items()
}
LIPS = "EN 1993-1-3 (5.2a)"
SHORTEST_LIP, LONGEST_LIP = 0.2, 0.6

# Stiffness always counts the rounding. n_c is the number of right-angled corners, and s_p the sum of the flat widths.
ROUNDING = Formula(
    "delta_r = 0.43 * n_c * r / s_p", title=_("Share of the section that its corners cut off"), ref=CORNERS
)
ROUNDED_INERTIA = Formula(
    "I_r = I * (1 - 2 * delta_r)", unit="mm4", title=_("Second moment of area with the corners rounded"), ref=CORNERS
)
