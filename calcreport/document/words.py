"""The record's text and numbers as inline nodes, in the note's language."""

import re
from collections.abc import Iterable

from calcreport.document.inline import Inline, LineBreak, Math, Styled, Text
from calcreport.formula.notation.numbers import percent
from calcreport.note.schema import CheckEntry, Cited, Record, Runs
from calcreport.note.wording import plain, runs
from calcreport.support.messages import Message, _, language_of

NO_BREAK, NARROW = "\u00a0", "\u202f"


def text_of(source: Runs) -> list[Inline]:
    """Turns a text of the record into inline nodes."""
    if isinstance(source, str):
        return [source] if source else []
    return [run if isinstance(run, str) else Math(run["latex"], run["text"]) for run in source]


def lines_of(words: str) -> list[Inline]:
    """Keeps the line breaks of an address or a description."""
    return joined(([line] for line in words.split("\n")), LineBreak()) if words else []


def joined(texts: Iterable[Text], separator: Inline) -> list[Inline]:
    """Puts the separator between the texts."""
    return [part for text in texts for part in (separator, *text)][1:]


class Words:
    """Words what all parts of a document share. Calling it translates a message."""

    def __init__(self, result: Record) -> None:
        self.language = language_of(result["language"])
        self._is_out_of_scope = result["verdict"] == "out_of_scope"
        self.colon = self(_(":"))

    def __call__(self, message: Message) -> str:
        return plain(runs(message, self.language)) if message.fields else self.language.words(message)

    def number(self, rounded: str) -> list[Inline]:
        """Writes a rounded number as text, in the form that it has in a formula."""
        digits, _e, exponent = self.language.digits(rounded).replace("-", "−").partition("e")
        digits = re.sub(r"(?<![.,\d])\d{6,}", lambda whole: f"{int(whole[0]):,}".replace(",", NARROW), digits)
        return [f"{digits}{NARROW}×{NARROW}10", Styled("superscript", [exponent])] if exponent else [digits]

    def percent(self, check: CheckEntry) -> list[Inline]:
        """Writes a check's utilisation."""
        return [*self.number(percent(check["utilisation"]).text), f"{NO_BREAK}%"]

    def mark(self, check: CheckEntry) -> list[Inline]:
        """Gives a check's outcome. Out of scope, a ratio under 100 % proves nothing, so it gets no tick."""
        if not check["passed"]:
            return [Styled("fails", ["×" + NO_BREAK + self(_("Fails"))])]
        if self._is_out_of_scope:
            return [Styled("void", [self(_("Out of scope"))])]
        return [Styled("holds", ["✓" + NO_BREAK + self(_("OK"))])]

    def caption(self, kind: Message, number: int, title: Runs) -> list[Inline]:
        """Numbers a figure or a table."""
        return [Styled("strong", [f"{self(kind)} {number}."]), " ", *text_of(title)]


def clause_of(subject: Cited) -> list[Inline]:
    """Gives the reference to a standard, with a dagger where no source confirms the rule."""
    return text_of(subject["ref"]) + [f"{NO_BREAK}†"] * subject["unchecked"]


def in_brackets(clause: Text) -> list[Inline]:
    """Sets a clause after a title."""
    return [" ", Styled("clause", ["(", *clause, ")"])] if clause else []
