"""Gives the bending moments along one beam under many load cases at once."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calcreport.mechanics.beam import Beam

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class MomentLines:
    """A cubic on each stretch. The arrays have a row for each stretch, and a column for each case."""

    starts: Floats
    moments: Floats  # at the start of the stretch
    shears: Floats
    loads: Floats
    rises: Floats  # of the load, for each length

    @classmethod
    def of(cls, beams: Sequence[Beam]) -> "MomentLines":
        """Collects the moments of beams that have the same spans."""
        starts = np.array(sorted({piece.start for beam in beams for piece in beam.pieces}))
        columns = []
        for beam in beams:
            pieces = np.array([(p.start, p.start_moment, p.start_shear, p.load, p.rise) for p in beam.pieces])
            columns.append(pieces[np.searchsorted(pieces[:, 0], starts, side="right") - 1])
        own_starts, moments, shears, loads, rises = np.transpose(columns)
        run = starts[:, None] - own_starts
        moments = moments + run * (shears - run * (loads / 2 + run * rises / 6))
        return cls(starts, moments, shears - run * (loads + run * rises / 2), loads + run * rises, rises)

    @property
    def cases(self) -> NDArray[np.intp]:
        return np.arange(self.loads.shape[1])

    def stretch_at(self, x: ArrayLike) -> NDArray[np.intp]:
        return np.maximum(np.searchsorted(self.starts, np.asarray(x), side="right") - 1, 0)

    def at(self, x: ArrayLike, case: ArrayLike) -> Floats:
        """Gives the moment at each place in each case. The two are broadcast against each other."""
        stretch, column = self.stretch_at(x), np.asarray(case)
        run = np.asarray(x) - self.starts[stretch]
        curving = self.loads[stretch, column] / 2 + run * self.rises[stretch, column] / 6
        return np.asarray(self.moments[stretch, column] + run * (self.shears[stretch, column] - run * curving))

    def loads_at(self, x: Floats) -> Floats:
        """Gives the load at a column of places, with a column for each case."""
        stretch = self.stretch_at(x[:, 0])
        return np.asarray(self.loads[stretch] + (x - self.starts[stretch, None]) * self.rises[stretch])
