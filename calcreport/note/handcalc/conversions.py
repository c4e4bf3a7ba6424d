"""Factors by which code for bare numbers changes their units."""

import ast
import math
from collections.abc import Iterator, Sequence

from calcreport.formula.units import DIMENSIONLESS, Unit


def conversions_in(tree: ast.AST, units: Sequence[Unit]) -> Iterator[float]:
    """`units` are those of the values that the statement reads."""
    has_angle, has_percent = any(it.is_angle for it in units), any(it.text == "%" for it in units)
    has_size = any(it.dimension != DIMENSIONLESS for it in units)
    for node in ast.walk(tree):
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
