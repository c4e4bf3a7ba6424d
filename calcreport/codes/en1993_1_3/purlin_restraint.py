"""Holds §10.1.1, §10.1.5 and §10.1.6: the restraint that sheeting gives a purlin.

Rotational stiffnesses are per radian.
"""

from typing import NamedTuple

from calcreport.formula import Formula, Lookup
from calcreport.support.messages import _

LATERAL = "EN 1993-1-3 §10.1.1"
SCOPE = "EN 1993-1-3 §10.1.1(1)"
WEB_RANGE = (("h / t < 233", _("Web of a purlin")),)
LIP_RANGE = (("c / t <= 20", _("Lips of a purlin")),)
_SHEAR_STIFFNESS = "1000 * sqrt(t_sh**3) * (50 + 10 * cbrt(b_roof)) * s / h_sh"
# By the number of ribs to a fastener.
SHEAR_STIFFNESS = {
    every: Formula(
        f"S = {share}{_SHEAR_STIFFNESS}",
        unit="N",
        empirical=dict.fromkeys(("t_sh", "b_roof", "s", "h_sh"), "mm"),
        title=title,
        ref="EN 1993-1-3 §10.1.1(10)",
        unchecked=every == 2,
    )
    for every, share, title in (
        (1, "", _("Shear stiffness that the sheeting gives this purlin")),
        (2, "0.2 * ", _("Shear stiffness of sheeting that is fixed in every second rib")),
    )
}
LEAST_SHEAR_STIFFNESS = Formula(
    "S_min = (E * I_w * pi**2 / L**2 + G * I_t + E * I_z * pi**2 / L**2 * 0.25 * h**2) * (70 / h**2)",
    unit="N",
    title=_("Least shear stiffness that restrains the purlin"),
    ref="EN 1993-1-3 §10.1.1(6)",
)


class Fixing(NamedTuple):
    C_100: int  # N·m/m
    b_T_max: int  # mm
    washer: str
    unchecked: bool


TABLE_10_3 = "EN 1993-1-3 Table 10.3"
# By the load's direction, the sheet's position, where it is fixed, and the number of ribs to a fastener.
FIXINGS = {
    ("gravity", "positive", "trough", 1): Fixing(5200, 40, "22 mm", False),
    ("gravity", "positive", "trough", 2): Fixing(3100, 40, "22 mm", True),
    ("gravity", "negative", "crest", 1): Fixing(10_000, 40, "", True),
    ("gravity", "negative", "crest", 2): Fixing(5200, 40, "", True),
    ("gravity", "negative", "trough", 1): Fixing(3100, 120, "22 mm", False),
    ("gravity", "negative", "trough", 2): Fixing(2000, 120, "22 mm", True),
    ("uplift", "positive", "trough", 1): Fixing(2600, 40, "16 mm", False),
    ("uplift", "positive", "trough", 2): Fixing(1700, 40, "16 mm", True),
}
FIXING_RANGE = (("t_sh >= '0.66 mm'", _("Core of the sheeting")), ("b_top < '200 mm'", _("Fixed flange of the purlin")))

CONNECTION = "EN 1993-1-3 §10.1.5.2(5)"
K_BA = Formula(
    "k_ba = (b_top / '100 mm')**2 if b_top < '125 mm' else 1.25 * b_top / '100 mm'",
    title=_("Factor for the width of the purlin's flange"),
    ref=CONNECTION,
)
_THICKNESS = "(t_nom_sh / '0.75 mm')"
K_T = {
    position: Formula(equation, title=_("Factor for the thickness of the sheeting"), ref=CONNECTION)
    for position, equation in {
        "positive": f"k_t = {_THICKNESS}**1.1 if t_nom_sh >= '0.75 mm' else {_THICKNESS}**1.5",
        "negative": f"k_t = {_THICKNESS}**1.5",
    }.items()
}
K_BR = Formula(
    "k_bR = 1 if b_R <= '185 mm' else '185 mm' / b_R", title=_("Factor for the pitch of the ribs"), ref=CONNECTION
)
K_BT = Formula(
    "k_bT = sqrt(b_T_max / b_T) if b_T > b_T_max else 1",
    title=_("Factor for the width of the sheeting's fastened flange"),
    ref=CONNECTION,
)
LOAD_TITLE = _("Factor for the load")
LOAD_RANGE = (("t_nom_sh >= '0.75 mm'", _("Sheeting under gravity")),)
# The value at 1 mm holds for thicker sheets too.
LOAD_SLOPE = {
    position: Lookup(
        "x_A",
        {"t_nom_sh": ("mm", [0.75, 1, 50])},
        [thinnest, 0.095, 0.095],
        title=_("Gain in stiffness for each kN/m of load"),
        ref=CONNECTION,
    )
    for position, thinnest in (("positive", 0.08), ("negative", 0.16))
}
K_A_GRAVITY = Formula("k_A = 1 + (min(q, 12) - 1) * x_A", empirical={"q": "kN/m"}, title=LOAD_TITLE, ref=CONNECTION)
CONNECTION_STIFFNESS = Formula(
    "C_D_A = C_100 * k_ba * k_t * k_bR * k_A * k_bT",
    unit="N*mm/mm",
    title=_("Rotational stiffness of the connection"),
    ref=CONNECTION,
)

