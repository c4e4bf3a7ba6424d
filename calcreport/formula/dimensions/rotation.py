"""Checks turns, cycles and radians in a formula. Units alone do not tell where a factor of 2π belongs."""

import math
from collections.abc import Mapping

from calcreport.formula.expressions.tree import Node, Number, walk
from calcreport.formula.quantities.units import FORCE, ROTATION_REMEDY, Dimension, Unit
from calcreport.support.errors import UnitError

POWER: Dimension = (1, 2, -3, 0, 0, 0, 0)
# π, 2π, 4π², and what turns a bare number of rpm into rad/s or back.
CIRCLE_NUMBERS = (math.pi, math.tau, math.tau**2, math.tau / 60, 60 / math.tau)


def has_pi(tree: Node) -> bool:
    """Tells whether an expression holds π, or a number made of it."""
    numbers = (node.value for node in walk(tree) if isinstance(node, Number))
    return any(math.isclose(number, known, rel_tol=0.003) for number in numbers for known in CIRCLE_NUMBERS)


def refuse_doubtful_rotation(
    tree: Node, units: Mapping[str, Unit], wanted: Unit | None, dimension: Dimension, angle: float
) -> None:
    """Stops where the result could be wrong by 2π. `dimension` and `angle` are those of the result."""
    stated = {**units, **({"the result": wanted} if wanted else {})}
    counted = {name: unit for name, unit in stated.items() if unit.counts_turns or unit.counts_cycles}
    for name, unit in counted.items():
        is_converted = unit.counts_cycles and has_pi(tree)  # as in ω = 2πf
        for other, other_unit in stated.items():
            if unit.may_differ_by_a_turn(other_unit) and not is_converted:
                raise UnitError(
                    f"{name} is {unit.described()} and {other} is {other_unit.described()}. {ROTATION_REMEDY}"
                )
        if not unit.counts_turns:
            continue
        if has_pi(tree):
            raise UnitError(f"{name} is {unit.described()}, and the formula has π as well. {ROTATION_REMEDY}")
        # A torque times a speed, and a centrifugal force, can only mean radians.
        keeps_angle = (
            angle == wanted.angle if wanted else not angle or dimension == unit.dimension or not any(dimension)
        )
        if not keeps_angle and dimension not in (POWER, FORCE):
            raise UnitError(f"{name} is {unit.described()}, which can count turns or radians. {ROTATION_REMEDY}")
