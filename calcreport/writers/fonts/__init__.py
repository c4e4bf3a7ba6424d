"""The fonts of a note. They are installed with calcreport, so that a note looks the same everywhere."""

import base64
import importlib.util
import io
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from calcreport.support.errors import OutputError

FILES = {
    "regular": ("font_source_sans_pro", "files/SourceSansPro-Regular.ttf"),
    "bold": ("font_source_sans_pro", "files/SourceSansPro-Semibold.ttf"),
    "italic": ("font_source_sans_pro", "files/SourceSansPro-It.ttf"),
    "math": (__name__, "STIXTwoMath-Regular.ttf"),
}
MATH_FAMILY = "STIX Two Math"


def font_file(face: str) -> Path:
    """Finds the file of a face: regular, bold, italic or math."""
    package, name = FILES[face]
    found = importlib.util.find_spec(package)  # importing it would cost more than setting the formulas
    if found is None or found.origin is None:
        raise OutputError(f"The package {package} is missing. Install calcreport again.")
    return Path(found.origin).parent / name


def embedded(face: str, characters: Iterable[str]) -> str:
    """Gives a data URL of the font, cut down to these characters and Latin-1."""
    return _subset(face, frozenset(map(ord, characters)) | frozenset(range(0x20, 0x100)))


@lru_cache(maxsize=16)
def _subset(face: str, code_points: frozenset[int]) -> str:
    from fontTools import subset, ttLib

    font = ttLib.TTFont(font_file(face), recalcTimestamp=False)
    subsetter = subset.Subsetter(subset.Options(hinting=False, layout_features=["kern", "ssty", "ccmp", "mark"]))
    subsetter.populate(unicodes=code_points)
    subsetter.subset(font)
    font.flavor = "woff"
    content = io.BytesIO()
    font.save(content)
    return "data:font/woff;base64," + base64.b64encode(content.getvalue()).decode()


@lru_cache(maxsize=8)
def watermark(word: str) -> str:
    """Draws an A4 page with the word up its left margin, as SVG. It is outlines, so it is not copied with the text."""
    from fontTools import ttLib
    from fontTools.pens.svgPathPen import SVGPathPen
    from fontTools.pens.transformPen import TransformPen

    with ttLib.TTFont(font_file("bold"), lazy=True) as font:
        glyphs, names = font.getGlyphSet(), font.getBestCmap()
        pen, width = SVGPathPen(glyphs), 0
        for letter in word:
            glyph = glyphs[names.get(ord(letter), "space")]
            glyph.draw(TransformPen(pen, (1, 0, 0, -1, width, 330)))
            width += glyph.width + 500
    placed = f"translate(7 148) rotate(-90) scale(0.009) translate({-width / 2} 0)"
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 210 297">'
        f'<path transform="{placed}" fill="#b4b4b4" d="{pen.getCommands()}"/></svg>'
    )
