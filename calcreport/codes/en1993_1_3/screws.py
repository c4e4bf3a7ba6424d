"""Holds §8.3 and Table 8.2: self-tapping screws in tension and in shear."""

from calcreport.formula import Formula
from calcreport.support.messages import _

TABLE_8_2 = "EN 1993-1-3 Table 8.2"
SHEET_RANGE = (
    ("'3 mm' <= d <= '8 mm'", _("Diameter of the screw")),
    ("'0.5 mm' <= t <= '1.5 mm'", _("Thickness of the sheet")),
)
SUPPORT_RANGE = (("t_sup >= '0.9 mm'", _("Thickness of the support")),)

PULL_THROUGH = Formula(
    "F_p_Rd = 0.5 * d_w * t * min(f_u, '550 MPa') / gamma_M2",
    unit="kN",
    title=_("Pull-through resistance under repeated wind load"),
    ref=TABLE_8_2,
    unchecked=True,
)
PULL_THROUGH_OF_A_PAIR = Formula(
    "F_p_Rd_pair = 0.7 * F_p_Rd",
    unit="kN",
    title=_("Pull-through resistance of each of two screws, at the quarter points of a trough"),
    ref=TABLE_8_2,
    unchecked=True,
)
WIDTH_FOR_A_PAIR = Formula(
    "b_min = 2 * max(3 * d, d_w)", unit="mm", title=_("Least width of a trough with two screws"), ref=TABLE_8_2
)
# α is that of two equal sheets. It is the least, whatever the thickness of the support.
BEARING = Formula(
    "F_b_Rd = min(3.2 * sqrt(t / d), 2.1) * min(f_u, '550 MPa') * d * t / gamma_M2",
    unit="kN",
    title=_("Bearing resistance at a screw"),
    ref=TABLE_8_2,
)
TENSION_WITH_SHEAR, TENSION_WITH_SHEAR_REF = "F_t_Ed / min(F_p_Rd, F_o_Rd) + F_v_Ed / F_b_Rd <= 1", "EN 1993-1-3 (8.2)"
PULL_OUT = Formula(
    "F_o_Rd = (0.45 if t_sup < s_thread else 0.65) * d * t_sup * min(f_u_sup, '550 MPa') / gamma_M2",
    unit="kN",
    title=_("Pull-out resistance"),
    ref=TABLE_8_2,
    unchecked=True,
)
PULL_OUT_ANY_THREAD = Formula(
    "F_o_Rd = 0.45 * d * t_sup * min(f_u_sup, '550 MPa') / gamma_M2",
    unit="kN",
    title=_("Pull-out resistance, for a thread that may be coarser than the support is thick"),
    ref=TABLE_8_2,
    unchecked=True,
)
