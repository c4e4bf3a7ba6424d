"""Writes an expression as LaTeX and as Python text, with either symbols or numbers at its leaves."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from calcreport.formula.expressions.tree import (
    INVERSE_TRIGONOMETRY,
    Comparison,
    Conditional,
    Guarded,
    Logic,
    Measure,
    Node,
    Number,
    Operation,
    Symbol,
    is_operation,
)
from calcreport.formula.notation.numbers import Rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.value import Stated, with_unit

RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne"}


class Binding(IntEnum):
    """How tightly a piece of text holds together."""

    NEGATIVE = 0  # a substituted negative number, bracketed beside any operator
    SUM = 1
    SIGNED = 2  # a product or power that starts with a minus sign
    PRODUCT = 3
    FRACTION = 4
    SUFFIXED = 5  # 2.4 × 10⁻⁵, 45°, 25 mm, sin(x), x²: bracketed under a power
    ATOM = 6


@dataclass(frozen=True)
class Piece:
    text: str
    binding: Binding = Binding.ATOM


Leaves = Callable[[Symbol], Piece]


def latex(node: Node, leaf: Leaves, *, slash: bool = False) -> str:
    """Writes an expression as LaTeX. With `slash`, a ratio of two single terms stays on one row."""
    return _flattened(node, leaf).text if slash else _latex(node, leaf).text


def python_text(node: Node, leaf: Leaves | None = None) -> str:
    """Writes an expression in Python's syntax."""
    return _python(node, leaf or _python_name).text


def symbol_piece(symbol: Symbol) -> Piece:
    """Writes a symbol, or a constant with its unit, as LaTeX."""
    if not isinstance(symbol, Measure):
        return Piece(symbol_latex(symbol.name))
    measure = Stated(symbol.name, symbol.name)
    text = with_unit(measure.rounded(measure.magnitude), measure.unit)
    return Piece(text, Binding.NEGATIVE if measure.magnitude < 0 else Binding.SUFFIXED)


def number_piece(number: Rounded, suffix: str = "") -> Piece:
    """Writes a rounded number as LaTeX."""
    if number.value < 0:
        return Piece(number.latex + suffix, Binding.NEGATIVE)
    return Piece(number.latex + suffix, Binding.SUFFIXED if suffix or number.exponent is not None else Binding.ATOM)


def as_written(text: str) -> Rounded:
    """Returns a number with the digits that its author typed."""
    digits, _, exponent = text.partition("e")
    return Rounded(digits, int(exponent) if exponent else None)


def _latex(node: Node, leaf: Leaves) -> Piece:
    if isinstance(node, Symbol):
        return leaf(node)
    if isinstance(node, Number):
        return Piece(r"\pi") if node.text == "pi" else number_piece(as_written(node.text))
    if not isinstance(node, Operation):
        return _unresolved(node, leaf)
    if node.operator == "/":
        above, below = _flattened(node.children[0], leaf), _latex(node.children[1], leaf)
        top, bottom = (_bracketed(part, part.binding == Binding.FRACTION) for part in (above, below))
        return Piece(rf"\frac{{{top}}}{{{bottom}}}", Binding.FRACTION)
    if node.operator == "**":
        base = _latex(node.children[0], leaf)
        exponent = _flattened(node.children[1], leaf).text
        return Piece(f"{_bracketed(base, base.binding < Binding.ATOM)}^{{{exponent}}}", Binding.SUFFIXED)
    parts = [_latex(child, leaf) for child in node.children]
    if node.operator in ("+", "-", "*", "neg"):
        return _joined(node.operator, parts, r" \cdot ", _bracketed)
    return _function(node.operator, ", ".join(part.text for part in parts))


def _unresolved(node: Node, leaf: Leaves) -> Piece:
    """Branches and their conditions, for a formula that is shown without values."""
    if isinstance(node, Conditional):
        rows = ""
        while isinstance(node, Conditional):
            test, then, node = node.children
            rows += rf"{latex(then, leaf)} & \text{{if }} {latex(test, leaf)} \\ "
        return Piece(rf"\begin{{cases}} {rows}{latex(node, leaf)} & \text{{otherwise}} \end{{cases}}", Binding.SUM)
    parts = [_bracketed(_latex(child, leaf), isinstance(child, Logic)) for child in node.children]
    if isinstance(node, Logic):
        return Piece(
            rf"\text{{not }} {parts[0]}" if node.operator == "not" else rf" \text{{ {node.operator} }} ".join(parts)
        )
    return Piece((f" {RELATIONS[node.relation]} " if isinstance(node, Comparison) else r", \quad ").join(parts))


