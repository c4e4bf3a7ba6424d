"""Math for the browser: MathML in pieces that can wrap, with each symbol linked to where it is defined."""

import operator
import re
from collections.abc import Mapping
from functools import lru_cache
from html import escape, unescape

from markupsafe import Markup

from calcreport.formula.notation.mathml import Element, Run, italic, parse
from calcreport.formula.notation.symbols import GREEK
from calcreport.writers.math import breaking

Links = Mapping[str, tuple[str, str]]  # for a symbol's LaTeX, the anchor of its definition and its meaning
DIGITS, ZEROS = re.compile("[0-9]+"), str.maketrans("123456789", "0" * 9)
# Any other command may move a digit, or take it for a length. So may a power that comes before a subscript.
COMMANDS = ["mathrm", "mathit", "frac", "cdot", "left", "right", "bar", "times", "circ", "le", "ge", "min", "max"]
COMMANDS += ("sin", "cos", "tan", "varphi", "varepsilon", r"sqrt(?!\[)", *GREEK)
KEEPS_DIGITS_IN_ORDER = re.compile(
    rf"(?:[^\\^]|\^\{{[^{{}}]*\}}(?!\s*_)|\\(?:[ ,;%]|(?:{'|'.join(COMMANDS)})(?![a-zA-Z])))*"
)
# A whole symbol, with its bar and its subscript.
SYMBOL = re.compile(r"<msub>.*?</msub>|<mover.*?</mover>|<mi\b[^>]*>[^<]*</mi>")
# A browser cannot be asked for widths, so they are judged by the number of characters.
EMS_TO_A_CHARACTER = 0.55


class ScreenMath:
    def inline(self, latex: str, room: float, links: Links | None = None) -> Markup:
        return _set(latex, room, links, is_inline=True)

    def equation(self, latex: str, room: float, links: Links | None = None) -> Markup:
        return _set(latex, room, links, is_inline=False)


def math_characters(page: str) -> set[str]:
    """Those that the formulas of a page need from their font."""
    written = set(unescape("".join(re.findall(r"<m(?:i|n|o|text)\b[^>]*>([^<]+)", page))))
    return written | set(map(italic, written)) | set("√∛‾⌊⌋⌈⌉")


def _set(latex: str, room: float, links: Links | None, *, is_inline: bool) -> Markup:
    """In the preview, an edit changes little but digits. So a line is set with zeros, which are filled in after."""
    digits = DIGITS.findall(latex)
    shape = _shape(latex.translate(ZEROS), room, is_inline)
    if len(shape) == len(digits) + 1:
        markup = shape[0] + "".join(map(operator.add, digits, shape[1:]))
    else:
        markup = _line(latex, room, is_inline)
    return Markup(_linked(markup, links) if links else markup)


@lru_cache(maxsize=4096)
def _shape(zeroed: str, room: float, is_inline: bool) -> list[str]:
    """What stands between its numbers, or nothing where they cannot be filled in."""
    if not KEEPS_DIGITS_IN_ORDER.fullmatch(zeroed):
        return []
    pieces = re.split(r"(0+)(?![^<]*>)", _line(zeroed, room, is_inline))
    return pieces[::2] if pieces[1::2] == DIGITS.findall(zeroed) else []


def _line(latex: str, room: float, is_inline: bool) -> str:
    parts = breaking.parts(parse(latex))
    head, *rest = (
        f'<span class="math-part">{"<wbr>".join(map(_math, _pieces(part, 0.85 * room)))}</span>' for part in parts
    )
    if is_inline:
        return "<wbr>".join([head, *rest])
    if _width(parts[0]) > room / 4:
        head, rest = "", [head, *rest]
    return f'<div class="math-line">{head}<div class="math-parts">{"".join(rest)}</div></div>'


def _math(piece: Run) -> str:
    # An operator that starts a row is a prefix to the browser, unless something stands before it.
    return f'<math displaystyle="true"><mrow></mrow>{"".join(map(_markup, piece))}</math>'


def _linked(markup: str, links: Links) -> str:
    targets = {_symbol_markup(symbol): target for symbol, target in links.items()}

    def linked(symbol: re.Match[str]) -> str:
        if (target := targets.get(symbol[0])) is None:
            return symbol[0]
        anchor, tip = map(escape, target)
        return f'<mtext><a href="#{anchor}" title="{tip}"><math>{symbol[0]}</math></a></mtext>'

    return SYMBOL.sub(linked, markup)


@lru_cache(maxsize=4096)
def _symbol_markup(latex: str) -> str:
    return "".join(map(_markup, parse(latex)))


def _markup(element: Element) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.attributes)
    inside = "".join(map(_markup, element.children))
    return f"<{element.tag}{attributes}>{escape(element.text)}{inside}</{element.tag}>"


def _pieces(run: Run, room: float) -> list[Run]:
    pieces, pending = [], [run]
    while pending:
        piece = pending.pop()
        if _width(piece) > room and (finer := breaking.finer(piece)):
            pending.extend(reversed(finer))
        else:
            pieces.append(piece)
    return pieces


def _width(run: Run) -> float:
    return sum(
        max(_width((child,)) for child in element.children)
        if element.tag == "mfrac"
        else EMS_TO_A_CHARACTER * len(element.text) + _width(element.children)
        for element in run
    )
