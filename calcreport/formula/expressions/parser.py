"""Reads text as an expression, through Python's `ast` and a whitelist. Nothing is ever run."""

import ast
import math
import re
import warnings
from functools import lru_cache
from itertools import pairwise

from calcreport.formula.expressions.tree import (
    EXTREMES,
    FUNCTIONS,
    Comparison,
    Conditional,
    Logic,
    Measure,
    Node,
    Number,
    Operation,
    Symbol,
)
from calcreport.formula.notation.symbols import PRIME_SIGNS, primes_spelled, symbol_name
from calcreport.formula.quantities.reading import read_quantity
from calcreport.support.errors import FormulaError, nearest, quoted

MAX_LENGTH = 4000
MAX_DEPTH = 120
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="}
TYPOGRAPHY = str.maketrans({"^": "**", "−": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">="})
# `lambda` is a keyword to Python and a slenderness to everyone else.
LAMBDA = "lambda__"
# A quote that follows a name is a prime. Any other opens a constant with a unit.
WORD = re.compile(rf"""'[^']*'|"[^"]*"|(?:if|else|and|or|not)(?=')|(?P<name>[^\W\d][\w{PRIME_SIGNS}]*)""")


@lru_cache(maxsize=4096)
def parse_equation(text: str) -> tuple[str, Node]:
    """Reads "symbol = expression" as a name and a tree."""
    _check_length(text)
    found = re.fullmatch(r"\s*([^\s=<>!]+)\s*=(?!=)(.*)", text, re.DOTALL)
    if found is None:
        raise FormulaError(f'{quoted(text)} is not a formula. Write "symbol = expression", as in "A = b * t".')
    return symbol_name(found[1]), parse_expression(found[2])


@lru_cache(maxsize=4096)
def parse_expression(text: str) -> Node:
    """Reads an expression that gives a number."""
    reader = _Reader(text)
    return reader.value(reader.tree, 0)


@lru_cache(maxsize=4096)
def parse_condition(text: str) -> Node:
    """Reads a comparison, or several that are joined by and, or and not."""
    reader = _Reader(text)
    return reader.condition(reader.tree, 0)


def _check_length(text: str) -> None:
    if not isinstance(text, str):
        raise FormulaError(f"A formula is a string, and {quoted(text)} is not.")
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"The formula has {len(text)} characters; the limit is {MAX_LENGTH}. Split it into steps.")


class _Reader:
    def __init__(self, text: str) -> None:
        _check_length(text)
        plain = " ".join(text.translate(TYPOGRAPHY).split())
        spelled = WORD.sub(lambda word: primes_spelled(word[0]) if word["name"] else word[0], plain)
        self.source = re.sub(r"\blambda\b", LAMBDA, spelled)
        if "#" in self.source:  # Python would drop all that follows it
            raise FormulaError(f"{quoted(self.source)} cannot be read: # has no place in a formula.")
        try:
            with warnings.catch_warnings(action="ignore"):
                self.tree = ast.parse(self.source, mode="eval").body
        except SyntaxError as error:
            raise FormulaError(f"{quoted(text.strip())} cannot be read: {error.msg}.") from None
        except (ValueError, RecursionError, MemoryError):
            raise FormulaError(f"{quoted(text.strip())} cannot be read.") from None

    def value(self, node: ast.expr, depth: int) -> Node:
        depth = self._deeper(depth)
        match node:
            case ast.Constant(value=str() as text):
                read_quantity(text)
                return Measure((), text)
            case ast.Constant(value=int() | float()):
                return self._number(node)
            case ast.Name(id="pi" | "π"):
                return Number((), "pi", math.pi)
            case ast.Name(id="deg"):
                return Measure((), "1 deg")
            case ast.Name(id=name):
                return Symbol((), symbol_name("lambda" if name == LAMBDA else name))
            case ast.BinOp(left=ast.Constant(value=int() | float()) as size, op=ast.Mult(), right=ast.Name(id="deg")):
                return Measure((), f"{self._number(size).text} deg")
            case ast.BinOp(left=left, op=operator, right=right) if type(operator) in OPERATORS:
                return Operation((self.value(left, depth), self.value(right, depth)), OPERATORS[type(operator)])
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Operation((self.value(operand, depth),), "neg")
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self.value(operand, depth)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                _check_call(name, len(arguments))
                return Operation(tuple(self.value(argument, depth) for argument in arguments), name)
            case ast.Attribute(attr=name) if not isinstance(node.value, ast.Constant):
                text = self._text(node)
                raise FormulaError(
                    f'{quoted(text)} is not a symbol. For a value in a scope, write {name} and pass {name}="{text}".'
                )
            case ast.IfExp(test=test, body=body, orelse=other):
                return Conditional((self.condition(test, depth), self.value(body, depth), self.value(other, depth)))
        raise FormulaError(
            f"{quoted(self._text(node))} is not allowed in a formula. Use numbers, symbols, + - * / **, "
            f"`a if test else b` and the functions {', '.join(FUNCTIONS)}."
        )

    def condition(self, node: ast.expr, depth: int) -> Node:
        depth = self._deeper(depth)
        match node:
            case ast.Compare(left=left, ops=relations, comparators=rest) if set(map(type, relations)) <= {*RELATIONS}:
                sides = pairwise([self.value(side, depth) for side in (left, *rest)])
                links = [Comparison(pair, RELATIONS[type(link)]) for pair, link in zip(sides, relations, strict=True)]
                return links[0] if len(links) == 1 else Logic(tuple(links), "and")
            case ast.BoolOp(op=operator, values=parts):
                word = "and" if isinstance(operator, ast.And) else "or"
                return Logic(tuple(self.condition(part, depth) for part in parts), word)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Logic((self.condition(operand, depth),), "not")
        raise FormulaError(f'{quoted(self._text(node))} is not a comparison. Write one such as "M_Ed <= M_Rd".')

    def _number(self, node: ast.expr) -> Number:
        text = self._text(node).replace("_", "").lower()
        if not re.fullmatch(r"(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", text) or not math.isfinite(float(text)):
            raise FormulaError(f"{quoted(self._text(node))} is not a number that a formula can hold.")
        return Number((), re.sub(r"\.(?!\d)", "", "0" + text if text[0] == "." else text), float(text))

    def _text(self, node: ast.expr) -> str:
        return self.source.encode()[node.col_offset : node.end_col_offset].decode()

    @staticmethod
    def _deeper(depth: int) -> int:
        if depth >= MAX_DEPTH:
            raise FormulaError(f"The formula is more than {MAX_DEPTH} operations deep. Split it into steps.")
        return depth + 1


def _check_call(name: str, arguments: int) -> None:
    if name == "log":
        raise FormulaError("log can be read in two ways. Write ln or log10.")
    if name not in FUNCTIONS:
        hint = nearest(name, FUNCTIONS) or f" Write a product with *. The functions are {', '.join(FUNCTIONS)}."
        raise FormulaError(f"{quoted(name)} is not a function.{hint}")
    if name in EXTREMES and arguments < 2:
        raise FormulaError(f"{name} takes two values or more.")
    if name not in EXTREMES and arguments != 1:
        raise FormulaError(f"{name} takes one value, not {arguments}.")
