"""Finds where, and under which combination, the flanges of a whole purlin are most used.

Resistances, springs and buckling factors come from the note's own steps, worked out on trial. The sums of the checks
are repeated here for all places at once, and a property test holds them to the printed rules.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE
from calcreport.designs.purlin.assembly import Stretch
from calcreport.designs.purlin.free_flange import Site, table_share
from calcreport.designs.purlin.sections import Section
from calcreport.designs.purlin.trials import Springs, Trials
from calcreport.designs.purlin.whole_flange import WholeFlange
from calcreport.mechanics.moment_lines import Floats, MomentLines

STEPS_TO_A_BAY = 12
# A peak between two steps is no more than this share above the greater of them.
PEAK_MARGIN = 0.05
# Each closer look at a peak takes so many steps over the two around it. Three find it to a tenth of a millimetre.
CLOSER_LOOKS, STEPS_TO_A_LOOK = 3, 40
Measure = Literal["top", "bottom", "buckling", "strut"]
ReachLoad = tuple[str, float]  # the direction, and the least load in kN/m, since load stiffens the connection


class Usage(NamedTuple):
    top: Floats
    bottom: Floats
    buckling: Floats  # zero where the free flange is in tension
    strut: Floats  # zero without an axial force


class Grid(NamedTuple):
    """Places along each stretch in turn, and the utilisations there under each arrangement."""

    places: Floats
    rows: NDArray[np.intp]
    usage: Usage


@dataclass(frozen=True)
class Place:
    search: "Search"
    row: int  # the stretch's place among all
    case: int  # and the arrangement's
    x: float

    @property
    def stretch(self) -> Stretch:
        return self.search.stretches[self.row]

    @property
    def arrangement(self) -> Arrangement:
        return self.search.arrangements[self.case]

    @property
    def load(self) -> float:
        """Gives the least load on its span or overhang."""
        return self.search.loads[self.case][self.stretch.reach][1]

    @property
    def site(self) -> Site:
        direction = self.search.loads[self.case][self.stretch.reach][0]
        return Site(self.stretch.span, self.x, direction, self.arrangement.uniform_load is not None)

    @property
    def springs(self) -> Springs:
        return self.search.springs[self.case][self.row]

    @property
    def critical_length(self) -> float | None:
        return self.search.critical_lengths[self.case]

    @property
    def usage(self) -> Usage:
        return self.search.usage(self.x, self.row, self.case)


class Search:
    """It covers the purlin one way up. Its arrays have a row for each stretch, and a column for each arrangement."""

    def __init__(
        self, stretches: Sequence[Stretch], trials: Mapping[Section, Trials], arrangements: Sequence[Arrangement]
    ) -> None:
        self.stretches, self.arrangements = stretches, arrangements
        self._flange = flange = stretches[0].section.flange
        self._trials = own = [trials[stretch.section] for stretch in stretches]
        self._moments = MomentLines.of([arrangement.beam for arrangement in arrangements])
        self._shares, self._lateral_shares = (
            np.array([stretch.share(inertia) for stretch in stretches]) for inertia in ("I_y", "I_fz")
        )
        self._resistances = {key: np.array([tried.resistances[key] for tried in own]) for key in own[0].resistances}
        self._lateral_resistances = np.array([tried.lateral_resistance for tried in own])
        self._k_h = {direction: np.array([tried.k_h[direction] for tried in own]) for direction in own[0].k_h}
        forces = np.array([arrangement.combined.axial_force for arrangement in arrangements])
        self._axial = forces / np.array([[tried.axial_resistance] for tried in own])
        self._shift = forces * np.array([[tried.shift] for tried in own])
        self._factor_ratio = flange.note["gamma_M1"].magnitude / flange.note["gamma_M0"].magnitude

        self.loads = [tuple(reach_loads(arrangement)) for arrangement in arrangements]
        fit = np.array([flange.bays.fit_the_tables and found.uniform_load is not None for found in arrangements])
        is_solved = ~fit | (forces > 0)
        self.springs = list(map(cache(self._springs_under), self.loads, is_solved.tolist()))
        K, self._R, self._chi_LT, self._chi_strut, self._given_moment = np.array(self.springs, dtype=float).T
        self._is_uplift = np.array([[load[0] == "uplift" for load in loads] for loads in self.loads]).T[
            [stretch.reach for stretch in stretches]
        ]
        self._from_table = fit & (self._R[0] <= rules.GREATEST_R)
        self.whole_flange = WholeFlange(stretches, arrangements, self._moments, K, self._k_h)
        self.critical_lengths: list[float | None] = [None] * len(arrangements)
        if is_solved.any():
            self._solve_buckling(np.flatnonzero(is_solved).tolist())

    def usage(self, x: ArrayLike, row: ArrayLike, case: ArrayLike) -> Usage:
        """Gives the utilisations at places of a stretch under an arrangement. The three are broadcast together."""
        x, row, case = np.asarray(x), np.asarray(row), np.asarray(case)
        moment, axial, shift = (
            self._moments.at(x, case) * self._shares[row],
            self._axial[row, case],
            self._shift[row, case],
        )
        M_top, M_bottom = (
            np.where(moment >= 0, self._resistances[side, "sagging"][row], self._resistances[side, "hogging"][row])
            for side in ("top", "bottom")
        )
        top, bottom = ((np.abs(moment) + shift) / resistance + axial for resistance in (M_top, M_bottom))
        is_compressed = axial * M_bottom - moment >= NOISE
        lateral = self.lateral_moment(x, row, case) * self._lateral_shares[row] / self._lateral_resistances[row]
        hogging = (np.maximum(-moment, 0) + shift) / self._resistances["bottom", "hogging"][row]
        buckling = is_compressed * ((hogging + axial) / self._chi_LT[row, case] + lateral) * self._factor_ratio
        strut = (axial > 0) * (axial / self._chi_strut[row, case] + hogging + lateral) * self._factor_ratio
        return Usage(top, bottom + is_compressed * lateral, buckling, strut)

    def lateral_moment(self, x: ArrayLike, row: ArrayLike, case: ArrayLike) -> Floats:
        """Gives the size of M_fz, in kN·m. In a lap it is that of both flanges."""
        row, case = np.asarray(row), np.asarray(case)
        moment = np.zeros(np.broadcast(x, row, case).shape)
        if not self._from_table.all():
            moment += np.abs(self.whole_flange.bending.moments.at(x, case))
        if self._from_table.any():
            weights = self._flange.bays.row_weights(np.asarray(x))
            by_rows = np.max([weight * self._table_moments[line][case] for line, weight in weights.items()], axis=0)
            moment = np.where(self._from_table[case], by_rows, moment)
        given = self._given_moment[row, case]
        return np.where(np.isnan(given), moment, given)

    def chi_LT(self, row: int, case: int) -> float:
        """Gives the reduction for the buckling of the free flange."""
        return float(self._chi_LT[row, case])

    @cached_property
    def grid(self) -> Grid:
        """Gives the utilisations at even steps, and at each point load, where they have a corner."""
        layout, steps = self.arrangements[0].model.layout, STEPS_TO_A_BAY * (self._flange.bays.bars + 1)
        corners, places, rows = [x for found in self.arrangements for x in found.beam.forces], [], []
        for row, stretch in enumerate(self.stretches):
            if stretch.is_tail and stretch.section is stretch.partner:
                continue
            even = np.linspace(*layout.reaches[stretch.reach][1:], steps + 1).round(9)
            x = np.array(sorted({*even.tolist(), *corners, stretch.start, stretch.end}))
            places.append(x[(stretch.start <= x) & (x <= stretch.end)])
            rows.append(np.full(len(places[-1]), row))
        x, row_of = np.concatenate(places), np.concatenate(rows)
        return Grid(x, row_of, self.usage(x[:, None], row_of[:, None], self._moments.cases))

    def worst(self, measure: Measure, direction: str | None = None) -> tuple[float, Place]:
        """Finds the greatest utilisation, in the spans that are loaded in this direction. Of equal ones, the first."""
        places, rows, usage = self.grid
        values: Floats = getattr(usage, measure)
        if direction:
            values = np.where(self._is_uplift[rows] == (direction == "uplift"), values, -1)
        steps, runs_on = np.arange(len(rows)), rows[1:] == rows[:-1]
        before, after = steps - np.append(False, runs_on), steps + np.append(runs_on, False)
        is_peak = (values >= (1 - PEAK_MARGIN) * values.max()) & (values >= values[before]) & (values >= values[after])
        case, step = np.nonzero(is_peak.T)
        x, row, peaks = places[step], rows[step], values[step, case]
        if values.max() > 0:
            closer, higher = self._look_closer(measure, places[before[step]], places[after[step]], row, case)
            # A place of the grid reads better, so it is kept where another is no higher but for noise.
            x, peaks = np.where(higher > peaks * (1 + 1e-7), (closer, higher), (x, peaks))
        first = int(np.argmax(peaks >= peaks.max() * (1 - 1e-8)))
        return float(peaks[first]), _tidied(Place(self, int(row[first]), int(case[first]), float(x[first])), measure)

    def _look_closer(
        self, measure: Measure, left: Floats, right: Floats, row: ArrayLike, case: ArrayLike
    ) -> tuple[Floats, Floats]:
        columns = np.arange(len(left))
        for _look in range(CLOSER_LOOKS):
            x = np.linspace(left, right, STEPS_TO_A_LOOK + 1)
            values = getattr(self.usage(x, row, case), measure)
            best = values.argmax(axis=0)
            left, right = x[np.maximum(best - 1, 0), columns], x[np.minimum(best + 1, STEPS_TO_A_LOOK), columns]
        return x[best, columns], values[best, columns]

    @cached_property
    def _table_moments(self) -> dict[rules.Row, Floats]:
        """M_fz by each row of Table 10.1, for each arrangement that the table applies to."""
        bay = self._flange.bays.pins[1]
        loads = [abs(self._k_h[direction][0] * load) for (direction, load), *_others in self.loads]
        cases = list(zip(loads, self._R[0].tolist(), self._from_table, strict=True))
        return {
            line: np.array([table_share(line, R) * load * bay**2 if applies else 0 for load, R, applies in cases])
            for line in rules.ROWS
        }

    def _springs_under(self, loads: tuple[ReachLoad, ...], is_solved: bool) -> list[Springs]:
        return [
            tried.springs(stretch.span, *loads[stretch.reach], is_solved=is_solved)
            for stretch, tried in zip(self.stretches, self._trials, strict=True)
        ]

    def _solve_buckling(self, cases: Sequence[int]) -> None:
        """Finds the critical length in each arrangement that the tables do not cover, and lowers χ_LT to suit."""
        for_each_moment = self._shares / self._resistances["bottom", "hogging"]
        lengths = self.whole_flange.critical_lengths(self._axial, for_each_moment).tolist()
        for case in cases:
            self.critical_lengths[case] = lengths[case]
            factors = [
                tried.buckling_factor(self.loads[case][stretch.reach][0], lengths[case])
                for stretch, tried in zip(self.stretches, self._trials, strict=True)
            ]
            self._chi_LT[:, case] = np.minimum(self._chi_LT[:, case], factors)


def worst_of(searches: Sequence[Search], measure: Measure, direction: str | None = None) -> tuple[float, Place]:
    """Finds the greatest utilisation of either way up."""
    return max((search.worst(measure, direction) for search in searches), key=lambda found: round(found[0], 9))


def reach_loads(arrangement: Arrangement) -> Iterator[ReachLoad]:
    """Gives the direction of the load on each span and overhang, and its least intensity. Any uplift counts."""
    beam = arrangement.beam
    for reach, (_span, pieces) in zip(beam.layout.reaches, groupby(beam.pieces, lambda piece: piece.span), strict=True):
        least = round(min(load for piece in pieces for load in (piece.load, piece.end_load)), 12)
        is_lifted = any(force < -NOISE and reach.start <= x <= reach.end for x, force in beam.forces.items())
        yield "uplift" if least < -NOISE or is_lifted else "gravity", least


def _tidied(place: Place, measure: Measure) -> Place:
    """Moves the place to the very peak of the moment, where it is that but for the search's last step."""
    for x, _moment in place.arrangement.beam.span_moments:
        if abs(x - place.x) < 1e-3 and place.stretch.start <= x <= place.stretch.end:
            found, exact = getattr(place.search.usage([place.x, x], place.row, place.case), measure)
            return Place(place.search, place.row, place.case, round(x, 9)) if exact >= found * (1 - 1e-7) else place
    return place
