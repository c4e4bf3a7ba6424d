"""WeasyPrint, kept from the network and the disk, and with a remedy where its libraries are missing."""

import contextlib
import ctypes.util
import io
import logging
import platform
import re
import sys
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any

from calcreport.support.errors import OutputError
from calcreport.writers.fonts import FILES, font_file

FONT_URLS = {face: f"font:{face}" for face in FILES}
BESIDE_A_BLOCK = re.compile(r"(?<![ \n])[ \n]+(?=</?(?:div|table|t[rdh]|polyline)\b)|(?:(?<=</div>)|(?<=</td>))[ \n]+")
PANGO_COMMANDS = {
    "debian": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0",
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
}


class Layout:
    """Lays out HTML as pages. Fonts and styles are loaded once for all the documents of one note."""

    def __init__(self) -> None:
        self._weasyprint = weasyprint = _import_weasyprint()
        self._fonts = weasyprint.text.fonts.FontConfiguration()

        self._sheets: dict[str, Any] = {}

        class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
            def fetch(self, url: str, headers: object = None) -> Any:
                if url in FONT_URLS.values():
                    return weasyprint.urls.URLFetcherResponse(url, font_file(url.removeprefix("font:")).read_bytes())
                return super().fetch(url, headers)

        self._fetcher = Fetcher(allowed_protocols={"data"})

    def document(self, html: str, more_css: str = "") -> Any:
        before, css, after = [*re.split("</?style>", html, maxsplit=2), "", ""][:3]
        # WeasyPrint's parser is slow, and makes a box of each gap between two blocks.
        source = self._weasyprint.HTML(string=BESIDE_A_BLOCK.sub("", before + after), url_fetcher=self._fetcher)
        return source.render(font_config=self._fonts, stylesheets=[self._sheet(css), self._sheet(more_css)])

    def close(self) -> None:
        """WeasyPrint keeps copies of the fonts in a temporary folder until they are collected, which may be never."""
        self._fonts.__del__()

    def _sheet(self, css: str) -> Any:
        if css not in self._sheets:
            self._sheets[css] = self._weasyprint.CSS(string=css, font_config=self._fonts, url_fetcher=self._fetcher)
        return self._sheets[css]


def pango_remedy() -> str:
    system = platform.system()
    if system == "Darwin":
        return "Install Homebrew, then run: brew install pango"
    if system == "Windows":
        return "Install MSYS2, then run in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango"
    try:
        release = platform.freedesktop_os_release()
    except OSError:
        release = {}
    for family in f"{release.get('ID', '')} {release.get('ID_LIKE', '')}".split():
        if family in PANGO_COMMANDS:
            return f"Run: {PANGO_COMMANDS[family]}"
    return "Install the package pango with this system's package manager."


@contextlib.contextmanager
def _no_search() -> Iterator[None]:
    """WeasyPrint tries Windows' names first, and on Linux Python runs a compiler to look for each of them."""
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


@cache
def _import_weasyprint() -> Any:
    try:
        # Where a library is missing, WeasyPrint prints its own advice.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"), _no_search():
            import weasyprint
    except OSError:
        raise OutputError(
            f"A PDF needs the library Pango, which is not installed. {pango_remedy()}\n"
            "Until then, `calcreport check` works, and so does `calcreport build FILE -o NOTE.html`."
        ) from None
    # Without HarfBuzz-Subset, fonts are cut down by fontTools, to the same effect.
    logging.getLogger("weasyprint").addFilter(lambda entry: "HarfBuzz-Subset" not in str(entry.msg))
    return weasyprint
