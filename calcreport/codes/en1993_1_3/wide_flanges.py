"""Holds §5.4 and §6.1.4.3: when the curling and the shear lag of a flange can be neglected.

b_0 is the width of an outstand, or half of the width between two webs.
"""

from calcreport.formula import Formula
from calcreport.support.messages import _

CURLING_REF = "EN 1993-1-3 §5.4"
CURLING = Formula(
    "u = 2 * sigma_a**2 * b_0**4 / (E**2 * t**2 * z)",
    unit="mm",
    title=_("Curling of the flange towards the neutral axis"),
    ref=CURLING_REF,
    unchecked=True,
)
NEGLIGIBLE_CURLING = Formula(
    "u_lim = 0.05 * h", unit="mm", title=_("Curling that can be neglected"), ref=CURLING_REF, unchecked=True
)

SHEAR_LAG_REF = "EN 1993-1-5 §3.1"
_BETWEEN_ZEROS = _("Shortest length between two points of zero moment")
ZERO_TO_ZERO = {
    place: Formula(f"L_e = {length}", unit="mm", title=_BETWEEN_ZEROS, ref="EN 1993-1-5 Figure 3.1", unchecked=True)
    for place, length in (("support", "0.25 * (L_a + L_b)"), ("span", "0.7 * L"), ("overhang", "2 * L"))
}
WIDTH_WITHOUT_LAG = Formula(
    "b_0_lim = L_e / 50", unit="mm", title=_("Widest flange without shear lag"), ref=SHEAR_LAG_REF, unchecked=True
)
