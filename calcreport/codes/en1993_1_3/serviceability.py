"""Holds §7.1: the stiffness of a member in service."""

from calcreport.formula import Formula
from calcreport.support.messages import _

GROSS_STRESS = Formula(
    "sigma_gr = abs(M_ser) * z_c / I_y",
    unit="MPa",
    title=_("Greatest compressive stress on the gross section"),
    ref="EN 1993-1-3 §7.1",
)
# I_eff is that at yield.
FICTITIOUS_INERTIA = Formula(
    "I_fic = I_y - min(sigma_gr / f_yb, 1) * (I_y - I_eff)",
    unit="mm4",
    title=_("Second moment of area in service"),
    ref="EN 1993-1-3 (7.1)",
    unchecked=True,
)
