"""Reads pictures from files, and plots from matplotlib."""

import base64
import io
import os
import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from calcreport.formula import Stated
from calcreport.support.errors import InputError, NoteError, errors_about, quoted
from calcreport.support.files import inside, read_bytes

MAX_BYTES = 20_000_000
MAX_PIXELS = 60_000_000
# Over 300 dpi at the sizes at which they are printed.
LOGO_PIXELS, PAGE_PIXELS = (900, 300), (2100, 2600)
PLOT_DPI = 300
SCREEN_DPI, MM_TO_AN_INCH = 96, 25.4


@dataclass(frozen=True)
class Image:
    media_type: str
    content: bytes
    width: float | None = None  # in mm, where the image has a size of its own

    @property
    def url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


def read_image(folder: Path, name: str, pixels: tuple[int, int]) -> tuple[Image, dict[str, bytes]]:
    """Returns the image for print, and its file by its path from the folder."""
    path = inside(folder, name)
    content = read_bytes(path, MAX_BYTES)
    image = _vector(content) if path.suffix.lower() == ".svg" else _raster(content, pixels)
    return image, {Path(os.path.relpath(path, folder.resolve())).as_posix(): content}


def image_of(source: object, folder: Path, width: str | None) -> tuple[Image, dict[str, bytes]]:
    """Returns the image of a file's path, or of matplotlib's figure or axes, and its file."""
    if hasattr(getattr(source, "figure", None), "savefig"):
        image, file = _plotted(source), dict[str, bytes]()
    elif isinstance(source, str | os.PathLike):
        with errors_about(quoted(source)):
            image, file = read_image(folder, os.fspath(source), PAGE_PIXELS)
    else:
        raise NoteError(f"{quoted(source)} is neither the path of an image nor a matplotlib figure.")
    return (image if width is None else replace(image, width=abs(Stated("width", width).to("mm")))), file


def _plotted(plot: Any) -> Image:
    content = io.BytesIO()
    plot.figure.savefig(content, format="png", dpi=PLOT_DPI, bbox_inches="tight", facecolor="white")
    return _raster(content.getvalue(), PAGE_PIXELS, PLOT_DPI)


def _vector(content: bytes) -> Image:
    try:
        is_svg = ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg"
    except (ElementTree.ParseError, ValueError, LookupError):
        is_svg = False
    if not is_svg:
        raise InputError("it cannot be read as SVG. Export it again, or use a PNG.")
    return Image("image/svg+xml", content)


def _raster(content: bytes, pixels: tuple[int, int], dpi: int = SCREEN_DPI) -> Image:
    from PIL import Image as Pillow
    from PIL import ImageOps

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Pillow.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file,
        ):
            if file.width * file.height > MAX_PIXELS:
                raise InputError(f"it has more than {MAX_PIXELS // 10**6} million pixels. Save a smaller copy.")
            is_photo = file.format != "PNG"
            image = ImageOps.exif_transpose(file).convert("RGB" if is_photo else "RGBA")
    except (OSError, ValueError, SyntaxError, Pillow.DecompressionBombError):
        raise InputError("it cannot be read as an image. Use a PNG, a JPEG or an SVG.") from None
    width = round(image.width / dpi * MM_TO_AN_INCH, 1)
    image.thumbnail(pixels)
    image.info.clear()
    smaller = io.BytesIO()
    image.save(smaller, "JPEG" if is_photo else "PNG", quality=92)
    return Image("image/jpeg" if is_photo else "image/png", smaller.getvalue(), width)
