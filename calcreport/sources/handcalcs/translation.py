"""Rewrites a Python expression in the words of a formula. Whether both give the same number is tested later."""

import ast
import builtins
import math
import sys
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from types import ModuleType
from typing import Any

import pint
from pint.registry import ApplicationRegistry

from calcreport.formula.quantities.libraries import SI, is_of_forallpeople
from calcreport.formula.quantities.reading import read_quantity
from calcreport.sources.handcalcs.functions import call_text, rounding_text
from calcreport.support.errors import CalcError

CONVERSIONS = ("to", "to_base_units", "to_reduced_units", "to_compact", "prefix", "si")


class UnreadableError(Exception):
    pass


def symbol_for(name: str) -> str:
    """Returns the symbol for a Python name, since Python allows names that a formula does not."""
    tidy = "_".join(part for part in name.split("_") if part)
    return f"v_{tidy}".rstrip("_") if not tidy[:1].isalpha() or tidy in ("pi", "deg") else tidy


def is_conversion(node: ast.AST) -> bool:
    """Tells whether a call only changes a quantity's unit."""
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr in CONVERSIONS


class Translator(ast.NodeTransformer):
    """`names` gains the Python name of each symbol. `lists` has the entries of the lists that can be written out."""

    def __init__(
        self, namespace: dict[str, Any], own: Collection[str], lists: Mapping[str, Sequence[ast.expr]]
    ) -> None:
        self._namespace, self._own, self._lists = namespace, own, lists
        self.names: dict[str, str] = {}

    def text(self, node: ast.expr) -> str:
        """Writes an expression as the text of a formula."""
        return ast.unparse(self.visit(_parsed(ast.unparse(node))))

    def visit(self, node: ast.AST) -> ast.AST:
        """Rewrites one node."""
        if isinstance(node, ast.expr) and self._is_literal(node):
            found = self._evaluated(node)
            if isinstance(found, pint.Quantity | pint.Unit) or is_of_forallpeople(found):
                return measure(1 * found if isinstance(found, pint.Unit) else found)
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
            case ast.Call(func=ast.Name(id="round") | ast.Attribute(attr="round" | "around"), args=[inner, *digits]):
                return self._rounded(node, inner, digits)
            case ast.Call(func=ast.Attribute(value=quantity, attr="sqrt"), args=[]):
                return _parsed(f"sqrt({self.text(quantity)})")
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), args=arguments, keywords=[]):
                entries = self._entries(arguments[0]) if len(arguments) == 1 else []
                texts = entries or [self.text(argument) for argument in arguments]
                if (text := call_text(name, texts, is_of_list=bool(entries))) is None:
                    raise UnreadableError
                return _parsed(text)
            case ast.BinOp(left=left, op=ast.FloorDiv(), right=right):
                return _parsed(f"floor(({self.text(left)}) / ({self.text(right)}))")
            case (
                ast.BinOp(op=ast.BitXor()) | ast.Call() | ast.Attribute() | ast.Subscript() | ast.Constant(value=str())
            ):
                raise UnreadableError
        return self.generic_visit(node)

    def _entries(self, node: ast.expr) -> list[str]:
        if isinstance(node, ast.List | ast.Tuple):
            return [self.text(entry) for entry in node.elts]
        entries = self._lists.get(node.id, ()) if isinstance(node, ast.Name) else ()
        return [ast.unparse(entry) if isinstance(entry, ast.Constant) else self.text(entry) for entry in entries]

    def _rounded(self, call: ast.expr, inner: ast.expr, digits: Sequence[ast.expr]) -> ast.expr:
        assert isinstance(call, ast.Call)
        text, found = self.text(inner), self._evaluated(inner)
        if is_of_forallpeople(found):  # it rounds only what it shows
            return _parsed(text)
        places = [self._evaluated(node) for node in (*digits, *(keyword.value for keyword in call.keywords))] or [0]
        if not isinstance(places[0], int) or abs(places[0]) > 15:
            raise UnreadableError
        has_unit = isinstance(found, pint.Quantity) and bool(read_quantity(found)[1].parts)
        unit = ast.unparse(measure(1 * found.units)) if has_unit else ""
        return _parsed(rounding_text(text, places[0], unit, goes_down=self._evaluated(call) < found))

    def _is_literal(self, node: ast.expr) -> bool:
        """True of 25 * ureg.mm and Q_(25, "mm"), which name no variable."""
        match node:
            case ast.Constant():
                return True
            case ast.Name(id=name) if name not in self._own:
                found = held_by(name, self._namespace)
                if isinstance(found, ModuleType) or is_of_forallpeople(found):
                    return _is_unit_of_forallpeople(name, found)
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


def held_by(name: str, namespace: Mapping[str, Any]) -> Any:
    """Looks a name up as Python does. forallpeople can put its units among the built-in names."""
    return namespace[name] if name in namespace else getattr(builtins, name, None)


def _is_unit_of_forallpeople(name: str, found: object) -> bool:
    """True of the library itself too, whose attributes are its units."""
    library = sys.modules.get("forallpeople")
    homes = (library, builtins) if library else ()
    return found is library or any(getattr(home, name, None) is found for home in homes)


def _factors(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp):
        return _factors(node.left) + ([] if isinstance(node.op, ast.Pow) else _factors(node.right))
    return [node]


def _is_number(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant | ast.UnaryOp | ast.Call)


def _parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def measure(quantity: object) -> ast.Constant:
    """Writes a quantity as a formula's constant: in its own unit, or in SI where typed text would mean another."""
    try:
        magnitude, unit = read_quantity(quantity)
    except CalcError:
        raise UnreadableError from None
    with suppress(CalcError):
        if read_quantity(text := f"{magnitude:.15g} {unit.text}")[1].factor == unit.factor:
            return ast.Constant(text if unit.parts else magnitude)
    return ast.Constant(f"{magnitude * unit.factor:.15g} {SI.unit(unit.dimension).text}")


def _bare(text: str, quantity: object) -> ast.expr:
    if not isinstance(quantity, pint.Quantity):
        raise UnreadableError
    return ast.BinOp(_parsed(text), ast.Div(), measure(1 * quantity.units))
