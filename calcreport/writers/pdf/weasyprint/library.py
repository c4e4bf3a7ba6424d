"""WeasyPrint, kept from the network and the disk, and with a remedy where its libraries are missing.

All that reaches into its private parts is here. Lengths leave this module in points.
"""

import contextlib
import io
import logging
import platform
import re
import warnings
from functools import cache
from types import SimpleNamespace
from typing import Any

from calcreport.support.errors import OutputError
from calcreport.writers.fonts import FILES, font_file

Area = tuple[float, float, float, float]  # left, top, right, bottom
POINTS_TO_A_PIXEL = 0.75
FONT_URLS = {face: f"font:{face}" for face in FILES}
BESIDE_A_BLOCK = re.compile(r"(?<![ \n])[ \n]+(?=</?(?:div|table|t[rdh])\b)|(?:(?<=</div>)|(?<=</td>))[ \n]+")
PANGO_COMMANDS = {
    "debian": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0",
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "arch": "sudo pacman -S pango",
    "alpine": "sudo apk add pango",
}


class Sheet:
    """One page that is laid out."""

    def __init__(self, page: Any) -> None:
        self._page = page
        self.width, self.height = page.width * POINTS_TO_A_PIXEL, page.height * POINTS_TO_A_PIXEL

    def areas(self) -> dict[str, Area]:
        """Gives where each element with an id fell."""
        return {name: _scaled(area, POINTS_TO_A_PIXEL) for name, area in self._page.anchors.items()}

    def take_areas(self, prefix: str) -> dict[str, Area]:
        """Gives the areas whose ids start so, and keeps them out of the PDF's destinations."""
        names = [name for name in self._page.anchors if name.startswith(prefix)]
        return {name: _scaled(self._page.anchors.pop(name), POINTS_TO_A_PIXEL) for name in names}

    def add_link(self, anchor: str, area: Area) -> None:
        """Makes an area a link."""
        # WeasyPrint notes the annotation on a link's box, which this one has not.
        self._page.links.append(("internal", anchor, _scaled(area, 1 / POINTS_TO_A_PIXEL), SimpleNamespace()))


class Pages:
    def __init__(self, document: Any) -> None:
        self._document = document
        self.sheets = [Sheet(page) for page in document.pages]

    def pdf(self) -> bytes:
        """Paints the pages as PDF/A."""
        return bytes(self._document.write_pdf(pdf_variant="pdf/a-3b"))

    def missing_characters(self) -> set[str]:
        """Gives those that no font had, once the pages are painted."""
        return {chr(code) for font in self._document.fonts.values() for code in font.missing}


def _scaled(area: Area, factor: float) -> Area:
    left, top, right, bottom = area
    return left * factor, top * factor, right * factor, bottom * factor


class Layout:
    """Lays out HTML as pages. Fonts and styles are loaded once for all the documents of one note."""

    def __init__(self) -> None:
        refuse_without_pango()
        self._weasyprint = weasyprint = _import_weasyprint()
        self._fonts = weasyprint.text.fonts.FontConfiguration()

        self._sheets: dict[str, Any] = {}

        class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
            def fetch(self, url: str, headers: object = None) -> Any:
                if url in FONT_URLS.values():
                    return weasyprint.urls.URLFetcherResponse(url, font_file(url.removeprefix("font:")).read_bytes())
                return super().fetch(url, headers)

        self._fetcher = Fetcher(allowed_protocols={"data"})

    def pages(self, html: str, more_css: str = "") -> Pages:
        """Lays out a page of HTML, with its own style sheet and then `more_css`."""
        before, css, after = [*re.split("</?style>", html, maxsplit=2), "", ""][:3]
        # WeasyPrint's parser is slow, and makes a box of each gap between two blocks.
        source = self._weasyprint.HTML(string=BESIDE_A_BLOCK.sub("", before + after), url_fetcher=self._fetcher)
        return Pages(source.render(font_config=self._fonts, stylesheets=[self._sheet(css), self._sheet(more_css)]))

    def close(self) -> None:
        """Removes WeasyPrint's copies of the fonts, which it keeps until they are collected. That may be never."""
        self._fonts.__del__()

    def _sheet(self, css: str) -> Any:
        if css not in self._sheets:
            self._sheets[css] = self._weasyprint.CSS(string=css, font_config=self._fonts, url_fetcher=self._fetcher)
        return self._sheets[css]


def pango_remedy() -> str:
    """Says how to install Pango on this system."""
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


def has_pango() -> bool:
    """Tells whether WeasyPrint finds its libraries."""
    return _import_weasyprint() is not None


def refuse_without_pango() -> None:
    """Stops with a remedy where WeasyPrint cannot run."""
    if not has_pango():
        raise OutputError(
            f"WeasyPrint needs the library Pango, which is not installed. {pango_remedy()}\n"
            "Or use --engine typst, which needs nothing."
        )


@cache
def _import_weasyprint() -> Any:
    try:
        # Where a library is missing, WeasyPrint prints its own advice.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            import weasyprint
    except OSError:
        return None
    # Without HarfBuzz-Subset, fonts are cut down by fontTools, to the same effect.
    logging.getLogger("weasyprint").addFilter(lambda entry: "HarfBuzz-Subset" not in str(entry.msg))
    return weasyprint
