"""The beam on an elastic foundation, against EN 1993-1-3 Table 10.1 and against Hetényi's closed solution."""

import math

import pytest

from calcreport.codes.en1993_1_3.purlin_free_flange import AT_BAY_END, IN_BAY
from calcreport.mechanics.elastic_foundation import FoundationBeam, Stretch
from validation.published import KAPPA_R_BOUND


def on_springs(bays, R):
    return FoundationBeam([float(pin) for pin in range(bays + 1)], [Stretch(0, bays, 1, R * math.pi**4)], 1)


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
        assert on_springs(bays, R).moment(x) / without_springs == pytest.approx(
            row.kappa(R=R).magnitude, abs=KAPPA_R_BOUND
        )


@pytest.mark.parametrize("R", [0.5, 40, 200])
def test_a_pinned_bay_against_the_closed_solution(R):
    beta = (R * math.pi**4 / 4) ** 0.25
    for x in (0.1, 0.27, 0.5):
        rest = 1 - x
        shape = math.sinh(beta * x) * math.sin(beta * rest) + math.sinh(beta * rest) * math.sin(beta * x)
        exact = shape / (2 * beta**2 * (math.cosh(beta) + math.cos(beta)))
        assert on_springs(1, R).moment(x) == pytest.approx(exact, rel=0.01, abs=2e-5)
