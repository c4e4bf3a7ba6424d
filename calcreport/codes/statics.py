"""Holds closed formulas of statics, most for a simply supported span under a uniform load on a metre of width."""

from calcreport.formula import Formula
from calcreport.support.messages import _

DEFLECTION_REF = "EN 1993-1-3 §7.3"
K_DELTA = Formula("k_delta = 5 / 384", title=_("Deflection factor of a simply supported span"))
MIDSPAN_MOMENT = Formula("M_Ed = w_Ed * L**2 / 8", unit="kN*m/m", system="kN, m", title=_("Design moment at midspan"))
END_SHEAR = Formula("V_Ed = w_Ed * L / 2", unit="kN/m", system="kN, m", title=_("Design shear force at a support"))
DEFLECTION = Formula("delta = k_delta * w_ser * L**4 / (E * I_eff)", unit="mm", title=_("Deflection at midspan"))
DEFLECTION_FROM_SOLUTION = Formula("delta = v_EI / (E * I_eff)", unit="mm")
