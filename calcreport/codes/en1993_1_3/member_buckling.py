"""Holds §6.2: buckling of a member under an axial force with bending."""

from calcreport.formula import Formula
from calcreport.support.messages import _

# Table 6.3, by whether both flanges have lips that count.
CURVES, TABLE_6_3 = {True: "b", False: "c"}, "EN 1993-1-3 Table 6.3"
SHIFT_MOMENT = Formula(
    "DeltaM_y_Ed = abs(N_Ed * e_N)",
    unit="kN*m",
    title=_("Moment from the shift of the centroid, which is never taken as a relief"),
    ref="EN 1993-1-3 §6.1.9",
    unchecked=True,
)
INTERACTION_REF = "EN 1993-1-3 (6.36)"
INTERACTION = "(N_Ed / N_b_Rd)**0.8 + (abs(M_Ed) / M_b_Rd)**0.8 <= 1"
INTERACTION_WITH_SHIFT = "(N_Ed / N_b_Rd)**0.8 + ((abs(M_Ed) + DeltaM_y_Ed) / M_b_Rd)**0.8 <= 1"
# The sheeting holds the flange that sagging compresses.
MOMENT_RESISTANCE = {
    sense: Formula(
        f"M_b_Rd = {reduction}M_c_Rd * min(gamma_M0 / gamma_M1, 1)",
        unit="kN*m",
        system="kN, m",
        title=_("Buckling resistance in bending"),
        ref=INTERACTION_REF,
        unchecked=True,
    )
    for sense, reduction in (("sagging", ""), ("hogging", "chi_LT * "))
}
