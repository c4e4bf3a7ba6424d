"""EN 1993-1-3 §5.5.3: lips, grooves in flanges and folds in webs."""

from math import sqrt

from calcreport.codes.en1993_1_3 import sheeting_flanges as flanges
from calcreport.codes.en1993_1_3 import sheeting_webs as webs
from calcreport.codes.en1993_1_3 import stiffeners as lips
from rule_cases import REFUSED, each_of, inertia_of_lines, with_data

STEEL = {"E": "210000 MPa", "nu": 0.3, "f_yb": "350 MPa", "f_c": "280 MPa", "sigma_cr_s": "500 MPa", "chi_d": 0.64}

case = with_data(
    **STEEL,
    t="1.5 mm",
    rho=0.9,
    b_p="60 mm",
    c_p="18 mm",
    b_c="62 mm",
    b_e2="26 mm",
    c_eff="14 mm",
    b_1="53 mm",
    b_2="47 mm",
    h_w="198 mm",
    A_s1="60 mm2",
    A_s2="54 mm2",
)
PLATE = 210000 * 1.5**3 / (4 * 0.91)
LIPS = [
    # (5.12), whose line would exceed 1 just above 0.65
    case(lips.DISTORTIONAL_SLENDERNESS, sqrt(0.7)),
    *(case(lips.CHI_D, 1, lambda_bar_d=x) for x in (0.3, 0.65, 0.65005)),
    *(case(lips.CHI_D, 1.47 - 0.723 * x, lambda_bar_d=x) for x in (0.651, 1.379)),
    *(case(lips.CHI_D, 0.66 / x, lambda_bar_d=x) for x in (1.38, 2)),
    case(lips.REDUCED_THICKNESS, 0.96, "mm"),
    case(lips.REDUCED_THICKNESS_BELOW_YIELD, 1.2, "mm"),
    case(lips.REDUCED_THICKNESS_BELOW_YIELD, 1.5, "mm", chi_d=0.81),
    # §5.5.3.2
    case(lips.HALF_WIDTH, 27, "mm"),
    *(case(lips.K_SIGMA_LIP, 0.5, c_p=f"{c} mm") for c in (12, 20.9)),
    *(case(lips.K_SIGMA_LIP, 0.5 + 0.83 * (c / 60 - 0.35) ** (2 / 3), c_p=f"{c} mm") for c in (21.1, 36)),
    case(lips.LIP_WIDTH, 16.2, "mm"),
    case(lips.REDUCED_SLENDERNESS, 0.72, lambda_bar_p=0.9),
    case(lips.AREA, 60, "mm2"),
    case(lips.LEVER, (26 * (62 - 13) + 14 * 62) / 40, "mm"),
    case(lips.INERTIA, inertia_of_lines(1.5, (26, 0, 0), (14, 0, 14)) + 26 * 1.5**3 / 12, "mm4"),
    case(lips.SPRING_IN_BENDING, PLATE / (53**2 * 198 + 53**3), "N/mm2"),
    case(lips.SPRING_IN_COMPRESSION, PLATE / (53**2 * 198 + 53**3 + 0.5 * 53 * 47 * 198 * 0.9), "N/mm2"),
    case(lips.CRITICAL_STRESS, 2 * sqrt(0.4 * 210000 * 900) / 60, "MPa", K="0.4 N/mm2", I_s="900 mm4", A_s="60 mm2"),
]

