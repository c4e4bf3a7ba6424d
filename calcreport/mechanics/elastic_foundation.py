"""Solves the bending and the buckling of a pinned beam on an elastic foundation, by cubic finite elements.

Many load cases are solved side by side. An array has a row for each element, and a column for each case.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcreport.mechanics.moment_lines import Floats, MomentLines

ELEMENTS_TO_A_BAY = 12
# Nodes closer than this share of a bay are merged, since a tiny element spoils the equations.
CLOSEST = 1e-3
PIN = 1e14  # how many times stiffer a pinned node is
# An operation on so many numbers takes hardly longer than on one.
CHEAP_WIDTH = 400

# For an element of unit length, with the deflection and the slope at each end.
BENDING = np.array([(12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4)], dtype=float)
BEDDING = np.array([(156, 22, 54, -13), (22, 4, 13, -3), (54, 13, 156, -22), (-13, -3, -22, 4)]) / 420
LOADING = np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12])
# Gauss's four points, which are exact for an axial force that is a parabola.
POINTS = np.array([0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263])
WEIGHTS = np.array([0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269])
_SLOPES = np.array([(6 * u * (u - 1), (1 - u) * (1 - 3 * u), 6 * u * (1 - u), u * (3 * u - 2)) for u in POINTS])
SHORTENING = np.einsum("g,gi,gj->gij", WEIGHTS, _SLOPES, _SLOPES)
# The entries of an element's matrix that belong to its first node, to its last, and to both.
FIRST, LAST, BOTH = ([0, 0, 1], [0, 1, 1]), ([2, 2, 3], [2, 3, 3]), ([0, 0, 1, 1], [2, 3, 2, 3])

Along = Callable[[Floats], Floats]  # from a column of places to the values there, with a column for each case


class _Pivot(NamedTuple):
    """A node's 2 × 2 block once all nodes before it are eliminated, and its inverse times the link to the next."""

    block: tuple[Floats, Floats, Floats]
    determinant: Floats
    link: tuple[Floats, Floats, Floats, Floats]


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
        self._elastic[np.isin(self.nodes, pins), 0] *= PIN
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
        moved = _solved(self._elastic, forces)
        ends = np.concatenate([moved[:-1], moved[1:]], axis=1) * scales
        resisted = np.einsum("kij,ejc,ekc->eic", np.array([BENDING, BEDDING]), ends, self._factors) * scales - on_ends
        first, last = resisted[:, 1], -resisted[:, 3]
        net_load = load - self._springs * np.einsum("j,ejc->ec", LOADING, ends)
        shears = (last - first) / length + net_load * length / 2
        moments = MomentLines(self.nodes[:-1], first, shears, net_load, np.zeros_like(net_load))
        return Bending(moments, (self._pins[:, None] == self.nodes) @ (self._elastic[:, 0] * moved[:, 0]))

    def buckling_lengths(self, compression: Along, step: float) -> Floats:
        """Finds, for each case, the length of the pinned strut that buckles together with the beam.

        `compression` is the axial force as a share of the strut's, and is negative in tension. The strut has the
        beam's `stiffness`. Lengths are rounded up to a whole number of steps.
        """
        shares = np.stack([compression(self.nodes[:-1, None] + point * self._lengths) for point in POINTS], axis=1)
        shares = shares * self._counts[:, None]
        geometric = self._assembled(SHORTENING, shares / self._lengths[:, None])
        count = geometric.shape[-1]
        longest = self._longest_strut * math.sqrt(max(float((shares / self._ratios[:, None]).max()), 1))
        buckles, holds = np.zeros(count), np.full(count, float(math.ceil(longest / step)))
        fractions = np.linspace(0, 1, max(CHEAP_WIDTH // count, 1) + 2)[1:-1, None]
        while (holds - buckles > 1).any():
            tried = np.ceil(buckles + fractions * (holds - buckles))
            force = math.pi**2 * self._stiffness / (tried * step) ** 2
            rows = (own[:, None] - force * loss[:, None] for own, loss in zip(self._elastic, geometric, strict=True))
            is_stable = _is_positive_definite(rows)
            holds = np.where(is_stable, tried, holds).min(axis=0)
            buckles = np.where(is_stable, buckles, tried).max(axis=0)
        return np.asarray(holds * step)

    def _scales(self) -> Floats:
        """What turns the matrices of unit length into each element's: a slope counts times the length."""
        return np.asarray(self._lengths ** np.array([0, 1, 0, 1]))

    def _assembled(self, matrices: Floats, factors: Floats) -> Floats:
        """Sums the matrices times their factors. Each node gets 3 entries of its own, and 4 that link it onwards."""
        scales = self._scales()

        def entries(rows: list[int], columns: list[int]) -> Floats:
            unscaled = matrices[:, rows, columns].T @ factors
            return np.asarray(unscaled * (scales[:, rows] * scales[:, columns])[:, :, None])

        assembled = np.zeros((len(self.nodes), 7, factors.shape[-1]))
        assembled[:-1, :3] += entries(*FIRST)
        assembled[1:, :3] += entries(*LAST)
        assembled[:-1, 3:] = entries(*BOTH)
        return assembled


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


def _eliminated(rows: Floats | Iterator[Floats]) -> Iterator[_Pivot]:
    """Runs Gauss's elimination node by node, on blocks [[a, b], [b, c]] that are linked by [[p, q], [r, s]]."""
    taken_a = taken_b = taken_c = np.zeros(())
    for own_a, own_b, own_c, p, q, r, s in rows:
        a, b, c = own_a - taken_a, own_b - taken_b, own_c - taken_c
        determinant = a * c - b * b
        link = (
            (c * p - b * r) / determinant,
            (c * q - b * s) / determinant,
            (a * r - b * p) / determinant,
            (a * s - b * q) / determinant,
        )
        yield _Pivot((a, b, c), determinant, link)
        taken_a, taken_b, taken_c = p * link[0] + r * link[2], p * link[1] + r * link[3], q * link[1] + s * link[3]


def _is_positive_definite(rows: Iterator[Floats]) -> Floats:
    least = np.ones(())
    # Past a pivot that is not positive, the numbers no longer matter.
    with np.errstate(all="ignore"):
        for pivot in _eliminated(rows):
            least = np.minimum(least, np.minimum(pivot.block[0], pivot.determinant))
        return np.asarray(least > 0)


def _solved(rows: Floats, forces: Floats) -> Floats:
    """Gives the deflection and the slope at each node."""
    moved, links = np.empty_like(forces), []
    passed_force = passed_moment = np.zeros(())
    for node, ((a, b, c), determinant, link) in enumerate(_eliminated(rows)):
        force, moment = forces[node, 0] - passed_force, forces[node, 1] - passed_moment
        moved[node] = (c * force - b * moment) / determinant, (a * moment - b * force) / determinant
        passed_force, passed_moment = link[0] * force + link[2] * moment, link[1] * force + link[3] * moment
        links.append(link)
    for node in reversed(range(len(links) - 1)):
        (deflection, slope), link = moved[node + 1], links[node]
        moved[node] -= link[0] * deflection + link[1] * slope, link[2] * deflection + link[3] * slope
    return moved
