"""Holds §5.5.3.4.2: flanges of sheeting with grooves. b_r is a groove's width, b_0 its base and d its depth."""

from calcreport.formula import Formula
from calcreport.support.messages import _

CLAUSE = "EN 1993-1-3 §5.5.3.4.2"
SIDE = Formula("s_g = sqrt(d**2 + ((b_r - b_0) / 2)**2)", unit="mm", title=_("Side of a groove"))
DEVELOPED_WIDTH = Formula("b_s = b_0 + 2 * s_g", unit="mm", title=_("Developed width of a groove"))
STRIPS = Formula(
    "b_I = min(15 * t, b_p_1 / 2) + min(15 * t, b_p_2 / 2)",
    unit="mm",
    title=_("Strips that bend with a groove"),
    ref=CLAUSE,
)
_ABOUT_CENTROID = "t * d**2 * (b_0 + 2 * s_g / 3 - (b_0 + s_g)**2 / (b_s + b_I))"
INERTIA = Formula(
    f"I_s = {_ABOUT_CENTROID} + (b_0 + b_I) * t**3 / 12",
    unit="mm4",
    title=_("Second moment of area of a groove"),
    ref=CLAUSE,
)
AREA = Formula(
    "A_s = t * (b_s + (b_eff_1 + b_eff_2) / 2)", unit="mm2", title=_("Area of a groove with its strips"), ref=CLAUSE
)

LENGTH_TITLE = _("Buckling length of the flange")
RESTRAINT_TITLE = _("Restraint by the webs, for a long buckle")
CRITICAL_TITLE = _("Critical stress of the groove")
K_W_LONG = Formula("k_w = k_w0", valid="l_b >= 2 * s_w", title=_("Restraint by the webs"), ref="EN 1993-1-3 (5.24a)")
K_W_SHORT = Formula(
    "k_w = k_w0 - (k_w0 - 1) * (2 * l_b / s_w - (l_b / s_w)**2)",
    valid="l_b < 2 * s_w",
    title=_("Restraint by the webs, for a short buckle"),
    ref="EN 1993-1-3 (5.24b)",
    unchecked=True,
)

# One groove
LENGTH_ONE = Formula(
    "l_b = 3.07 * (I_s * b_p**2 * (2 * b_p + 3 * b_s) / t**3)**(1/4)",
    unit="mm",
    title=LENGTH_TITLE,
    ref="EN 1993-1-3 (5.25)",
)
FLANGE_ONE = Formula("b_d = 2 * b_p + b_s", unit="mm", title=_("Developed width of the flange"), ref=CLAUSE)
RESTRAINT_ONE = Formula(
    "k_w0 = sqrt((s_w + 2 * b_d) / (s_w + 0.5 * b_d))", title=RESTRAINT_TITLE, ref="EN 1993-1-3 (5.26)"
)
CRITICAL_ONE = Formula(
    "sigma_cr_s = 4.2 * k_w * E / A_s * sqrt(I_s * t**3 / (4 * b_p**2 * (2 * b_p + 3 * b_s)))",
    unit="MPa",
    title=CRITICAL_TITLE,
    ref="EN 1993-1-3 (5.22)",
)

# Two grooves, placed symmetrically. b_p_1 is an outer flat and b_p_2 the middle one.
FLANGE_TWO = Formula("b_e = 2 * b_p_1 + b_p_2 + 2 * b_s", unit="mm", title=FLANGE_ONE.title, ref=CLAUSE)
LEVER_TWO = Formula("b_1 = b_p_1 + b_r / 2", unit="mm", title=_("From a web to a groove"), ref=CLAUSE)
LENGTH_TWO = Formula(
    "l_b = 3.65 * (I_s * b_1**2 * (3 * b_e - 4 * b_1) / t**3)**(1/4)",
    unit="mm",
    title=_("Buckling length of a flange with two grooves"),
    ref="EN 1993-1-3 (5.27)",
    unchecked=True,
)
RESTRAINT_TWO = Formula(
    """k_w0 = sqrt((2 * b_e + s_w) * (3 * b_e - 4 * b_1)
        / (b_1 * (4 * b_e - 6 * b_1) + s_w * (3 * b_e - 4 * b_1)))""",
    title=RESTRAINT_TITLE,
    ref="EN 1993-1-3 (5.28)",
    unchecked=True,
)
CRITICAL_TWO = Formula(
    "sigma_cr_s = 4.2 * k_w * E / A_s * sqrt(I_s * t**3 / (8 * b_1**2 * (3 * b_e - 4 * b_1)))",
    unit="MPa",
    title=CRITICAL_TITLE,
    ref="EN 1993-1-3 (5.23)",
)

# Three or more
INERTIA_MANY = Formula(
    f"I_s = n_g * {_ABOUT_CENTROID}", unit="mm4", title=_("Second moment of area of all grooves"), ref=CLAUSE
)
CRITICAL_MANY = Formula(
    "sigma_cr_s = 1.8 * E * sqrt(I_s * t / (b**2 * b_e**3)) + 3.6 * E * t**2 / b**2",
    unit="MPa",
    title=_("Critical stress of a flange with three or more grooves"),
    ref="EN 1993-1-3 (5.29)",
    unchecked=True,
)
SLENDERNESS_MANY = Formula("lambda_bar_p = sqrt(f_c / sigma_cr_s)", title=_("Slenderness of the flange"), ref=CLAUSE)
# The standard takes the first factor alone. The second keeps a wide flat from being overrated.
THICKNESS_MANY = Formula(
    "t_red = min(rho, b_eff / b_p) * t", unit="mm", title=_("Reduced thickness of the flange"), ref=CLAUSE
)
