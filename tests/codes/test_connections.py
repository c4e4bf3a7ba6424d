"""Bolts by EN 1993-1-3 Table 8.4, screws in shear by Table 8.2, laps, and forces that are opposed or off centre."""

from math import sqrt

from calcreport.codes import laps
from calcreport.codes.en1993_1_3 import bolts, purlin_free_flange, purlin_restraint, screws, web_crippling
from rule_cases import each_of, limit, with_data

case = with_data(d="12 mm", t="2 mm", f_u="420 MPa", gamma_M2=1.25)
web = with_data(t="2 mm", h_w="192 mm", s_s="80 mm", f_yb="350 MPa", gamma_M1=1.1, k_1=0.8, k_2=0.9, k_4=0.85, k_5=0.95)
CASES = [
    case(bolts.HOLE, 14, "mm"),
    *limit(bolts.THICKNESS_RANGE[0], "t", "0.75 mm", "0.74 mm"),
    *limit(bolts.THICKNESS_RANGE[0], "t", "2.99 mm", "3 mm"),
    *limit(bolts.RANGE[0], "e_1", "14 mm", "13.9 mm", d_0="14 mm"),
    *limit(bolts.RANGE[1], "f_u", "550 MPa", "551 MPa"),
    case(bolts.ALPHA_B, 0.75, e_1="27 mm"),
    case(bolts.ALPHA_B, 1, e_1="37 mm"),
    case(bolts.K_T, 0.92, t="1 mm"),
    case(bolts.K_T, 0.9968, t="1.24 mm"),
    case(bolts.K_T, 1, t="1.26 mm"),
    case(bolts.BEARING, 14.5152, "kN", alpha_b=0.8, k_t=0.9),
    case(bolts.SHEAR, 32.3712, "kN", alpha_v=0.6, f_ub="800 MPa", A_s="84.3 mm2"),
    case(screws.BEARING, 3.2 * sqrt(0.7 / 6.3) * 420 * 6.3 * 0.7 / 1.25, "N", t="0.7 mm", d="6.3 mm"),
    case(screws.BEARING, 2.1 * 550 * 3 * 1.5 / 1.25, "N", t="1.5 mm", d="3 mm", f_u="560 MPa"),
    case(screws.TENSION_WITH_SHEAR, 0.6, F_t_Ed="1 kN", F_p_Rd="2 kN", F_o_Rd="4 kN", F_v_Ed="0.3 kN", F_b_Rd="3 kN"),
    case(
        screws.TENSION_WITH_SHEAR, 0.9, F_t_Ed="1 kN", F_p_Rd="2 kN", F_o_Rd="1.25 kN", F_v_Ed="0.3 kN", F_b_Rd="3 kN"
    ),
    case(screws.PULL_THROUGH_OF_A_PAIR, 1.4, "kN", F_p_Rd="2 kN"),
    case(screws.WIDTH_FOR_A_PAIR, 37.8, "mm", d="6.3 mm", d_w="16 mm"),
    case(screws.WIDTH_FOR_A_PAIR, 44, "mm", d="6.3 mm", d_w="22 mm"),
    *limit(*web_crippling.PAST_THE_SUPPORT, "L_o", "80 mm", "79 mm", s_s="80 mm"),
    *limit(laps.RANGE[0], "l_lap", "0.4 m", "0.399 m", h="200 mm"),
    case(laps.STIFFNESS, 2.25e6, "mm4", kappa=0.25, I_1="4e6 mm4", I_2="5e6 mm4"),
    case(laps.SHARE, 4 / 9, I_1="4e6 mm4", I_2="5e6 mm4"),
    case(laps.RESISTANCE, 30, "kN*m", M_1="13 kN*m", M_2="17 kN*m"),
    case(laps.END_FORCE, -10, "kN", M_Ed="-12 kN*m", l_lap="0.6 m"),
    # Over a support that hogs, the shear force is negative on the left, and each purlin there takes a part of it.
    case(laps.REMAINING_SHEAR["left"], -3, "kN", V="-13 kN", F_lap="-10 kN"),
    case(laps.REMAINING_SHEAR["right"], 3, "kN", V="13 kN", F_lap="-10 kN"),
    case(purlin_free_flange.K_H_OFF_CENTRE, 0.035, k_h0=0.15, f="32 mm", h_w="200 mm", e_s="5 mm"),
    case(purlin_free_flange.K_H_OFF_CENTRE, 0.045, k_h0=0.18, f="32 mm", h_w="200 mm", e_s="5 mm"),
    case(purlin_free_flange.LATERAL_FORCE, 0.3, "kN", k_h=-0.15, F_Ed="2 kN"),
    case(purlin_restraint.FASTENER_LEVER_OFF_CENTRE, 25, "mm", b_top="60 mm", e_s="5 mm"),
    web(web_crippling.OPPOSED_END, 0.8 * 0.9 * (6.66 - 1.5) * 1.4 * 4 * 350 / 1.1, "N"),
    web(web_crippling.OPPOSED_INNER, 0.85 * 0.95 * (21 - 96 / 16.3) * 1.052 * 4 * 350 / 1.1, "N"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_bolts_by_size_and_grade():
    assert bolts.SIZES == {"M10": (10, 58), "M12": (12, 84.3), "M16": (16, 157)}
    assert list(bolts.GRADES) == ["4.6", "4.8", "5.6", "5.8", "6.8", "8.8", "10.9"]
    for grade, (strength, share) in bolts.GRADES.items():
        assert (strength, share) == (100 * int(grade.split(".")[0]), 0.6 if grade in ("4.6", "5.6", "8.8") else 0.5)


def test_bounds():
    assert (laps.TIGHT, laps.SLIPPING, web_crippling.NEAR_IN_DEPTHS) == (1, 0.25, 1.5)
