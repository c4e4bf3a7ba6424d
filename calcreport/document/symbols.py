"""The annex that lists each symbol with its meanings, and where each is derived."""

from collections import defaultdict
from collections.abc import Iterable

from calcreport.document.index import Index
from calcreport.document.inline import Inline, Math, Text
from calcreport.document.tree import Symbol, Symbols
from calcreport.document.words import Words, joined
from calcreport.formula.notation.symbols import symbol_latex, symbol_plain
from calcreport.note.schema import Record, Runs
from calcreport.note.wording import plain
from calcreport.support.messages import _


def symbols_of(result: Record, words: Words, index: Index) -> Symbols:
    """Lists the symbols that have a title: Latin letters first, and then Greek."""
    meanings: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for value_id, value in result["values"].items():
        if value["title"]:
            meanings[value["name"]][_meaning(value["title"])].append(value_id)

    def entry(name: str) -> Symbol:
        texts: Iterable[Text] = (
            [title, " ", *_places(value_ids, index)] for title, value_ids in meanings[name].items()
        )
        return Symbol(Math(symbol_latex(name), symbol_plain(name)), joined(texts, words(_(";")) + " "))

    return Symbols([entry(name) for name in sorted(meanings, key=_in_order)])


def _meaning(title: Runs) -> str:
    """Cuts a title where it goes on to a place or a combination, as in "Design moment, at x = 6 m, ULS 2"."""
    if not isinstance(title, str) and isinstance(title[0], str) and ", " in title[0]:
        return title[0].partition(", ")[0]
    return plain(title)


def _places(value_ids: list[str], index: Index) -> list[Inline]:
    first_in_section = {index.value_sections[value_id]: value_id for value_id in reversed(value_ids)}
    return joined((index.section_link(value_id) for value_id in reversed(first_in_section.values())), ", ")


def _in_order(name: str) -> tuple[str, bool, str]:
    letter, rest = symbol_plain(name)[0], symbol_plain(name)[1:]
    return letter.lower(), letter.islower(), rest.lower()
