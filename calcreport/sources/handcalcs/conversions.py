"""Finds factors by which code for bare numbers changes their units."""

import ast
import math
from collections.abc import Iterator, Mapping

from calcreport.formula.quantities.units import DIMENSIONLESS, Unit


def conversions_in(tree: ast.AST, reads: Mapping[str, Unit]) -> Iterator[float]:
    """Finds the factors that look like conversions. `reads` has the unit of each name that the statement reads."""
    units = reads.values()
    has_angle, has_percent = any(unit.is_angle for unit in units), any(unit.text == "%" for unit in units)
    has_size = any(unit.dimension != DIMENSIONLESS for unit in units)
    for node in ast.walk(tree):
        if not any(isinstance(part, ast.Name) and part.id in reads for part in ast.walk(node)):
            continue  # 1000 * u.psi is a constant
        if isinstance(node, ast.Call) and has_angle and ast.unparse(node.func).endswith(("radians", "deg2rad")):
            yield math.pi / 180
        if isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, ast.Mult | ast.Div):
            for factor in map(_number, (node.left, node.right) if isinstance(node, ast.BinOp) else (node.value,)):
                power = math.log10(factor) if factor > 0 else 0.0
                is_decade = math.isclose(power, round(power)) and (
                    (has_size and abs(power) > 2.5) or (has_percent and round(abs(power)) == 2)
                )
                if is_decade or (has_angle and factor == 180):
                    yield factor


def _number(node: ast.expr) -> float:
    """Of 1e6 or 10**6, and otherwise zero."""
    try:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
            return math.pow(ast.literal_eval(node.left), ast.literal_eval(node.right))
        return float(ast.literal_eval(node))
    except (ValueError, TypeError, OverflowError):
        return 0.0
