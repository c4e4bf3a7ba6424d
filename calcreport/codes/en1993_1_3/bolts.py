"""Holds §8.3 and Table 8.4: bolts in shear."""

from calcreport.formula import Formula
from calcreport.support.messages import _

TABLE_8_4 = "EN 1993-1-3 Table 8.4"
# The diameter in mm, and the stress area in mm².
SIZES = {"M10": (10, 58), "M12": (12, 84.3), "M16": (16, 157)}
# f_ub in N/mm², and the share of it that resists shear.
GRADES = {
    "4.6": (400, 0.6),
    "4.8": (400, 0.5),
    "5.6": (500, 0.6),
    "5.8": (500, 0.5),
    "6.8": (600, 0.5),
    "8.8": (800, 0.6),
    "10.9": (1000, 0.5),
}
HOLE = Formula("d_0 = d + '2 mm'", unit="mm", title=_("Diameter of a hole"))
THICKNESS_RANGE = (("'0.75 mm' <= t < '3 mm'", _("Thickness of a bolted part")),)
RANGE = (("e_1 >= d_0", _("End distance of a bolt")), ("f_u <= '550 MPa'", _("Strength of a bolted part")))
ALPHA_B = Formula("alpha_b = min(1, e_1 / (3 * d))", title=_("Factor for the end distance"), ref=TABLE_8_4)
K_T = Formula(
    "k_t = (0.8 * t / '1 mm' + 1.5) / 2.5 if t <= '1.25 mm' else 1", title=_("Factor for the thickness"), ref=TABLE_8_4
)
BEARING = Formula(
    "F_b_Rd = 2.5 * alpha_b * k_t * f_u * d * t / gamma_M2",
    unit="kN",
    title=_("Bearing resistance of one bolt"),
    ref=TABLE_8_4,
)
SHEAR = Formula(
    "F_v_Rd = alpha_v * f_ub * A_s / gamma_M2", unit="kN", title=_("Shear resistance of one bolt"), ref=TABLE_8_4
)
