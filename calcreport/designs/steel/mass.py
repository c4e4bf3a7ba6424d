"""Gives the mass of a member, at its nominal thickness."""

from calcreport.formula import Formula

DENSITY = "'7850 kg/m3'"
OF_A_BAR = Formula(f"mass = {DENSITY} * A * t_nom / t", unit="kg/m")
OF_A_PURLIN = Formula(f"mass = {DENSITY} * A_nom", unit="kg/m")  # with its laps
# With the gravity that 78.5 kN/m³ implies, so that it ranks alike with a calculated sheet.
OF_A_DECLARED_SHEET = Formula("mass = g_0 / '10 m/s2'", unit="kg/m2")


def of_a_sheet(width: str) -> Formula:
    """Gives the formula of a sheet's mass. `width` is the symbol of the width that the gross area is for."""
    return Formula(f"mass = {DENSITY} * A_g * t_nom / (t * {width})", unit="kg/m2")
