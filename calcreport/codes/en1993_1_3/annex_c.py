"""Holds Annex C: the constants of a thin-walled open section.

Each part is straight, with y, z and ω at its middle, and Δy, Δz and Δω from one end to the other.
"""

from calcreport.formula import Formula
from calcreport.formula.summation import Summation
from calcreport.support.messages import Text, _

ANNEX = "EN 1993-1-3 Annex C"
PARTS = Summation(
    {"l": "mm", "t": "mm", "y": "mm", "z": "mm", "omega": "mm2", "Deltay": "mm", "Deltaz": "mm", "Deltaomega": "mm2"},
    Formula("A_i = l * t", unit="mm2"),
    Formula("S_y_i = A_i * z", unit="mm3"),
    Formula("S_z_i = A_i * y", unit="mm3"),
    Formula("S_w_i = A_i * omega", unit="mm4"),
    Formula("I_y_i = A_i * (z**2 + Deltaz**2 / 12)", unit="mm4"),
    Formula("I_z_i = A_i * (y**2 + Deltay**2 / 12)", unit="mm4"),
    Formula("I_yz_i = A_i * (y * z + Deltay * Deltaz / 12)", unit="mm4"),
    Formula("I_yw_i = A_i * (y * omega + Deltay * Deltaomega / 12)", unit="mm5"),
    Formula("I_zw_i = A_i * (z * omega + Deltaz * Deltaomega / 12)", unit="mm5"),
    Formula("I_ww_i = A_i * (omega**2 + Deltaomega**2 / 12)", unit="mm6"),
)
_SUM = _("Sum about the origin")
TOTALS: dict[str, tuple[str, Text]] = {"A_i": ("A", _("Area"))} | {
    column: (column.removesuffix("_i") + "_0", _SUM) for column in list(PARTS.formulas)[1:]
}


def _constant(equation: str, unit: str, title: Text) -> Formula:
    return Formula(equation, unit=unit, title=title, ref=ANNEX)


CONSTANTS = (
    _constant("y_G = S_z_0 / A", "mm", _("Centroid, from the web")),
    _constant("z_G = S_y_0 / A", "mm", _("Centroid, above mid-height")),
    _constant("I_y = I_y_0 - A * z_G**2", "mm4", _("Second moment of area about y-y")),
    _constant("I_z = I_z_0 - A * y_G**2", "mm4", _("Second moment of area about z-z")),
    _constant("I_yz = I_yz_0 - A * y_G * z_G", "mm4", _("Product of area")),
    _constant("I_yw = I_yw_0 - y_G * S_w_0", "mm5", _("Sectorial product with y")),
    _constant("I_zw = I_zw_0 - z_G * S_w_0", "mm5", _("Sectorial product with z")),
    _constant("y_sc = (I_zw * I_z - I_yw * I_yz) / (I_y * I_z - I_yz**2)", "mm", _("Shear centre, from the web")),
    _constant("z_sc = (I_zw * I_yz - I_yw * I_y) / (I_y * I_z - I_yz**2)", "mm", _("Shear centre, above mid-height")),
    _constant("I_w = I_ww_0 - S_w_0**2 / A + z_sc * I_yw - y_sc * I_zw", "mm6", _("Warping constant")),
    _constant("I_t = A * t**2 / 3", "mm4", _("Torsion constant")),
)
PRINCIPAL_ANGLE = _constant("alpha_u = 0.5 * atan(2 * I_yz / (I_z - I_y))", "deg", _("Slope of the principal axes"))
PRINCIPAL_MOMENTS = (
    _constant("I_u = (I_y + I_z + sqrt((I_z - I_y)**2 + 4 * I_yz**2)) / 2", "mm4", _("Major principal moment")),
    _constant("I_v = (I_y + I_z - sqrt((I_z - I_y)**2 + 4 * I_yz**2)) / 2", "mm4", _("Minor principal moment")),
)
