"""Filling the HTML templates with a document."""

import base64
import re
import traceback
from collections.abc import Container, Mapping
from functools import partial
from pathlib import Path

from markupsafe import Markup

from calcreport.document.composing import document_of
from calcreport.note.schema import Record
from calcreport.support.errors import CalcError, OutputError
from calcreport.support.messages import language_of
from calcreport.support.resources import shipped
from calcreport.writers.drawings import svg_of
from calcreport.writers.fonts import watermark
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.html.text import MathSetter, html_text
from calcreport.writers.look import Look
from calcreport.writers.math.columns import COLUMNS, cell_rooms
from calcreport.writers.templating import environment_for


class Page:
    """One note in one layout, for print or for the screen."""

    def __init__(
        self,
        result: Record,
        math: MathSetter,
        medium: str,
        house: HouseStyle | None = None,
        only: Container[str] | None = None,
    ) -> None:
        self.document = document = (house.look if house else Look()).with_logo(document_of(result, only))
        self._environment, self._house = environment_for(language_of(document.language), house), house
        self.column = COLUMNS[document.layout]  # in print, it is measured
        draft = document.cover.watermark and base64.b64encode(watermark(document.cover.watermark).encode()).decode()
        self._context = {
            "document": document,
            "cover": document.cover,
            "math": math,
            "medium": medium,
            "text": partial(html_text, math),
            "svg": lambda figure: Markup(svg_of(figure)),
            "cell_rooms": cell_rooms,
            "styles": [_style_sheet(name) for name in ("base", document.layout, medium)]
            + ([Markup(house.css())] if house else []),
            "watermark": draft and f"data:image/svg+xml;base64,{draft}",
            # For the templates of a house style.
            "result": result,
            "project": result["project"],
        }

    def html(self, fonts: Mapping[str, str], template: str | None = None, **more: object) -> str:
        """Fills the layout's template, or another. `fonts` holds the URL of each face."""
        try:
            layout = self._environment.get_template(template or f"{self.document.layout}.html")
            return layout.render(self._context, fonts=fonts, column=self.column, **more)
        except Exception as error:
            if self._house is None:
                raise
            raise _in_house_template(error, self._house.folder) from None


def _in_house_template(error: Exception, folder: Path) -> OutputError:
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if Path(frame.filename).is_relative_to(folder)]
    place = f"{own[-1].filename}, line {own[-1].lineno}" if own else folder
    if isinstance(error, RecursionError):
        return OutputError(f'{place}: a template extends itself. Name the built-in one, as "calcreport/base.html".')
    return OutputError(f"{place}: {error if isinstance(error, CalcError) else f'{type(error).__name__}: {error}'}")


def accent_colour(house: HouseStyle | None) -> str:
    """Finds the colour for what Typst sets, which CSS does not reach."""
    css = str(_style_sheet("base")) + (house.css() if house else "")
    return str(re.findall(r"--accent:\s*(#(?:[0-9a-fA-F]{3}){1,2})\b", css)[-1])


def _style_sheet(name: str) -> Markup:
    return Markup((shipped("styles") / f"{name}.css").read_text(encoding="utf-8"))
