"""A note as one HTML file that needs no other."""

from calcreport.note.schema import Record
from calcreport.writers.fonts import FILES, embedded
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.math import ScreenMath, math_characters
from calcreport.writers.html.page import Page


def to_html(result: Record, house: HouseStyle | None = None) -> str:
    page = Page(result, ScreenMath(), "screen", house)
    # The fonts are cut down to the characters that the note turns out to use.
    draft = page.html({})
    used, faces = set(draft), [face for face in FILES if face != "italic" or "<em>" in draft]
    return page.html({face: embedded(face, math_characters(draft) if face == "math" else used) for face in faces})
