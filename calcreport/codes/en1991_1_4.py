"""Holds EN 1991-1-4: wind actions."""

from calcreport.formula import Formula
from calcreport.support.messages import _

NET_PRESSURE = Formula(
    "w_k = q_p * (c_pe - c_pi)",
    unit="kN/m2",
    system="kN, m",
    title=_("Net wind pressure"),
    ref="EN 1991-1-4 §5.2",
)
