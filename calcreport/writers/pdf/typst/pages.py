"""A note as PDF, laid out by Typst."""

import base64
import io
import re
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import typst

from calcreport.document.tree import Document
from calcreport.support.errors import CalcWarning, OutputError
from calcreport.support.messages import language_of
from calcreport.support.resources import shipped
from calcreport.writers.drawings import svg_of
from calcreport.writers.fonts import font_file, watermark
from calcreport.writers.look import Look
from calcreport.writers.math.columns import COLUMNS, cell_rooms, column_widths
from calcreport.writers.math.typesetting import MATH_PREAMBLE, quoted_string
from calcreport.writers.pdf.typst import code
from calcreport.writers.templating import environment_for

MISSING_LETTERS = re.compile(r'the text `?"(.+?)"`? could not be displayed')
NO_GLYPH = "□"
MOST_MISSING = 200
EMBEDDED_JPEG = re.compile(rb"(data:image/jpe?g;base64,)([^\"']+)")


class Source:
    """The files that Typst compiles for one document."""

    def __init__(self, document: Document, look: Look, template: str = "", **more: object) -> None:
        self._look, self._files = look, dict[str, bytes]()
        draft = document.cover.watermark
        self._text = (
            environment_for(language_of(document.language))
            .get_template(f"typst/{template or document.layout}.typ")
            .render(
                document=document,
                cover=document.cover,
                look=look,
                column=COLUMNS[document.layout],
                styles=[MATH_PREAMBLE, *map(_style_sheet, ("base", document.layout))],
                watermark=draft and self._file(watermark(draft).encode(), "svg"),
                image=self._image,
                drawn=lambda figure: self._file(svg_of(figure).encode(), "svg"),
                string=quoted_string,
                words=code.typst_string,
                text=code.typst_text,
                rows=code.typst_rows,
                recalled=code.typst_recalls,
                recalls_fit=code.recalls_fit,
                trails=code.trails,
                is_tall=code.is_tall,
                cell_rooms=cell_rooms,
                column_widths=column_widths,
                **more,
            )
        )

    def pdf(self) -> bytes:
        """Compiles to PDF/A, which allows no letter that the fonts lack. Such a one becomes a box, with a warning."""
        text, missing = self._text, list[str]()
        fonts, has_system_fonts = self._fonts(needs_system=False), False
        while len(missing) < MOST_MISSING:
            try:
                content = self._compile(text, font_paths=fonts, pdf_standards="a-3b", pdf_tags=False)
            except RuntimeError as error:
                if not (found := MISSING_LETTERS.findall(str(error))):
                    raise OutputError(f"Typst cannot lay out the note: {error}") from None
                if has_system_fonts:
                    missing += found
                    text = _without(text, found)
                fonts, has_system_fonts = fonts if has_system_fonts else self._fonts(needs_system=True), True
                continue
            if missing:
                letters = " ".join(sorted(set("".join(map(_unescaped, missing)))))
                warnings.warn(f"No font on this machine has {letters}. The PDF shows boxes.", CalcWarning, 2)
            assert isinstance(content, bytes)
            return content
        raise OutputError("No font on this machine has the script of this note. Install one, such as a Noto font.")

    def pictures(self, dots_to_an_inch: int) -> list[bytes]:
        """Compiles to a PNG for each page."""
        fonts = self._fonts(needs_system=True)
        try:
            pages = self._compile(self._text, font_paths=fonts, format="png", ppi=dots_to_an_inch)
        except RuntimeError as error:
            raise OutputError(f"A figure cannot be drawn: {error}") from None
        return pages if isinstance(pages, list) else [pages]

    def _compile(self, text: str, **options: Any) -> Any:
        """Compiles in a folder that holds the images and nothing else. From memory, typst takes only text."""
        with tempfile.TemporaryDirectory(prefix="calcreport-") as folder:
            for name, content in {**self._files, "main.typ": text.encode()}.items():
                Path(folder, name).write_bytes(content)
            return typst.compile(str(Path(folder, "main.typ")), root=folder, **options)

    def _fonts(self, *, needs_system: bool) -> typst.Fonts:
        """The system's fonts take long to find, so they are loaded only where they are needed."""
        is_installed = bool(self._look.family) and not self._look.font_files
        folders = {font_file(face).parent for face in ("math", "regular")}
        folders |= {path.parent for path in self._look.font_files.values()}
        return typst.Fonts(include_system_fonts=needs_system or is_installed, font_paths=sorted(folders))

    def _image(self, url: str) -> str:
        kind, _comma, encoded = url.partition(",")
        content, suffix = base64.b64decode(encoded), re.split(r"\W", kind.removeprefix("data:image/"))[0]
        return self._file(EMBEDDED_JPEG.sub(_in_rgb, content) if suffix == "svg" else content, suffix)

    def _file(self, content: bytes, suffix: str) -> str:
        self._files[name := f"{len(self._files)}.{suffix}"] = content
        return quoted_string(name)


def _in_rgb(embedded: re.Match[bytes]) -> bytes:
    """Converts a photo inside a drawing from CMYK, which Typst refuses in PDF/A."""
    from PIL import Image

    try:
        photo = Image.open(io.BytesIO(base64.b64decode(re.sub(rb"&#\w+;", b"", embedded[2]))))
        if photo.mode != "CMYK":
            return embedded[0]
        photo.convert("RGB").save(converted := io.BytesIO(), "JPEG", quality=92)
    except (OSError, ValueError, Image.DecompressionBombError):
        return embedded[0]  # Typst names the fault
    return embedded[1] + base64.b64encode(converted.getvalue())


def _style_sheet(name: str) -> str:
    return (shipped("styles") / f"{name}.typ").read_text(encoding="utf-8")


def _unescaped(text: str) -> str:
    return re.sub(r"\\u\{([0-9a-f]+)\}", lambda escape: chr(int(escape[1], 16)), text)


def _without(source: str, missing: Iterable[str]) -> str:
    for letter in {letter for letters in missing for letter in _unescaped(letters) if not letter.isascii()}:
        source = source.replace(quoted_string(letter)[1:-1], NO_GLYPH)
    return source
