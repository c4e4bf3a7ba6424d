"""The banded solver against NumPy's dense one."""

import numpy as np
import pytest

from calcreport.mechanics.block_band import Band

CASES = 12


def random_band(nodes):
    """Gives a band and its dense matrices. The least eigenvalue of every second one is just below zero."""
    random = np.random.default_rng(nodes)
    dense = np.zeros((CASES, 2 * nodes + 2, 2 * nodes + 2))
    for first in range(0, 2 * nodes, 2):
        element = random.normal(size=(CASES, 4, 4))
        dense[:, first : first + 4, first : first + 4] += element + element.swapaxes(1, 2)
    dense = dense[:, :-2, :-2]
    shifts = np.linalg.eigvalsh(dense)[:, 0] + np.resize([-0.01, 0.01], CASES)
    dense = dense - shifts[:, None, None] * np.eye(2 * nodes)
    own, links = np.zeros((2, 2, 2, nodes, CASES))
    blocks = dense.reshape(CASES, nodes, 2, nodes, 2).transpose(1, 3, 2, 4, 0)
    for node in range(nodes):
        own[:, :, node] = blocks[node, node]
        if node + 1 < nodes:
            links[:, :, node] = blocks[node, node + 1]
    return Band(own, links), dense


@pytest.mark.parametrize("nodes", [1, 2, 3, 4, 7, 16, 17, 50])
def test_it_tells_stable_from_unstable_and_solves_as_a_dense_solver_does(nodes):
    band, dense = random_band(nodes)
    assert band.is_positive_definite().tolist() == [True, False] * (CASES // 2)
    forces = np.random.default_rng(0).normal(size=(CASES, nodes, 2))
    found = band.solved(forces.T[:, None])[:, 0].T.reshape(CASES, -1)
    expected = np.linalg.solve(dense, forces.reshape(CASES, -1, 1))[..., 0]
    assert found[::2] == pytest.approx(expected[::2], rel=1e-7, abs=1e-8)
