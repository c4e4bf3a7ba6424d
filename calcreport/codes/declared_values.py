"""Holds the rules by which a maker's table of characteristic values is used, as approvals of sheeting state them."""

from calcreport.formula import Formula
from calcreport.support.messages import _

TABLE = _("Declared values")
_UNITS = {"M": "kN*m/m", "R": "kN/m", "V": "kN/m"}  # by the first letter of a resistance

DESIGN_VALUE = {
    letter: Formula("X_Rd = X_k / gamma_M", unit=unit, system="kN, m", ref=TABLE) for letter, unit in _UNITS.items()
}
BETWEEN_WIDTHS = {
    letter: Formula("X_k = X_a + (X_b - X_a) * k_s", unit=_UNITS[letter], system="kN, m", ref=TABLE) for letter in "MR"
}
SHARE_OF_WIDTHS = Formula(
    "k_s = (s_s - s_a) / (s_b - s_a)", title=_("Place of the support's width between two of the table's"), ref=TABLE
)
WIDTH_RANGE = (("s_s >= s_min", _("Width of the support, against the table's narrowest")),)
# By the exponent of the table
MOMENT_WITH_REACTION = {1: "abs(M_Ed) / M_0 + R_Ed / R_0 <= 1", 2: "abs(M_Ed) / M_0 + (R_Ed / R_0)**2 <= 1"}
# A table's values at a support are for a moment that the reaction itself causes. That in a span bounds the other.
REVERSED_MOMENT = Formula(
    "M_rev_Rd = min(M_a, M_span_Rd)",
    unit="kN*m/m",
    system="kN, m",
    title=_("Resistance at a support whose moment has the sense of that in a span"),
    ref=TABLE,
    unchecked=True,
)
