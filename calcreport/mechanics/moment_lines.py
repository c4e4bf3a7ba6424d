"""Gives the bending moments along one beam under many load cases at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcreport.mechanics.beam import Beam

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class MomentLines:
    """A parabola on each stretch. The arrays have a row for each stretch, and a column for each case."""

    starts: Floats
    moments: Floats  # at the start of the stretch
    shears: Floats
    loads: Floats

    @classmethod
    def of(cls, beams: Sequence[Beam]) -> "MomentLines":
        """Collects the moments of beams that have the same spans."""
        starts = np.array(sorted({piece.start for beam in beams for piece in beam.pieces}))
        columns = []
        for beam in beams:
            pieces = np.array(
                [(piece.start, piece.start_moment, piece.start_shear, piece.load) for piece in beam.pieces]
            )
            columns.append(pieces[np.searchsorted(pieces[:, 0], starts, side="right") - 1])
        own_starts, moments, shears, loads = np.transpose(columns)
        run = starts[:, None] - own_starts
        return cls(starts, moments + run * (shears - run * loads / 2), shears - run * loads, loads)

    @property
    def cases(self) -> NDArray[np.intp]:
        return np.arange(self.loads.shape[1])

    def stretch_at(self, x: ArrayLike) -> NDArray[np.intp]:
        return np.maximum(np.searchsorted(self.starts, np.asarray(x), side="right") - 1, 0)

    def at(self, x: ArrayLike, case: ArrayLike) -> Floats:
        """Gives the moment at each place in each case. The two are broadcast against each other."""
        stretch, column = self.stretch_at(x), np.asarray(case)
        run = np.asarray(x) - self.starts[stretch]
        slope = self.shears[stretch, column] - run * self.loads[stretch, column] / 2
        return np.asarray(self.moments[stretch, column] + run * slope)
