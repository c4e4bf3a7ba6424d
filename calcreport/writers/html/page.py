"""Filling the templates."""

import datetime
import re
import traceback
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, Protocol

from babel.dates import format_date
from jinja2 import ChoiceLoader, FileSystemBytecodeCache, FileSystemLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup

from calcreport.document.view import View
from calcreport.note.record import Record
from calcreport.note.wording import plain
from calcreport.support.errors import CalcError, OutputError
from calcreport.support.messages import SOURCE_LANGUAGE, Language, _, language_of
from calcreport.support.resources import shipped
from calcreport.support.version import __version__
from calcreport.writers.fonts import watermark
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.sandbox import Sandbox

# The width of each layout's column, and of one level of nesting, in ems. In print, the column is measured.
COLUMNS = {"report": 51.9, "sheet": 43.2}
INDENT = 1.5


class MathSetter(Protocol):
    def inline(self, latex: str, room: float, links: Any = None) -> Markup: ...

    def equation(self, latex: str, room: float, links: Any = None) -> Markup: ...


class Page:
    """One note in one layout, for print or for the screen."""

    def __init__(self, result: Record, math: MathSetter, medium: str, house: HouseStyle | None = None) -> None:
        style, language = result["project"]["style"], language_of(result["language"])
        self._environment, self._house = _environment(language, house), house
        self.column = COLUMNS[style]
        self.template = f"{style}.html"
        self._context = {
            "result": result,
            "project": result["project"],
            "view": View(result, language),
            "math": math,
            "medium": medium,
            "room": lambda depth=0, share=1: share * self.column - depth * INDENT,
            "styles": [_style_sheet(name) for name in ("base", style, medium)]
            + ([Markup(house.css())] if house else []),
            "watermark": result["project"]["status"] == "draft" and watermark(language.words(_("DRAFT"))),
        }

    def html(self, fonts: Mapping[str, str], template: str | None = None, **more: object) -> str:
        """`fonts` holds the URL of each face."""
        try:
            return self._environment.get_template(template or self.template).render(self._context, fonts=fonts, **more)
        except Exception as error:
            if self._house is None:
                raise
            raise _in_house_template(error, self._house.folder) from None


def _in_house_template(error: Exception, folder: Path) -> OutputError:
    frames = [it for it in traceback.extract_tb(error.__traceback__) if Path(it.filename).is_relative_to(folder)]
    place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else folder
    if isinstance(error, RecursionError):
        return OutputError(f'{place}: a template extends itself. Name the built-in one, as "calcreport/base.html".')
    return OutputError(f"{place}: {error if isinstance(error, CalcError) else f'{type(error).__name__}: {error}'}")


def accent_colour(house: HouseStyle | None) -> str:
    """For what Typst sets, which CSS does not reach."""
    return str(
        re.findall(
            r"--accent:\s*(#(?:[0-9a-fA-F]{3}){1,2})\b", str(_style_sheet("base")) + (house.css() if house else "")
        )[-1]
    )


def filled(template: str, **context: object) -> str:
    """A page that is not a note."""
    return _environment(language_of(SOURCE_LANGUAGE)).get_template(template).render(context)


@lru_cache(maxsize=8)
def _environment(language: Language, house: HouseStyle | None = None) -> Sandbox:
    built_in = FileSystemLoader(shipped("templates"))
    environment = Sandbox(
        loader=ChoiceLoader([house, PrefixLoader({"calcreport": built_in}), built_in]) if house else built_in,
        bytecode_cache=None if house else _compiled_templates(),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    environment.install_gettext_translations(language.translations, newstyle=True)  # type: ignore[attr-defined]
    if house:
        environment.globals["asset"] = house.asset
    environment.globals["colon"] = language.words(_(":"))
    environment.filters["plain"] = plain
    environment.filters["number"] = lambda text: _number(language.digits(text))
    environment.filters["day"] = lambda iso: (
        iso and format_date(datetime.date.fromisoformat(iso), "long", language.locale)
    )
    return environment


def _compiled_templates() -> FileSystemBytecodeCache | None:
    """Jinja keeps them in a temporary folder that is the user's alone, and checks them against their source."""
    try:
        return FileSystemBytecodeCache(pattern=f"calcreport-{__version__}-%s.cache")
    except (OSError, RuntimeError):
        return None


def _style_sheet(name: str) -> Markup:
    return Markup((shipped("styles") / f"{name}.css").read_text(encoding="utf-8"))


@lru_cache(maxsize=4096)
def _number(text: str) -> Markup:
    """A rounded number as text, in the form that it has in a formula."""
    digits, _, exponent = text.replace("-", "−").partition("e")
    digits = re.sub(r"(?<![.,\d])\d{6,}", lambda whole: f"{int(whole[0]):,}".replace(",", "\u202f"), digits)
    return Markup("{}\u202f×\u202f10<sup>{}</sup>" if exponent else "{}").format(digits, exponent)
