"""An office's own look, CSS and templates. Nothing is read from outside their folder."""

import base64
import hashlib
import os
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from jinja2 import BaseLoader, Environment, TemplateNotFound

from calcreport.support.errors import CalcWarning, InputError, errors_about, quoted
from calcreport.support.files import MEDIA_TYPES, decoded, inside, read_bytes
from calcreport.writers.look import LOOK_FILE, Look, read_look

VARIABLE = "CALCREPORT_HOUSE_STYLE"
STYLE_SHEET = "style.css"
MAX_BYTES = 20_000_000
URL = re.compile(r"""url\(\s*(["']?)(.*?)\1\s*\)""", re.IGNORECASE)


@dataclass(frozen=True)
class HouseStyle(BaseLoader):
    folder: Path

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        with errors_about(f"{self.folder}: {quoted(template)}"):
            path = inside(self.folder, template)
            if not path.is_file():
                raise TemplateNotFound(template)
            changed = path.stat().st_mtime_ns
            return _text(path), str(path), lambda: path.is_file() and path.stat().st_mtime_ns == changed

    @cached_property
    def look(self) -> Look:
        return read_look(self.folder)

    def warn_of_web_parts(self, output: str) -> None:
        """Says that the CSS and the templates have no effect on this output, if there are any."""
        names = sorted(path.name for path in (*self.folder.glob(STYLE_SHEET), *self.folder.glob("**/*.html")))
        if names:
            warnings.warn(
                f"{output} cannot use the house style's {', '.join(names)}, which only HTML and WeasyPrint read. "
                f"It takes the colour, the font and the logo from {LOOK_FILE}.",
                CalcWarning,
                2,
            )

    def css(self) -> str:
        """Gives the look as CSS, and then the style sheet with the files that it names put into it."""
        return self.look.css() + self._own_css()

    def _own_css(self) -> str:
        if not (self.folder / STYLE_SHEET).is_file():
            return ""
        with errors_about(str(self.folder / STYLE_SHEET)):
            text = re.sub(r"/\*.*?\*/", "", _text(inside(self.folder, STYLE_SHEET)), flags=re.DOTALL)
            if "@import" in text.lower():
                raise InputError("@import is not followed. Copy the rules into this file.")
            return URL.sub(self._inlined, text).replace("</", "<\\/")

    def asset(self, name: str) -> str:
        """Gives a data URL of an image or a font."""
        with errors_about(quoted(name)):
            if re.match(r"\w\w+:|//", name):
                raise InputError("a note fetches nothing from the network. Copy the file into the style's folder.")
            path = inside(self.folder, name)
            media_type = MEDIA_TYPES.get(path.suffix.lower(), "")
            if not media_type.startswith(("image/", "font/")):
                raise InputError("only images (PNG, JPEG, SVG) and fonts (TTF, OTF, WOFF) can be put in a note.")
            return f"data:{media_type};base64,{base64.b64encode(read_bytes(path, MAX_BYTES)).decode()}"

    def digest(self) -> str:
        """Digests the files, so that a note made with another style can be told."""
        files = sorted(path for path in self.folder.rglob("*") if path.suffix in (".css", ".html", *MEDIA_TYPES))
        return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]

    def _inlined(self, url: re.Match[str]) -> str:
        return url[0] if url[2].startswith(("data:", "#")) else f'url("{self.asset(unquote(url[2]))}")'


def find_house_style(name: str | os.PathLike[str] | None) -> HouseStyle | None:
    """Opens the style in this folder, or else in the one that the environment names."""
    if not (name := name or os.environ.get(VARIABLE)):
        return None
    folder = Path(name)
    if not folder.is_dir() or not any(any(folder.glob(pattern)) for pattern in (LOOK_FILE, STYLE_SHEET, "**/*.html")):
        raise InputError(
            f"{folder}: a house style is a folder with {LOOK_FILE}, {STYLE_SHEET} or templates, and this is not."
        )
    return HouseStyle(folder.resolve())


def _text(path: Path) -> str:
    return decoded(read_bytes(path, MAX_BYTES))[0]
