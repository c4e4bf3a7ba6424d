"""Remakes docs/pages.png from a built note: python scripts/readme_picture.py build/purlin.pdf 1 7"""

import sys
from pathlib import Path

import pdfplumber
from PIL import Image, ImageOps

with pdfplumber.open(sys.argv[1]) as pdf:
    pages = [pdf.pages[int(number) - 1].to_image(resolution=110, antialias=True).original for number in sys.argv[2:]]
framed = [ImageOps.expand(ImageOps.expand(page, 1, "#999"), 6, "white") for page in pages]
picture = Image.new("RGB", (sum(page.width for page in framed), framed[0].height))
for place, page in enumerate(framed):
    picture.paste(page, (place * page.width, 0))
picture.quantize(128).save(Path(__file__).parent.parent / "docs/pages.png", optimize=True)
