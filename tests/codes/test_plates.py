"""Effective widths by EN 1993-1-5 §4.4, and stainless steel by EN 1993-1-4."""

from math import sqrt

from calcreport.codes import en1993_1_4 as stainless
from calcreport.codes import en1993_1_5 as plates
from rule_cases import REFUSED, each_of, with_data

case = with_data(
    f_yb="350 MPa", E="200000 MPa", t="1.5 mm", epsilon=0.82, rho=0.7, b_p="120 mm", b_c="80 mm", gamma_M1=1.1
)
CARBON, OLD, NEW = plates.PLATES, stainless.PLATES["2006"], stainless.PLATES["2015"]


def reduction(rule, full, reduced, first, second, **values):
    """ρ is 1 at the slendernesses `full`, and first/λ − second/λ² at those `reduced`."""
    return [
        *(case(rule, 1, lambda_bar_p=x, **values) for x in full),
        *(case(rule, first / x - second / x**2, lambda_bar_p=x, **values) for x in reduced),
    ]


CASES = [
    case(CARBON.epsilon, sqrt(235 / 350)),
    case(plates.SLENDERNESS, 80 / (28.4 * 0.82 * 3), k_sigma=9),
    # Table 4.1
    case(plates.K_SIGMA, 4, psi=1),
    *(case(plates.K_SIGMA, 8.2 / (1.05 + psi), psi=psi) for psi in (0.5, 0.01)),
    case(plates.K_SIGMA, 7.81, psi=0),
    *(case(plates.K_SIGMA, 7.81 - 6.29 * psi + 9.78 * psi**2, psi=psi) for psi in (-0.01, -0.99)),
    case(plates.K_SIGMA, 23.9, psi=-1),
    *(case(plates.K_SIGMA, 5.98 * (1 - psi) ** 2, psi=psi) for psi in (-1.01, -3)),
    *(case(plates.K_SIGMA, REFUSED, psi=psi) for psi in (1.01, -3.01)),
    case(plates.EFFECTIVE_WIDTH, 84, "mm"),
    case(plates.STRESS_RATIO, -0.75, z_t="60 mm", z_c="80 mm"),
    case(plates.COMPRESSED_WIDTH, 80, "mm", psi=-0.5),
    case(plates.WIDTH_AT_EDGE, 22.4, "mm"),
    case(plates.WIDTH_AT_AXIS, 33.6, "mm"),
    # (4.2). The limit 0.5 + √(0.085 − 0.055 ψ) is 0.6732 for ψ = 1 and 0.8742 for ψ = −1.
    *reduction(CARBON.rho_uniform, (0.2, 0.673), (0.674, 1.5), 1, 0.055 * 4),
    *reduction(CARBON.rho_internal, (0.2, 0.673), (0.674, 1.5), 1, 0.055 * 4, psi=1),
    *reduction(CARBON.rho_internal, (0.874,), (0.875, 1.5), 1, 0.055 * 2, psi=-1),
    # (4.3), which would exceed 1 just above its limit
    *reduction(CARBON.rho_outstand, (0.2, 0.748, 0.7485), (0.75, 1.5), 1, 0.188),
    case(plates.OUTSTAND_WIDTH, 84, "mm"),
    # EN 1993-1-4 Table 5.2 and §5.2.3
    *(case(edition.epsilon, sqrt(235 / 350 * 200 / 210)) for edition in (OLD, NEW)),
    *reduction(OLD.rho_uniform, (0.2, 0.540), (0.542, 1.5), 0.772, 0.125),
    *reduction(OLD.rho_internal, (0.540,), (0.542,), 0.772, 0.125),
    *reduction(OLD.rho_outstand, (0.2, 0.637), (0.639, 1.5), 1, 0.231),
    *reduction(NEW.rho_uniform, (0.1, 0.650), (0.652, 1.5), 0.772, 0.079),
    *reduction(NEW.rho_internal, (0.650,), (0.652,), 0.772, 0.079),
    *reduction(NEW.rho_outstand, (0.2, 0.748), (0.750, 1.5), 1, 0.188),
    # §5.6 with η = 1.2. The plateau ends at 0.6/η, and in A1 at 0.65/η = 0.5417.
    case(stainless.SHEAR_SLENDERNESS, 90 / (86.4 * 1.5 * 0.82), s_w="90 mm"),
    *(case(stainless.SHEAR_REDUCTION["2006"], 1.2, lambda_bar_w=x) for x in (0.2, 0.5)),
    *(case(stainless.SHEAR_REDUCTION["2006"], 0.11 + 0.64 / x - 0.05 / x**2, lambda_bar_w=x) for x in (0.501, 2)),
    case(stainless.SHEAR_REDUCTION["2015"], 1.2, lambda_bar_w=0.541),
    *(case(stainless.SHEAR_REDUCTION["2015"], 0.65 / x, lambda_bar_w=x) for x in (0.542, 0.649)),
    *(case(stainless.SHEAR_REDUCTION["2015"], 1.19 / (0.54 + x), lambda_bar_w=x) for x in (0.651, 2)),
    case(stainless.SHEAR_RESISTANCE, 0.6 * 350 * 70 * 1.5 / (sqrt(3) * 1.1), "N", chi_w=0.6, h_w="70 mm"),
    # §4.2
    case(stainless.SECANT_MODULUS, 200000 / (1 + 0.002 * (200000 / 280) * 0.8**7), "MPa", sigma="280 MPa", n=7),
    case(stainless.MEAN_SECANT_MODULUS, 190000, "MPa", E_s_1="182000 MPa", E_s_2="198000 MPa"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()


def test_buckling_factors_in_uniform_compression():
    assert plates.K_SIGMA_UNIFORM == 4
    assert round(0.57 - 0.21 + 0.07, 2) == plates.K_SIGMA_OUTSTAND  # Table 4.2 with ψ = 1
