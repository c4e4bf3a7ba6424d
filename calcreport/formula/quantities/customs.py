"""Tells metric units from US ones, and chooses the system in which numbers are substituted."""

from collections.abc import Iterable, Sequence

from calcreport.formula.quantities.units import Unit

KIPS, POUNDS, INCHES = {"kip", "klbf", "ksi", "kpsi"}, {"lbf", "psi"}, {"in", "thou", "ksi", "kpsi", "psi"}
CUSTOMARY = KIPS | POUNDS | INCHES | {"ft", "yd"}
SMALL = {"mm", "cm", "µm", "N", "daN", "MPa", "GPa"}  # those of a section, and not of a building
METRIC = SMALL | {"m", "km", "kN", "MN", "Pa", "kPa"}
MASSES = {"kg", "t", "gram"}


def names_in(units: Iterable[Unit]) -> set[str]:
    """Collects the named units that these are made of."""
    return {name for unit in units for name, _power in unit.parts}


def leaning(unit: Unit) -> int:
    """Returns 1 for a US unit, -1 for a metric one, and otherwise 0."""
    names = names_in([unit])
    return bool(names & CUSTOMARY) - bool(names & METRIC)


def system_for(units: Sequence[Unit], *, prefers_customary: bool) -> str:
    """Names the force and the length in which values of these units stay most recognisable."""
    names = names_in(units)
    if names & CUSTOMARY and (prefers_customary or not names & METRIC):
        return f"{'lbf' if names & POUNDS and not names & KIPS else 'kip'}, {'in' if names & INCHES else 'ft'}"
    if names & MASSES:
        return "N, m"
    return "N, mm" if names & (SMALL | CUSTOMARY) or not names & METRIC else "kN, m"
