"""Reads dates as people write them."""

import datetime
import re
import unicodedata
from contextlib import suppress
from functools import cache

from calcreport.support.messages import languages

TIME_OF_DAY = re.compile(r"[T ]\d\d?:\d\d(:\d\d)?Z?$")


def dates_in(typed: str) -> list[datetime.date]:
    """Gives each date that a text can mean. A year has four digits."""
    text = re.sub(r"(?<=\d)(st|nd|rd|th|er)\b|\b(of|le)\b", " ", _plain(TIME_OF_DAY.sub("", typed.strip())))
    words = re.findall(r"[0-9]+|[^\W\d]+", re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1 \2 \3", text))
    if len(words) == 4 and words[0] in _names("days"):
        words = words[1:]
    named = [place for place, word in enumerate(words) if not word.isdecimal()]
    # Nobody puts the month first between dots, unless it is a word.
    orders = ["ymd", "dmy", *["mdy"] * ("." not in typed or bool(named))]
    dates = []
    for order in orders:
        if len(words) == 3 and named in ([], [order.index("m")]) and len(words[order.index("y")]) == 4:
            year, month, day = (words[order.index(part)] for part in "ymd")
            with suppress(KeyError, ValueError, OverflowError):
                dates.append(datetime.date(int(year), _names("months")[month] if named else int(month), int(day)))
    return dates


@cache
def _names(kind: str) -> dict[str, int]:
    from babel import Locale

    return {"sept": 9} | {
        _plain(name).strip("."): number
        for language in languages()
        for width in ("wide", "abbreviated")
        for number, name in getattr(Locale(language), kind)["format"][width].items()
    }


def _plain(text: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(letter)
    )
