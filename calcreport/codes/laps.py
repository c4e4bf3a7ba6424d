"""Holds the usual practice for lapped Z purlins. EN 1993-1-3 §10.1.3 asks for tests, and no source confirms these."""

from calcreport.formula import Formula
from calcreport.support.messages import _

PRACTICE = _("Practice for lapped purlins")
# The stiffness of a lap as a share of both sections': where its bolts are tight, and where they slip.
TIGHT, SLIPPING = 1.0, 0.25
RANGE = (("l_lap >= 2 * h", _("Lap on each side of a support")),)
STIFFNESS = Formula(
    "I_lap = kappa * (I_1 + I_2)", unit="mm4", title=_("Second moment of area in a lap"), ref=PRACTICE, unchecked=True
)
RESISTANCE = Formula(
    "M_lap_Rd = M_1 + M_2",
    unit="kN*m",
    system="kN, m",
    title=_("Moment resistance of both sections"),
    ref=PRACTICE,
    unchecked=True,
)
SHARE = Formula("eta = I_1 / (I_1 + I_2)", title=_("Share of one purlin in the lap"), ref=PRACTICE, unchecked=True)
END_FORCE = Formula(
    "F_lap_Ed = M_Ed / (2 * l_lap)",
    unit="kN",
    system="kN, m",
    title=_("Force on the bolts at one end of a lap"),
    ref=PRACTICE,
    unchecked=True,
)
# The purlin that ends in the lap carries F_lap. With sagging positive, that is -F_lap on the right of the support.
REMAINING_SHEAR = {
    side: Formula(
        f"V_Ed = V {sign} F_lap",
        unit="kN",
        system="kN, m",
        title=_("Shear force in the purlin that runs on"),
        ref=PRACTICE,
        unchecked=True,
    )
    for side, sign in (("left", "-"), ("right", "+"))
}