def _flattened(node: Node, leaf: Leaves) -> Piece:
    """b/t for a ratio of two single terms, which reads better than a fraction in a fraction or in a power."""
    if is_operation(node, "/") and all(_is_single(child) for child in node.children):
        parts = [_latex(child, leaf) for child in node.children]
        return Piece(" / ".join(_bracketed(part, part.binding < Binding.ATOM) for part in parts), Binding.PRODUCT)
    return _latex(node, leaf)


def _is_single(node: Node) -> bool:
    return not (node.children[0] if is_operation(node, "abs") else node).children


def _joined(operator: str, parts: list[Piece], times: str, bracketed: Callable[[Piece, bool], str]) -> Piece:
    first, last = parts[0], parts[-1]
    if operator == "neg":
        return Piece("-" + bracketed(first, first.binding <= Binding.SIGNED), Binding.SIGNED)
    if operator in "+-":
        left = bracketed(first, first.binding == Binding.NEGATIVE)
        return Piece(f"{left} {operator} {bracketed(last, last.binding <= Binding.SIGNED)}", Binding.SUM)
    left = bracketed(first, first.binding <= Binding.SUM)
    text = left + times + bracketed(last, last.binding <= Binding.PRODUCT)
    return Piece(text, Binding.SIGNED if first.binding == Binding.SIGNED else Binding.PRODUCT)


def _function(name: str, inner: str) -> Piece:
    fences = {"abs": ("|", "|"), "floor": (r"\lfloor ", r"\rfloor"), "ceil": (r"\lceil ", r"\rceil")}
    if name in fences:
        return Piece(rf"\left{fences[name][0]}{inner}\right{fences[name][1]}")
    if name in ("sqrt", "cbrt"):
        return Piece(rf"\sqrt{'[3]' if name == 'cbrt' else ''}{{{inner}}}", Binding.SUFFIXED)
    command = "arc" + name[1:] if name in INVERSE_TRIGONOMETRY else "log_{10}" if name == "log10" else name
    return Piece(rf"\{command}\left({inner}\right)", Binding.SUFFIXED)


def _bracketed(piece: Piece, is_needed: bool) -> str:
    return rf"\left({piece.text}\right)" if is_needed else piece.text


def _python(node: Node, leaf: Leaves) -> Piece:
    if isinstance(node, Symbol):
        return leaf(node)
    if isinstance(node, Number):
        return Piece(node.text)
    parts = [_python(child, leaf) for child in node.children]
    if isinstance(node, Conditional):
        test, then, otherwise = (part.text for part in parts)
        return Piece(f"({then} if {test} else {otherwise})")
    if isinstance(node, Guarded):
        return parts[0]
    if isinstance(node, Comparison):
        return Piece(f"{parts[0].text} {node.relation} {parts[1].text}")
    if isinstance(node, Logic):
        texts = [_parenthesised(part, part.binding < Binding.ATOM) for part in parts]
        return Piece(f"not {texts[0]}" if node.operator == "not" else f" {node.operator} ".join(texts), Binding.SUM)
    assert isinstance(node, Operation)
    if node.operator == "**":
        return Piece("**".join(_parenthesised(part, part.binding < Binding.ATOM) for part in parts), Binding.SUFFIXED)
    if node.operator in ("+", "-", "*", "/", "neg"):
        return _joined(node.operator, parts, f" {node.operator} ", _parenthesised)
    return Piece(f"{node.operator}({', '.join(part.text for part in parts)})")


def _python_name(symbol: Symbol) -> Piece:
    return Piece(f"'{symbol.name}'" if isinstance(symbol, Measure) else symbol.name)


def _parenthesised(piece: Piece, is_needed: bool) -> str:
    return f"({piece.text})" if is_needed else piece.text
