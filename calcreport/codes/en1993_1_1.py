"""Holds EN 1993-1-1 §6.3: lateral-torsional and flexural buckling of members."""

from calcreport.formula import Formula
from calcreport.support.messages import _

CLAUSE = "EN 1993-1-1 §6.3.2.3"
# Curve b, with the recommended values.
CURVE = (
    ("alpha_LT", 0.34, _("Imperfection factor of curve b")),
    ("lambda_bar_LT_0", 0.4, _("Length of the curve's plateau")),
    ("beta", 0.75, _("Correction factor of the curve")),
)
REFERENCE_SLENDERNESS = Formula(
    "lambda_1 = pi * sqrt(E / f_yb)", title=_("Slenderness at yield"), ref="EN 1993-1-1 §6.3.1.3"
)
PHI_LT = Formula(
    "Phi_LT = 0.5 * (1 + alpha_LT * (lambda_bar_LT - lambda_bar_LT_0) + beta * lambda_bar_LT**2)",
    title=_("Value for the reduction factor"),
    ref=CLAUSE,
)
CHI_LT = Formula(
    "chi_LT = min(1 / (Phi_LT + sqrt(Phi_LT**2 - beta * lambda_bar_LT**2)), 1 / lambda_bar_LT**2, 1)",
    title=_("Reduction factor for lateral-torsional buckling"),
    ref=CLAUSE,
)

# §6.3.1: flexural buckling.
STRUTS = "EN 1993-1-1 §6.3.1.2"
IMPERFECTION = {"b": 0.34, "c": 0.49}
EULER_FORCE = Formula("N_cr = pi**2 * E * I_y / L**2", unit="kN", title=_("Elastic critical force"), ref=STRUTS)
STRUT_SLENDERNESS = Formula("lambda_bar_y = sqrt(A_eff * f_yb / N_cr)", title=_("Slenderness about y-y"), ref=STRUTS)
PHI = Formula("Phi_y = 0.5 * (1 + alpha_y * (lambda_bar_y - 0.2) + lambda_bar_y**2)", title=PHI_LT.title, ref=STRUTS)
CHI = Formula(
    "chi_y = min(1 / (Phi_y + sqrt(Phi_y**2 - lambda_bar_y**2)), 1)",
    title=_("Reduction factor for flexural buckling"),
    ref=STRUTS,
)
STRUT_RESISTANCE = Formula(
    "N_b_Rd = chi_y * A_eff * f_yb / gamma_M1",
    unit="kN",
    title=_("Resistance to flexural buckling"),
    ref="EN 1993-1-1 (6.48)",
)
