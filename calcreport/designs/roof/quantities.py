"""Works out how much steel the purlins of a roof take."""

from calcreport.designs.steel.mass import DENSITY
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

MASS = Formula(f"m_tot = {DENSITY} * A_nom * l_all", unit="kg", system="N, m", title=_("Mass of all purlins"))
PLAN_AREA = Formula("A_plan = l_b * b_b", unit="m2", system="N, m", title=_("Area of the roof, on plan"))
MASS_FOR_EACH_AREA = Formula(
    "m_A = m_tot / A_plan", unit="kg/m2", system="N, m", title=_("Mass of the purlins for each area")
)
LENGTH_FOR_EACH_AREA = Formula("extent = l_all / A_plan", unit="m/m2")


def state_steel(note: Note, slopes: int) -> None:
    """Works out the length and the mass of all purlins."""
    lines = "n_s + 1" if slopes == 1 else "2 * (n_s + 1)"
    note.calc(Formula(f"n_lines = {lines}", title=_("Lines of purlins")))
    length = Formula("l_all = n_lines * l_b", unit="m", system="N, m", title=_("Length of all lines"))
    note.calc(length, l_b="site.l_b")
    note.calc(MASS)
    note.calc(PLAN_AREA, l_b="site.l_b", b_b="site.b_b")
    note.calc(MASS_FOR_EACH_AREA)
    note.text(_("The mass has the laps in it, but no sleeves, cleats, anti-sag bars or bolts."))
