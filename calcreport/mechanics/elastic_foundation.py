"""Solves the bending and the buckling of a pinned beam on an elastic foundation, by cubic finite elements.

Many load cases are solved side by side. An array has a row for each element, and a column for each case.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcreport.mechanics.block_band import Band
from calcreport.mechanics.moment_lines import Floats, MomentLines

ELEMENTS_TO_A_BAY = 12
# Nodes closer than this share of a bay are merged, since a tiny element spoils the equations.
CLOSEST = 1e-3
PIN = 1e14  # how many times stiffer a pinned node is

# For an element of unit length, with the deflection and the slope at each end.
BENDING = np.array([(12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4)], dtype=float)
BEDDING = np.array([(156, 22, 54, -13), (22, 4, 13, -3), (54, 13, 156, -22), (-13, -3, -22, 4)]) / 420
LOADING = np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12])
# Gauss's four points, which are exact for an axial force that is a parabola.
POINTS = np.array([0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263])
WEIGHTS = np.array([0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269])
_SLOPES = np.array([(6 * u * (u - 1), (1 - u) * (1 - 3 * u), 6 * u * (1 - u), u * (3 * u - 2)) for u in POINTS])
SHORTENING = np.einsum("g,gi,gj->gij", WEIGHTS, _SLOPES, _SLOPES)

Along = Callable[[Floats], Floats]  # from a column of places to the values there, with a column for each case


class Bending(NamedTuple):
    moments: MomentLines  # positive where the beam sags under a positive load
    reactions: Floats  # with a row for each pin


class FoundationBeam:
    """The beam runs between its `ends`, or else from the first pin to the last. `hinges` are at pins.

    `springs` are forces for each length and deflection, and `ratios` are multiples of the `stiffness`. Both, and the
    loads, may step at the `edges`.
    """

    def __init__(
        self,
        pins: Sequence[float],
        edges: Sequence[float],
        stiffness: float,
        springs: Along,
        *,
        ends: Sequence[float] = (),
        hinges: Sequence[float] = (),
        ratios: Along = np.ones_like,
    ) -> None:
        self._stiffness, self._pins = stiffness, np.array(pins)
        # A hinge is two pinned nodes, with an element between them that counts for nothing.
        self.nodes = np.array(sorted([*_nodes(pins, edges, ends), *hinges]))
        lengths = np.diff(self.nodes)[:, None]
        self._middles, self._counts = self.nodes[:-1, None] + lengths / 2, lengths > 0
        self._lengths = np.where(self._counts, lengths, 1)
        self._springs, self._ratios = springs(self._middles) * self._counts, ratios(self._middles)
        bedding = self._springs * self._lengths
        flexure = np.broadcast_to(stiffness * self._ratios * self._counts / self._lengths**3, bedding.shape)
        self._factors = np.stack([flexure, bedding], axis=1)
        self._elastic = self._assembled(np.array([BENDING, BEDDING]), self._factors)
        self._elastic.own[0, 0, np.isin(self.nodes, pins)] *= PIN
        # No strut is longer than this, which leaves out the springs and takes the force as constant.
        bay, overhang = np.diff(pins).max(), max(pins[0] - self.nodes[0], self.nodes[-1] - pins[-1])
        self._longest_strut = float(2 * (bay + overhang) if overhang else bay)

    def bent(self, loads: Along, points: Sequence[tuple[float, int, float]] = ()) -> Bending:
        """Solves the beam under a lateral load. Each of the `points` is a place at an edge, a case and a force."""
        load, length = loads(self._middles) * self._counts, self._lengths
        scales = self._scales()[:, :, None]
        on_ends = LOADING[:, None] * scales * (load * length)[:, None]
        forces = np.zeros((len(self.nodes), 2, load.shape[1]))
        forces[:-1] += on_ends[:, :2]
        forces[1:] += on_ends[:, 2:]
        for x, case, force in points:
            forces[np.abs(self.nodes - x).argmin(), 0, case] += force
        moved = self._elastic.solved(forces.swapaxes(0, 1)[:, None])[:, 0].swapaxes(0, 1)
        ends = np.concatenate([moved[:-1], moved[1:]], axis=1) * scales
        resisted = np.einsum("kij,ejc,ekc->eic", np.array([BENDING, BEDDING]), ends, self._factors) * scales - on_ends
        first, last = resisted[:, 1], -resisted[:, 3]
        net_load = load - self._springs * np.einsum("j,ejc->ec", LOADING, ends)
        shears = (last - first) / length + net_load * length / 2
        moments = MomentLines(self.nodes[:-1], first, shears, net_load, np.zeros_like(net_load))
        return Bending(moments, (self._pins[:, None] == self.nodes) @ (self._elastic.own[0, 0] * moved[:, 0]))

    def buckling_lengths(self, compression: Along, step: float) -> Floats:
        """Finds, for each case, the length of the pinned strut that buckles together with the beam.

        `compression` is the axial force as a share of the strut's, and is negative in tension. The strut has the
        beam's `stiffness`. Lengths are rounded up to a whole number of steps.
        """
        shares = np.stack([compression(self.nodes[:-1, None] + point * self._lengths) for point in POINTS], axis=1)
        shares = shares * self._counts[:, None]
        geometric = self._assembled(SHORTENING, shares / self._lengths[:, None])
        count = shares.shape[-1]
        longest = self._longest_strut * math.sqrt(max(float((shares / self._ratios[:, None]).max()), 1))
        buckles, holds = np.zeros(count), np.full(count, float(math.ceil(longest / step)))
        while (holds - buckles > 1).any():
            tried = np.ceil((buckles + holds) / 2)
            force = math.pi**2 * self._stiffness / (tried * step) ** 2
            loaded = Band(self._elastic.own - force * geometric.own, self._elastic.links - force * geometric.links)
            is_stable = loaded.is_positive_definite()
            holds, buckles = np.where(is_stable, tried, holds), np.where(is_stable, buckles, tried)
        return np.asarray(holds * step)

    def _scales(self) -> Floats:
        """What turns the matrices of unit length into each element's: a slope counts times the length."""
        return np.asarray(self._lengths ** np.array([0, 1, 0, 1]))

    def _assembled(self, matrices: Floats, factors: Floats) -> Band:
        """Sums the matrices times their factors, over all elements."""
        scales = self._scales().T
        summed = np.einsum("kij,ekc->ijec", matrices, factors, optimize=True) * (scales[:, None] * scales)[..., None]
        own, links = np.zeros((2, 2, 2, len(self.nodes), factors.shape[-1]))
        own[:, :, :-1] += summed[:2, :2]
        own[:, :, 1:] += summed[2:, 2:]
        links[:, :, :-1] = summed[:2, 2:]
        return Band(own, links)


def _nodes(pins: Sequence[float], edges: Sequence[float], ends: Sequence[float]) -> list[float]:
    bounds, longest = sorted({*pins, *ends}), max(right - left for left, right in pairwise(pins))
    nodes = [bounds[0]]
    for left, right in pairwise(bounds):
        gap, count = CLOSEST * (right - left), ELEMENTS_TO_A_BAY
        if left < pins[0] or right > pins[-1]:  # a short overhang gets few elements, so that none is tiny
            gap, count = CLOSEST * longest, math.ceil(2 * ELEMENTS_TO_A_BAY * min((right - left) / longest, 1))
        for x in sorted([*edges, *(left + (right - left) * step / count for step in range(1, count))]):
            if nodes[-1] + gap < x < right - gap:
                nodes.append(x)
        nodes.append(right)
    return nodes
