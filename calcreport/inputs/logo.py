"""The logo that an input file names."""

import io
import os
import warnings
from pathlib import Path
from xml.etree import ElementTree

from calcreport.errors import InputError, blaming, quoted
from calcreport.inputs.reading import read_bytes
from calcreport.note.project import Logo

MAX_BYTES = 5_000_000
MAX_PIXELS = 40_000_000
# Over 400 dpi at the size at which it is printed.
PRINTED_PIXELS = (900, 300)


def read_logo(folder: Path, name: str) -> tuple[Logo, dict[str, bytes]]:
    """The logo for print, and its file by its path from the folder."""
    with blaming(f"project.logo: {quoted(name)}"):
        path = folder / name.replace("\\", "/")
        # An input file from someone else must not be able to put one's other files in a note.
        if "\0" in name or not path.resolve().is_relative_to(folder.resolve()):
            raise InputError("it is outside the input file's folder. Copy it there.")
        content = read_bytes(path, MAX_BYTES)
        logo = _vector(content) if path.suffix.lower() == ".svg" else _raster(content)
    return logo, {Path(os.path.relpath(path, folder)).as_posix(): content}


def _vector(content: bytes) -> Logo:
    try:
        is_svg = ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg"
    except (ElementTree.ParseError, ValueError, LookupError):
        is_svg = False
    if not is_svg:
        raise InputError("it cannot be read as SVG. Export it again, or use a PNG.")
    return Logo("image/svg+xml", content)


def _raster(content: bytes) -> Logo:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as file:
            if file.width * file.height > MAX_PIXELS:
                raise InputError(f"it has more than {MAX_PIXELS // 10**6} million pixels. Save a smaller copy.")
            is_photo = file.format != "PNG"
            image = ImageOps.exif_transpose(file).convert("RGB" if is_photo else "RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise InputError("it cannot be read as an image. Use a PNG, a JPEG or an SVG.") from None
    image.thumbnail(PRINTED_PIXELS)
    image.info.clear()
    smaller = io.BytesIO()
    image.save(smaller, "JPEG" if is_photo else "PNG", quality=92)
    return Logo("image/jpeg" if is_photo else "image/png", smaller.getvalue())
