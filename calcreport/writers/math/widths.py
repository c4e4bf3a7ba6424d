"""The width of math and of text, in ems, from the fonts' own tables. It is far quicker than having it typeset."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from calcreport.document.inline import Gauge, LineBreak, Link, Math, Recall, Styled, Text
from calcreport.formula.notation.mathml import Element, Run, is_italic, italic, parse
from calcreport.writers.fonts import font_file
from calcreport.writers.math.rows import RELATIVE_SIZE, Size
from calcreport.writers.math.typesetting import ems, spaces_around

# A script is smaller, and its letters are cut wider. After it, and beside a fraction, there is a little room.
SCRIPT, AFTER_SCRIPT, BESIDE_FRACTION = 0.8, 0.05, 0.2
SLANT = 0.03
ROOT, TALL_ROOT, TALL_BRACKET = 0.85, 1.15, 0.62
UNKNOWN_LETTER = 1.0
SMALL_STYLES = {"clause": 0.85, "key": 0.8, "unit": 0.8, "case": 0.9, "superscript": 0.7, "void": 0.85}


def estimated_sizes(runs: Iterable[Run]) -> Mapping[Run, Size]:
    """Measures runs for `rows.fit`. A width is at most a few per cent over the true one; heights are left at zero."""
    return {run: Size(math_width(run), 0, 0) for run in runs}


@lru_cache(maxsize=8192)
def math_width(run: Run, is_script: bool = False) -> float:
    """Estimates the width of a run."""
    return sum(_element_width(element, is_script) for element in run)


def text_width(text: Text) -> float:
    """Estimates the width of a text on one line, or of its longest line."""
    lines = [0.0]
    for part in text:
        match part:
            case str():
                lines[-1] += _letters_width("regular", part)
            case Math():
                lines[-1] += RELATIVE_SIZE * math_width(parse(part.latex))
            case Styled(style, content):
                lines[-1] += SMALL_STYLES.get(style, 1.06) * text_width(content)
            case Link():
                lines[-1] += text_width(part.content)
            case Recall():
                lines[-1] += text_width([Math(part.statement)]) + 0.8 * _letters_width("regular", part.place) + 1
            case Gauge():
                lines[-1] += 10
            case LineBreak():
                lines.append(0)
    return max(lines)


def _element_width(element: Element, is_script: bool) -> float:
    children = element.children

    def width(*parts: Element) -> float:
        return math_width(parts, is_script)

    match element.tag:
        case "mi" if is_italic(element):
            return _letters_width("math", italic(element.text)) + SLANT
        case "mo":
            return sum(spaces_around(element, is_script)) + _letters_width("math", element.text.strip("\u2061\u2063"))
        case "mspace":
            return ems(element.get("width") or "")
        case "mfrac":
            return max(map(width, children)) + BESIDE_FRACTION
        case "msqrt" | "mroot":
            return width(*children) + (TALL_ROOT if _is_tall(element) else ROOT)
        case "msub" | "msup" | "msubsup":
            return width(children[0]) + SCRIPT * max(math_width((part,), True) for part in children[1:]) + AFTER_SCRIPT
        case "mover" | "munder" | "munderover":
            return max(map(width, children))
        case "mtable":
            columns = max((len(row.children) for row in children), default=0)
            cells = ([width(*row.children[at : at + 1]) for row in children] for at in range(columns))
            return sum(max(column) + 1 for column in cells)
        case "mrow" if element.is_fenced and _is_tall(element):
            return width(*children[1:-1]) + 2 * TALL_BRACKET
        case "mrow" if element.is_fenced:
            return width(*children) + 0.1
    return _letters_width("math", element.text) + width(*children)


def _is_tall(element: Element) -> bool:
    return any(part.tag in ("mfrac", "mtable") for part in element.walk())


def _letters_width(face: str, letters: str) -> float:
    advances = _advances(face)
    return sum([advances.get(ord(letter), UNKNOWN_LETTER) for letter in letters])


@cache
def _advances(face: str) -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_file(face), lazy=True) as font:
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])  # their names are slow to read
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
