"""Runs the note's own steps on trial, for the numbers that the search along a purlin needs."""

from functools import cache
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.purlin import checks, restraint
from calcreport.designs.purlin.free_flange import LENGTH_STEP, Site
from calcreport.designs.purlin.model import Sheeting
from calcreport.designs.purlin.sections import Section
from calcreport.formula import Value
from calcreport.note.values import Given
from calcreport.support.errors import FormulaError


class Springs(NamedTuple):
    K: float  # kN/m²
    R: float
    chi_LT: float  # by the span's own row of Table 10.2
    chi_strut: float  # under an axial force
    given_moment: float | None


class Trials:
    """The numbers of one section, in kN and m. The trials have to be over before the note defines the same names."""

    def __init__(self, section: Section, sheeting: Sheeting) -> None:
        self._section, self._sheeting, note = section, sheeting, section.flange.note
        self._spring, self._springs = cache(self._try_spring), cache(self._try_springs)
        self.springs, self.buckling_factor = cache(self._springs_of_span), cache(self._try_critical_length)
        with note.trial(), section.scope():
            self.resistances = {
                (side, sense): _positive(checks.moment_resistance(note, side, sense))
                for side in ("top", "bottom")
                for sense in ("sagging", "hogging")
            }
            self.k_h = {name: abs(section.flange.load_factor(name).magnitude) for name in restraint.DIRECTIONS}
            self.lateral_resistance = _positive(checks.lateral_resistance(note))
            self._is_strut = "compression.N_c_Rd" in note
            self.axial_resistance = _positive(note["compression.N_c_Rd"]) if self._is_strut else 1.0
            self.shift = abs(note["compression.e_N"].to("m")) if "compression.e_N" in note else 0.0

    def _springs_of_span(self, span: int, direction: str, load: float, *, is_solved: bool) -> Springs:
        """Gives the springs of a span under its least load. `is_solved` says that its critical length is solved too."""
        K = self._spring(direction, load if direction == "gravity" else 0)
        return self._springs(direction, K, self._section.flange.first_alike(span), is_solved)

    def _try_spring(self, direction: str, load: float) -> float:
        note = self._section.flange.note
        with note.trial(), self._section.scope(), note.scope(direction):
            stated = note.solved("q", load, "kN/m", "", method="")
            return restraint.spring(note, self._sheeting, direction, stated).to("N/mm2")

    def _try_springs(self, direction: str, spring: float, span: int, is_solved: bool) -> Springs:
        flange, note = self._section.flange, self._section.flange.note
        with note.trial(), self._section.scope(), note.scope(direction):
            K, R = note.solved("K", spring, "N/mm2", "", method=""), flange.spring_parameter(span)
            chi_LT = flange.buckling_factor(Site(span, 0, direction, True), LENGTH_STEP if is_solved else None)
            moment = note.solved("M_fz_Ed", 0, "kN*m", rules.MOMENT_TITLE, method="")
            with note.scope("strut"):
                chi_strut = _positive(flange.strut_factor()) if self._is_strut else 1.0
        given = abs(moment.magnitude) if isinstance(moment, Given) else None
        return Springs(K.to("kN/m2"), R.magnitude, _positive(chi_LT), chi_strut, given)

    def _try_critical_length(self, direction: str, length: float) -> float:
        note = self._section.flange.note
        with note.trial(), self._section.scope(), note.scope(direction):
            return _positive(self._section.flange.factor_of_critical_length(length))


def _positive(resistance: Value) -> float:
    if resistance.magnitude <= 0:
        raise FormulaError(f"{resistance.name} is zero or negative, and a resistance has to be positive.")
    return resistance.magnitude
