"""Steps of stiffness, joints, overhangs, point loads and drifts."""

import math
import random

import numpy as np
import pytest

from calcreport.mechanics.beam import Beam, LineLoad, PointLoad
from calcreport.mechanics.elastic_foundation import FoundationBeam
from calcreport.mechanics.layout import Layout, Step
from calcreport.mechanics.moment_lines import MomentLines
from finite_elements import Mesh


@pytest.mark.parametrize(
    ("layout", "moment"),
    [
        # ∫ M_0 m/EI over ∫ m²/EI for the last tenth twice as stiff: 1/24 - 0.0010896 over 1/3 - 0.0451667
        (Layout((6, 6), steps=(Step(5.4, 6.6, 2),)), -0.140811 * 36),
        (Layout((6, 6), joints=(2,)), -36 / 8 / (1 + 3 * 2 / (2 * 6))),
        (Layout((6, 6), joints=(math.inf,)), 0),
        (Layout((6, 6), steps=(Step(0, 6, 3),)), -36 / 8),
    ],
)
def test_two_spans_by_closed_forms(layout, moment):
    assert Beam(layout, [LineLoad(0, 12, 1)]).support_moments[1] == pytest.approx(moment, rel=1e-5)


def test_a_triangular_load_by_closed_forms():
    beam = Beam([6], [LineLoad(0, 6, 0, 1 / 6)])
    assert beam.span_moments == [pytest.approx((6 / 3**0.5, 36 / (9 * 3**0.5)))]
    assert max(peak[2] for peak in beam.deflection_peaks()) == pytest.approx(0.00652218 * 6**4, rel=1e-5)


def test_a_load_at_the_tip_by_closed_forms():
    beam = Beam(Layout((5,), (0, 2)), [], [PointLoad(7, 3)])
    assert beam.reactions == pytest.approx([-3 * 2 / 5, 3 * 7 / 5])
    assert max(peak[2] for peak in beam.deflection_peaks()) == pytest.approx(3 * 2**2 * 7 / 3)


def test_a_load_beyond_the_tip_is_refused():
    with pytest.raises(ValueError, match="not on the beam"):
        Beam([5], [], [PointLoad(5.1, 1)])


def any_beam(seed):
    """All places are on a grid of 0.25, so that loads and steps often fall on supports and tips."""
    rng = random.Random(seed)
    spans = tuple(rng.randint(4, 30) / 4 for _ in range(rng.randint(1, 5)))
    overhangs = (rng.choice([0, 0.25, 2]), rng.choice([0, 1.5]))
    grid = [step / 4 - overhangs[0] for step in range(int(4 * (sum(spans) + sum(overhangs))) + 1)]
    steps = tuple(Step(*sorted(rng.sample(grid, 2)), rng.uniform(0.3, 3)) for _ in range(rng.randint(0, 3)))
    layout = Layout(spans, overhangs, steps, tuple(rng.choice([0, 0.7, math.inf]) for _ in spans[1:]))
    loads = [LineLoad(*sorted(rng.sample(grid, 2)), rng.uniform(-3, 3), rng.uniform(-1, 1)) for _ in range(3)]
    places = [rng.choice(grid), rng.choice([*layout.supports, *layout.ends])]
    return layout, loads, [PointLoad(x, rng.uniform(-5, 5)) for x in places], grid


def intensity(loads, x):
    return sum(load.intensity + load.rise * (x - load.start) for load in loads if load.start < x < load.end)


