"""What is really on a PDF's pages."""

import logging
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations

from calcreport.writers.pdf.engines import to_pdf
from pdf_reading import characters_of

MM = 72 / 25.4
# Left, top, right and bottom of what may be printed on, in mm.
FRAMES = {"report": (20, 10, 194, 292), "sheet": (16, 10, 200, 292)}
CLAUSE_MARGIN = 167 * MM


@dataclass
class Printed:
    style: str
    content: bytes
    characters: list[list[dict]]  # of each page
    texts: list[str]
    log: list[str]


def printed(result, style):
    result, log = result | {"project": result["project"] | {"style": style}}, []
    handler = logging.Handler(logging.WARNING)
    handler.emit = lambda entry: log.append(entry.getMessage())
    logging.getLogger("weasyprint").addHandler(handler)
    try:
        content = to_pdf(result)
    finally:
        logging.getLogger("weasyprint").removeHandler(handler)
    pages = characters_of(content)
    texts = ["".join(each["text"] for each in page) for page in pages]
    return Printed(style, content, [[each for each in page if each["text"].strip()] for page in pages], texts, log)


def is_math(character):
    return "STIX" in character["fontname"]


def core(character):
    """The middle of a character's ink: neighbours may kern, but their cores never meet."""
    baseline, size = character["baseline"], character["size"]
    inset = 0.3 * (character["x1"] - character["x0"])
    return character["x0"] + inset, baseline + 0.1 * size, character["x1"] - inset, baseline + 0.45 * size


def faults(document):
    """Text outside the margins, across the sheet's rule, or over other text."""
    left, top, right, bottom = (edge * MM for edge in FRAMES[document.style])
    found = list(document.log)
    for number, characters in enumerate(document.characters, 1):
        cells = defaultdict(list)
        for each in characters:
            place = f"{each['text']!r} at {each['x0'] / MM:.0f}, {each['top'] / MM:.0f} mm on page {number}"
            if not (left - 1 < each["x0"] and each["x1"] < right + 1 and top < each["bottom"] < bottom):
                found.append(f"outside the margins: {place}")
            if document.style == "sheet" and is_math(each) and each["x1"] > CLAUSE_MARGIN:
                found.append(f"in the margin for clauses: {place}")
            # Tall brackets and roots are built of pieces that overlap, and accents sit on their letters.
            if each["text"].isalnum() or each["text"] in "=+−":
                x0, y0, x1, y1 = box = core(each)
                for cell in {(x // 12, y // 12) for x in (x0, x1) for y in (y0, y1)}:
                    cells[cell].append((box, place))
        for cell in cells.values():
            for (a, place), (b, other) in combinations(cell, 2):
                if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]:
                    found.append(f"{place} overlaps {other}")
    return found


def last_line(characters):
    """How far down the page its text runs, less the footer, as a share of the height."""
    return max(each["bottom"] for each in characters if each["bottom"] < 282 * MM) / (297 * MM)
