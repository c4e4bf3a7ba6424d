"""EN 1993-1-1 §6.3 and EN 1993-1-3 §6.2."""

from math import pi, sqrt

from calcreport.codes import en1993_1_1 as curves
from calcreport.codes.en1993_1_3 import member_buckling
from rule_cases import each_of, with_data

case = with_data(
    E="210000 MPa",
    f_yb="350 MPa",
    A_eff="450 mm2",
    alpha_LT=0.34,
    lambda_bar_LT_0=0.4,
    beta=0.75,
    M_c_Rd="12 kN*m",
    chi_LT=0.8,
    gamma_M0=1.05,
    gamma_M1=1.1,
)
FORCES = {"N_Ed": "20 kN", "N_b_Rd": "80 kN", "M_Ed": "-4 kN*m", "M_b_Rd": "10 kN*m"}
CASES = [
    case(curves.REFERENCE_SLENDERNESS, pi * sqrt(600)),
    # §6.3.2.3 on curve b: χ_LT is at most 1, and at most 1/λ²
    case(curves.PHI_LT, 0.5 * (1 + 0.34 * 0.8 + 0.75 * 1.44), lambda_bar_LT=1.2),
    case(curves.CHI_LT, 1, Phi_LT=0.51675, lambda_bar_LT=0.3),
    case(curves.CHI_LT, 1 / (1.176 + sqrt(1.176**2 - 0.75 * 1.44)), Phi_LT=1.176, lambda_bar_LT=1.2),
    case(curves.CHI_LT, 0.25, Phi_LT=2.272, lambda_bar_LT=2),
    # §6.3.1.2
    case(curves.EULER_FORCE, pi**2 * 210000 * 4e6 / 6000**2, "N", I_y="4e6 mm4", L="6 m"),
    case(curves.STRUT_SLENDERNESS, 1.5, N_cr="70 kN"),
    case(curves.PHI, 0.5 * (1 + 0.34 * 1.3 + 2.25), alpha_y=0.34, lambda_bar_y=1.5),
    case(curves.CHI, 1, Phi_y=0.488, lambda_bar_y=0.1),
    case(curves.CHI, 1 / (1.846 + sqrt(1.846**2 - 2.25)), Phi_y=1.846, lambda_bar_y=1.5),
    case(curves.STRUT_RESISTANCE, 0.34 * 450 * 350 / 1.1, "N", chi_y=0.34),
    # EN 1993-1-3 §6.1.9 and (6.36). A γ_M1 below γ_M0 gives no gain.
    case(member_buckling.SHIFT_MOMENT, 0.06, "kN*m", N_Ed="20 kN", e_N="-3 mm"),
    case(member_buckling.INTERACTION, 0.25**0.8 + 0.4**0.8, **FORCES),
    case(member_buckling.INTERACTION_WITH_SHIFT, 0.25**0.8 + 0.45**0.8, DeltaM_y_Ed="0.5 kN*m", **FORCES),
    case(member_buckling.MOMENT_RESISTANCE["sagging"], 12 * 1.05 / 1.1, "kN*m"),
    case(member_buckling.MOMENT_RESISTANCE["sagging"], 12, "kN*m", gamma_M1=1.0),
    case(member_buckling.MOMENT_RESISTANCE["hogging"], 9.6 * 1.05 / 1.1, "kN*m"),
    case(member_buckling.MOMENT_RESISTANCE["hogging"], 9.6, "kN*m", gamma_M1=1.0),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_buckling_curves():
    assert {name: value for name, value, _ in curves.CURVE} == {"alpha_LT": 0.34, "lambda_bar_LT_0": 0.4, "beta": 0.75}
    assert curves.IMPERFECTION == {"b": 0.34, "c": 0.49}  # EN 1993-1-1 Table 6.1
    assert member_buckling.CURVES == {True: "b", False: "c"}  # EN 1993-1-3 Table 6.3, with lips and without