@pytest.mark.parametrize("seed", range(25))
def test_against_finite_elements_and_statics(seed):
    layout, loads, points, grid = any_beam(seed)
    beam = Beam(layout, loads, points)
    joints = {x: 1 / joint for x, joint in zip(layout.supports[1:], layout.joints, strict=False) if joint}
    mesh = Mesh(grid, layout.supports, layout.stiffness_at, joints=joints)
    deflections, reactions = mesh.solve(lambda x: intensity(loads, x), points)
    assert beam.reactions == pytest.approx(reactions, abs=1e-5)
    assert [beam.piece_at(x).deflection(x) for x in grid] == pytest.approx(list(deflections.values()), abs=1e-4)

    def moment_by_statics(x):
        forces = [*zip(layout.supports, reactions, strict=True), *((at, -force) for at, force in points)]
        moment = sum(force * (x - at) for at, force in forces if at < x)
        for start, end, load, rise in loads:
            run, arm = max(min(end, x) - start, 0), x - start
            moment -= load * run * (arm - run / 2) + rise * run**2 * (arm / 2 - run / 3)
        return moment

    fine = np.linspace(*layout.ends, 150)
    moments = [moment_by_statics(x) for x in fine]
    assert moments[-1] == pytest.approx(0, abs=1e-4)
    assert [beam.moment(x) for x in fine] == pytest.approx(moments, abs=1e-4)
    assert MomentLines.of([Beam(layout, loads[:1]), beam]).at(fine, 1) == pytest.approx(moments, abs=1e-4)
    shears = [(x, piece.shear(x)) for piece in beam.pieces for x in piece.shear_peaks()]
    for name, peaks in (("moment", beam.moment_peaks), ("deflection", beam.deflection_peaks()), ("shear", shears)):
        on_grid = max(abs(getattr(beam.piece_at(x), name)(x)) for x in fine)
        assert on_grid <= max(abs(peak[-1]) for peak in peaks) + 1e-7, name


@pytest.mark.parametrize("seed", range(25))
def test_a_mirrored_beam_has_mirrored_forces(seed):
    layout, loads, points, _grid = any_beam(seed)
    end = layout.supports[-1]
    steps = tuple(Step(end - step.end, end - step.start, step.stiffness) for step in layout.steps)
    mirrored = Beam(
        Layout(layout.spans[::-1], layout.overhangs[::-1], steps, layout.joints[::-1]),
        [LineLoad(end - last, end - first, load + rise * (last - first), -rise) for first, last, load, rise in loads],
        [PointLoad(end - x, force) for x, force in points],
    )
    beam = Beam(layout, loads, points)
    assert mirrored.reactions[::-1] == pytest.approx(beam.reactions, abs=1e-8)
    assert mirrored.support_moments[::-1] == pytest.approx(beam.support_moments, abs=1e-8)


@pytest.mark.parametrize("hinges", [(), (3.0,)])
def test_a_flange_with_an_overhang_and_a_lap_against_finite_elements(hinges):
    def ratio(x):
        return 1.0 + (abs(x - 3) < 0.5)

    def compression(x):
        return np.cos(x - 3) * ratio(x)

    pins = [0.0, 3.0, 5.0]
    ours = FoundationBeam(
        pins, [1.3, 2.5, 3.5], 20, lambda x: np.full_like(x, 9), ends=(0, 6.5), hinges=hinges, ratios=ratio
    )
    mesh = Mesh(np.linspace(0, 6.5, 66), pins, lambda x: 20 * ratio(x), lambda x: 9, dict.fromkeys(hinges, 0))
    bent = ours.bent(np.ones_like, [(1.3, 0, 2), (6.5, 0, -1), (5, 0, 4)])
    deflections, reactions = mesh.solve(lambda x: 1, [(1.3, 2), (6.5, -1), (5, 4)])
    assert bent.reactions[:, 0] == pytest.approx(reactions, rel=1e-4)
    places = np.linspace(0, 1.3, 14)
    relief = np.trapezoid([9 * deflections[round(x, 9)] * (1.3 - x) for x in places], places)
    assert bent.moments.at(1.3, 0) == pytest.approx(reactions[0] * 1.3 - 1.3**2 / 2 + relief, rel=2e-3)
    for force in (compression, np.ones_like):
        expected = math.pi * math.sqrt(20 / mesh.critical_factor(force))
        assert ours.buckling_lengths(force, 1e-4)[0] == pytest.approx(expected, rel=1e-3)
