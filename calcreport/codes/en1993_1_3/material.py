"""Holds §2 and §3: partial factors and thickness."""

from calcreport.formula import Formula
from calcreport.support.messages import _

# The recommended values. Those of stainless steel are from EN 1993-1-4 §5.1.
PARTIAL_FACTORS = {
    "carbon": {"gamma_M0": 1.0, "gamma_M1": 1.0, "gamma_M2": 1.25},
    "stainless": {"gamma_M0": 1.1, "gamma_M1": 1.1, "gamma_M2": 1.25},
}
COATING = "0.04 mm"
THICKNESS = "EN 1993-1-3 §3.2.4"
CORE_THICKNESS = Formula("t = t_nom - t_coat", unit="mm", title=_("Design core thickness"), ref=THICKNESS)
NOMINAL_THICKNESS = Formula("t_nom = t + t_coat", unit="mm", title=_("Nominal thickness"), ref=THICKNESS)
CORE_OF_BARE_SHEET = Formula("t = t_nom", unit="mm", title=CORE_THICKNESS.title, ref=THICKNESS)
NOMINAL_OF_BARE_SHEET = Formula("t_nom = t", unit="mm", title=NOMINAL_THICKNESS.title, ref=THICKNESS)
