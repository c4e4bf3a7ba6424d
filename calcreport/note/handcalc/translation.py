"""A Python expression in the words of a formula. Whether both give the same number is tested later."""

import ast
import math
from collections.abc import Collection
from typing import Any

import pint
from pint.registry import ApplicationRegistry

from calcreport.errors import CalcError
from calcreport.formula.expression import FUNCTIONS
from calcreport.formula.quantities import read_quantity

SPELLINGS = {"log": "ln", "fabs": "abs", "absolute": "abs", "minimum": "min", "maximum": "max"}
SPELLINGS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")} | {name: name for name in FUNCTIONS}
REWRITTEN = {"pow": "({})**({})", "power": "({})**({})", "radians": "({})*deg", "degrees": "({})/deg", "float": "{}"}
CONVERSIONS = ("to", "to_base_units", "to_reduced_units", "to_compact")


class UnreadableError(Exception):
    pass


def symbol_for(name: str) -> str:
    """Python allows names that a formula does not."""
    tidy = "_".join(part for part in name.split("_") if part)
    return f"v_{tidy}".rstrip("_") if not tidy[:1].isalpha() or tidy in ("pi", "deg") else tidy


def is_conversion(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in CONVERSIONS


class Translator(ast.NodeTransformer):
    """`names` gains the Python name of each symbol."""

    def __init__(self, namespace: dict[str, Any], own: Collection[str]) -> None:
        self._namespace, self._own = namespace, own
        self.names: dict[str, str] = {}

    def text(self, node: ast.expr) -> str:
        return ast.unparse(self.visit(_parsed(ast.unparse(node))))

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.expr) and self._is_literal(node):
            found = self._evaluated(node)
            if isinstance(found, pint.Quantity | pint.Unit):
                return _measure(1 * found)
        match node:
            case ast.Name(id=name) | ast.Attribute(attr="pi" as name) if name not in self._own and self._is_pi(node):
                return ast.Name("pi")
            case ast.Name(id=name):
                if self.names.setdefault(symbol_for(name), name) != name:
                    raise UnreadableError
                return ast.Name(symbol_for(name))
            case ast.Call(func=ast.Attribute(value=quantity)) if is_conversion(node):
                return self.visit(quantity)
            case ast.Call(func=ast.Attribute(value=quantity, attr="m_as"), args=[unit]):
                inner, found = self.text(quantity), self._evaluated(quantity)
                return _bare(inner, found.to(self._evaluated(unit)) if isinstance(found, pint.Quantity) else found)
            case ast.Attribute(value=quantity, attr="m" | "magnitude"):
                return _bare(self.text(quantity), self._evaluated(quantity))
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), args=arguments, keywords=[]):
                return _call(name, [self.text(argument) for argument in arguments])
            case (
                ast.BinOp(op=ast.BitXor()) | ast.Call() | ast.Attribute() | ast.Subscript() | ast.Constant(value=str())
            ):
                raise UnreadableError
        return self.generic_visit(node)

    def _is_literal(self, node: ast.expr) -> bool:
        """True of 25 * ureg.mm and Q_(25, "mm"), which name no variable."""
        match node:
            case ast.Constant():
                return True
            case ast.Name(id=name) if name not in self._own:
                found = self._namespace.get(name)
                is_unit = isinstance(found, pint.Quantity) and f"{found:~}" == f"1 {name}"
                is_maker = isinstance(found, type) and issubclass(found, pint.Quantity)
                return is_unit or is_maker or isinstance(found, pint.Unit | pint.UnitRegistry | ApplicationRegistry)
            case ast.Attribute(value=inner) | ast.UnaryOp(operand=inner):
                return self._is_literal(inner)
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div() | ast.Pow(), right=right):
                is_arithmetic = all(any(_is_number(part) for part in _factors(side)) for side in (left, right))
                return (
                    self._is_literal(left)
                    and self._is_literal(right)
                    and (isinstance(node.op, ast.Pow) or not is_arithmetic)
                )
            case ast.Call(func=function, args=arguments, keywords=[]):
                return all(map(self._is_literal, (function, *arguments)))
        return False

    def _is_pi(self, node: ast.expr) -> bool:
        return isinstance(found := self._evaluated(node), float) and found == math.pi

    def _evaluated(self, node: ast.expr) -> Any:
        try:
            return eval(ast.unparse(node), self._namespace)
        except Exception:
            raise UnreadableError from None


def _factors(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp):
        return _factors(node.left) + ([] if isinstance(node.op, ast.Pow) else _factors(node.right))
    return [node]


def _is_number(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant | ast.UnaryOp | ast.Call)


def _parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def _measure(quantity: object) -> ast.Constant:
    try:
        magnitude, unit = read_quantity(quantity)
    except CalcError:
        raise UnreadableError from None
    return ast.Constant(f"{magnitude:.15g} {unit.text}")


def _bare(text: str, quantity: object) -> ast.expr:
    if not isinstance(quantity, pint.Quantity):
        raise UnreadableError
    return ast.BinOp(_parsed(text), ast.Div(), _measure(1 * quantity.units))


def _call(name: str, arguments: list[str]) -> ast.expr:
    if name in REWRITTEN and REWRITTEN[name].count("{}") == len(arguments):
        return _parsed(REWRITTEN[name].format(*arguments))
    if name not in SPELLINGS:
        raise UnreadableError
    return _parsed(f"{SPELLINGS[name]}({', '.join(arguments)})")
