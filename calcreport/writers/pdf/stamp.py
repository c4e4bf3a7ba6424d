"""What a signature shows in its box."""

import typst

from calcreport.support.errors import OutputError, quoted
from calcreport.writers.fonts import font_file
from calcreport.writers.math.typesetting import quoted_string

SOURCE = """
#set document(date: datetime(year: 2000, month: 1, day: 1)) // PDF/A asks for one, and only the page is kept
#set page(width: {width:.2f}pt, height: {height:.2f}pt, margin: 0pt, fill: none)
#set text(font: "Source Sans Pro", size: 8pt, fill: rgb("14539a"))
#let fitted(body) = context {{
  let share = calc.min(1, ({width:.2f}pt - 1pt) / calc.max(measure(body).width, 1pt))
  text(size: 1em * share, body)
}}
#align(horizon, stack(spacing: 4pt, fitted(text(size: 1.25em, weight: 600, {name})), fitted(text({when}))))
"""


def stamp(name: str, when: str, width: float, height: float) -> bytes:
    """A PDF of one page of that size, in points. Its font is embedded, as PDF/A needs."""
    source = SOURCE.format(width=width, height=height, name=quoted_string(name), when=quoted_string(when))
    # Other scripts fall back to the system's fonts.
    fonts = typst.Fonts(include_system_fonts=not name.isascii(), font_paths=[font_file("regular").parent])
    try:
        # For PDF/A, Typst refuses a letter that no font has. Otherwise it would draw a box.
        return typst.compile(source.encode(), format="pdf", font_paths=fonts, pdf_standards="a-3b")
    except RuntimeError as error:
        if "could not be displayed" not in str(error):
            raise OutputError(f"The signature's picture cannot be typeset: {error}") from None
        raise OutputError(
            f"No font on this machine has all the letters of {quoted(name)}, so the note is not signed. "
            "Install a font for that script, such as one of the Noto family."
        ) from None
