"""Beams by the direct stiffness method, with one dense matrix. It shares nothing with the product's solvers."""

from itertools import pairwise

import numpy as np

GAUSS = [((point + 1) / 2, weight / 2) for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True)]


def _shapes(u, length):
    """Hermite's four cubics, with their first and second derivatives."""
    scale = np.array([1, length, 1, length])
    values = np.array([1 - 3 * u**2 + 2 * u**3, u - 2 * u**2 + u**3, 3 * u**2 - 2 * u**3, u**3 - u**2])
    slopes = np.array([6 * u**2 - 6 * u, 1 - 4 * u + 3 * u**2, 6 * u - 6 * u**2, 3 * u**2 - 2 * u])
    curvatures = np.array([12 * u - 6, 6 * u - 4, 6 - 12 * u, 6 * u - 2])
    return values * scale, slopes * scale / length, curvatures * scale / length**2


class Mesh:
    """`stiffness` and `bedding` are functions of the place. `joints` maps a place to the spring between its slopes."""

    def __init__(self, nodes, pins, stiffness, bedding=lambda x: 0, joints=None):
        self.nodes = nodes = sorted({round(x, 9) for x in nodes})
        self.size, self.elements = 3 * len(nodes), []
        springs = {nodes.index(round(x, 9)): spring for x, spring in (joints or {}).items()}
        for number, (left, right) in enumerate(pairwise(nodes)):
            freedoms = [3 * number, 3 * number + 1 + (number in springs), 3 * number + 3, 3 * number + 4]
            self.elements.append((freedoms, left, right - left))
        self.matrix = self._integral(stiffness, 2) + self._integral(bedding, 0)
        for number, spring in springs.items():
            self.matrix[3 * number + 1 : 3 * number + 3, 3 * number + 1 : 3 * number + 3] += spring * (
                2 * np.eye(2) - 1
            )
        self.held = [3 * nodes.index(round(x, 9)) for x in pins]
        self.free = [n for n in range(self.size) if n not in self.held and self.matrix[n, n]]

    def solve(self, load, points=()):
        """Gives the deflection at each node, and the reaction at each pin."""
        forces, moved = np.zeros(self.size), np.zeros(self.size)
        for freedoms, left, length in self.elements:
            for u, weight in GAUSS:
                forces[freedoms] += weight * length * load(left + u * length) * _shapes(u, length)[0]
        for x, force in points:
            forces[3 * self.nodes.index(round(x, 9))] += force
        moved[self.free] = np.linalg.solve(self.matrix[np.ix_(self.free, self.free)], forces[self.free])
        return dict(zip(self.nodes, moved[::3], strict=True)), list((forces - self.matrix @ moved)[self.held])

    def critical_factor(self, compression):
        """Gives the least factor on an axial force at which the beam buckles."""
        free = np.ix_(self.free, self.free)
        return (
            1 / np.linalg.eigvals(np.linalg.solve(self.matrix[free], self._integral(compression, 1)[free])).real.max()
        )

    def _integral(self, factor, derivative):
        matrix = np.zeros((self.size, self.size))
        for freedoms, left, length in self.elements:
            for u, weight in GAUSS:
                shape = _shapes(u, length)[derivative]
                matrix[np.ix_(freedoms, freedoms)] += (
                    weight * length * factor(left + u * length) * np.outer(shape, shape)
                )
        return matrix
