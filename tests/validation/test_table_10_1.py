"""The beam on an elastic foundation, against EN 1993-1-3 Tables 10.1 and 10.2, and against closed solutions."""

import math

import numpy as np
import pytest

from calcreport.codes.en1993_1_3.purlin_free_flange import AT_BAY_END, IN_BAY
from calcreport.mechanics.elastic_foundation import FoundationBeam
from validation.published import BUCKLING_LENGTH_BOUND, KAPPA_R_BOUND


def on_springs(bays, R):
    return FoundationBeam([float(pin) for pin in range(bays + 1)], [], 1, lambda x: np.full_like(x, R * math.pi**4))


def moment(beam, x):
    return float(beam.bent(np.ones_like).moments.at(x, 0))


@pytest.mark.parametrize(
    ("row", "bays", "x", "without_springs"),
    [
        (IN_BAY[0], 1, 0.5, 1 / 8),
        (IN_BAY[1], 2, 3 / 8, 9 / 128),
        (AT_BAY_END[1], 2, 1, -1 / 8),
        (IN_BAY[2], 15, 7.5, 1 / 24),
        (AT_BAY_END[2], 15, 7, -1 / 12),
    ],
    ids=range(5),
)
def test_kappa_R(row, bays, x, without_springs):
    assert row.moment(q_h_Ed="1 kN/m", L_a="1 m").magnitude == pytest.approx(abs(without_springs))
    for R in range(1, 41):
        assert moment(on_springs(bays, R), x) / without_springs == pytest.approx(
            row.kappa(R=R).magnitude, abs=KAPPA_R_BOUND
        )


@pytest.mark.parametrize("R", [0.5, 40, 200])
def test_a_pinned_bay_against_the_closed_solution(R):
    beta = (R * math.pi**4 / 4) ** 0.25
    for x in (0.1, 0.27, 0.5):
        rest = 1 - x
        shape = math.sinh(beta * x) * math.sin(beta * rest) + math.sinh(beta * rest) * math.sin(beta * x)
        exact = shape / (2 * beta**2 * (math.cosh(beta) + math.cos(beta)))
        assert moment(on_springs(1, R), x) == pytest.approx(exact, rel=0.01, abs=2e-5)


@pytest.mark.parametrize("R", [0, 1, 10, 100])
def test_buckling_lengths_against_table_10_2(R):
    def in_two_spans(x):
        from_the_end = np.minimum(x, 2 - x)
        return 4 * from_the_end**2 - 3 * from_the_end

    (uplift,) = on_springs(1, R).buckling_lengths(lambda x: 4 * x * (1 - x), 1e-4)
    (gravity,) = on_springs(2, R).buckling_lengths(in_two_spans, 1e-4)
    assert uplift == pytest.approx(0.694 * (1 + 5.45 * R**1.27) ** -0.168, rel=BUCKLING_LENGTH_BOUND)
    assert gravity == pytest.approx(0.414 * (1 + 1.72 * R**1.11) ** -0.178, rel=BUCKLING_LENGTH_BOUND)


@pytest.mark.parametrize("R", [0, 2, 50])
def test_a_constant_force_against_the_closed_solution(R):
    least_force = min(waves**2 + R / waves**2 for waves in range(1, 9))  # over Euler's
    assert on_springs(1, R).buckling_lengths(np.ones_like, 1e-4)[0] == pytest.approx(least_force**-0.5, rel=1e-3)
