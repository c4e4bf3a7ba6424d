"""What holds for every member of every design, tried on seeded ones far from the examples."""

import random

import pytest

from calcreport.designs.design import find_design
from helpers import changed, example, false_lines, run
from random_members import MAKERS, flange, member, scaled, utilisation

MEMBERS = [(design, seed) for design in MAKERS for seed in range(6)]
LOADS = r"loads\.\d+\.(value|value_end|force|axial)|forces\.(q|M_y|V_z|N|R)"
LENGTHS = r"system\.(spans\.\d+|overhangs\.\d|lap)|loads\.\d+\.(to|at)"
THICKNESS = r"(section|profile)\.t_nom|system\.t_nom\.\d+"
SLACK = 1 - 1e-9


@pytest.mark.parametrize(("design", "seed"), [*MEMBERS, ("section", None)])
def test_each_limit_state_is_settled_and_each_check_belongs_to_one(design, seed):
    tables = example(design) if seed is None else member(design, seed)
    result = run(tables).result()
    states = result["limit_states"]
    assert list(states) == [state.id for state in find_design(tables["design"]).limit_states] != []
    for state in states.values():
        assert state["checks"] if state["outcome"] == "checked" else state["reason"]
        assert "does not reach" not in str(state["reason"])
    assert {check for state in states.values() for check in state["checks"]} == set(result["checks"])
    assert len(result["not_checked"]) >= sum(state["outcome"] == "not_checked" for state in states.values())
    assert not false_lines(result)


@pytest.mark.parametrize(("design", "seed"), MEMBERS)
def test_more_load_longer_spans_or_thinner_steel_never_help(design, seed):
    tables = member(design, seed)
    worse = [scaled(tables, LOADS, 1.15), scaled(tables, THICKNESS, 0.93)]
    if "forces" not in tables:  # stated moments do not grow with the spans
        worse.append(scaled(tables, LENGTHS, 1.1))
    assert min(map(utilisation, worse)) >= SLACK * utilisation(tables)


@pytest.mark.parametrize(("design", "seed"), [(design, seed) for design, seed in MEMBERS if "section" not in design])
def test_a_small_change_makes_no_jump(design, seed):
    tables = member(design, seed)
    before = utilisation(tables)
    for keys in (LOADS, THICKNESS, r"(section|profile)\.h"):
        assert utilisation(scaled(tables, keys, 1.0002)) == pytest.approx(before, rel=0.003), keys
    # Unequal spans take a purlin's free flange from the standard's tables to its solution.
    bound = 0.05 if design.startswith("purlin") else 0.003
    assert utilisation(scaled(tables, r"system\.spans\.0", 1.0002)) == pytest.approx(before, rel=bound)


@pytest.mark.parametrize("seed", range(25))
def test_a_groove_never_weakens_a_compressed_flange(seed):
    grooved = flange(random.Random(seed), 1 + seed % 4)
    tables = member("sheeting", seed)
    pitch = sum(int(side["width"].split()[0]) for side in (grooved, tables["profile"]["bottom"])) + 50
    tables = changed(
        tables, {"profile.pitch": f"{pitch} mm", "loads": [{"name": "Snow", "kind": "snow", "value": "1 kN/m2"}]}
    )
    with_grooves, without = (
        run(tables, {"profile.top": top})["sagging.M_c_Rd"].magnitude for top in (grooved, {"width": grooved["width"]})
    )
    assert with_grooves >= 0.999 * without
