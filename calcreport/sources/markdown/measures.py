"""Finds where a number and its unit end in a line, and whether that unit could be the name of a value."""

import re
from collections.abc import Container
from dataclasses import dataclass
from functools import lru_cache

from calcreport.formula.quantities.spelling import SUPERSCRIPTS
from calcreport.formula.quantities.vocabulary import NAMES, DoubtfulUnitError, typed_unit
from calcreport.support.errors import UnitError, nearest, quoted

KEYWORDS = ("if", "else", "and", "or", "not")
LENGTHS = ("mm", "cm", "m", "ft", "in")
FORCES = ("N", "daN", "kN", "MN", "kip", "kips", "lbf")
COMMON = (*LENGTHS, *FORCES, "Pa", "kPa", "MPa", "GPa", "psi", "ksi", "psf", "plf", "kg", "deg", "rad", "kNm", "Hz")
POWER = rf"(?:[{SUPERSCRIPTS}]+|\s*(?:\^|\*\*)\s*-?\d+(?:\.\d+)?|\d+)"
WORD = re.compile(rf"(?P<word>(?P<letters>° ?[CFK](?!\w)|[°%‰℃℉]|[^\W\d_{SUPERSCRIPTS}]+){POWER}?)(?![\w'(])")
JOINT = re.compile(r"\s*[*/]\s*|[-.]|\s+")
DIVISOR = re.compile(r"/\((?P<unit>[^()]{1,30})\)")
PER = re.compile(r"(?:\s+1/|\s*/\s*(?=K|° ?[CFK]|℃|℉))")


@dataclass(frozen=True)
class FoundUnit:
    text: str
    end: int
    clashes: tuple[tuple[str, int], ...] = ()  # the names in it that are also values, each with its place


def unit_after(text: str, start: int, known: Container[str]) -> FoundUnit | None:
    """Reads the unit that follows a number, if one does. `known` has the names of the values so far."""
    if text[start : start + 1] in ("'", '"'):
        return FoundUnit("ft" if text[start] == "'" else "in", start + 1)
    per = PER.match(text, start)
    first = WORD.match(text, per.end() if per else len(text) - len(text[start:].lstrip()))
    if not first or first["letters"] in KEYWORDS:
        return None
    # Where K is a value, 1/K and 1 / K divide by it, and only 12e-6 /K leaves a doubt.
    if per and (not _is_unit(first["letters"]) or (_name(first) in known and per[0] in ("/", " / "))):
        return None
    _refuse_unless_unit(first, known)
    words, end = [first], first.end()
    while True:
        if (divisor := DIVISOR.match(text, end)) and _is_divisor(divisor["unit"]):
            words += WORD.finditer(text, *divisor.span("unit"))
            end = divisor.end()
        elif (
            (joint := JOINT.match(text, end))
            and (word := WORD.match(text, joint.end()))
            and _goes_on(words[-1], joint[0], word)
        ):
            words.append(word)
            end = word.end()
        else:
            break
    clashes = [word for word in words if _name(word) in known]
    if len(clashes) < len(words) and first in clashes:  # N/mm2 is a unit, whatever N is
        clashes.remove(first)
    unit = "1/" * bool(per) + " ".join(text[first.start() : end].split())
    return FoundUnit(unit, end, tuple((_name(word), word.start()) for word in clashes))


def _name(word: re.Match[str]) -> str:
    """Returns the name that this word would be as a value: s of s^2, and s2 of s2."""
    return word["word"] if word["word"].isascii() and word["word"].isalnum() else word["letters"]


def _goes_on(before: re.Match[str], joint: str, word: re.Match[str]) -> bool:
    """Tells whether a word belongs to the unit. In 5 kN * h it is a depth, even one that was never defined."""
    letters = word["letters"]
    if joint in ("*", "/"):
        return _is_unit(letters)
    if joint.strip() in ("*", "/"):
        return letters in LENGTHS or (joint.strip() == "/" and (letters[0] == "°" or word["word"] in ("s2", "s²")))
    is_moment = before["word"] in FORCES and letters in LENGTHS
    return is_moment or (before["word"] in ("ft", "in") and letters in FORCES[4:])


def _is_divisor(text: str) -> bool:
    words = [WORD.fullmatch(part.strip()) for part in re.split(r"(?<!\*)\*(?!\*)|(?<=\w) (?=[^\W\d]|°)", text)]
    return all(word and _is_unit(word["letters"]) for word in words)


@lru_cache(maxsize=1024)
def _is_unit(letters: str) -> bool:
    if len(letters) == 1 and letters.isalpha():  # asking Pint takes half a second
        return letters in NAMES
    try:
        return bool(typed_unit(letters))
    except UnitError:
        return False


def _refuse_unless_unit(word: re.Match[str], known: Container[str]) -> None:
    try:
        typed_unit(word["letters"])
    except UnitError as error:
        if _name(word) in known:
            raise UnitError(f"an operator is missing before {_name(word)}. Write a product with *.") from None
        if isinstance(error, DoubtfulUnitError):
            raise
        hint = nearest(word["letters"], COMMON) or nearest(word["letters"], sorted(NAMES)) or " Write a product with *."
        raise UnitError(f"{quoted(word['letters'])} is not a known unit.{hint}") from None
