"""Combinations, against lists written out from EN 1990 (6.10), (6.10a), (6.10b) and (6.14b)."""

import pytest

from calcreport import CalcError
from helpers import example, run, value_in

G, S, W_UP, W_DOWN = 0.2, 0.7, -1.1, 0.3


def load(name, kind, value):
    return {"name": name, "kind": kind, "value": f"{value} kN/m2"}


LOADS = [load("G", "permanent", G), load("S", "snow", S), load("Up", "wind", W_UP), load("Down", "wind", W_DOWN)]


def totals(result, equation):
    table = next(block for section in result["outline"] for block in section["blocks"] if block["type"] == "table")
    return sorted(row[-1]["value"] for row in table["rows"] if row[1]["text"] == f"({equation})")


def variable(factor):
    with_wind = [(W, S + 0.6 * W, W + 0.5 * S) for W in (W_UP, W_DOWN)]
    return [factor * total for total in (0, S, *with_wind[0], *with_wind[1])]


def test_6_10_and_the_characteristic_combination():
    result = run(example("plank"), {"loads": LOADS}).result()
    assert totals(result, "6.10") == pytest.approx(sorted(g * G + q for g in (1.35, 1) for q in variable(1.5)))
    assert totals(result, "6.14b") == pytest.approx(sorted(G + q for q in variable(1)))
    assert value_in(result, "pressure.w_Ed", "kPa") == pytest.approx(1.35 * G + 1.5 * S + 0.9 * W_DOWN)
    assert value_in(result, "suction.w_Ed", "kPa") == pytest.approx(G + 1.5 * W_UP)


def test_6_10a_and_b_with_a_national_factor():
    changes = {"loads": LOADS[:2], "factors": {"combination": "6.10a/b", "psi_0_snow": 0.7}}
    result = run(example("plank"), changes).result()
    assert totals(result, "6.10a") == pytest.approx(sorted(g * G + q for g in (1.35, 1) for q in (0, 1.05 * S)))
    assert totals(result, "6.10b") == pytest.approx(sorted(g * G + q for g in (1.1475, 1) for q in (0, 1.5 * S)))


def test_permanent_loads_of_opposite_directions_are_factored_apart():
    result = run(example("plank"), {"loads": [load("A", "permanent", 0.5), load("B", "permanent", -0.4)]}).result()
    assert value_in(result, "pressure.w_Ed", "kPa") == pytest.approx(1.35 * 0.5 - 0.4)
    assert value_in(result, "suction.w_Ed", "kPa") == pytest.approx(0.5 - 1.35 * 0.4)


def test_entries_of_one_name_act_together():
    result = run(example("plank"), {"loads": [load("W", "wind", 0.3), load("W", "wind", 0.4)]}).result()
    assert value_in(result, "pressure.w_Ed", "kPa") == pytest.approx(1.5 * 0.7)


def test_too_many_combinations_are_refused():
    kinds = ("wind", "snow", "imposed", "construction")
    with pytest.raises(CalcError, match="more than 400 combinations"):
        run(example("plank"), {"loads": [load(f"{kind} {n}", kind, 0.1) for kind in kinds for n in range(25)]})
