"""Holds §6.1: resistance of cross-sections."""

from functools import cache

from calcreport.formula import Formula
from calcreport.support.messages import _

COMPRESSION = Formula(
    "N_c_Rd = A_eff * f_yb / gamma_M0", unit="kN", title=_("Resistance to compression"), ref="EN 1993-1-3 (6.2)"
)
BENDING = "EN 1993-1-3 §6.1.4"
# The plastic reserve that the clause allows is not used.
_MOMENT = "M_c_Rd = min(W_eff_com, W_eff_ten) * f_yb / gamma_M0"
MOMENT, MOMENT_PER_METRE = (
    Formula(_MOMENT, unit=unit, title=_("Moment resistance"), ref="EN 1993-1-3 (6.4)") for unit in ("kN*m", "kN*m/m")
)

SHEAR = "EN 1993-1-3 §6.1.5"
SHEAR_SLENDERNESS = Formula(
    "lambda_bar_w = 0.346 * s_w / t * sqrt(f_yb / E)",
    title=_("Slenderness of the web in shear"),
    ref="EN 1993-1-3 (6.10a)",
)
SHEAR_SLENDERNESS_WITH_FOLDS = Formula(
    "lambda_bar_w = 0.346 * max(s_w * sqrt(5.34 / k_tau), s_p) / t * sqrt(f_yb / E)",
    title=_("Slenderness in shear of a web with folds"),
    ref="EN 1993-1-3 (6.10b)",
    unchecked=True,
)
K_TAU = Formula(
    "k_tau = 5.34 + 2.10 / t * cbrt(I_s / s_w)", title=_("Shear buckling factor"), ref=SHEAR, unchecked=True
)
_UP_TO_1_40 = "f_bv = 0.58 * f_yb if lambda_bar_w <= 0.83 else 0.48 * f_yb / lambda_bar_w"
SHEAR_STRENGTH = Formula(
    f"{_UP_TO_1_40} if lambda_bar_w < 1.40 else 0.67 * f_yb / lambda_bar_w**2",
    unit="MPa",
    title=_("Shear buckling strength of a web that is not stiffened at the support"),
    ref="EN 1993-1-3 Table 6.1",
)
SHEAR_STRENGTH_WITH_CLEATS = Formula(
    _UP_TO_1_40,
    unit="MPa",
    title=_("Shear buckling strength of a web that is stiffened at the support"),
    ref=SHEAR_STRENGTH.ref,
)
SHEAR_RESISTANCE = Formula(
    "V_b_Rd = h_w / sin(phi) * t * f_bv / gamma_M0",
    unit="kN",
    title=_("Shear resistance of one web"),
    ref="EN 1993-1-3 (6.8)",
)
# (6.8) acts along the sloped web, and only its part at right angles to the sheet resists the shear force.
# The rule for stainless steel takes the upright depth, so it gives that part already.
SHEAR_PER_METRE = {
    steel: Formula(f"V_b_Rd = 2 * V_b_w{slope} / b", unit="kN/m", title=_("Shear resistance per metre"))
    for steel, slope in (("carbon", " * sin(phi)"), ("stainless", ""))
}

# With M_f,Rd = 0, which is safe.
MOMENT_WITH_SHEAR = "abs(M_Ed) / M_c_Rd + (2 * abs(V_Ed) / V_b_Rd - 1)**2 <= 1"
MOMENT_WITH_SHEAR_REF = "EN 1993-1-3 (6.27)"
SHEAR_THRESHOLD = 0.5
MOMENT_WITH_REACTION = "abs(M_Ed) / M_c_Rd + R_Ed / R_w_Rd <= 1.25"
MOMENT_WITH_REACTION_REF = "EN 1993-1-3 (6.28c)"


@cache
def held_ribs(name: str, unit: str) -> Formula:
    """Gives the rule for a resistance X_Rd of a sheet that hangs on a screw in every n_b-th trough.

    Makers' approvals have it for every second trough.
    """
    title, ref = _("Resistance of the ribs that the screws hold down"), _("Practice of approvals")
    return Formula(f"{name} = X_Rd / n_b", unit=unit, system="kN, m", title=title, ref=ref, unchecked=True)
