"""EN 1993-1-3 §10.1.4."""

from fractions import Fraction
from math import pi

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from rule_cases import REFUSED, each_of, with_data

case = with_data(
    E="210000 MPa",
    f_yb="350 MPa",
    gamma_M0=1.05,
    h_w="200 mm",
    L_a="3 m",
    q_h_Ed="0.2 kN/m",
    kappa_R=0.6,
    M_0_fz="0.2 kN*m",
    l_cr="1800 mm",
)
# Each row with its M_0/(q_h L_a²), and the a and b of κ_R = (1 + a R)/(1 + b R)
TABLE_10_1 = [
    (rules.IN_BAY[0], Fraction(1, 8), -0.0225, 1.013),
    (rules.IN_BAY[1], Fraction(9, 128), -0.0141, 0.416),
    (rules.AT_BAY_END[1], Fraction(1, 8), 0.0314, 0.396),
    (rules.IN_BAY[2], Fraction(1, 24), -0.0125, 0.198),
    (rules.AT_BAY_END[2], Fraction(1, 12), 0.0178, 0.191),
]
# Tables 10.2a and 10.2b: the load, the spans, the numbers of bars, and η_1 to η_4
TABLE_10_2 = [
    ("gravity", "end", [0], (0.414, 1.72, 1.11, -0.178)),
    ("gravity", "inner", [0], (0.657, 8.17, 2.22, -0.107)),
    ("gravity", "end", [1], (0.515, 1.26, 0.868, -0.242)),
    ("gravity", "inner", [1], (0.596, 2.33, 1.15, -0.192)),
    ("gravity", "end inner", [2], (0.596, 2.33, 1.15, -0.192)),
    ("gravity", "end inner", [3, 4], (0.694, 5.45, 1.27, -0.168)),
    ("uplift", "simple", [0], (0.694, 5.45, 1.27, -0.168)),
    ("uplift", "end", [0], (0.515, 1.26, 0.868, -0.242)),
    ("uplift", "inner", [0], (0.306, 0.232, 0.742, -0.279)),
    ("uplift", "simple end", [1], (0.800, 6.75, 1.49, -0.155)),
    ("uplift", "inner", [1], (0.515, 1.26, 0.868, -0.242)),
    ("uplift", "simple", [2], (0.902, 8.55, 2.18, -0.111)),
    ("uplift", "end inner", [2], (0.800, 6.75, 1.49, -0.155)),
    ("uplift", "simple end", [3, 4], (0.902, 8.55, 2.18, -0.111)),
    ("uplift", "inner", [3, 4], (0.800, 6.75, 1.49, -0.155)),
]
LENGTH = rules.buckling_length((0.7, 5.0, 1.3, -0.2), "")
CASES = [
    case(rules.WEB_SHARE, 40, "mm"),
    case(rules.IN_PLANE, 10, "kN*m", W_eff="30000 mm3"),
    case(rules.LATERAL, 1.3, "kN*m", W_fz="3900 mm3"),
    case(rules.TENSION, 200, "kN", A="600 mm2"),
    # Figure 10.3. That e/h adds to the size of a negative k_h0 is calcreport's choice, and the safer one.
    case(rules.TO_TOP_FLANGE, 107, "mm", z_sc="-7 mm"),
    case(rules.K_H0, 0.25 * 107 / 200, I_yz="1e6 mm4", I_y="4e6 mm4", g_s="107 mm"),
    case(rules.LOAD_OFFSETS["gravity"], 28, "mm", y_sc="-28 mm"),
    case(rules.LOAD_OFFSETS["uplift"], 28 + 30, "mm", y_sc="-28 mm", b_c="60 mm"),
    *(case(rules.K_H["gravity"], 0.17, k_h0=k, e="28 mm") for k in (0.03, -0.03)),
    case(rules.K_H["uplift"], -0.26, k_h0=0.03, f="58 mm"),
    case(rules.LATERAL_LOAD, 0.52, "kN/m", k_h=-0.26, q_Ed="2 kN/m"),
    # §10.1.4.1
    case(rules.BAY, 2500, "mm", L="7.5 m", n_a=2),
    case(rules.SPRING_PARAMETER, 0.012 * 3000**4 / (pi**4 * 210000 * 1.2e5), K="0.012 N/mm2", I_fz="1.2e5 mm4"),
    *(case(row.moment, share * 0.2 * 3**2, "kN*m") for row, share, _, _ in TABLE_10_1),
    *(case(row.kappa, (1 + a * 40) / (1 + b * 40), R=40) for row, _, a, b in TABLE_10_1),
    *(case(row.kappa, REFUSED, R=40.1) for row, *_ in TABLE_10_1),
    case(rules.LATERAL_MOMENT, 0.12, "kN*m"),
    # No clause has this one: the moment at a bar fades to nothing over a fifth of the bay.
    *(case(rules.LATERAL_MOMENT_NEAR_END, M, "kN*m", d=f"{d} m") for d, M in ((0, 0.12), (0.15, 0.09), (0.6, 0))),
    # §10.1.4.2
    *(case(LENGTH, 0.7 * 3000 * (1 + 5 * R**1.3) ** -0.2, "mm", R=R) for R in (0, 199)),
    case(LENGTH, 0.7 * 3000 * (1 + 5 * 200**1.3) ** -0.2, "mm", R=201),
    case(rules.LONGER_LENGTH, 1800, "mm", l_row="1700 mm"),
    case(rules.LONGER_LENGTH, 1900, "mm", l_row="1900 mm"),
    case(rules.CRITICAL_LENGTH, 1800, "mm"),
    case(rules.SLENDERNESS, 1800 / (23 * 77), l_fz="1800 mm", i_fz="23 mm", lambda_1=77),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_shares_of_table_10_1():
    assert {row: row.share for row in rules.ROWS} == {row: share for row, share, _, _ in TABLE_10_1}
    assert (rules.GREATEST_R, rules.FADE) == (40, 0.2)


def test_tables_10_2():
    found = {(*key, bars): etas for key, row in rules.ETAS.items() for bars, etas in enumerate(row)}
    assert found == {
        (load, span, bars): etas
        for load, spans, counts, etas in TABLE_10_2
        for span in spans.split()
        for bars in counts
    }
    assert rules.LONGEST_ETAS == (0.902, 8.55, 2.18, -0.111)
    assert rules.STRUT_ETAS == (1.000, 30.4, 2.28, -0.108)  # of ENV 1993-1-3
