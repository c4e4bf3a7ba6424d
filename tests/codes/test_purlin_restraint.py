"""EN 1993-1-3 §10.1.1, §10.1.5 and §10.1.6."""

from math import pi, sqrt

from calcreport.codes.en1993_1_3 import purlin_restraint as rules
from rule_cases import REFUSED, each_of, limit, with_data

case = with_data(
    E="210000 MPa",
    G="81000 MPa",
    nu=0.3,
    h="200 mm",
    h_d="205 mm",
    t="1.5 mm",
    b_top="60 mm",
    L="6 m",
    s="1800 mm",
    t_sh="0.71 mm",
    h_sh="40 mm",
    b_roof="8 m",
    I_sh="180 mm4/mm",
    C_D_A="900 N*mm/mm",
    C_D_C="84000 N*mm/mm",
    K_B="0.03 N/mm2",
    xi_s=1.5,
    k_h=-0.1,
    a="25 mm",
)
S = 1000 * sqrt(0.71**3) * (50 + 10 * 20) * 1800 / 40
EULER = 210000 * pi**2 / 6000**2
CASES = [
    # §10.1.1
    *limit(*rules.WEB_RANGE, "h", "232.9 mm", "233 mm", t="1 mm"),
    *limit(*rules.LIP_RANGE, "c", "30 mm", "30.1 mm", t="1.5 mm"),
    case(rules.SHEAR_STIFFNESS[1], S, "N"),
    case(rules.SHEAR_STIFFNESS[2], 0.2 * S, "N"),
    case(
        rules.LEAST_SHEAR_STIFFNESS,
        (EULER * 3e9 + 81000 * 400 + EULER * 5e5 * 0.25 * 200**2) * 70 / 200**2,
        "N",
        I_w="3e9 mm6",
        I_t="400 mm4",
        I_z="5e5 mm4",
    ),
    # §10.1.5.2(5)
    *limit(rules.FIXING_RANGE[0], "t_sh", "0.66 mm", "0.659 mm"),
    *limit(rules.FIXING_RANGE[1], "b_top", "199 mm", "200 mm"),
    *limit(*rules.LOAD_RANGE, "t_nom_sh", "0.75 mm", "0.749 mm"),
    *(case(rules.K_BA, k, b_top=f"{b} mm") for b, k in ((60, 0.36), (124, 1.24**2), (126, 1.25 * 1.26))),
    *(case(rules.K_T["positive"], (t / 0.75) ** n, t_nom_sh=f"{t} mm") for t, n in ((0.74, 1.5), (0.76, 1.1))),
    *(case(rules.K_T["negative"], (t / 0.75) ** 1.5, t_nom_sh=f"{t} mm") for t in (0.74, 1)),
    *(case(rules.K_BR, k, b_R=f"{b} mm") for b, k in ((184, 1), (186, 185 / 186))),
    *(case(rules.K_BT, k, b_T=f"{b} mm", b_T_max="40 mm") for b, k in ((39, 1), (41, sqrt(40 / 41)))),
    *(
        case(rules.LOAD_SLOPE[position], x, t_nom_sh=f"{t} mm")
        for position, slopes in {
            "positive": {0.74: REFUSED, 0.75: 0.08, 0.85: 0.086, 1: 0.095, 1.5: 0.095},
            "negative": {0.74: REFUSED, 0.75: 0.16, 0.85: 0.134, 1: 0.095, 1.5: 0.095},
        }.items()
        for t, x in slopes.items()
    ),
    *(case(rules.K_A_GRAVITY, k, q=f"{q} kN/m", x_A=0.08) for q, k in ((0.5, 0.96), (11.9, 1.872), (12.1, 1.88))),
    case(
        rules.CONNECTION_STIFFNESS,
        5200 * 0.36 * 1.2 * 0.74 * 1.1 * 0.9,
        "N*mm/mm",
        C_100="5.2 kN*m/m",
        k_ba=0.36,
        k_t=1.2,
        k_bR=0.74,
        k_A=1.1,
        k_bT=0.9,
    ),
    case(rules.SHEET_STIFFNESS, 84000, "N*mm/mm", k_C=4),
    case(rules.ROTATIONAL_STIFFNESS, 900 * 84000 / 84900, "N*mm/mm"),
    # §10.1.5.1
    case(rules.SPRING_A, 0.0225, "N/mm2"),
    case(rules.LEVER, 2 * 30 + 60, "mm"),
    case(rules.DEVELOPED_WEB, 200, "mm"),
    case(rules.SPRING_B, 210000 * 1.5**3 / (4 * 0.91 * 200**2 * 325), "N/mm2", b_mod="120 mm"),
    case(rules.SPRING_C, 2.1, "N/mm2"),
    case(rules.SPRING, 1 / (1 / 0.0225 + 1 / 0.03 + 1 / 2.1), "N/mm2", K_A="0.0225 N/mm2", K_C="2.1 N/mm2"),
    case(rules.SPRING_FROM_TOTAL, 0.012, "N/mm2", C_D="800 N*mm/mm"),
    # Table 10.4
    case(rules.FASTENER_LEVER, 30, "mm"),
    case(rules.FASTENER_TENSION["gravity"], 1.5 * 0.1 * 2 * 200 / 25, "kN/m", q="2 kN/m"),
    case(rules.FASTENER_TENSION["uplift"], 2 + 1.5 * 0.1 * 2 * 200 / 25, "kN/m", q="-2 kN/m"),
    case(rules.FASTENER_TENSION["uplift"], 2 + 1.5 * 0.1 * 2 * 200 / 25, "kN/m", q="-2 kN/m", k_h=0.1),
    case(rules.FASTENER_SHEAR, 2.5 * 0.1 * 2, "kN/m", q="2 kN/m"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_table_10_3():
    """C_100 in kN·m/m, the washer, and b_T,max in mm. A crest has a saddle in place of a washer."""
    assert {key: (row.C_100 / 1000, row.washer, row.b_T_max) for key, row in rules.FIXINGS.items()} == {
        ("gravity", "positive", "trough", 1): (5.2, "22 mm", 40),
        ("gravity", "positive", "trough", 2): (3.1, "22 mm", 40),
        ("gravity", "negative", "crest", 1): (10.0, "", 40),
        ("gravity", "negative", "crest", 2): (5.2, "", 40),
        ("gravity", "negative", "trough", 1): (3.1, "22 mm", 120),
        ("gravity", "negative", "trough", 2): (2.0, "22 mm", 120),
        ("uplift", "positive", "trough", 1): (2.6, "16 mm", 40),
        ("uplift", "positive", "trough", 2): (1.7, "16 mm", 40),
    }


def test_constants_of_10_1_5_2_and_table_10_4():
    assert rules.K_C == {"edge": 2, "inner": 4}
    assert rules.XI == 1.5
