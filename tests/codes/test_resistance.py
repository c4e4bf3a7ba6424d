"""EN 1993-1-3 §6.1, §7.1 and Table 8.2."""

from math import sqrt

from calcreport.codes.en1993_1_3 import resistance, screws, serviceability
from calcreport.codes.en1993_1_3 import web_crippling as crippling
from rule_cases import each_of, limit, with_data

STEEL = {"E": "210000 MPa", "f_yb": "350 MPa", "gamma_M0": 1.05, "gamma_M1": 1.1, "gamma_M2": 1.25}

case = with_data(**STEEL, t="1.5 mm", s_w="180 mm", h_w="170 mm", I_y="4e6 mm4", I_eff="3e6 mm4")
SECTIONS = [
    case(resistance.COMPRESSION, 150, "kN", A_eff="450 mm2"),
    case(resistance.MOMENT, 10, "kN*m", W_eff_com="30000 mm3", W_eff_ten="33000 mm3"),
    case(resistance.MOMENT, 9, "kN*m", W_eff_com="30000 mm3", W_eff_ten="27000 mm3"),
    case(resistance.MOMENT_PER_METRE, 10, "kN*m/m", W_eff_com="30 mm3/mm", W_eff_ten="33 mm3/mm"),
    case(resistance.MOMENT_PER_METRE, 9, "kN*m/m", W_eff_com="30 mm3/mm", W_eff_ten="27 mm3/mm"),
    case(resistance.held_ribs("V_Rd", "kN/m"), 7, "kN/m", X_Rd="21 kN/m", n_b=3),
    # §6.1.5
    case(resistance.SHEAR_SLENDERNESS, 0.346 * 120 / sqrt(600)),
    case(resistance.SHEAR_SLENDERNESS_WITH_FOLDS, 0.346 * 120 * sqrt(5.34 / (9 * 600)), k_tau=9, s_p="120 mm"),
    case(resistance.SHEAR_SLENDERNESS_WITH_FOLDS, 0.346 * 100 / sqrt(600), k_tau=9, s_p="150 mm"),
    case(resistance.K_TAU, 5.34 + 2.10 / 1.5 * 2, I_s="1440 mm4"),
    *(case(resistance.SHEAR_STRENGTH, 0.58 * 350, "MPa", lambda_bar_w=x) for x in (0.4, 0.83)),
    *(case(resistance.SHEAR_STRENGTH, 0.48 * 350 / x, "MPa", lambda_bar_w=x) for x in (0.831, 1.399)),
    *(case(resistance.SHEAR_STRENGTH, 0.67 * 350 / x**2, "MPa", lambda_bar_w=x) for x in (1.4, 2)),
    case(resistance.SHEAR_STRENGTH_WITH_CLEATS, 0.58 * 350, "MPa", lambda_bar_w=0.83),
    *(case(resistance.SHEAR_STRENGTH_WITH_CLEATS, 0.48 * 350 / x, "MPa", lambda_bar_w=x) for x in (0.831, 2)),
    case(resistance.SHEAR_PER_METRE["carbon"], 2 * 900 * 0.5 / 200, "N/mm", V_b_w="900 N", phi="30 deg", b="200 mm"),
    case(resistance.SHEAR_PER_METRE["stainless"], 2 * 900 / 200, "N/mm", V_b_w="900 N", b="200 mm"),
    case(resistance.SHEAR_RESISTANCE, 170 / (sqrt(3) / 2) * 1.5 * 120 / 1.05, "N", phi="60 deg", f_bv="120 MPa"),
    # (6.27) with M_f,Rd = 0, and (6.28c)
    case(resistance.MOMENT_WITH_SHEAR, 0.4 + 0.36, M_Ed="4 kN*m", M_c_Rd="10 kN*m", V_Ed="16 kN", V_b_Rd="20 kN"),
    case(resistance.MOMENT_WITH_SHEAR, 0.4 + 0.36, M_Ed="-4 kN*m", M_c_Rd="10 kN*m", V_Ed="-16 kN", V_b_Rd="20 kN"),
    case(resistance.MOMENT_WITH_REACTION, 1.1 / 1.25, M_Ed="-4 kN*m", M_c_Rd="10 kN*m", R_Ed="7 kN", R_w_Rd="10 kN"),
    # §7.1
    case(serviceability.GROSS_STRESS, 135, "MPa", M_ser="-6 kN*m", z_c="90 mm"),
    case(serviceability.FICTITIOUS_INERTIA, 3.4e6, "mm4", sigma_gr="210 MPa"),
    case(serviceability.FICTITIOUS_INERTIA, 3e6, "mm4", sigma_gr="360 MPa"),
]

# §6.1.7.2, with h_w/t = 120 and an upright web, for which k_3 = 1
case = with_data(**STEEL, t="1.5 mm", h_w="180 mm", k_1=0.82, k_2=0.85, k_4=0.88, k_5=0.94)
(K_1, K_2), (K_4, K_5) = crippling.END_FACTORS, crippling.INNER_FACTORS
END, INNER = (k * 1.5**2 * 350 / 1.1 for k in (0.82 * 0.85, 0.88 * 0.94))
ONE_WEB = [
    *limit(crippling.ONE_WEB_RANGE[0], "h_w", "300 mm", "301 mm", t="1.5 mm"),
    *limit(crippling.ONE_WEB_RANGE[1], "r", "9 mm", "9.1 mm", t="1.5 mm"),
    case(K_1, 1.33 - 0.33 * 350 / 228),
    *(case(K_2, k, r=f"{r} mm") for r, k in ((1.4, 1), (1.6, 0.99), (6.4, 0.51), (6.6, 0.5))),
    case(K_4, 1.22 - 0.22 * 350 / 228),
    *(case(K_5, k, r=f"{r} mm") for r, k in ((1.4, 1), (1.6, 0.996), (9, 0.7))),
    case(crippling.END_LIPPED, END * (9.04 - 120 / 60) * (1 + 0.01 * 70), "N", s_s="105 mm"),
    case(crippling.END_PLAIN, END * (5.92 - 120 / 132) * (1 + 0.01 * 60), "N", s_s="90 mm"),
    case(crippling.END_PLAIN, END * (5.92 - 120 / 132) * (0.71 + 0.015 * 60.2), "N", s_s="90.3 mm"),
    case(crippling.INNER_ONE_WEB, INNER * (14.7 - 120 / 49.5) * (1 + 0.007 * 60), "N", s_s="90 mm"),
    case(crippling.INNER_ONE_WEB, INNER * (14.7 - 120 / 49.5) * (0.75 + 0.011 * 60.2), "N", s_s="90.3 mm"),
]