# §5.5.3.4.2. The groove is 23 wide and 6 deep, with a base of 7 and sides of 10.
case = with_data(
    **STEEL,
    t="0.8 mm",
    b_r="23 mm",
    d="6 mm",
    b_0="7 mm",
    s_g="10 mm",
    b_s="27 mm",
    b_I="24 mm",
    b_p="45 mm",
    b_p_1="30 mm",
    b_p_2="40 mm",
    b_e="154 mm",
    b_1="41.5 mm",
    b_d="117 mm",
    s_w="100 mm",
    I_s="200 mm4",
    A_s="50 mm2",
    k_w0=1.5,
    k_w=1.4,
)
GROOVE = (10, 0, 6), (7, 6, 6), (10, 6, 0), (24, 0, 0)
ONE, TWO = 45**2 * (2 * 45 + 3 * 27), 3 * 154 - 4 * 41.5
GROOVES = [
    case(flanges.SIDE, 10, "mm"),
    case(flanges.DEVELOPED_WIDTH, 27, "mm"),
    case(flanges.STRIPS, 12 + 11.5, "mm", b_p_1="25 mm", b_p_2="23 mm"),
    case(flanges.STRIPS, 11 + 12, "mm", b_p_1="22 mm", b_p_2="25 mm"),
    case(flanges.INERTIA, inertia_of_lines(0.8, *GROOVE) + (7 + 24) * 0.8**3 / 12, "mm4"),
    case(flanges.AREA, 0.8 * (27 + 14 + 17), "mm2", b_eff_1="28 mm", b_eff_2="34 mm"),
    # (5.24)
    case(flanges.K_W_LONG, 1.5, l_b="200 mm"),
    case(flanges.K_W_LONG, REFUSED, l_b="199 mm"),
    *(case(flanges.K_W_SHORT, 1.5 - 0.5 * (2 * x / 100 - (x / 100) ** 2), l_b=f"{x} mm") for x in (120, 199)),
    case(flanges.K_W_SHORT, REFUSED, l_b="200 mm"),
    # One groove
    case(flanges.LENGTH_ONE, 3.07 * (200 * ONE / 0.8**3) ** 0.25, "mm"),
    case(flanges.FLANGE_ONE, 117, "mm"),
    case(flanges.RESTRAINT_ONE, sqrt(334 / 158.5)),
    case(flanges.CRITICAL_ONE, 4.2 * 1.4 * 210000 / 50 * sqrt(200 * 0.8**3 / (4 * ONE)), "MPa"),
    # Two
    case(flanges.FLANGE_TWO, 154, "mm"),
    case(flanges.LEVER_TWO, 41.5, "mm"),
    case(flanges.LENGTH_TWO, 3.65 * (200 * 41.5**2 * TWO / 0.8**3) ** 0.25, "mm"),
    case(flanges.RESTRAINT_TWO, sqrt((2 * 154 + 100) * TWO / (41.5 * (4 * 154 - 6 * 41.5) + 100 * TWO))),
    case(flanges.CRITICAL_TWO, 4.2 * 1.4 * 210000 / 50 * sqrt(200 * 0.8**3 / (8 * 41.5**2 * TWO)), "MPa"),
    # Three or more. The clause has ρ alone; that a flat's own share may govern is calcreport's choice.
    case(flanges.INERTIA_MANY, 3 * inertia_of_lines(0.8, *GROOVE), "mm4", n_g=3),
    case(
        flanges.CRITICAL_MANY,
        210000 * (1.8 * sqrt(200 * 0.8 / (142**2 * 154**3)) + 3.6 * (0.8 / 142) ** 2),
        "MPa",
        b="142 mm",
    ),
    case(flanges.SLENDERNESS_MANY, sqrt(0.56)),
    case(flanges.THICKNESS_MANY, 0.7 * 0.8, "mm", rho=0.7, b_eff="36 mm"),
    case(flanges.THICKNESS_MANY, 0.6 * 0.8, "mm", rho=0.7, b_eff="27 mm"),
]

# §5.5.3.4.3 and §5.5.3.4.4
case = with_data(
    **STEEL,
    t="0.8 mm",
    z_c="50 mm",
    h_a="22 mm",
    h_sa="6 mm",
    e="7 mm",
    s_eff_0="15 mm",
    s_a="34 mm",
    s_sa="9 mm",
    s_b="40 mm",
    s_sb="11 mm",
    s_c="25 mm",
    s_1="75 mm",
    s_2="36.5 mm",
    I_sa="320 mm4",
    A_sa="35 mm2",
    s_eff_1="15 mm",
    s_eff_2="18 mm",
    s_eff_3="19 mm",
)


def fold(strip):
    return inertia_of_lines(0.8, (strip, 0, 0), (9, 0, 7), (strip, 7, 7))


FOLDS = [
    case(webs.BASIC_STRIP, 0.76 * 0.8 * sqrt(750), "mm"),
    case(webs.STRIP_BEFORE_FOLD, 1.22 * 15, "mm"),
    case(webs.STRIP_AFTER_FOLD, 1.28 * 15, "mm"),
    case(webs.STRIP_AT_AXIS, 22.5, "mm"),
    case(webs.SHARE, 32 / 33, s="32 mm"),
    case(webs.SHARE, 1, s="34 mm"),
    case(webs.FOLD_AREA, 0.8 * (0.9 * 18 + 0.7 * 19 + 9), "mm2", k_a=0.9, k_b=0.7),
    # That a strip takes no more than half of the shorter flat is calcreport's choice.
    case(webs.FOLD_INERTIA, fold(15), "mm4"),
    case(webs.FOLD_INERTIA, fold(14), "mm4", s_a="28 mm"),
    case(webs.FOLD_INERTIA, fold(13), "mm4", s_b="26 mm"),
    case(webs.SPAN_ONE_FOLD, 0.9 * 83, "mm"),
    case(webs.SPAN_TWO_FOLDS, 83 + 18, "mm"),
    case(webs.SPAN_BEYOND, 36.5, "mm"),
    case(webs.CRITICAL_STRESS, 1.05 * 210000 * sqrt(320 * 0.8**3 * 75) / (35 * 36.5 * 38.5), "MPa"),
    case(webs.CRITICAL_STRESS, REFUSED, s_2="-1 mm"),
    case(webs.STRESS_SHARE, 1 - 25 / 60, z_c="60 mm"),
    case(webs.MODIFIED_STRESS, 500 / (1 + 0.75**4) ** 0.25, "MPa", beta_s=0.6, sigma_cr_sa="400 MPa"),
    # (5.40) in the safer of its two readings, which has a root on the divisor
    case(webs.FOLD_THICKNESS, 0.64 / 0.9 * 0.8, "mm", beta_s=0.81),
    case(webs.FOLD_THICKNESS, 0.8, "mm", beta_s=0.36),
]
CASES = LIPS + GROOVES + FOLDS


@each_of(CASES)
def test_rule(case):
    case.verify()
