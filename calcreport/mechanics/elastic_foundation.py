"""A beam on an elastic foundation, pinned at some places, by cubic finite elements."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

ELEMENTS_TO_A_BAY = 12
# Nodes closer than this share of a bay are merged, since a tiny element spoils the equations.
CLOSEST = 1e-3
BAND = 4


class Stretch(NamedTuple):
    start: float
    end: float
    load: float
    spring: float  # force for each length and deflection


class FoundationBeam:
    """`pins` run from one end of the beam to the other, and `stretches` cover that length."""

    def __init__(self, pins: Sequence[float], stretches: Sequence[Stretch], stiffness: float) -> None:
        self._nodes = _nodes(pins, [stretch.start for stretch in stretches])
        starts, elements = [stretch.start for stretch in stretches], []
        band, forces = [[0.0] * BAND for _ in range(2 * len(self._nodes))], [0.0] * (2 * len(self._nodes))
        for number, (left, right) in enumerate(pairwise(self._nodes)):
            stretch = stretches[bisect_right(starts, (left + right) / 2) - 1]
            matrix, loads = _element(right - left, stretch, stiffness)
            elements.append((stretch, matrix, loads))
            for row in range(4):
                forces[2 * number + row] += loads[row]
                for column in range(row, 4):
                    band[2 * number + row][column - row] += matrix[row][column]
        for pin in pins:
            band[2 * self._nodes.index(pin)][0] *= 1e14
        moved = _solved(band, forces)
        self._states = []  # for each element: the moments at its ends, and the net load on it
        for number, (stretch, matrix, loads) in enumerate(elements):
            own, length = moved[2 * number : 2 * number + 4], self._nodes[number + 1] - self._nodes[number]
            first, last = (sum(map(float.__mul__, matrix[row], own)) - loads[row] for row in (1, 3))
            mean = (own[0] + own[2]) / 2 + (own[1] - own[3]) * length / 12
            self._states.append((first, -last, stretch.load - stretch.spring * mean))

    def moment(self, x: float) -> float:
        """Positive where the beam sags under a positive load."""
        number = min(max(bisect_right(self._nodes, x) - 1, 0), len(self._states) - 1)
        (left, right), (first, last, load) = self._nodes[number : number + 2], self._states[number]
        return first + (last - first) * (x - left) / (right - left) + load * (x - left) * (right - x) / 2

    def greatest_moment(self, start: float, end: float) -> float:
        return max(abs(self.moment(x)) for x in self._nodes if start <= x <= end)


def _nodes(pins: Sequence[float], edges: Sequence[float]) -> list[float]:
    nodes = [pins[0]]
    for left, right in pairwise(pins):
        gap, steps = CLOSEST * (right - left), range(1, ELEMENTS_TO_A_BAY)
        for x in sorted([*edges, *(left + (right - left) * step / ELEMENTS_TO_A_BAY for step in steps)]):
            if nodes[-1] + gap < x < right - gap:
                nodes.append(x)
        nodes.append(right)
    return nodes


def _element(length: float, stretch: Stretch, stiffness: float) -> tuple[list[list[float]], list[float]]:
    """Its stiffness matrix and its loads, for the deflection and the slope at each end."""
    bending = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))
    bedding = ((156, 22, 54, -13), (22, 4, 13, -3), (54, 13, 156, -22), (-13, -3, -22, 4))
    scale, flexural, bedded = (1, length, 1, length), stiffness / length**3, stretch.spring * length / 420
    matrix = [
        [
            (flexural * bending[row][column] + bedded * bedding[row][column]) * scale[row] * scale[column]
            for column in range(4)
        ]
        for row in range(4)
    ]
    return matrix, [stretch.load * length * share for share in (1 / 2, length / 12, 1 / 2, -length / 12)]


def _solved(band: list[list[float]], forces: list[float]) -> list[float]:
    """Gauss's elimination. Each row of `band` starts at the diagonal of a symmetric matrix."""
    count = len(forces)
    for row in range(count):
        for ahead in range(1, min(BAND, count - row)):
            share = band[row][ahead] / band[row][0]
            forces[row + ahead] -= share * forces[row]
            for column in range(ahead, BAND):
                band[row + ahead][column - ahead] -= share * band[row][column]
    unknowns = [0.0] * (count + BAND)
    for row in reversed(range(count)):
        known = sum(band[row][ahead] * unknowns[row + ahead] for ahead in range(1, BAND))
        unknowns[row] = (forces[row] - known) / band[row][0]
    return unknowns[:count]
