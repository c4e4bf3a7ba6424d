"""A note as one HTML file that needs no other."""

from calcreport.note.record import Record
from calcreport.render.fonts import FILES, embedded
from calcreport.render.math_for_screen import ScreenMath
from calcreport.render.page import Page


def to_html(result: Record) -> str:
    math = ScreenMath()
    page = Page(result, math, "screen")
    # The fonts are cut down to the characters that the note turns out to use.
    used = set(page.html({}))
    return page.html({face: embedded(face, math.characters if face == "math" else used) for face in FILES})
