"""Holds EN 1993-1-4, stainless steel: the edition of 2006, and its amendment A1 of 2015."""

from calcreport.codes.en1993_1_5 import PlateRules
from calcreport.formula import Formula
from calcreport.support.messages import _

EPSILON = Formula(
    "epsilon = sqrt('235 MPa' / f_yb * (E / '210000 MPa'))", title=_("Material factor"), ref="EN 1993-1-4 Table 5.2"
)


def _reduction(limit: float, first: float, second: float, edition: str) -> Formula:
    # The parabola falls again towards zero slenderness, so the limit cannot be left to min().
    return Formula(
        f"rho = 1 if lambda_bar_p <= {limit} else min({first} / lambda_bar_p - {second} / lambda_bar_p**2, 1)",
        title=_("Reduction factor"),
        ref=f"EN 1993-1-4{'/A1' * (edition == '2015')} §5.2.3",
        unchecked=edition == "2015",
    )


_INTERNAL = {"2006": _reduction(0.541, 0.772, 0.125, "2006"), "2015": _reduction(0.651, 0.772, 0.079, "2015")}
_OUTSTAND = {"2006": _reduction(0.638, 1, 0.231, "2006"), "2015": _reduction(0.749, 1, 0.188, "2015")}
PLATES = {edition: PlateRules(EPSILON, rho, rho, _OUTSTAND[edition]) for edition, rho in _INTERNAL.items()}

SHEAR = "EN 1993-1-4 §5.6"
SHEAR_SLENDERNESS = Formula(
    "lambda_bar_w = s_w / (86.4 * t * epsilon)", title=_("Slenderness of the web in shear"), ref=SHEAR, unchecked=True
)
# With η = 1.2, and no rigid end post.
SHEAR_REDUCTION = {
    edition: Formula(equation, title=_("Shear buckling factor"), ref=SHEAR, unchecked=True)
    for edition, equation in {
        "2006": "chi_w = 1.2 if lambda_bar_w <= 0.5 else 0.11 + 0.64 / lambda_bar_w - 0.05 / lambda_bar_w**2",
        "2015": "chi_w = min(0.65 / lambda_bar_w, 1.2) if lambda_bar_w < 0.65 else 1.19 / (0.54 + lambda_bar_w)",
    }.items()
}
SHEAR_RESISTANCE = Formula(
    "V_b_Rd = chi_w * f_yb * h_w * t / (sqrt(3) * gamma_M1)",
    unit="kN",
    title=_("Shear resistance of one web"),
    ref=SHEAR,
    unchecked=True,
)

DEFLECTIONS = "EN 1993-1-4 §4.2"
SECANT_MODULUS = Formula(
    "E_s = E / (1 + 0.002 * E / sigma * (sigma / f_yb)**n)", unit="MPa", title=_("Secant modulus"), ref=DEFLECTIONS
)
MEAN_SECANT_MODULUS = Formula(
    "E_s = (E_s_1 + E_s_2) / 2", unit="MPa", title=_("Mean secant modulus of the two flanges"), ref=DEFLECTIONS
)
