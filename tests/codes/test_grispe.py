"""Planks by the GRISPE PLUS manual and EN 1993-1-3 §10.2, and embossments by GRISPE D1.5."""

from math import hypot, sqrt

from calcreport.codes.en1993_1_3 import liner_trays
from calcreport.codes.grispe import embossments, planks
from rule_cases import REFUSED, each_of, limit, with_data

case = with_data(
    E="210000 MPa",
    nu=0.3,
    f_yb="350 MPa",
    gamma_M0=1.05,
    gamma_M1=1.1,
    t="0.71 mm",
    b_u="280 mm",
    h="28 mm",
    b_f="30 mm",
    e_0="21 mm",
)
PLANKS = [
    # §5.2 and §2.2
    *limit(planks.PLANK_RANGE[0], "t_nom", "0.75 mm", "0.749 mm"),
    *limit(planks.PLANK_RANGE[0], "t_nom", "1 mm", "1.01 mm"),
    *limit(planks.PLANK_RANGE[1], "b_u", "300 mm", "301 mm"),
    *limit(planks.PLANK_RANGE[2], "h", "25 mm", "24.9 mm"),
    *limit(planks.PLANK_RANGE[2], "h", "30 mm", "30.1 mm"),
    *limit(planks.PLANK_RANGE[3], "b_f", "40 mm", "40.1 mm"),
    *limit(*planks.JOINT_RANGE["chevron"], "phi", "60 deg", "60.1 deg"),
    *limit(*planks.JOINT_RANGE["clip"], "c_f", "11 mm", "10.9 mm"),
    *limit(planks.SUPPORT_RANGE["steel"][0], "s_s", planks.NARROWEST_SUPPORT, "39.9 mm"),
    *limit(planks.SUPPORT_RANGE["steel"][0], "s_s", "40 mm", "39 mm"),
    *limit(planks.SUPPORT_RANGE["steel"][1], "t_nom_sup", "1.5 mm", "1.49 mm"),
    *limit(planks.SUPPORT_RANGE["wood"][0], "s_s", "60 mm", "59.9 mm"),
    *limit(planks.SUPPORT_RANGE["wood"][1], "h_sup", "80 mm", "79.9 mm"),
    *limit(*planks.SCREW_RANGE["steel"], "d", "5.5 mm", "5.49 mm"),
    *limit(planks.SCREW_RANGE["wood"][0], "d", "6.3 mm", "6.29 mm"),
    *limit(planks.SCREW_RANGE["wood"][1], "l_ef", "50 mm", "49.9 mm"),
    # EN 1993-1-3 §10.2.2
    case(liner_trays.WIDE_FLANGE_IN_TENSION, 53.3e10 * 21**2 * 0.71**4 / (28 * 1500 * 280**3), "mm", L="1.5 m"),
    case(liner_trays.WIDE_FLANGE_IN_TENSION, 150, "mm", L="1.5 m", b_u="150 mm"),
    case(liner_trays.MOMENT_RESISTANCE, 0.8, "kN*m/m", W_eff="3 mm3/mm"),
    # §5.3.4. The 15 mm and γ_M1 are calcreport's choice.
    case(planks.PLATE_STIFFNESS, 210000 * 0.71**3 / (12 * 0.91), "N*mm"),
    case(planks.LIMIT_OPENING["chevron"], 14 / sqrt(3), "mm", phi="60 deg"),
    *(case(planks.LIMIT_OPENING["clip"], opening, "mm", c_f=f"{c} mm") for c, opening in ((14.9, 14.9), (15.1, 15))),
    case(
        planks.JOINT_FORCE,
        6900 * 11 / hypot(2 * 30**3 / 3, 30 * (280 * 28 / 3 + 28**2 / 2)),
        "N/mm",
        D="6900 N*mm",
        delta_lim="11 mm",
    ),
    case(planks.DISLOCATION_RESISTANCE, 0.8 * 2 * 0.9 / (280 * 1.1), "N/mm2", k_q=0.8, u_max="0.9 N/mm"),
]

# D1.5 §2.2.2: for each depth, ρ at 0.75 mm and at 1 mm
SHARES = {
    0: (1, 1),
    1.5: (0.200, 0.280),
    2: (0.150, 0.181),
    2.5: (0.080, 0.084),
    2.75: (0.060, 0.067),
    3: (0.053, 0.062),
    3.5: (0.041, 0.052),
    4: (0.029, 0.042),
}
case = with_data(M_e="4 kN*m/m", M_n="5.2 kN*m/m", R_w="30 kN/m", k="0.12 m", M_0="4.9 kN*m/m")
EMBOSSMENTS = [
    *limit(embossments.TABLE_RANGE[0], "d_e", "4 mm", "4.01 mm"),
    *limit(embossments.TABLE_RANGE[1], "t_nom", "0.75 mm", "0.749 mm"),
    *limit(embossments.TABLE_RANGE[1], "t_nom", "1 mm", "1.01 mm"),
    *(
        case(embossments.RHO_FROM_TABLE, rho, t_nom=t, d_e=f"{depth} mm")
        for depth, row in SHARES.items()
        for t, rho in zip(("0.75 mm", "1 mm"), row, strict=True)
    ),
    case(embossments.RHO_FROM_TABLE, 0.6 * 0.190 + 0.4 * 0.2602, t_nom="0.85 mm", d_e="1.6 mm"),
    case(embossments.RHO_FROM_TABLE, REFUSED, t_nom="1 mm", d_e="4.1 mm"),
    case(embossments.RHO_FROM_TABLE, REFUSED, t_nom="0.7 mm", d_e="2 mm"),
    case(embossments.RHO_FROM_COUPONS, 0.3, K_f=1768, K_ea=408),
    case(embossments.RHO_FROM_COUPONS, 1, K_f=1768, K_ea=900),
    case(embossments.RHO_FROM_COUPONS, REFUSED, K_f=1768, K_ea=1800),
    # §3.1.2
    case(embossments.RHO_CONICAL, 0.65, rho=0.3),
    case(embossments.MOMENT_RESISTANCE, 4, "kN*m/m"),
    case(embossments.MOMENT_RESISTANCE, 5.2, "kN*m/m", M_e="5.3 kN*m/m"),
    # §3.3: the line through (7.5, 4) and (30, 1.3)
    case(embossments.SLOPE, (4 - 1.3) / (30 - 7.5), "m"),
    case(embossments.MOMENT_INTERCEPT, 1.3 + 0.12 * 30, "kN*m/m"),
    case(embossments.REACTION_INTERCEPT, 30 + 1.3 / 0.12, "kN/m"),
    case(embossments.INTERACTION, 0.4 + 0.25, M_Ed="-2 kN*m/m", M_0="5 kN*m/m", R_Ed="10 kN/m", R_0="40 kN/m"),
]
CASES = PLANKS + EMBOSSMENTS


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_constants_of_planks():
    assert (planks.PLANK_ALPHA, planks.K_Q) == (0.115, 0.8)
    assert planks.NARROW_FIXED_FLANGE == 20  # calcreport's choice, of no clause
