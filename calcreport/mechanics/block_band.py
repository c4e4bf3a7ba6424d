"""Solves symmetric equations in which each node has two unknowns, and is linked only to its neighbours.

Every second node is eliminated at once, again and again (cyclic reduction), so NumPy does few steps on long arrays.
An array's first two axes are those of a 2 × 2 block, the third counts the nodes, and any others count cases.
"""

from typing import NamedTuple

import numpy as np

from calcreport.mechanics.moment_lines import Floats


class Band(NamedTuple):
    own: Floats
    links: Floats  # from each node to the next, and zero for the last

    def is_positive_definite(self) -> Floats:
        """Tells for each case whether all pivots are positive."""
        band, least = self, np.ones(())
        # Past a pivot that is not positive, the numbers no longer matter.
        with np.errstate(all="ignore"):
            while band.own.shape[2] > 1:
                least = np.minimum(least, _least_pivot(band.own[:, :, 1::2]))
                band = _halved(band).kept
            return np.asarray(np.minimum(least, _least_pivot(band.own)) > 0)

    def solved(self, forces: Floats) -> Floats:
        """Gives the unknowns. They and the forces are blocks of one column."""
        if self.own.shape[2] == 1:
            return _product(_inverse(self.own), forces)
        kept, inverse, to_before, to_after = _halved(self)
        dropped, passed = forces[:, :, 1::2], forces[:, :, ::2].copy()
        count, inner = dropped.shape[2], to_after.shape[2]
        passed[:, :, :count] -= _product(to_before.swapaxes(0, 1), dropped)
        passed[:, :, 1:] -= _product(to_after.swapaxes(0, 1), dropped[:, :, :inner])
        unknowns = np.empty_like(forces)
        unknowns[:, :, ::2] = known = kept.solved(passed)
        unknowns[:, :, 1::2] = _product(inverse, dropped) - _product(to_before, known[:, :, :count])
        unknowns[:, :, 1:-1:2] -= _product(to_after, known[:, :, 1:])
        return unknowns


class _Halved(NamedTuple):
    """The equations of the even nodes, and how each odd one follows its own force and its two neighbours."""

    kept: Band
    inverse: Floats
    to_before: Floats
    to_after: Floats  # without the last node, which has none after it


def _halved(band: Band) -> _Halved:
    before, after = band.links[:, :, :-1:2], band.links[:, :, 1:-1:2]
    count, inner = before.shape[2], after.shape[2]
    inverse = _inverse(band.own[:, :, 1::2])
    to_before, to_after = _product(inverse, before.swapaxes(0, 1)), _product(inverse[:, :, :inner], after)
    own = band.own[:, :, ::2].copy()
    own[:, :, :count] -= _product(before, to_before)
    own[:, :, 1:] -= _product(after.swapaxes(0, 1), to_after)
    links = np.zeros_like(own)
    links[:, :, :-1] -= _product(before[:, :, :inner], to_after)
    return _Halved(Band(own, links), inverse, to_before, to_after)


def _product(left: Floats, right: Floats) -> Floats:
    return np.asarray(np.einsum("ij...,jk...->ik...", left, right))


def _determinant(blocks: Floats) -> Floats:
    return np.asarray(blocks[0, 0] * blocks[1, 1] - blocks[0, 1] * blocks[1, 0])


def _inverse(blocks: Floats) -> Floats:
    return np.asarray(np.array([[blocks[1, 1], -blocks[0, 1]], [-blocks[1, 0], blocks[0, 0]]]) / _determinant(blocks))


def _least_pivot(blocks: Floats) -> Floats:
    return np.asarray(np.minimum(blocks[0, 0], _determinant(blocks)).min(axis=0))
