"""Holds the GRISPE PLUS "Design manual for interlocking planks" (2018), with the amendment in its annex."""

from calcreport.formula import Formula
from calcreport.support.messages import _

PLANK_SCOPE = "GRISPE PLUS §5.2"
PLANK_RANGE = (
    ("'0.75 mm' <= t_nom <= '1 mm'", _("Nominal thickness")),
    ("b_u <= '300 mm'", _("Width of the wide flange")),
    ("'25 mm' <= h <= '30 mm'", _("Depth")),
    ("b_f <= '40 mm'", _("Width of the fixed flange")),
)
# The manual sets both limits for all planks, but its tested clip profile is steeper than 60°.
JOINT_RANGE = {
    "chevron": (("phi <= 60*deg", _("Slope of a chevron joint")),),
    "clip": (("c_f >= '11 mm'", _("Free flange of a clip joint")),),
}

PLANK_FIXING = "GRISPE PLUS §2.2"
NARROWEST_SUPPORT = "40 mm"
SUPPORT_RANGE = {
    "steel": (
        (f"s_s >= '{NARROWEST_SUPPORT}'", _("Width of a steel support")),
        ("t_nom_sup >= '1.5 mm'", _("Thickness of a steel support")),
    ),
    "wood": (("s_s >= '60 mm'", _("Width of a wooden support")), ("h_sup >= '80 mm'", _("Depth of a wooden support"))),
}
SCREW_RANGE = {
    "steel": (("d >= '5.5 mm'", _("Diameter of a screw in steel")),),
    "wood": (("d >= '6.3 mm'", _("Diameter of a screw in wood")), ("l_ef >= '50 mm'", _("Anchorage in wood"))),
}

PLANK_SUPPORT = "GRISPE PLUS §5.3.3"
PLANK_ALPHA = 0.115

DISLOCATION = "GRISPE PLUS §5.3.4"
K_Q = 0.8
# The resistance grows without bound as the fixed flange narrows, and the tested ones were about 37 mm.
NARROW_FIXED_FLANGE = 20  # mm
PLATE_STIFFNESS = Formula(
    "D = E * t**3 / (12 * (1 - nu**2))", unit="N*mm", title=_("Bending stiffness of the sheet"), ref=DISLOCATION
)
OPENING_TITLE = _("Opening at which the joint lets go")
LIMIT_OPENING = {
    "chevron": Formula("delta_lim = h / (2 * tan(phi))", unit="mm", title=OPENING_TITLE, ref=DISLOCATION),
    # Only 11 mm was tested. The source sets no limit, and this one is our own.
    "clip": Formula("delta_lim = min(c_f, '15 mm')", unit="mm", title=OPENING_TITLE, ref=DISLOCATION),
}
JOINT_FORCE = Formula(
    "u_max = D * delta_lim / sqrt((2 * b_f**3 / 3)**2 + (b_f * (b_u * h / 3 + h**2 / 2))**2)",
    unit="N/mm",
    title=_("Force at which the joint lets go"),
    ref=DISLOCATION,
)
# The source has no partial factor here.
DISLOCATION_RESISTANCE = Formula(
    "q_Rd = k_q * 2 * u_max / (b_u * gamma_M1)", unit="kN/m2", title=_("Resistance to dislocation"), ref=DISLOCATION
)