SHEET = "EN 1993-1-3 §10.1.5.2(4)"
# For neighbours that twist in opposite senses, which is the safer case.
K_C = {"inner": 4, "edge": 2}
SHEET_STIFFNESS = Formula(
    "C_D_C = k_C * E * I_sh / s", unit="N*mm/mm", title=_("Rotational stiffness from the sheeting's bending"), ref=SHEET
)
ROTATIONAL_STIFFNESS = Formula(
    "C_D = (1 / C_D_A + 1 / C_D_C)**-1",
    unit="N*mm/mm",
    title=_("Total rotational stiffness"),
    ref="EN 1993-1-3 §10.1.5.2(1)",
)

SPRINGS = "EN 1993-1-3 §10.1.5.1"
SPRING_A = Formula("K_A = C_D_A / h**2", unit="N/mm2", title=_("Spring of the connection"), ref=SPRINGS)
# The lever for a purlin that bears on the sheet at its flange's tip, which is the safer case.
LEVER = Formula(
    "b_mod = 2 * (b_top / 2) + b_top", unit="mm", title=_("Lever 2a + b, for a fastener at mid-flange"), ref=SPRINGS
)
SPRING_B = Formula(
    "K_B = E * t**3 / (4 * (1 - nu**2) * h**2 * (h_d + b_mod))",
    unit="N/mm2",
    title=_("Spring of the purlin's distortion"),
    ref=SPRINGS,
)
DEVELOPED_WEB = Formula("h_d = h", unit="mm", title=_("Developed height of the web"), ref=SPRINGS)
SPRING_C = Formula("K_C = C_D_C / h**2", unit="N/mm2", title=_("Spring of the sheeting's bending"), ref=SPRINGS)
SPRING = Formula(
    "K = (1 / K_A + 1 / K_B + 1 / K_C)**-1", unit="N/mm2", title=_("Total lateral spring stiffness"), ref=SPRINGS
)
SPRING_FROM_TOTAL = Formula("K = (h**2 / C_D + 1 / K_B)**-1", unit="N/mm2", title=SPRING.title, ref=SPRINGS)

FASTENERS = "EN 1993-1-3 Table 10.4"
# The table has 1.5 (1 − κ_R^(2/3)), which is never more.
XI = 1.5
FASTENER_LEVER = Formula("a = b_top / 2", unit="mm", title=_("From a screw to the edge of the flange"))
FASTENER_LEVER_OFF_CENTRE = Formula("a = b_top / 2 - e_s", unit="mm", title=FASTENER_LEVER.title)
FASTENER_TENSION = {
    direction: Formula(
        f"q_t_Ed = {pull}xi_s * abs(k_h * q) * h / a",
        unit="kN/m",
        system="kN, m",
        title=title,
        ref=FASTENERS,
        unchecked=True,
    )
    for direction, pull, title in (
        ("gravity", "", _("Tension in the screws from prying")),
        ("uplift", "abs(q) + ", _("Tension in the screws from uplift and prying")),
    )
}
FASTENER_SHEAR = Formula(
    "q_s_Ed = (1 + xi_s) * abs(k_h * q)",
    unit="kN/m",
    system="kN, m",
    title=_("Shear in the screws"),
    ref=FASTENERS,
    unchecked=True,
)
