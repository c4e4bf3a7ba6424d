"""Marks the product's own wording, which is translated only when it is printed.

A language has two catalogues: fr.po for the notes, and fr.interface.po for the page, the commands and the errors.
"""

import datetime
import gettext
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from calcreport.support.errors import OutputError, quoted

if TYPE_CHECKING:
    from babel.messages.catalog import Catalog

LOCALES = Path(__file__).parent / "locales"
SOURCE_LANGUAGE = "en"
DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


@dataclass(frozen=True)
class Message:
    """A template in which `{field}` stands for a field and `$b_u$` for a symbol."""

    template: str
    fields: Mapping[str, object]


# A plain string is the user's own text: it is never translated, and nothing in it is markup.
Text = str | Message


def _(template: str, /, **fields: object) -> Message:
    return Message(template, fields)


WORDS_IN_CASES = {"if": _("if"), "otherwise": _("otherwise"), "and": _("and"), "or": _("or"), "not": _("not")}
WORD_IN_CASES = re.compile(rf"(?:(?<=\\text\{{)|(?<=\\text\{{ ))(?:{'|'.join(WORDS_IN_CASES)})(?= ?\}})")


@dataclass(frozen=True, eq=False)
class Language:
    translations: gettext.NullTranslations
    locale: str  # Babel's
    has_decimal_comma: bool = False

    def words(self, message: Message) -> str:
        """Translates a message's template."""
        return self.translations.gettext(message.template)

    @property
    def separator(self) -> str:
        """Between the items of a list, which can be numbers."""
        return "\u00a0; " if self.has_decimal_comma else ", "

    def day(self, iso: str) -> str:
        """Writes a date such as 2026-03-31 in full."""
        from babel.dates import format_date

        return iso and format_date(datetime.date.fromisoformat(iso), "long", self.locale)

    def digits(self, text: str) -> str:
        """Gives the numbers in a text this language's decimal mark."""
        return DECIMAL_POINT.sub(",", text) if self.has_decimal_comma else text

    def latex(self, latex: str) -> str:
        """Writes the numbers of a formula in this language. min(1.5, 2.5) becomes min(1,5 ; 2,5)."""
        if r"\begin{cases}" in latex:
            latex = WORD_IN_CASES.sub(lambda word: self.words(WORDS_IN_CASES[word[0]]), latex)
        return DECIMAL_POINT.sub("{,}", latex.replace(", ", r"\;; ")) if self.has_decimal_comma else latex


def languages() -> list[str]:
    """Lists the codes of the languages that a note can be written in."""
    return [SOURCE_LANGUAGE, *sorted(path.stem for path in LOCALES.glob("*.po") if "." not in path.stem)]


@cache
def language_of(code: str) -> Language:
    """Loads the language of a note."""
    if code == SOURCE_LANGUAGE:
        return Language(gettext.NullTranslations(), "en_GB")
    if code not in languages():
        raise OutputError(f"Notes cannot be written in {quoted(code)}. Choose from: {', '.join(languages())}.")
    from babel.numbers import get_decimal_symbol

    return Language(_compiled(code), code, get_decimal_symbol(code) == ",")


@cache
def interface_language(code: str) -> Language:
    """Loads the language of the page and the commands. What its catalogue lacks comes from that of the notes."""
    of_notes = language_of(code)
    if code == SOURCE_LANGUAGE:
        return of_notes
    translations = _compiled(f"{code}.interface")
    translations.add_fallback(of_notes.translations)
    return replace(of_notes, translations=translations)


def interface_catalogue(code: str, context: str) -> dict[str, str]:
    """Returns the translated messages of one context."""
    messages = _catalogue(f"{code}.interface")
    return {str(entry.id): str(entry.string) for entry in messages if entry.context == context and entry.string}


def _compiled(name: str) -> gettext.GNUTranslations:
    from babel.messages.mofile import write_mo

    compiled = io.BytesIO()
    write_mo(compiled, _catalogue(name))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


@cache
def _catalogue(name: str) -> "Catalog":
    from babel.messages.pofile import read_po

    with (LOCALES / f"{name}.po").open("rb") as file:
        return read_po(file)


LISTED = 12


def first_of(names: list[str]) -> list[str]:
    """Cuts a long list of names short, and says how many there are."""
    return names[:LISTED] + [f"… ({len(names)})"] * (len(names) > LISTED)
