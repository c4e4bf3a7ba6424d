"""Holds §10.2: liner trays restrained by sheeting."""

from calcreport.formula import Formula
from calcreport.support.messages import _

WIDE_FLANGE_IN_TENSION = Formula(
    "b_u_eff = min(53.3e10 * e_0**2 * t**4 / (h * L * b_u**3), b_u)",
    unit="mm",
    empirical=dict.fromkeys(("e_0", "t", "h", "L", "b_u"), "mm"),
    title=_("Effective width of the wide flange, which curls towards the neutral axis"),
    ref="EN 1993-1-3 §10.2.2.2",
)
MOMENT_RESISTANCE = Formula(
    "M_Rd = 0.8 * W_eff * f_yb / gamma_M0",
    unit="kN*m/m",
    title=_("Moment resistance"),
    ref="EN 1993-1-3 (10.19)",
)
