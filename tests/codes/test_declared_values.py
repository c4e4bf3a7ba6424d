"""The rules for a maker's table, worked out by hand."""

from calcreport.codes import declared_values as rules
from rule_cases import each_of, limit, with_data

case = with_data(gamma_M=1.1, k_s=0.25)
AT_SUPPORT = {"M_Ed": "-3 kN*m/m", "M_0": "6 kN*m/m", "R_Ed": "12 kN/m", "R_0": "30 kN/m"}
CASES = [
    case(rules.DESIGN_VALUE["M"], 7, "kN*m/m", X_k="7.7 kN*m/m"),
    case(rules.DESIGN_VALUE["R"], 20, "kN/m", X_k="22 kN/m"),
    case(rules.DESIGN_VALUE["V"], 30, "kN/m", X_k="33 kN/m"),
    case(rules.BETWEEN_WIDTHS["M"], 6.5, "kN*m/m", X_a="6 kN*m/m", X_b="8 kN*m/m"),
    case(rules.BETWEEN_WIDTHS["R"], 23, "kN/m", X_a="20 kN/m", X_b="32 kN/m"),
    case(rules.SHARE_OF_WIDTHS, 0.2, s_s="80 mm", s_a="60 mm", s_b="160 mm"),
    *limit(*rules.WIDTH_RANGE, "s_s", "60 mm", "59.9 mm", s_min="60 mm"),
    case(rules.MOMENT_WITH_REACTION[1], 0.9, **AT_SUPPORT),
    case(rules.MOMENT_WITH_REACTION[2], 0.66, **AT_SUPPORT),
    case(rules.REVERSED_MOMENT, 5, "kN*m/m", M_a="5 kN*m/m", M_span_Rd="6 kN*m/m"),
    case(rules.REVERSED_MOMENT, 6, "kN*m/m", M_a="7 kN*m/m", M_span_Rd="6 kN*m/m"),
]


@each_of(CASES)
def test_rule(case):
    case.verify()
