"""Solves the whole free flange on its springs, under all arrangements at once. In a lap, two flanges lie together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE
from calcreport.designs.purlin.assembly import Stretch
from calcreport.designs.purlin.free_flange import LENGTH_STEP
from calcreport.designs.purlin.sections import Section
from calcreport.mechanics.elastic_foundation import Bending, FoundationBeam
from calcreport.mechanics.moment_lines import Floats, MomentLines


@dataclass(frozen=True)
class WholeFlange:
    """Its arrays have a row for each stretch, and a column for each arrangement. Units are kN and m."""

    stretches: Sequence[Stretch]
    arrangements: Sequence[Arrangement]
    moments: MomentLines  # of the member
    springs: Floats
    load_factors: Mapping[str, Floats]  # the size of k_h, by the direction of the load

    @cached_property
    def bending(self) -> Bending:
        """Solves the lateral bending. A load against the rest of its span has the factor of its own direction."""

        def lateral(x: Floats, loads: Floats) -> Floats:
            rows, k_h = self._own_rows(x[:, 0]), self.load_factors
            return np.asarray(loads * np.where(loads < -NOISE, k_h["uplift"][rows, None], k_h["gravity"][rows, None]))

        points = [(x, case, F) for case, found in enumerate(self.arrangements) for x, F in found.beam.forces.items()]
        if points:
            places, cases, forces = zip(*points, strict=True)
            sideways = lateral(np.array(places)[:, None], np.array(forces)[:, None])[:, 0]
            points = list(zip(places, cases, sideways.tolist(), strict=True))
        return self._foundation.bent(lambda x: lateral(x, self.moments.loads_at(x)), points)

    def critical_lengths(self, axial: Floats, for_each_moment: Floats) -> Floats:
        """Finds the length of a strut that buckles at the stress of the most compressed flange, in each arrangement.

        As a share of yield, a stretch's stress is `axial` and `for_each_moment` times the member's hogging moment.
        """
        cases, (starts, ends) = self.moments.cases, self._bounds
        at_ends = np.minimum(self.moments.at(starts[:, None], cases), self.moments.at(ends[:, None], cases))
        greatest = np.maximum((axial - at_ends * for_each_moment[:, None]).max(axis=0), NOISE * for_each_moment.min())
        peaks = [(x, case, M) for case, found in enumerate(self.arrangements) for x, M in found.beam.span_moments]
        if peaks:
            x, case, moment = (np.array(column) for column in zip(*peaks, strict=True))
            stresses = axial[:, case].T - moment[:, None] * for_each_moment
            np.maximum.at(greatest, case, np.where(self._covered(x), stresses, 0).max(axis=1))
        areas = self._relative("A_fz")

        def compression(x: Floats) -> Floats:
            flanges = self._covered(x[:, 0]) * areas
            return np.asarray(
                (flanges @ axial - (flanges @ for_each_moment)[:, None] * self.moments.at(x, cases)) / greatest
            )

        return self._foundation.buckling_lengths(compression, LENGTH_STEP)

    @cached_property
    def _reference(self) -> Section:
        """At one stress, the flange with the greatest radius of gyration has the longest strut."""
        return max((stretch.section for stretch in self.stretches), key=lambda section: section["i_fz"].magnitude)

    @cached_property
    def _foundation(self) -> FoundationBeam:
        inertias, ends = self._relative("I_fz"), self.arrangements[0].model.layout.ends
        with self._reference.scope():
            return self._reference.flange.on_foundation(
                self.moments.starts.tolist(),
                lambda x: self.springs[self._own_rows(x[:, 0])],
                ends,
                lambda x: np.maximum(self._covered(x[:, 0]) @ inertias, inertias.min())[:, None],
            )

    @cached_property
    def _bounds(self) -> Floats:
        return np.array([(stretch.start, stretch.end) for stretch in self.stretches]).T

    def _relative(self, value_id: str) -> Floats:
        sizes = np.array([stretch.section[value_id].magnitude for stretch in self.stretches])
        return np.asarray(sizes / (self._reference[value_id].magnitude or 1))

    def _covered(self, x: Floats) -> Floats:
        """Says which stretches lie at each place."""
        return np.asarray((self._bounds[0] <= x[:, None]) & (x[:, None] < self._bounds[1]), dtype=float)

    def _own_rows(self, x: Floats) -> NDArray[np.intp]:
        """Finds at each place the stretch of the span's own purlin."""
        rows = np.flatnonzero([not stretch.is_tail for stretch in self.stretches])
        return np.asarray(rows[np.maximum(np.searchsorted(self._bounds[0][rows], x, side="right") - 1, 0)])
