"""Holds EN 1993-1-5:2006 with AC:2009, §4.4: effective widths of plates. Compression is positive."""

from dataclasses import dataclass

from calcreport.formula import Formula
from calcreport.support.messages import _

EPSILON = Formula(
    "epsilon = sqrt('235 MPa' / f_yb)",
    title=_("Material factor"),
    ref="EN 1993-1-5 §4.4(2)",
)
SLENDERNESS = Formula(
    "lambda_bar_p = (b_p / t) / (28.4 * epsilon * sqrt(k_sigma))",
    title=_("Plate slenderness"),
    ref="EN 1993-1-5 §4.4(2)",
)

# Internal elements
TABLE_4_1 = "EN 1993-1-5 Table 4.1"
K_SIGMA_UNIFORM = 4.0
K_SIGMA = Formula(
    """k_sigma = 8.2 / (1.05 + psi) if psi > 0
        else 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1
        else 23.9 if psi == -1
        else 5.98 * (1 - psi)**2""",
    valid="-3 <= psi <= 1",
    title=_("Buckling factor"),
    ref=TABLE_4_1,
)
RHO_INTERNAL = Formula(
    """rho = 1 if lambda_bar_p <= 0.5 + sqrt(0.085 - 0.055 * psi)
        else (lambda_bar_p - 0.055 * (3 + psi)) / lambda_bar_p**2""",
    title=_("Reduction factor"),
    ref="EN 1993-1-5 (4.2)",
)
# The same with ψ = 1.
RHO_UNIFORM = Formula(
    "rho = 1 if lambda_bar_p <= 0.6732 else (lambda_bar_p - 0.22) / lambda_bar_p**2",
    title=_("Reduction factor"),
    ref="EN 1993-1-5 (4.2)",
)
EFFECTIVE_WIDTH = Formula("b_eff = rho * b_p", unit="mm", title=_("Effective width"), ref=TABLE_4_1)
STRESS_RATIO = Formula("psi = -z_t / z_c", title=_("Stress ratio"), ref=TABLE_4_1)
COMPRESSED_WIDTH = Formula("b_c = b_p / (1 - psi)", unit="mm", title=_("Compressed width"), ref=TABLE_4_1)
WIDTH_AT_EDGE = Formula(
    "b_e1 = 0.4 * rho * b_c", unit="mm", title=_("Effective width at the compressed edge"), ref=TABLE_4_1
)
WIDTH_AT_AXIS = Formula(
    "b_e2 = 0.6 * rho * b_c", unit="mm", title=_("Effective width next to the neutral axis"), ref=TABLE_4_1
)

# Outstands
TABLE_4_2 = "EN 1993-1-5 Table 4.2"
K_SIGMA_OUTSTAND = 0.43
RHO_OUTSTAND = Formula(
    "rho = 1 if lambda_bar_p <= 0.748 else min((lambda_bar_p - 0.188) / lambda_bar_p**2, 1)",
    title=_("Reduction factor"),
    ref="EN 1993-1-5 (4.3)",
)
OUTSTAND_WIDTH = Formula("b_eff = rho * b_p", unit="mm", title=_("Effective width"), ref=TABLE_4_2)


@dataclass(frozen=True)
class PlateRules:
    """What differs from one kind of steel to another."""

    epsilon: Formula
    rho_uniform: Formula
    rho_internal: Formula
    rho_outstand: Formula


PLATES = PlateRules(EPSILON, RHO_UNIFORM, RHO_INTERNAL, RHO_OUTSTAND)
