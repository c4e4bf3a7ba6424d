"""§6.1.7: local transverse forces."""

from calcreport.formula import Formula
from calcreport.messages import _

# §6.1.7.3, sections with two or more unstiffened webs
SEVERAL_WEBS = "EN 1993-1-3 §6.1.7.3"
SEVERAL_WEBS_RANGE = (
    ("r / t <= 10", _("Corner radius")),
    ("h / t <= 200 * sin(phi)", _("Slenderness of the web")),
    ("45*deg <= phi <= 90*deg", _("Slope of the web")),
)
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

# Category 1 is an end support, and category 2 an inner one.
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
