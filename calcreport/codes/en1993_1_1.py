"""EN 1993-1-1 §6.3.2.3: lateral-torsional buckling."""

from calcreport.formula import Formula
from calcreport.messages import _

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
