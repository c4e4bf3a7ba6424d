"""Filling the templates."""

import datetime
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Protocol

from babel.dates import format_date
from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from calcreport.messages import SOURCE_LANGUAGE, catalogue
from calcreport.note.record import Record
from calcreport.note.wording import plain
from calcreport.render.fonts import watermark
from calcreport.render.view import View
from calcreport.resources import shipped

# The width of each layout's column, and of one level of nesting, in ems. They follow from its style sheet.
COLUMNS = {"report": 51.9, "sheet": 43.2}
INDENT = 1.5
LOCALES = {"en": "en_GB"}


class MathSetter(Protocol):
    def inline(self, latex: str, room: float, links: Any = None) -> Markup: ...

    def equation(self, latex: str, room: float, links: Any = None) -> Markup: ...


class Page:
    """One note in one layout, for print or for the screen."""

    def __init__(self, result: Record, math: MathSetter, medium: str) -> None:
        style, translations = result["project"]["style"], catalogue(result["language"])
        self._environment = _environment(result["language"])
        self.template = f"{style}.html"
        self._context = {
            "result": result,
            "project": result["project"],
            "view": View(result, translations),
            "math": math,
            "medium": medium,
            "room": lambda depth=0, share=1: share * COLUMNS[style] - depth * INDENT,
            "styles": [_style_sheet(name) for name in ("base", style, medium)],
            "watermark": result["project"]["status"] == "draft" and watermark(translations.gettext("DRAFT")),
        }

    def html(self, fonts: Mapping[str, str], **more: object) -> str:
        """`fonts` holds the URL of each face."""
        return self._environment.get_template(self.template).render(self._context, fonts=fonts, **more)


def filled(template: str, **context: object) -> str:
    """A page that is not a note."""
    return _environment(SOURCE_LANGUAGE).get_template(template).render(context)


@lru_cache(maxsize=8)
def _environment(language: str) -> SandboxedEnvironment:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader(shipped("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    environment.install_gettext_translations(catalogue(language), newstyle=True)  # type: ignore[attr-defined]
    locale = LOCALES.get(language, language)
    environment.filters["plain"] = plain
    environment.filters["number"] = _number
    environment.filters["day"] = lambda iso: iso and format_date(datetime.date.fromisoformat(iso), "long", locale)
    return environment


def _style_sheet(name: str) -> Markup:
    return Markup((shipped("styles") / f"{name}.css").read_text(encoding="utf-8"))


def _number(text: str) -> Markup:
    """A rounded number as text, in the form that it has in a formula."""
    digits, _, exponent = text.replace("-", "−").partition("e")
    digits = re.sub(r"(?<![.\d])\d{6,}", lambda whole: f"{int(whole[0]):,}".replace(",", "\u202f"), digits)
    return Markup("{}\u202f×\u202f10<sup>{}</sup>" if exponent else "{}").format(digits, exponent)
