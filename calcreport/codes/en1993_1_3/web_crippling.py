"""Holds §6.1.7: local transverse forces."""

from calcreport.formula import Formula
from calcreport.support.messages import _

# §6.1.7.3, sections with two or more unstiffened webs
SEVERAL_WEBS = "EN 1993-1-3 §6.1.7.3"
SEVERAL_WEBS_RANGE = (
    ("r / t <= 10", _("Corner radius")),
    ("h / t <= 200 * sin(phi)", _("Slenderness of the web")),
    ("45*deg <= phi <= 90*deg", _("Slope of the web")),
)
# From the edge of a support to the free end
PAST_THE_SUPPORT = (("L_o - s_s / 2 >= '40 mm'", _("Length beyond the end support")),)
END_BEARING_LENGTH = "10 mm"
RESISTANCE_OF_WEB = Formula(
    """R_w_Rd = alpha * t**2 * sqrt(f_yb * E) * (1 - 0.1 * sqrt(r / t)) * (0.5 + sqrt(0.02 * l_a / t))
        * (2.4 + (phi / (90*deg))**2) / gamma_M1""",
    unit="kN",
    title=_("Crippling resistance of one web"),
    ref="EN 1993-1-3 (6.18)",
)
SHEAR_IMBALANCE = Formula(
    "beta_V = abs(abs(V_1) - abs(V_2)) / (abs(V_1) + abs(V_2))",
    system="kN, m",
    title=_("Imbalance of the shear forces beside the support"),
    ref=SEVERAL_WEBS,
)
BEARING_LENGTH = Formula(
    """l_a = min(s_s, '200 mm') if beta_V <= 0.2
        else min(s_s + ('10 mm' - s_s) * (beta_V - 0.2) / 0.1, '200 mm') if beta_V < 0.3
        else '10 mm'""",
    unit="mm",
    title=_("Effective bearing length"),
    ref=SEVERAL_WEBS,
)
# Such a support turns or is round, so that the sheet bears on a line.
LINE_BEARING = Formula(
    "s_s_eff = min(s_s, '10 mm')",
    unit="mm",
    title=_("Bearing on a cold-formed section or a tube"),
    ref="EN 1993-1-3 §6.1.7.3(4)",
    unchecked=True,
)

# Category 1, "end", is a force near a free end or a load near a support. Category 2, "inner", is any other.
SHEETING_ALPHA = {"end": 0.075, "inner": 0.15}

# §6.1.7.4, webs with folds. The gain that the clause allows is not used.
FOLDED_WEBS = "EN 1993-1-3 §6.1.7.4"
FOLDED_WEBS_RANGE = (("e_max / t < 12", _("Eccentricity of the web's folds")),)
FOLD_FACTOR = Formula(
    """kappa_a_s = 1 if e_max / t <= 2
        else min(1.45 - 0.05 * e_max / t, 0.95 + 35000 * t**2 * e_min / (b_d**2 * s_p), 1)""",
    title=_("Effect of the folds on crippling"),
    ref="EN 1993-1-3 (6.22)",
    unchecked=True,
)

# §6.1.7.2, a section with one web, which is free to rotate and bears on one flange
ONE_WEB = "EN 1993-1-3 §6.1.7.2"
ONE_WEB_RANGE = (("h_w / t <= 200", _("Slenderness of a bearing web")), ("r / t <= 6", _("Radius of a bearing corner")))
_STRENGTH, _RADIUS = _("Factor for the strength"), _("Factor for the radius")
# The web is upright, so k_3 is 1.
END_FACTORS = (
    Formula("k_1 = 1.33 - 0.33 * f_yb / '228 MPa'", title=_STRENGTH, ref=ONE_WEB),
    Formula("k_2 = min(max(1.15 - 0.15 * r / t, 0.5), 1)", title=_RADIUS, ref=ONE_WEB),
)
INNER_FACTORS = (
    Formula("k_4 = 1.22 - 0.22 * f_yb / '228 MPa'", title=_STRENGTH, ref=ONE_WEB),
    Formula("k_5 = min(1.06 - 0.06 * r / t, 1)", title=_RADIUS, ref=ONE_WEB),
)


def _one_web(name: str, factors: str) -> Formula:
    equation = f"{name} = {factors} * t**2 * f_yb / gamma_M1"
    return Formula(equation, unit="kN", title=_("Crippling resistance of the web"), ref="EN 1993-1-3 (6.15)")


END_LIPPED = _one_web("R_w_Rd_end", "k_1 * k_2 * (9.04 - h_w / (60 * t)) * (1 + 0.01 * s_s / t)")
END_PLAIN = _one_web(
    "R_w_Rd_end",
    "k_1 * k_2 * (5.92 - h_w / (132 * t)) * (1 + 0.01 * s_s / t if s_s / t <= 60 else 0.71 + 0.015 * s_s / t)",
)
INNER_ONE_WEB = _one_web(
    "R_w_Rd_inner",
    "k_4 * k_5 * (14.7 - h_w / (49.5 * t)) * (1 + 0.007 * s_s / t if s_s / t <= 60 else 0.75 + 0.011 * s_s / t)",
)
# A force is near a free end, or near a force on the other flange, within so many depths of the web.
NEAR_IN_DEPTHS = 1.5
OPPOSED_END = _one_web("R_w_Rd_end", "k_1 * k_2 * (6.66 - h_w / (64 * t)) * (1 + 0.01 * s_s / t)")
OPPOSED_INNER = _one_web("R_w_Rd_inner", "k_4 * k_5 * (21.0 - h_w / (16.3 * t)) * (1 + 0.0013 * s_s / t)")
