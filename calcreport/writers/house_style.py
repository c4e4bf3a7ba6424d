"""An office's own CSS and templates. Nothing is read from outside their folder."""

import base64
import hashlib
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from jinja2 import BaseLoader, Environment, TemplateNotFound

from calcreport.support.errors import InputError, errors_about, quoted
from calcreport.support.files import MEDIA_TYPES, decoded, inside, read_bytes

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

    def css(self) -> str:
        """With the files that it names put into it."""
        if not (self.folder / STYLE_SHEET).is_file():
            return ""
        with errors_about(str(self.folder / STYLE_SHEET)):
            text = re.sub(r"/\*.*?\*/", "", _text(inside(self.folder, STYLE_SHEET)), flags=re.DOTALL)
            if "@import" in text.lower():
                raise InputError("@import is not followed. Copy the rules into this file.")
            return URL.sub(self._inlined, text).replace("</", "<\\/")

    def asset(self, name: str) -> str:
        """A data URL of an image or a font."""
        with errors_about(quoted(name)):
            if re.match(r"\w\w+:|//", name):
                raise InputError("a note fetches nothing from the network. Copy the file into the style's folder.")
            path = inside(self.folder, name)
            media_type = MEDIA_TYPES.get(path.suffix.lower(), "")
            if not media_type.startswith(("image/", "font/")):
                raise InputError("only images (PNG, JPEG, SVG) and fonts (TTF, OTF, WOFF) can be put in a note.")
            return f"data:{media_type};base64,{base64.b64encode(read_bytes(path, MAX_BYTES)).decode()}"

    def digest(self) -> str:
        files = sorted(path for path in self.folder.rglob("*") if path.suffix in (".css", ".html", *MEDIA_TYPES))
        return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:16]

    def _inlined(self, url: re.Match[str]) -> str:
        return url[0] if url[2].startswith(("data:", "#")) else f'url("{self.asset(unquote(url[2]))}")'


def find_house_style(name: str | os.PathLike[str] | None) -> HouseStyle | None:
    if not (name := name or os.environ.get(VARIABLE)):
        return None
    folder = Path(name)
    if not folder.is_dir() or not ((folder / STYLE_SHEET).is_file() or any(folder.glob("**/*.html"))):
        raise InputError(f"{folder}: a house style is a folder with {STYLE_SHEET} or templates in it, and this is not.")
    return HouseStyle(folder.resolve())


def _text(path: Path) -> str:
    return decoded(read_bytes(path, MAX_BYTES))[0]
