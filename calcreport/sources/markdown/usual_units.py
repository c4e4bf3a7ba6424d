"""Chooses the unit that an engineer would give a result."""

from collections.abc import Sequence

from calcreport.formula import Step
from calcreport.formula.quantities.customs import CUSTOMARY, names_in
from calcreport.formula.quantities.systems import is_per_metre
from calcreport.formula.quantities.units import FORCE, LENGTH, Unit, parse_unit
from calcreport.formula.working.series_step import SeriesStep

ALWAYS = "kN kN*m kN/m kN/m3 kN*m2 kg kg/m kg/m2 kg/m3 m/s m/s2 kW"
OF_SECTIONS, OF_BUILDINGS = "mm mm2 cm3 cm4 cm6 MPa", "m m2 m3 m4 kN/m2"
LEAST_IN_METRES = 0.5  # a span is in m or ft, and a deflection in mm or inches


def usual_unit(step: Step, units: Sequence[Unit]) -> str | None:
    """Returns the usual unit of a step that was worked out without one, or None where the engine's own is as good."""
    steps = step.steps if isinstance(step, SeriesStep) else [step]
    dimension, working = step.unit.dimension, steps[0].calculation.plan.working_unit
    force, length = step.formula.conventions.system.force, step.formula.conventions.system.length
    if not any(dimension[:2]) or any(dimension[3:]):  # a pure number, a time or a temperature
        return None
    if is_per_metre(working) and force not in CUSTOMARY:
        return "kN*m/m" if dimension == FORCE else "kN/m" if dimension == parse_unit("kN/m").dimension else None
    is_large = length in ("m", "ft") and not names_in(units) & {"mm", "cm", "MPa", "GPa"}
    if dimension == LENGTH and max(abs(entry.to("m")) for entry in steps) < LEAST_IN_METRES:
        is_large = False
    if force in CUSTOMARY:
        span = "ft" if "ft" in names_in(units) else "in"
        sizes = f"ft ft2 ft3 {force}/ft2" if is_large else ""
        stress = "ksi" if force == "kip" else "psi"
        choices = f"{sizes} in in2 in3 in4 in6 {stress} {force} {force}*{span} {force}/{span} {force}*in2 {force}/ft3"
    else:
        choices = f"{OF_BUILDINGS if is_large else ''} {OF_SECTIONS} {ALWAYS}"
    # The rarer units stand last, since Pint has to be loaded for them.
    return next((choice for choice in choices.split() if parse_unit(choice).dimension == dimension), None)
