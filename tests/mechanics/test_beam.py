from itertools import accumulate

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from calcreport.mechanics.beam import Beam, LineLoad


@pytest.mark.parametrize(
    ("spans", "loads"),
    [
        ([4], [(1, 3, 2)]),
        ([3, 5, 2], [(0, 10, 1), (2, 6, -3)]),
        ([2, 6, 3, 4], [(0, 1, 5), (7, 15, 2)]),
    ],
)
def test_against_sympy(spans, loads):
    ours, supports = Beam(spans, [LineLoad(*load) for load in loads]), list(accumulate(spans, initial=0))
    theirs, reactions = SympyBeam(supports[-1], 1, 1), sympy.symbols(f"R:{len(supports)}")
    for reaction, place in zip(reactions, supports, strict=True):
        theirs.apply_load(-reaction, place, -1)
    for start, end, load in loads:
        theirs.apply_load(load, start, 0, end=end)
    theirs.bc_deflection = [(place, 0) for place in supports]
    theirs.solve_for_reaction_loads(*reactions)
    assert ours.reactions == pytest.approx([float(theirs.reaction_loads[each]) for each in reactions])
    curves = {"shear": theirs.shear_force(), "moment": theirs.bending_moment(), "deflection": theirs.deflection()}
    for name, curve in curves.items():
        places = [0.37 + step for step in range(supports[-1])]
        expected = [float(curve.subs(theirs.variable, x)) for x in places]
        assert [getattr(ours.piece_at(x), name)(x) for x in places] == pytest.approx(expected), name


SHARES = st.integers(0, 100).map(lambda percent: percent / 100)


@given(
    st.lists(st.integers(5, 120).map(lambda decimetres: decimetres / 10), min_size=1, max_size=20),
    st.lists(st.tuples(SHARES, SHARES, st.integers(-50, 50)), max_size=5),
)
def test_reactions_balance_the_load_and_no_peak_is_missed(spans, zones):
    length = sum(spans)
    loads = [LineLoad(min(a, b) * length, max(a, b) * length, load) for a, b, load in zones]
    beam, forces = Beam(spans, loads), [(load * (end - start), (start + end) / 2) for start, end, load, _rise in loads]
    assert sum(beam.reactions) == pytest.approx(sum(force for force, _x in forces), abs=1e-5)
    turning = sum(force * x for force, x in zip(beam.reactions, beam.supports, strict=True))
    assert turning == pytest.approx(sum(force * x for force, x in forces), abs=1e-3)
    grid = [length * step / 200 for step in range(201)]
    for name, peaks in (("moment", beam.moment_peaks), ("deflection", list(beam.deflection_peaks()))):
        on_grid = max(abs(getattr(beam.piece_at(x), name)(x)) for x in grid)
        assert on_grid <= max(abs(peak[-1]) for peak in peaks) + 1e-6
