"""Holds §10.1.4: the flanges of a purlin that is restrained by sheeting."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from calcreport.formula import Formula
from calcreport.support.messages import Message, _

CROSS_SECTION = "EN 1993-1-3 §10.1.4.1"
WEB_SHARE = Formula("h_fz = h_w / 5", unit="mm", title=_("Part of the web in the free flange"), ref=CROSS_SECTION)
IN_PLANE = Formula("M_y_Rd = W_eff * f_yb / gamma_M0", unit="kN*m", ref="EN 1993-1-3 §6.1.4")
LATERAL = Formula(
    "M_fz_Rd = W_fz * f_yb / gamma_M0", unit="kN*m", title=_("Resistance to lateral bending"), ref=IN_PLANE.ref
)
TENSION = Formula("N_t_Rd = A * f_yb / gamma_M0", unit="kN", title=_("Resistance to tension"), ref="EN 1993-1-3 (6.1)")

FIGURE_10_3 = "EN 1993-1-3 Figure 10.3"
TO_TOP_FLANGE = Formula("g_s = h_w / 2 - z_sc", unit="mm", title=_("From the shear centre to the top flange"))
K_H0 = Formula(
    "k_h0 = I_yz * g_s / (I_y * h_w)", title=_("Factor for the lateral load from skew bending"), ref=FIGURE_10_3
)
LOAD_OFFSETS = {
    "gravity": Formula("e = abs(y_sc)", unit="mm", title=_("From the shear centre to the web")),
    "uplift": Formula("f = b_c / 2 - y_sc", unit="mm", title=_("From the shear centre to the fastener at mid-flange")),
}
K_H = {
    "gravity": Formula("k_h = abs(k_h0) + e / h_w", title=_("Lateral load factor under gravity"), ref=FIGURE_10_3),
    "uplift": Formula("k_h = k_h0 - f / h_w", title=_("Lateral load factor under uplift"), ref=FIGURE_10_3),
}
K_H_OFF_CENTRE = Formula(
    "k_h = abs(k_h0 - f / h_w) + e_s / h_w",
    title=_("Lateral load factor under uplift, with the screw on the worse side"),
    ref=FIGURE_10_3,
)
LATERAL_FORCE = Formula(
    "F_h_Ed = abs(k_h * F_Ed)",
    unit="kN",
    system="kN, m",
    title=_("Equivalent lateral force on the free flange"),
    ref="EN 1993-1-3 (10.4)",
)
LATERAL_LOAD = Formula(
    "q_h_Ed = abs(k_h * q_Ed)",
    unit="kN/m",
    system="kN, m",
    title=_("Equivalent lateral load on the free flange"),
    ref="EN 1993-1-3 (10.4)",
)
BAY_TITLE = _("Distance between lateral supports")
BAY = Formula("L_a = L / (n_a + 1)", unit="mm", title=BAY_TITLE)
SPRING_PARAMETER = Formula(
    "R = K * L_a**4 / (pi**4 * E * I_fz)", title=_("Coefficient of the spring support"), ref="EN 1993-1-3 (10.6)"
)

TABLE_10_1 = "EN 1993-1-3 Table 10.1"
GREATEST_R = 40


@dataclass(frozen=True, eq=False)
class Row:
    share: Fraction  # of q_h L_a²
    moment: Formula
    kappa: Formula


def _row(share: str, kappa: str, place: Message) -> Row:
    above, below = share.split("/")
    return Row(
        Fraction(share),
        Formula(
            f"M_0_fz = {'' if above == '1' else above + ' * '}q_h_Ed * L_a**2 / {below}",
            unit="kN*m",
            system="kN, m",
            title=_("Lateral moment without springs, {place}", place=place),
            ref=TABLE_10_1,
        ),
        Formula(f"kappa_R = {kappa}", valid=f"R <= {GREATEST_R}", title=_("Relief by the springs"), ref=TABLE_10_1),
    )


# By the number of a bay's ends at which the flange runs on, over a bar or an inner support.
IN_BAY = {
    0: _row("1/8", "(1 - 0.0225 * R) / (1 + 1.013 * R)", _("in a bay with pinned ends")),
    1: _row("9/128", "(1 - 0.0141 * R) / (1 + 0.416 * R)", _("in an end bay")),
    2: _row("1/24", "(1 - 0.0125 * R) / (1 + 0.198 * R)", _("in an inner bay")),
}
AT_BAY_END = {
    1: _row("1/8", "(1 + 0.0314 * R) / (1 + 0.396 * R)", _("at the inner end of an end bay")),
    2: _row("1/12", "(1 + 0.0178 * R) / (1 + 0.191 * R)", _("at the end of an inner bay")),
}
ROWS = (*IN_BAY.values(), *AT_BAY_END.values())
MOMENT_TITLE = _("Lateral bending moment in the free flange")
LATERAL_MOMENT = Formula(
    "M_fz_Ed = kappa_R * M_0_fz", unit="kN*m", system="kN, m", title=MOMENT_TITLE, ref="EN 1993-1-3 (10.5)"
)
# The table gives points only. Beside a lateral support, the moment there fades over this share of the bay.
FADE = 0.2
LATERAL_MOMENT_NEAR_END = Formula(
    f"M_fz_Ed = kappa_R * M_0_fz * (1 - d / ({FADE} * L_a))", unit="kN*m", system="kN, m", title=MOMENT_TITLE
)

BUCKLING = "EN 1993-1-3 (10.7)"
Etas = tuple[float, float, float, float]
_A, _B, _C = (0.515, 1.26, 0.868, -0.242), (0.596, 2.33, 1.15, -0.192), (0.694, 5.45, 1.27, -0.168)
_D, _E = (0.800, 6.75, 1.49, -0.155), (0.902, 8.55, 2.18, -0.111)
TABLES_10_2 = {"gravity": "EN 1993-1-3 Table 10.2a", "uplift": "EN 1993-1-3 Table 10.2b"}
# By the load's direction and the kind of span, for none to four anti-sag bars.
ETAS: dict[tuple[str, str], tuple[Etas, ...]] = {
    ("gravity", "end"): ((0.414, 1.72, 1.11, -0.178), _A, _B, _C, _C),
    ("gravity", "inner"): ((0.657, 8.17, 2.22, -0.107), _B, _B, _C, _C),
    ("uplift", "simple"): (_C, _D, _E, _E, _E),
    ("uplift", "end"): (_A, _D, _D, _E, _E),
    ("uplift", "inner"): ((0.306, 0.232, 0.742, -0.279), _A, _D, _D, _D),
}
# For moments that are not known: the longest row of both tables.
LONGEST_ETAS: Etas = _E
# For a nearly constant stress. This row of ENV 1993-1-3 gives a pinned strut its whole length; that of the EN does not.
STRUT_ETAS: Etas = (1.0, 30.4, 2.28, -0.108)
LENGTH_TITLE = _("Buckling length of the free flange")
LONGER_LENGTH = Formula("l_fz = max(l_cr, l_row)", unit="mm", title=LENGTH_TITLE)
CRITICAL_LENGTH = Formula("l_fz = l_cr", unit="mm", title=LENGTH_TITLE)


@cache
def buckling_length(etas: Etas, ref: str) -> Formula:
    """Gives the formula of a row of Table 10.2.

    The tables end at R = 200, and the length there is safe for a stiffer spring.
    """
    return Formula(
        f"l_fz = {etas[0]} * L_a * (1 + {etas[1]} * min(R, 200)**{etas[2]})**{etas[3]}",
        unit="mm",
        title=LENGTH_TITLE,
        ref=ref,
    )


SLENDERNESS = Formula(
    "lambda_bar_fz = l_fz / (i_fz * lambda_1)", title=_("Slenderness of the free flange"), ref="EN 1993-1-3 (10.8)"
)
