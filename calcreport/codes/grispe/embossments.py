"""Holds GRISPE deliverable D1.5: steel decks with embossments and indentations."""

from calcreport.formula import Formula, Lookup
from calcreport.support.messages import _

COUPONS = "GRISPE D1.5 §2.2.2"
TABLE_RANGE = (("d_e <= '4 mm'", _("Depth of an embossment")), ("'0.75 mm' <= t_nom <= '1 mm'", _("Embossed sheet")))
TITLE = _("Effective share of the thickness")
# At 1.5 mm and 0.75 mm the source prints both 0.221 and 0.200. The lower is kept.
RHO_FROM_TABLE = Lookup(
    "rho",
    {"t_nom": ("mm", [0.75, 1]), "d_e": ("mm", [0, 1.5, 2, 2.5, 2.75, 3, 3.5, 4])},
    [[1, 0.2, 0.15, 0.08, 0.06, 0.053, 0.041, 0.029], [1, 0.28, 0.181, 0.084, 0.067, 0.062, 0.052, 0.042]],
    title=TITLE,
    ref=COUPONS,
)
RHO_FROM_COUPONS = Formula("rho = min(K_ea / (K_f - K_ea), 1)", valid="K_ea < K_f", title=TITLE, ref=COUPONS)

BENDING = "GRISPE D1.5 §3.1.2"
RHO_CONICAL = Formula(
    "rho_c = (1 + rho) / 2", title=_("Effective share of the thickness, for a conical embossment"), ref=BENDING
)
MOMENT_RESISTANCE = Formula(
    "M_c_Rd = min(M_e, M_n)",
    unit="kN*m/m",
    system="kN, m",
    title=_("Moment resistance, which embossments never raise"),
    ref=BENDING,
)

# The limit is the line through (0.25 R_w, M_e) and (R_w, 0.25 M_n).
INTERACTION_REF = "GRISPE D1.5 §3.3"
INTERACTION = "abs(M_Ed) / M_0 + R_Ed / R_0 <= 1"
SLOPE = Formula(
    "k = (M_e - 0.25 * M_n) / (0.75 * R_w)",
    unit="m",
    system="kN, m",
    title=_("Slope of the limit line"),
    ref=INTERACTION_REF,
)
MOMENT_INTERCEPT = Formula(
    "M_0 = M_e + 0.25 * k * R_w",
    unit="kN*m/m",
    system="kN, m",
    title=_("Where the limit line meets the axis of moments"),
    ref=INTERACTION_REF,
)
REACTION_INTERCEPT = Formula(
    "R_0 = M_0 / k",
    unit="kN/m",
    system="kN, m",
    title=_("Where the limit line meets the axis of reactions"),
    ref=INTERACTION_REF,
)
