"""Remakes the pictures of the manual from the examples, and from the note at the top of the README."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pdfplumber
from PIL import Image, ImageOps

ROOT = Path(__file__).parent.parent
# For each picture: its PDF, words in its last line, and how many points above them it starts (None: at the page's top).
PICTURES = {
    "lintel": ("lintel", "Ratio max", None),
    "purlin": ("purlin", "with its sheeting and a fastener", None),
    "purlin-section": ("purlin", "with its sheeting and a fastener", 197),
    "sheeting": ("sheeting", "Figure 1.", 163),
    "plank": ("plank", "Figure 1.", 98),
    "section": ("section", "Figure 1.", 254),
    "site": ("site", "Wind on the eaves: the zones of the roof", 150),
    "roof": ("roof", "Plan of the roof, with the utilisation", 225),
    "screws": ("roof-sheeted", "Plan of the roof, with the screws", 225),
    "signed": ("signed", "Governing", None),
    "table": ("table", "Z 200 x 1.5", 158),
}


def calcreport(*arguments: str) -> None:
    environment = os.environ | {"CALCREPORT_ENGINE": "typst", "CALCREPORT_KEY_PASSWORD": "for the picture"}
    subprocess.run([sys.executable, "-m", "calcreport", *arguments], env=environment, check=True, capture_output=True)


def write_notes() -> None:
    lintel = re.search(r"````markdown\n(.*?)````", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    Path("lintel.md").write_text(lintel[1], "utf-8")
    Path("signed.toml").write_text(Path("purlin.toml").read_text("utf-8").replace('"draft"', '"issued"', 1), "utf-8")
    for name in {pdf for pdf, _words, _above in PICTURES.values()} - {"table"}:
        calcreport("build", "lintel.md" if name == "lintel" else f"{name}.toml", "-o", f"{name}.pdf")
    for role in ("author", "checker"):
        calcreport("keygen", "--name", f"Example {role}", "-o", f"{role}.p12")
        calcreport("sign", "signed.pdf", "--role", role, "--key", f"{role}.p12")
    Path("few.csv").write_text("".join(Path("catalogue.csv").read_text("utf-8").splitlines(True)[:11]), "utf-8")
    calcreport(
        "table", "purlin.toml", "--load", "Snow", "--spans", "4:8:0.5", "--catalogue", "few.csv", "-o", "table.pdf"
    )


def cut_out(name: str, source: str, words: str, above: float | None) -> None:
    with pdfplumber.open(f"{source}.pdf") as pdf:
        page, found = next((page, found[-1]) for page in pdf.pages if (found := page.search(words, regex=False)))
        top, margin = (0, 0) if above is None else (max(found["top"] - above, 45), 45)
        box = margin, top, page.width - margin, found["bottom"] + (16 if above is None else 5)
        picture = page.crop(box).to_image(resolution=100, antialias=True).original
    framed = ImageOps.expand(picture, 1, "#999") if above is None else picture
    framed.quantize(256, Image.Quantize.FASTOCTREE).save(ROOT / f"docs/pictures/{name}.png", optimize=True)


with tempfile.TemporaryDirectory() as work:
    os.chdir(shutil.copytree(ROOT / "examples", Path(work, "examples")))
    write_notes()
    for picture_name, place in PICTURES.items():
        cut_out(picture_name, *place)
    os.chdir(ROOT)
