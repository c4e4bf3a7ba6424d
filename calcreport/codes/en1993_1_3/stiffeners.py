"""Holds §5.5.3.1 and §5.5.3.2: distortional buckling, and a flange with a lip."""

from calcreport.formula import Formula
from calcreport.support.messages import _

DISTORTION = "EN 1993-1-3 (5.12)"
DISTORTIONAL_SLENDERNESS = Formula(
    "lambda_bar_d = sqrt(f_yb / sigma_cr_s)", title=_("Slenderness of the stiffener"), ref=DISTORTION
)
CHI_D = Formula(
    """chi_d = 1 if lambda_bar_d <= 0.65
        else min(1.47 - 0.723 * lambda_bar_d, 1) if lambda_bar_d < 1.38
        else 0.66 / lambda_bar_d""",
    title=_("Reduction for distortional buckling"),
    ref=DISTORTION,
)

EDGE = "EN 1993-1-3 §5.5.3.2"
REDUCED_THICKNESS = Formula("t_red = chi_d * t", unit="mm", title=_("Reduced thickness of the stiffener"), ref=EDGE)
REDUCED_THICKNESS_BELOW_YIELD = Formula(
    "t_red = min(chi_d * f_yb / f_c, 1) * t",
    unit="mm",
    title=_("Reduced thickness of a stiffener below yield"),
    ref="EN 1993-1-3 (5.30)",
    unchecked=True,
)
HALF_WIDTH = Formula("b_e = 0.5 * rho * b_p", unit="mm", ref="EN 1993-1-5 Table 4.1")
K_SIGMA_LIP = Formula(
    "k_sigma = 0.5 if c_p / b_p <= 0.35 else 0.5 + 0.83 * cbrt((c_p / b_p - 0.35)**2)",
    title=_("Buckling factor of the lip"),
    ref="EN 1993-1-3 (5.13)",
)
LIP_WIDTH = Formula("c_eff = rho * c_p", unit="mm", title=_("Effective length of the lip"), ref=K_SIGMA_LIP.ref)
REDUCED_SLENDERNESS = Formula(
    "lambda_bar_red = lambda_bar_p * sqrt(chi_d)",
    title=_("Slenderness at the reduced stress"),
    ref="EN 1993-1-3 (5.16)",
)
AREA = Formula("A_s = t * (b_e2 + c_eff)", unit="mm2", title=_("Area of the stiffener"), ref="EN 1993-1-3 (5.14a)")
LEVER = Formula(
    "b_1 = b_c - b_e2**2 / (2 * (b_e2 + c_eff))",
    unit="mm",
    title=_("From the web to the stiffener's centroid"),
    ref=EDGE,
)
INERTIA = Formula(
    "I_s = b_e2 * t**3 / 12 + t * c_eff**3 / 3 - t * c_eff**4 / (4 * (b_e2 + c_eff))",
    unit="mm4",
    title=_("Second moment of area of the stiffener"),
    ref=EDGE,
)
SPRING_TITLE, SPRING_REF = _("Spring stiffness that holds the stiffener"), "EN 1993-1-3 (5.10b)"
SPRING_IN_BENDING = Formula(
    "K = E * t**3 / (4 * (1 - nu**2) * (b_1**2 * h_w + b_1**3))", unit="N/mm2", title=SPRING_TITLE, ref=SPRING_REF
)
SPRING_IN_COMPRESSION = Formula(
    "K = E * t**3 / (4 * (1 - nu**2) * (b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * A_s2 / A_s1))",
    unit="N/mm2",
    title=SPRING_TITLE,
    ref=SPRING_REF,
)
CRITICAL_STRESS = Formula(
    "sigma_cr_s = 2 * sqrt(K * E * I_s) / A_s",
    unit="MPa",
    title=_("Critical stress of the stiffener"),
    ref="EN 1993-1-3 (5.15)",
)
