"""Translates a finished English message, such as an error, when it is shown to a user.

Errors are raised, joined and stored in English, so that no result or JSON depends on who ran the calculation.
The catalogue holds each phrase as its f-string has it, with {1}, {2} for the fields; `scripts/messages.py` finds them.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from calcreport.support.messages import SOURCE_LANGUAGE, interface_catalogue, language_of

FIELD = re.compile(r"\{(\d+)\}")
# What is translated is set aside under a character for private use, so that no other phrase is found in it.
ASIDE = 0xF0000
SET_ASIDE = re.compile("[\U000f0000-\U000ffffd]")
WORDS = re.compile(r"[^\W\d](?:.*[^\s\".,:()])?")
IN_A_FILE_NAME = r"(?![^:,\"\U000f0000-\U000ffffd]*\.(?:toml|md|py|pdf|csv|xlsx|zip|png|jpe?g|svg|p12|crt)\b)"
NO_INCH = r"(?<!\d )(?<!\bin )"
SHORT = 16  # letters, up to which a phrase could be part of a file's name
LONGEST_LINE = 2000


@dataclass(frozen=True)
class Phrase:
    pattern: str
    clue: str  # its longest stretch of words, which is quicker to look for
    translation: str


def translated(message: str, language: str) -> str:
    """Translates each phrase that the catalogue knows. What stands in quotes, or is shown from a file, stays."""
    if language == SOURCE_LANGUAGE:
        return message
    return "\n".join(_line(line, language) for line in message.split("\n"))


def without_outer_fields(template: str) -> str:
    """Drops the fields at a phrase's two ends. They stay where they are, since it is not known how far they reach."""
    return re.sub(r"^(?:\{\d+\})+|\{\d+\}(?: ?\{\d+\})*$", "", template)


def _line(line: str, language: str) -> str:
    if line.startswith("    ") or len(line) > LONGEST_LINE or SET_ASIDE.search(line):
        return line
    done: list[str] = []

    def set_aside(words: re.Match[str]) -> str:
        done.append(words[0])
        return chr(ASIDE + len(done) - 1)

    def restored(text: str) -> str:
        return SET_ASIDE.sub(lambda mark: done[ord(mark[0]) - ASIDE], text)

    for phrase in _phrases(language):
        start = 0
        while phrase.clue in line and (found := re.compile(phrase.pattern).search(line, start)):
            if restored(line[: found.start()]).count('"') % 2:
                start = found.start() + 1
                continue
            pieces = FIELD.split(phrase.translation)
            pieces[::2] = (WORDS.sub(set_aside, piece) for piece in pieces[::2])
            pieces[1::2] = (found[f"field{number}"] for number in pieces[1::2])
            line, start = line[: found.start()] + "".join(pieces) + line[found.end() :], found.start() + 1
    # The title of a key or of a step stands alone between stops, and is in the catalogue of the notes.
    titles = language_of(language).translations
    line = re.sub(r"(?<=[:.] )[A-Z][^\"\U000f0000-\U000ffffd]+?(?=: )", lambda title: titles.gettext(title[0]), line)
    return restored(line)


@cache
def _phrases(language: str) -> list[Phrase]:
    """Lists the phrases, the longest first, since a short one can be part of it."""
    catalogue: Mapping[str, str] = interface_catalogue(language, context="phrase")
    templates = sorted(catalogue, key=lambda template: -len(FIELD.sub("", template)))
    return [_phrase(without_outer_fields(english), without_outer_fields(catalogue[english])) for english in templates]


def _phrase(english: str, translation: str) -> Phrase:
    pieces = FIELD.split(english)
    clue, is_short = max(pieces[::2], key=len), len("".join(pieces[::2])) <= SHORT
    pieces[::2] = map(re.escape, pieces[::2])
    pieces[1::2] = (f"(?P<field{number}>.*?)" for number in pieces[1::2])
    before = r"(?<![\w/\\.-])" * english[0].isalpha() + NO_INCH * english.startswith("in ")
    after = r"(?![\w/\\-]|\.\w)" * (english[-1].isalpha() or english[-1] == ".")
    return Phrase(
        before + "".join(pieces) + after + IN_A_FILE_NAME * (is_short and english[-1] != "."), clue, translation
    )