# §6.1.7.3 and §6.1.7.4
case = with_data(**STEEL, t="0.8 mm", s_s="110 mm", e_min="2 mm", b_d="150 mm", s_p="60 mm")
SEVERAL_WEBS = [
    *limit(crippling.SEVERAL_WEBS_RANGE[0], "r", "8 mm", "8.1 mm", t="0.8 mm"),
    *limit(crippling.SEVERAL_WEBS_RANGE[1], "h", "138.5 mm", "138.6 mm", t="0.8 mm", phi="60 deg"),
    *limit(crippling.SEVERAL_WEBS_RANGE[2], "phi", "45 deg", "44.9 deg"),
    *limit(crippling.SEVERAL_WEBS_RANGE[2], "phi", "90 deg", "90.1 deg"),
    case(
        crippling.RESISTANCE_OF_WEB,
        0.15 * 0.64 * sqrt(350 * 210000) * (1 - 0.1 * 2.5) * (0.5 + sqrt(0.02 * 125)) * (2.4 + 0.8**2) / 1.1,
        "N",
        alpha=0.15,
        r="5 mm",
        l_a="100 mm",
        phi="72 deg",
    ),
    case(crippling.SHEAR_IMBALANCE, 0.25, V_1="5 kN/m", V_2="-3 kN/m"),
    case(crippling.SHEAR_IMBALANCE, 0.25, V_1="-3 kN/m", V_2="5 kN/m"),
    *(
        case(crippling.BEARING_LENGTH, l_a, "mm", beta_V=beta)
        for beta, l_a in ((0, 110), (0.199, 110), (0.201, 109), (0.299, 11), (0.301, 10))
    ),
    *(case(crippling.BEARING_LENGTH, 200, "mm", beta_V=beta, s_s="250 mm") for beta in (0.1, 0.21)),
    case(crippling.LINE_BEARING, 10, "mm"),
    case(crippling.LINE_BEARING, 9, "mm", s_s="9 mm"),
    # (6.22), without the gain that it allows
    *limit(*crippling.FOLDED_WEBS_RANGE, "e_max", "11.9 mm", "12 mm", t="1 mm"),
    case(crippling.FOLD_FACTOR, 1, e_max="1.6 mm", e_min="1 mm"),
    case(crippling.FOLD_FACTOR, 0.95 + 35000 * 0.64 * 1.5 / (150**2 * 60), e_max="1.61 mm", e_min="1.5 mm"),
    case(crippling.FOLD_FACTOR, 1.45 - 0.05 * 11, e_max="8.8 mm"),
    case(crippling.FOLD_FACTOR, 1, e_max="4 mm", b_d="50 mm"),
]

# Table 8.2, which counts no strength above 550 MPa. Wind halves the resistance to pull-through.
case = with_data(**STEEL, d="6.3 mm", d_w="19 mm", t="0.7 mm", t_sup="2 mm", f_u="390 MPa", f_u_sup="420 MPa")
SCREWS = [
    *limit(screws.SHEET_RANGE[0], "d", "3 mm", "2.99 mm"),
    *limit(screws.SHEET_RANGE[0], "d", "8 mm", "8.01 mm"),
    *limit(screws.SHEET_RANGE[1], "t", "0.5 mm", "0.499 mm"),
    *limit(screws.SHEET_RANGE[1], "t", "1.5 mm", "1.51 mm"),
    *limit(*screws.SUPPORT_RANGE, "t_sup", "0.9 mm", "0.899 mm"),
    case(screws.PULL_THROUGH, 19 * 0.7 * 390 / 1.25 / 2, "N"),
    case(screws.PULL_THROUGH, 19 * 0.7 * 550 / 1.25 / 2, "N", f_u="560 MPa"),
    case(screws.PULL_OUT, 0.65 * 6.3 * 2 * 420 / 1.25, "N", s_thread="2 mm"),
    case(screws.PULL_OUT, 0.45 * 6.3 * 2 * 420 / 1.25, "N", s_thread="2.01 mm"),
    case(screws.PULL_OUT, 0.65 * 6.3 * 2 * 550 / 1.25, "N", s_thread="1.8 mm", f_u_sup="560 MPa"),
    case(screws.PULL_OUT_ANY_THREAD, 0.45 * 6.3 * 2 * 420 / 1.25, "N"),
    case(screws.PULL_OUT_ANY_THREAD, 0.45 * 6.3 * 2 * 550 / 1.25, "N", f_u_sup="560 MPa"),
]
CASES = SECTIONS + ONE_WEB + SEVERAL_WEBS + SCREWS


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_constants_of_6_1_7_3_and_6_1_10():
    assert crippling.SHEETING_ALPHA == {"end": 0.075, "inner": 0.15}
    assert crippling.END_BEARING_LENGTH == "10 mm"
    assert resistance.SHEAR_THRESHOLD == 0.5
