"""Setting MathML with Typst. Nothing but quoted strings and numbers passes from a formula into Typst's source."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

import typst

from calcreport.formula.notation.mathml import Element, Run, is_italic, italic
from calcreport.support.errors import OutputError
from calcreport.writers.fonts import MATH_FAMILY, font_file
from calcreport.writers.math.breaking import PRODUCTS, RELATIONS, SUMS
from calcreport.writers.math.rows import Size

# Every atom is ordinary to Typst, and the spaces are set here: a piece is then as wide alone as in its row.
MATH_PREAMBLE = f"""
#show math.equation: set text(font: "{MATH_FAMILY}")
#let word(string) = math.class("normal", text(string))
#let glyph(string) = math.class("normal", [#symbol(string)])
#let end(string) = if string == "\\u{{2063}}" [] else [#symbol(string)]
#let fence(open, body, close) = math.class("normal", math.lr(end(open) + body + end(close)))
#let boxed(body) = box(math.equation(math.display(body)))
"""
PREAMBLE = """
#set document(date: none)
#set text(size: 10pt, top-edge: "bounds", bottom-edge: "bounds")
#set par(leading: 0pt)
#let prose(string, ..style) = box(text(font: "Source Sans Pro", ..style, string))
#let size(body) = {
  let whole = measure(boxed(body))
  let depth = measure(box(height: 1000pt) + boxed(body)).height - 1000pt
  (whole.width / 10pt, (whole.height - depth) / 10pt, depth / 10pt)
}
#let put(x, y, size, body) = place(dx: x * 1pt, dy: y * 1pt, box(width: 2000pt, text(size * 1pt, boxed(body))))
"""
SPACES = dict.fromkeys(RELATIONS + "≈≡∼≪≫→⇒⇔∈", (0.2778, 0.2778)) | dict.fromkeys(SUMS + "×±∓÷", (0.2222, 0.2222))
SPACES |= dict.fromkeys(PRODUCTS, (0.16, 0.16)) | {",": (0, 0.25), ";": (0, 0.25)}
ACCENTS = {"¯": "\u0304", "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "˙": "\u0307"}
ACCENTS |= {"¨": "\u0308", "ˇ": "\u030c", "\u20d7": "\u20d7"}
STRETCHED = {
    ("mover", "\u0332"): "overline",
    ("munder", "\u0332"): "underline",
    ("mover", "⏞"): "overbrace",
    ("munder", "⏟"): "underbrace",
}
CORNERS = {"msub": ["br"], "msup": ["tr"], "msubsup": ["br", "tr"]}
CORNERS |= {"munder": ["b"], "mover": ["t"], "munderover": ["b", "t"]}
NEEDS_ESCAPE = re.compile(r"[^\w .,:;()+=/-]")
LARGE = ("∑", "∏", "∫", "∬", "∮")


@dataclass(frozen=True)
class Placed:
    """In points, from the top left corner of the page to that of the formula."""

    run: Run
    x: float
    y: float
    font_size: float


class Typesetter:
    def __init__(self, accent: str) -> None:
        """Loads the fonts. `accent` is a colour in hexadecimal digits."""
        folders = [font_file(face).parent for face in ("math", "regular")]
        self._fonts = typst.Fonts(include_system_fonts=False, font_paths=folders)
        self._preamble = f"#let accent = rgb({quoted_string(accent)})" + MATH_PREAMBLE + PREAMBLE
        self._sizes: dict[Run, Size] = {}

    def measure(self, runs: Iterable[Run]) -> dict[Run, Size]:
        """Has Typst measure each run that it has not measured yet."""
        if new := [run for run in dict.fromkeys(runs) if run not in self._sizes]:
            listed = "".join(f"size({typst_math(run)}),\n" for run in new)
            with self._compiler(f"#context [#metadata(({listed}))<sizes>]") as compiler:
                found = json.loads(compiler.query("<sizes>", field="value", one=True))
            self._sizes.update(zip(new, (Size(*size) for size in found), strict=True))
        return self._sizes

    def overlay(self, pages: Sequence[tuple[float, float, Sequence[Placed]]]) -> bytes:
        """Writes a PDF with nothing on it but the formulas. Each page is given with its width and height."""
        # A recalled value stands on many pages, and is read by Typst once.
        runs = dict.fromkeys(typst_math(it.run) for _width, _height, formulas in pages for it in formulas)
        numbers = {run: number for number, run in enumerate(runs)}
        source = f"#let runs = ({''.join(f'{run},' for run in runs)})\n"
        for width, height, formulas in pages:
            puts = "".join(
                f"put({it.x:.3f},{it.y:.3f},{it.font_size:.3f},runs.at({numbers[typst_math(it.run)]}))\n"
                for it in formulas
            )
            source += f"#page(width: {width:.3f}pt, height: {height:.3f}pt, margin: 0pt, fill: none, {{[]\n{puts}}})\n"
        with self._compiler(source) as compiler:
            pdf = compiler.compile(format="pdf", pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf

    @contextmanager
    def _compiler(self, source: str) -> Iterator[typst.Compiler]:
        try:
            yield typst.Compiler((self._preamble + source).encode(), font_paths=self._fonts)
        except RuntimeError as error:
            raise OutputError(f"A formula cannot be typeset: {error}") from None


def forget() -> None:
    """Frees what Typst remembers of its last ten runs: 250 MB, in a process that sets one note after another."""
    fonts = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False)
    for _run in range(12):
        typst.Compiler(b"", font_paths=fonts).compile(format="pdf")


@lru_cache(maxsize=8192)
def typst_math(run: Run) -> str:
    """Writes a run as Typst code, which needs the definitions of `MATH_PREAMBLE`."""
    return _row(run)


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
        case "label", _:
            return f"prose({quoted_string(element.text)},size:0.98em,fill:luma(90))"
        case "place", _:
            return f"h(0.2em);prose({quoted_string(element.text)},size:0.8em,fill:accent)"
        case "mo", _:
            return _operator(element, is_script)
        case "mspace", _:
            return f"h({ems(element.get('width') or '')}em)" if element.attributes else "[]"
        case "mrow", (first, *inside, last) if element.is_fenced:
            return f"fence({quoted_string(first.text)},{_row(inside, is_script)},{quoted_string(last.text)})"
        case "mrow" | "mstyle" | "mpadded", children:
            return _row(children, is_script)
        case "mphantom", children:
            return f"hide(boxed({_row(children, is_script)}))"
        case "menclose", children if element.get("notation") == "box":
            return f"box(stroke:0.5pt,inset:2pt,baseline:2pt,boxed({_row(children, is_script)}))"
        case "menclose", children:
            return f"math.cancel({_row(children, is_script)})"
        case "mtable", rows:
            return _matrix([row.children for row in rows])
        case "mfrac", parts if element.get("linethickness") == "0":
            return _matrix([(Element("mtd", children=(part,)),) for part in parts])
        case "mfrac", (above, below):
            return f"math.frac({full(above)},{full(below)})"
        case "msqrt", children:
            return f"math.sqrt({_row(children, is_script)})"
        case "mroot", (inside, index):
            return f"math.root({_row([index], True)},{_row([inside], is_script)})"
        case "mover", (base, accent) if accent.text in ACCENTS:
            return f"math.accent({_row([base], is_script)},{quoted_string(ACCENTS[accent.text])})"
        case tag, (base, mark) if (tag, mark.text) in STRETCHED:
            return f"math.{STRETCHED[tag, mark.text]}({_row([base], is_script)})"
        case tag, (base, *scripts) if tag in CORNERS:
            corners = zip(CORNERS[tag], scripts, strict=True)
            placed = ",".join(f"{corner}:{_row([each], True)}" for corner, each in corners)
            inner = _row([base], is_script)
            return f"math.attach({inner if tag.startswith('ms') else f'math.limits({inner})'},{placed})"
    raise OutputError(f"A formula holds <{element.tag}>, which cannot be typeset.")


def _matrix(rows: Sequence[Run]) -> str:
    """Each pair of columns in `aligned` and `cases` meets at an alignment point."""
    is_aligned = any("text-align" in (cell.get("style") or "") for row in rows for cell in row)
    cells = [[f"math.display({_row(cell.children)})" for cell in row] for row in rows]
    if not is_aligned:
        return f"math.mat(delim:none,{','.join('(' + ','.join(row) + ',)' for row in cells)})"
    starts_right = "right;" in (rows[0][0].get("style") or "").partition("justify")[0]
    joint = "+$&$.body+" if starts_right else "+$&&$.body+h(1em)+"
    lines = (f"({'' if starts_right else '$&$.body+'}{joint.join(row) or '[]'},)" for row in cells)
    return f"math.mat(delim:none,row-gap:0.5em,{','.join(lines)})"


def _operator(element: Element, is_script: bool) -> str:
    if element.text == "\u2061":  # the invisible sign between a function and its argument
        return "h(0.05em)"
    if element.text in LARGE:
        return f'math.class("large",[#symbol({quoted_string(element.text)})])'
    before, after = spaces_around(element, is_script)
    mark = f"{'glyph' if len(element.text) == 1 else 'word'}({quoted_string(element.text)})"
    return ";".join([*[f"h({before}em)"] * bool(before), mark, *[f"h({after}em)"] * bool(after)])


def spaces_around(operator: Element, is_script: bool) -> tuple[float, float]:
    """Gives the room before and after an operator, in ems."""
    before, after = (0, 0) if is_script else SPACES.get(operator.text, (0, 0))
    return 0 if operator.get("lspace") == "0" else before, 0 if operator.get("rspace") == "0" else after


def ems(length: str) -> float:
    """Reads a length of MathML."""
    return float(length.removesuffix("em")) if length.endswith("em") else 0


def quoted_string(text: str) -> str:
    """Writes any text as a string of Typst's."""
    return '"' + NEEDS_ESCAPE.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", text) + '"'
