"""Finds where, and under which combination, the flanges of a whole purlin are most used.

Resistances, springs and buckling factors come from the note's own steps, worked out on trial. The sums of the checks
are repeated here for all places at once, and a property test holds that no place beats the one that is printed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE
from calcreport.designs.purlin import checks, restraint
from calcreport.designs.purlin.free_flange import LENGTH_STEP, FreeFlange, Site, table_share
from calcreport.designs.purlin.model import Sheeting
from calcreport.formula import Value
from calcreport.mechanics.elastic_foundation import FoundationBeam
from calcreport.mechanics.moment_lines import Floats, MomentLines
from calcreport.note.values import Given
from calcreport.support.errors import FormulaError

STEPS_TO_A_BAY = 12
# A peak between two steps is no more than this share above the greater of them.
PEAK_MARGIN = 0.05
# Each closer look at a peak takes so many steps over the two around it. Three find it to a tenth of a millimetre.
CLOSER_LOOKS, STEPS_TO_A_LOOK = 3, 40
Measure = Literal["top", "bottom", "buckling"]


class Springs(NamedTuple):
    K: float  # kN/m²
    R: float
    chi_LT: float  # by the span's own row of Table 10.2
    given_moment: float | None


class Usage(NamedTuple):
    top: Floats
    bottom: Floats
    buckling: Floats  # zero where the free flange is in tension


@dataclass(frozen=True, eq=False)
class LoadedSpan:
    arrangement: Arrangement
    case: int  # the arrangement's place among all
    site: Site
    load: float  # the least on it, in kN/m, since load stiffens the connection
    springs: Springs


class Place(NamedTuple):
    span: LoadedSpan
    x: float

    @property
    def site(self) -> Site:
        return replace(self.span.site, x=self.x)


class Search:
    """Its arrays have a row for each span or each place, and a column for each arrangement."""

    def __init__(self, flange: FreeFlange, sheeting: Sheeting, arrangements: Sequence[Arrangement]) -> None:
        self.flange, self._sheeting, self._arrangements, note = flange, sheeting, arrangements, flange.note
        self._spring, self._springs = cache(self._try_spring), cache(self._try_springs)
        self._moments = MomentLines.of([arrangement.beam for arrangement in arrangements])
        with note.trial():
            self._resistances = {
                (side, sense): _positive(checks.moment_resistance(note, side, sense))
                for side in ("top", "bottom")
                for sense in ("sagging", "hogging")
            }
            self._k_h = {direction: abs(flange.load_factor(direction).magnitude) for direction in restraint.DIRECTIONS}
            self._lateral_resistance = _positive(checks.lateral_resistance(note))
        self._factor_ratio = note["gamma_M1"].magnitude / note["gamma_M0"].magnitude
        # The trials are over before the note goes on, and defines the same names for good.
        self.spans = [list(self._loaded_spans(case)) for case in range(len(arrangements))]
        self._K, self._R, self._chi_LT, self._given_moment = np.array(
            [[span.springs for span in spans] for spans in self.spans], dtype=float
        ).T
        self._is_uplift = np.array([[span.site.direction == "uplift" for span in spans] for spans in self.spans]).T
        self._from_table = np.array([flange.table_applies(spans[0].site, spans[0].springs.R) for spans in self.spans])
        self.critical_lengths = self._solve_buckling()

    def usage(self, x: ArrayLike, span: ArrayLike, case: ArrayLike) -> Usage:
        """Gives the utilisations at places of a span under an arrangement. The three are broadcast together."""
        x, span, case = np.asarray(x), np.asarray(span), np.asarray(case)
        moment, resistances = self._moments.at(x, case), self._resistances
        top, bottom = (
            np.abs(moment) / np.where(moment >= 0, resistances[side, "sagging"], resistances[side, "hogging"])
            for side in ("top", "bottom")
        )
        is_compressed = moment <= -NOISE
        lateral = is_compressed * self.lateral_moment(x, span, case) / self._lateral_resistance
        buckling = is_compressed * (bottom / self._chi_LT[span, case] + lateral) * self._factor_ratio
        return Usage(top, bottom + lateral, buckling)

    def lateral_moment(self, x: ArrayLike, span: ArrayLike, case: ArrayLike) -> Floats:
        """Gives the size of M_fz, in kN·m."""
        span, case = np.asarray(span), np.asarray(case)
        moment = np.zeros(np.broadcast(x, span, case).shape)
        if not self._from_table.all():
            moment += np.abs(self._solved_moments.at(x, case))
        if self._from_table.any():
            weights = self.flange.bays.row_weights(np.asarray(x))
            by_rows = np.max([weight * self._table_moments[row][case] for row, weight in weights.items()], axis=0)
            moment = np.where(self._from_table[case], by_rows, moment)
        given = self._given_moment[span, case]
        return np.where(np.isnan(given), moment, given)

    @cached_property
    def grid(self) -> tuple[Floats, Usage]:
        """Gives evenly spaced places, with a row for each span, and the utilisations there under each arrangement."""
        bays = self.flange.bays
        supports, steps = np.array(bays.supports), STEPS_TO_A_BAY * (bays.bars + 1)
        places = np.linspace(supports[:-1], supports[1:], steps + 1, axis=1).round(9)
        return places, self.usage(places[:, :, None], np.arange(len(places))[:, None, None], self._moments.cases)

    def worst(self, measure: Measure, direction: str | None = None) -> tuple[float, Place]:
        """Finds the greatest utilisation, in the spans that are loaded in this direction. Of equal ones, the first."""
        places, usage = self.grid
        values: Floats = getattr(usage, measure)
        if direction:
            values = np.where((self._is_uplift == (direction == "uplift"))[:, None], values, -1)
        around = np.pad(values, ((0, 0), (1, 1), (0, 0)), constant_values=-1)
        is_peak = (values >= (1 - PEAK_MARGIN) * values.max()) & (values >= around[:, :-2]) & (values >= around[:, 2:])
        case, span, step = np.nonzero(is_peak.transpose(2, 0, 1))
        x, peaks = places[span, step], values[span, step, case]
        if values.max() > 0:
            left, right = places[span, np.maximum(step - 1, 0)], places[span, np.minimum(step + 1, len(places.T) - 1)]
            closer, higher = self._look_closer(measure, left, right, span, case)
            # A place of the grid reads better, so it is kept where another is no higher but for noise.
            x, peaks = np.where(higher > peaks * (1 + 1e-7), (closer, higher), (x, peaks))
        first = int(np.argmax(peaks >= peaks.max() * (1 - 1e-8)))
        return float(peaks[first]), self._tidied(Place(self.spans[case[first]][span[first]], float(x[first])), measure)

    def _look_closer(
        self, measure: Measure, left: Floats, right: Floats, span: ArrayLike, case: ArrayLike
    ) -> tuple[Floats, Floats]:
        columns = np.arange(len(left))
        for _look in range(CLOSER_LOOKS):
            x = np.linspace(left, right, STEPS_TO_A_LOOK + 1)
            values = getattr(self.usage(x, span, case), measure)
            best = values.argmax(axis=0)
            left, right = x[np.maximum(best - 1, 0), columns], x[np.minimum(best + 1, STEPS_TO_A_LOOK), columns]
        return x[best, columns], values[best, columns]

    def _tidied(self, place: Place, measure: Measure) -> Place:
        """Moves the place to the very peak of the moment, where it is that but for the search's last step."""
        for x, _moment in place.span.arrangement.beam.span_moments:
            if abs(x - place.x) < 1e-3:
                found, exact = getattr(self.usage([place.x, x], place.site.span, place.span.case), measure)
                return place._replace(x=round(x, 9)) if exact >= found * (1 - 1e-7) else place
        return place

    @cached_property
    def _table_moments(self) -> dict[rules.Row, Floats]:
        """M_fz by each row of Table 10.1, for each arrangement that the table applies to."""
        firsts, bay = [spans[0] for spans in self.spans], self.flange.bays.pins[1]
        return {
            row: np.array(
                [
                    table_share(row, span.springs.R) * abs(self._k_h[span.site.direction] * span.load) * bay**2
                    if applies
                    else 0
                    for span, applies in zip(firsts, self._from_table, strict=True)
                ]
            )
            for row in rules.ROWS
        }

    @cached_property
    def _foundation(self) -> FoundationBeam:
        inner_supports = self.flange.bays.supports[1:-1]
        return self.flange.on_foundation(
            self._moments.starts.tolist(), lambda x: self._K[np.searchsorted(inner_supports, x[:, 0])]
        )

    @cached_property
    def _solved_moments(self) -> MomentLines:
        # A zone can act against the rest of its span, and then has the factor of its own direction.
        loads = self._moments.loads
        lateral = loads * np.where(loads < -NOISE, self._k_h["uplift"], self._k_h["gravity"])
        return self._foundation.bent(lambda x: lateral[self._moments.stretch_at(x[:, 0])])

    def _solve_buckling(self) -> list[float | None]:
        """Finds the critical length in each arrangement that the tables do not cover, and lowers χ_LT to suit."""
        moments, flange = self._moments, self.flange
        lengths: list[float | None] = [None] * len(self.spans)
        is_solved = [not flange.length_table_applies(spans[0].site) for spans in self.spans]
        if not any(is_solved):
            return lengths
        least = np.array(
            [min(moment for _x, moment in arrangement.beam.moment_peaks) for arrangement in self._arrangements]
        )
        greatest = np.maximum(-least, NOISE)
        solved = self._foundation.buckling_lengths(lambda x: -moments.at(x, moments.cases) / greatest, LENGTH_STEP)
        factor = cache(self._try_critical_length)
        for case in np.flatnonzero(is_solved).tolist():
            lengths[case] = float(solved[case])
            for direction, spans in (("uplift", self._is_uplift[:, case]), ("gravity", ~self._is_uplift[:, case])):
                if spans.any():
                    self._chi_LT[spans, case] = np.minimum(self._chi_LT[spans, case], factor(direction, lengths[case]))
        return lengths

    def _loaded_spans(self, case: int) -> Iterator[LoadedSpan]:
        arrangement, flange = self._arrangements[case], self.flange
        is_uniform = arrangement.uniform_load is not None
        for span, (direction, load) in enumerate(span_loads(arrangement)):
            K = self._spring(direction, load if direction == "gravity" else 0)
            springs = self._springs(direction, K, flange.first_alike(span))
            yield LoadedSpan(arrangement, case, Site(span, 0, direction, is_uniform), load, springs)

    def _try_spring(self, direction: str, load: float) -> float:
        note = self.flange.note
        with note.trial(), note.scope(direction):
            stated = note.solved("q", load, "kN/m", "", method="")
            return restraint.spring(note, self._sheeting, direction, stated).to("N/mm2")

    def _try_springs(self, direction: str, spring: float, span: int) -> Springs:
        flange, note = self.flange, self.flange.note
        with note.trial(), note.scope(direction):
            K, R = note.solved("K", spring, "N/mm2", "", method=""), flange.spring_parameter(span)
            chi_LT = flange.buckling_factor(
                Site(span, 0, direction, True), None if flange.bays.are_equal else LENGTH_STEP
            )
            moment = note.solved("M_fz_Ed", 0, "kN*m", rules.MOMENT_TITLE, method="")
        given = abs(moment.magnitude) if isinstance(moment, Given) else None
        return Springs(K.to("kN/m2"), R.magnitude, _positive(chi_LT), given)

    def _try_critical_length(self, direction: str, length: float) -> float:
        note = self.flange.note
        with note.trial(), note.scope(direction):
            return _positive(self.flange.factor_of_critical_length(length))


def span_loads(arrangement: Arrangement) -> Iterator[tuple[str, float]]:
    """Gives the direction of each span's load, and its least intensity. Any uplift makes it a span under uplift."""
    for _span, pieces in groupby(arrangement.beam.pieces, lambda piece: piece.span):
        least = round(min(piece.load for piece in pieces), 12)
        yield "uplift" if least < -NOISE else "gravity", least


def _positive(resistance: Value) -> float:
    if resistance.magnitude <= 0:
        raise FormulaError(f"{resistance.name} is zero or negative, and a resistance has to be positive.")
    return resistance.magnitude
