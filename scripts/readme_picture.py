"""Remakes docs/pages.png from the note at the top of the README."""

import re
import tempfile
from pathlib import Path

import pdfplumber
from PIL import ImageOps

from calcreport import load

ROOT = Path(__file__).parent.parent

with tempfile.TemporaryDirectory() as work:
    source, built = Path(work, "lintel.md"), Path(work, "lintel.pdf")
    source.write_text(re.search(r"````markdown\n(.*?)````", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1])
    load(source).write(built)
    with pdfplumber.open(built) as pdf:
        page = pdf.pages[0]
        last = max(word["bottom"] for word in page.extract_words() if word["bottom"] < 0.93 * page.height)
        picture = page.crop((0, 0, page.width, last + 20)).to_image(resolution=110, antialias=True).original
ImageOps.expand(picture, 1, "#999").quantize(128).save(ROOT / "docs/pages.png", optimize=True)
