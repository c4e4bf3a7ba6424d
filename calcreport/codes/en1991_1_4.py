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

HIGHEST_BUILDING = 200  # m
# Where the openings are not known, both of these are taken.
INTERNAL_PRESSURE, INTERNAL_SUCTION, UNKNOWN_OPENINGS = 0.2, -0.3, "EN 1991-1-4 §7.2.9(6)"
PEAK_TITLE = _("Peak velocity pressure")

BASIC_VELOCITY = Formula(
    "v_b = c_dir * c_season * v_b0", unit="m/s", system="N, m", title=_("Basic wind velocity"), ref="EN 1991-1-4 (4.1)"
)
BASIC_PRESSURE = Formula(
    "q_b = rho * v_b**2 / 2", unit="kN/m2", system="N, m", title=_("Basic velocity pressure"), ref="EN 1991-1-4 (4.10)"
)
TERRAIN_FACTOR = Formula(
    "k_r = 0.19 * (z_0 / '0.05 m')**0.07", system="N, m", title=_("Terrain factor"), ref="EN 1991-1-4 (4.5)"
)
ROUGHNESS = Formula(
    "c_r = k_r * ln(max(z, z_min) / z_0)", system="N, m", title=_("Roughness factor"), ref="EN 1991-1-4 (4.4)"
)
TURBULENCE = Formula(
    "I_v = k_l / (c_o * ln(max(z, z_min) / z_0))",
    system="N, m",
    title=_("Turbulence intensity"),
    ref="EN 1991-1-4 (4.7)",
)
PEAK_PRESSURE = Formula(
    "q_p = (1 + 7 * I_v) * (c_r * c_o)**2 * q_b",
    unit="kN/m2",
    system="kN, m",
    title=PEAK_TITLE,
    ref="EN 1991-1-4 (4.8)",
)
ZONE_SCALE = Formula(
    "e = min(b, 2 * z)", unit="m", system="kN, m", title=_("Length that sets the zones"), ref="EN 1991-1-4 §7.2"
)
FOR_AN_AREA = Formula(
    "c_pe = c_pe_1 + (c_pe_10 - c_pe_1) * log10(min(max(A_w, 1), 10))",
    empirical={"A_w": "m2"},
    title=_("External pressure coefficient"),
    ref="EN 1991-1-4 Figure 7.2",
)
DOMINANT_SHARE = Formula(
    "k_o = min(0.75 + 0.15 * (n_o - 2), 0.9)",
    valid="n_o >= 2",
    title=_("Share of the pressure at the opening that acts inside"),
    ref="EN 1991-1-4 §7.2.9(5)",
    unchecked=True,
)
BEHIND_AN_OPENING = Formula("c_pi = k_o * c_pe", title=_("Internal pressure coefficient"), ref=DOMINANT_SHARE.ref)
