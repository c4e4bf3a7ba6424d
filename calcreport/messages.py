"""The product's own wording, marked for translation and translated only when a note is printed."""

import gettext
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from calcreport.errors import OutputError, quoted

LOCALES = Path(__file__).parent / "locales"
SOURCE_LANGUAGE = "en"


@dataclass(frozen=True)
class Message:
    """A template in which `{field}` stands for a field and `$b_u$` for a symbol."""

    template: str
    fields: Mapping[str, object]


# A plain string is the user's own text: it is never translated, and nothing in it is markup.
Text = str | Message


def _(template: str, /, **fields: object) -> Message:
    return Message(template, fields)


def languages() -> list[str]:
    return [SOURCE_LANGUAGE, *sorted(path.parts[-3] for path in LOCALES.glob("*/LC_MESSAGES/calcreport.mo"))]


def catalogue(language: str) -> gettext.NullTranslations:
    if language not in languages():
        raise OutputError(f"Notes cannot be written in {quoted(language)}. Choose from: {', '.join(languages())}.")
    return gettext.translation("calcreport", LOCALES, [language], fallback=True)
