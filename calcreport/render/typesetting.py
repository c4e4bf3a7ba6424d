"""Setting MathML with Typst. Nothing but quoted strings and numbers passes from a formula into Typst's source."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import typst

from calcreport.errors import OutputError
from calcreport.render.breaking import PRODUCTS, RELATIONS, SUMS
from calcreport.render.fonts import MATH_FAMILY, font_file
from calcreport.render.mathml import Element, Run, is_italic, italic
from calcreport.render.rows import Size

# Every atom is ordinary to Typst, and the spaces are set here: a piece is then as wide alone as in its row.
PREAMBLE = f"""
#set document(date: none)
#set text(size: 10pt, top-edge: "bounds", bottom-edge: "bounds")
#set par(leading: 0pt)
#show math.equation: set text(font: "{MATH_FAMILY}")
#let word(string) = math.class("normal", text(string))
#let glyph(string) = math.class("normal", [#symbol(string)])
#let fence(open, body, close) = math.class("normal", math.lr([#symbol(open)] + body + [#symbol(close)]))
#let boxed(body) = box(math.equation(math.display(body)))
#let size(body) = {{
  let whole = measure(boxed(body))
  let depth = measure(box(height: 1000pt) + boxed(body)).height - 1000pt
  (whole.width / 10pt, (whole.height - depth) / 10pt, depth / 10pt)
}}
#let put(x, y, size, body) = place(dx: x * 1pt, dy: y * 1pt, box(width: 2000pt, text(size * 1pt, boxed(body))))
"""
SPACES = dict.fromkeys(RELATIONS, (0.2778, 0.2778)) | dict.fromkeys(SUMS + "×", (0.2222, 0.2222))
SPACES |= dict.fromkeys(PRODUCTS, (0.16, 0.16)) | {",": (0, 0.25), ";": (0.1, 0.25)}
ACCENTS = {"¯": "\u0304", "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "˙": "\u0307"}


@dataclass(frozen=True)
class Placed:
    """In points, from the top left corner of the page to that of the formula."""

    run: Run
    x: float
    y: float
    font_size: float


class Typesetter:
    def __init__(self) -> None:
        self._fonts = typst.Fonts(include_system_fonts=False, font_paths=[font_file("math").parent])
        self._sizes: dict[Run, Size] = {}

    def measure(self, runs: Iterable[Run]) -> dict[Run, Size]:
        if new := [run for run in dict.fromkeys(runs) if run not in self._sizes]:
            listed = "".join(f"size({_row(run)}),\n" for run in new)
            with self._compiler(f"#context [#metadata(({listed}))<sizes>]") as compiler:
                found = json.loads(compiler.query("<sizes>", field="value", one=True))
            self._sizes.update(zip(new, (Size(*size) for size in found), strict=True))
        return self._sizes

    def overlay(self, pages: Sequence[tuple[float, float, Sequence[Placed]]]) -> bytes:
        """A PDF with nothing on it but the formulas. Each page is given with its width and height."""
        source = ""
        for width, height, formulas in pages:
            puts = "".join(f"put({it.x:.3f}, {it.y:.3f}, {it.font_size:.3f}, {_row(it.run)})\n" for it in formulas)
            source += f"#page(width: {width:.3f}pt, height: {height:.3f}pt, margin: 0pt, fill: none, {{[]\n{puts}}})\n"
        with self._compiler(source) as compiler:
            pdf = compiler.compile(format="pdf")
        assert isinstance(pdf, bytes)
        return pdf

    @contextmanager
    def _compiler(self, source: str) -> Iterator[typst.Compiler]:
        try:
            yield typst.Compiler((PREAMBLE + source).encode(), font_paths=self._fonts)
        except RuntimeError as error:
            raise OutputError(f"A formula cannot be typeset: {error}") from None


def _row(run: Sequence[Element], is_script: bool = False) -> str:
    return "{" + ";".join(["[]", *(_set(element, is_script) for element in run)]) + "}"


def _set(element: Element, is_script: bool) -> str:
    def full(part: Element) -> str:
        has_fraction = not is_script and any(each.tag == "mfrac" for each in part.walk())
        return f"math.display({_row([part])})" if has_fraction else _row([part], is_script)

    match element.tag, element.children:
        case "mi", _ if is_italic(element):
            return f"glyph({quoted_string(italic(element.text))})"
        case "mi" | "mn" | "mtext", _:
            return (
                f"word({quoted_string(element.text)})" if element.text.strip() else f"h({0.25 * len(element.text)}em)"
            )
        case "mo", _:
            return _operator(element, is_script)
        case "mspace", _:
            return f"h({_ems(element.get('width') or '')}em)" if element.attributes else "[]"
        case "mrow", (first, *inside, last) if element.is_fenced:
            return f"fence({quoted_string(first.text)},{_row(inside, is_script)},{quoted_string(last.text)})"
        case "mrow" | "mstyle", children:
            return _row(children, is_script)
        case "mfrac", (above, below):
            return f"math.frac({full(above)},{full(below)})"
        case "msqrt", children:
            return f"math.sqrt({_row(children, is_script)})"
        case "mroot", (inside, index):
            return f"math.root({_row([index], True)},{_row([inside], is_script)})"
        case "msub" | "msup" | "msubsup", (base, *scripts):
            corners = {"msub": ["br"], "msup": ["tr"], "msubsup": ["br", "tr"]}[element.tag]
            placed = ",".join(f"{corner}:{_row([each], True)}" for corner, each in zip(corners, scripts, strict=True))
            return f"math.attach({_row([base], is_script)},{placed})"
        case "mover", (base, accent) if accent.text in ACCENTS:
            return f"math.accent({_row([base], is_script)},{quoted_string(ACCENTS[accent.text])})"
    raise OutputError(f"A formula holds <{element.tag}>, which cannot be typeset.")


def _operator(element: Element, is_script: bool) -> str:
    if element.text == "\u2061":  # the invisible sign between a function and its argument
        return "h(0.05em)"
    usual = (0, 0) if is_script else SPACES.get(element.text, (0, 0))
    before, after = (
        0 if element.get(side) == "0" else room for side, room in zip(("lspace", "rspace"), usual, strict=True)
    )
    mark = f"{'glyph' if len(element.text) == 1 else 'word'}({quoted_string(element.text)})"
    return ";".join([*[f"h({before}em)"] * bool(before), mark, *[f"h({after}em)"] * bool(after)])


def _ems(length: str) -> float:
    return float(length.removesuffix("em")) if length.endswith("em") else 0


def quoted_string(text: str) -> str:
    return '"' + "".join(each if each.isalnum() else f"\\u{{{ord(each):x}}}" for each in text) + '"'
