"""Holds §5.5.3.4.3 and §5.5.3.4.4: webs of carbon-steel sheeting, with up to two folds as stiffeners.

Depths are from the compressed flange: z_c to the neutral axis, and h_a to the start of a fold that is h_sa deep.
"""

from calcreport.formula import Formula
from calcreport.support.messages import _

CLAUSE = "EN 1993-1-3 §5.5.3.4.3"
STRIPS = "EN 1993-1-3 (5.33)"
BASIC_STRIP = Formula(
    "s_eff_0 = 0.76 * t * sqrt(E / f_c)",
    unit="mm",
    title=_("Effective strip next to the compressed flange"),
    ref="EN 1993-1-3 (5.32)",
)
STRIP_BEFORE_FOLD = Formula(
    "s_eff = (1 + 0.5 * h_a / z_c) * s_eff_0", unit="mm", title=_("Effective strip before the fold"), ref=STRIPS
)
STRIP_AFTER_FOLD = Formula(
    "s_eff = (1 + 0.5 * (h_a + h_sa) / z_c) * s_eff_0", unit="mm", title=_("Effective strip after the fold"), ref=STRIPS
)
STRIP_AT_AXIS = Formula(
    "s_eff_n = 1.5 * s_eff_0", unit="mm", title=_("Effective strip next to the neutral axis"), ref=STRIPS
)
SHARE = Formula(
    "k = min(s / (s_eff_1 + s_eff_2), 1)", title=_("Share of the two strips that fits in their flat"), ref=CLAUSE
)

FOLD_AREA = Formula(
    "A_sa = t * (k_a * s_eff_2 + k_b * s_eff_3 + s_sa)",
    unit="mm2",
    title=_("Area of the fold with its strips"),
    ref="EN 1993-1-3 (5.31)",
)
FOLD_INERTIA = Formula(
    "I_sa = t * e**2 * (s_sa / 12 + 0.5 * min(s_eff_0, 0.5 * s_a, 0.5 * s_b))",
    unit="mm4",
    title=_("Second moment of area of the fold, about an axis parallel to the web"),
    ref=CLAUSE,
)
SPAN_TITLE = _("Length of web that buckles with the fold")
SPAN_ONE_FOLD = Formula("s_1 = 0.9 * (s_a + s_sa + s_b)", unit="mm", title=SPAN_TITLE, ref="EN 1993-1-3 (5.39b)")
SPAN_TWO_FOLDS = Formula(
    "s_1 = s_a + s_sa + s_b + 0.5 * (s_sb + s_c)", unit="mm", title=SPAN_TITLE, ref="EN 1993-1-3 (5.39c)"
)
SPAN_BEYOND = Formula(
    "s_2 = s_1 - s_a - 0.5 * s_sa",
    unit="mm",
    title=_("Part of the buckling web beyond the fold"),
    ref="EN 1993-1-3 (5.39d)",
)
# With k_f = 1, which is safe.
CRITICAL_STRESS = Formula(
    "sigma_cr_sa = 1.05 * E * sqrt(I_sa * t**3 * s_1) / (A_sa * s_2 * (s_1 - s_2))",
    unit="MPa",
    valid="s_2 > 0",
    title=_("Critical stress of the fold"),
    ref="EN 1993-1-3 (5.39a)",
)
STRESS_SHARE = Formula(
    "beta_s = 1 - (h_a + 0.5 * h_sa) / z_c", title=_("Stress at the fold over that at the flange"), ref=CLAUSE
)
MODIFIED_STRESS = Formula(
    "sigma_cr_mod = sigma_cr_s / (1 + (beta_s * sigma_cr_s / sigma_cr_sa)**4)**(1/4)",
    unit="MPa",
    title=_("Critical stress of groove and fold together"),
    ref="EN 1993-1-3 (5.42)",
)
# Sources differ on the root, and it is the safer reading.
FOLD_THICKNESS = Formula(
    "t_red_a = min(chi_d / sqrt(beta_s), 1) * t",
    unit="mm",
    title=_("Reduced thickness of the fold"),
    ref="EN 1993-1-3 (5.40)",
    unchecked=True,
)
