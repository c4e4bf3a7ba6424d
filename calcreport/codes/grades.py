"""Lists the grades of steel that an input file can name. Strengths and moduli are in N/mm²."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Grade:
    steel: str  # carbon or stainless
    f_yb: int
    f_u: int
    E: int = 210_000
    n: int | None = None  # the Ramberg-Osgood exponent, along the rolling direction


GRADES = {
    # EN 1993-1-3 Table 3.1b, galvanised strip
    "S220GD": Grade("carbon", 220, 300),
    "S250GD": Grade("carbon", 250, 330),
    "S280GD": Grade("carbon", 280, 360),
    "S320GD": Grade("carbon", 320, 390),
    "S350GD": Grade("carbon", 350, 420),
    "S390GD": Grade("carbon", 390, 460),
    "S420GD": Grade("carbon", 420, 480),
    "S450GD": Grade("carbon", 450, 510),
    "S550GD": Grade("carbon", 550, 560),
    # EN 1993-1-4:2006 Tables 2.1 and 4.1, cold-rolled strip
    "1.4003": Grade("stainless", 280, 450, 220_000, 7),
    "1.4016": Grade("stainless", 260, 450, 220_000, 6),
    "1.4512": Grade("stainless", 210, 380, 220_000, 9),
    "1.4306": Grade("stainless", 220, 520, 200_000, 6),
    "1.4301": Grade("stainless", 230, 540, 200_000, 6),
    "1.4401": Grade("stainless", 240, 530, 200_000, 7),
    "1.4318": Grade("stainless", 350, 650, 200_000, 6),
    "1.4362": Grade("stainless", 420, 600, 200_000, 5),
    "1.4462": Grade("stainless", 480, 660, 200_000, 5),
}
# For a steel that is given by its strengths.
ELASTIC_MODULI = {"carbon": 210_000, "stainless": 200_000}
SHEAR_MODULI = {"carbon": 81_000, "stainless": 76_900}


def grade_name(typed: str) -> str:
    """Tidies a grade as it is typed: S320GD for "s320 GD+Z275". The coating does not change the strengths."""
    return re.sub(r"\s+|\+.*", "", typed).upper().replace(",", ".")
