"""Writes text as the record holds it.

A string, or a list of strings and of math that has both a LaTeX and a plain form.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from calcreport.formula import Value
from calcreport.formula.expressions.parser import parse_expression
from calcreport.formula.expressions.printer import Piece, latex, python_text, symbol_piece
from calcreport.formula.expressions.tree import Symbol
from calcreport.formula.notation.numbers import Rounded, rounded
from calcreport.formula.notation.symbols import symbol_latex, symbol_plain
from calcreport.formula.quantities.units import Unit
from calcreport.note.schema import Run, Runs
from calcreport.support.messages import Language, Message, Text, _, interface_language

CITATIONS = {
    "Table": _("{standard} Table {number}"),
    "Figure": _("{standard} Figure {number}"),
    "Annex": _("{standard} Annex {number}"),
}
CITATION = re.compile(r"(ENV? 199\d[-\d]*) (Table|Figure|Annex) (.*)")
PLACEHOLDER = re.compile(r"\$([^$]+)\$|\{(\w+)(?::(amount|symbol))?\}")


@dataclass(frozen=True)
class Math:
    """An expression in symbols, as a field of a message."""

    expression: str


def runs(text: object, language: Language) -> Runs:
    """Writes a text in a language, with its fields filled in."""
    if type(text) is str:
        return printable(text)
    if isinstance(text, Message) and (key := _fixed(text)):
        written = _written_once(_Keyed(key, text), language)
        return written if isinstance(written, str) else [run if isinstance(run, str) else run.copy() for run in written]
    return _written(text, language)


@dataclass(frozen=True)
class _Keyed:
    key: tuple[object, ...]
    message: Message = field(compare=False)


def _fixed(message: Message) -> tuple[object, ...] | None:
    """Gives a key for a message that holds only words, as most titles and clauses do."""
    key: list[object] = [message.template]
    for name, part in message.fields.items():
        fixed = part if type(part) in (str, int) else _fixed(part) if isinstance(part, Message) else None
        if fixed is None:
            return None
        key += name, fixed
    return tuple(key)


@lru_cache(maxsize=4096)
def _written_once(text: _Keyed, language: Language) -> Runs:
    return _written(text.message, language)


def _written(text: object, language: Language) -> Runs:
    joined: list[Run] = []
    for run in _runs(text, None, language):
        if isinstance(run, str) and joined and isinstance(joined[-1], str):
            joined[-1] += run
        elif isinstance(run, dict):
            joined.append({"latex": language.latex(run["latex"]), "text": language.digits(run["text"])})
        elif run:
            joined.append(run)
    return plain(joined) if all(isinstance(run, str) for run in joined) else joined


def cited(ref: Text) -> Text:
    """Returns a clause of a Eurocode, with its words marked for translation."""
    found = isinstance(ref, str) and CITATION.fullmatch(ref)
    return Message(CITATIONS[found[2]].template, {"standard": found[1], "number": found[3]}) if found else ref


def plain(text: Runs) -> str:
    """Writes a text in plain characters."""
    return text if isinstance(text, str) else "".join(run if isinstance(run, str) else run["text"] for run in text)


def spoken(text: Text, language: str) -> str:
    """Writes a message of the page or of a command in plain characters."""
    return text if isinstance(text, str) else plain(runs(text, interface_language(language)))


def amount_plain(value: Value) -> str:
    """Writes a value's number and unit in plain characters."""
    gap = "" if value.unit.is_degree else " "
    return f"{value.number_text}{gap}{value.unit.plain}".strip()


def _runs(item: object, form: str | None, language: Language) -> Iterator[Run]:
    match item:
        case Message():
            pieces = PLACEHOLDER.split(language.words(item))
            yield pieces[0]
            for expression, name, field_form, after in zip(*(pieces[start::4] for start in (1, 2, 3, 4)), strict=True):
                part = Math(expression) if expression else item.fields.get(name, f"{{{name}}}")
                yield from _runs(part, field_form, language)
                yield after
        case Math():
            tree = parse_expression(item.expression)
            yield {"latex": latex(tree, symbol_piece, slash=True), "text": python_text(tree, _plain_symbol)}
        case Value() if form == "symbol":
            yield {"latex": symbol_latex(item.name), "text": symbol_plain(item.name)}
        case Value() if form == "amount":
            yield {"latex": item.amount, "text": amount_plain(item)}
        case Value():
            yield {"latex": item.statement, "text": f"{symbol_plain(item.name)} = {amount_plain(item)}"}
        case {"latex": str(source), "text": str(text)}:
            yield {"latex": source, "text": text}
        case Unit():
            yield item.plain
        case Rounded():
            yield language.digits(item.text).replace("-", "−")
        case float():
            yield {"latex": rounded(item).latex, "text": rounded(item).text}
        case list() | tuple():
            for index, part in enumerate(item):
                yield language.separator if index else ""
                yield from _runs(part, form, language)
        case _:
            yield printable(str(item))


def _plain_symbol(symbol: Symbol) -> Piece:
    return Piece(symbol_plain(symbol.name) if type(symbol) is Symbol else symbol.name)


def printable(text: str) -> str:
    """Blanks control characters and lone surrogates, which have no glyph."""
    return text if text.isprintable() else re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)
