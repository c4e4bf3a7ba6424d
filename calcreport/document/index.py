"""Where each value and check is printed, and which meaning a symbol has where it has several."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from calcreport.document.inline import Inline, Link, Recall, Styled
from calcreport.document.outline import Chapter, numbered
from calcreport.document.words import Words
from calcreport.formula.notation.numbers import rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import parse_unit
from calcreport.note.schema import Record
from calcreport.note.wording import plain
from calcreport.support.messages import _


class Index:
    def __init__(self, result: Record, chapters: Sequence[Chapter], words: Words) -> None:
        self._values, self._words, self._scopes = result["values"], words, result.get("scopes", {})
        self.value_sections: dict[str, str] = {}  # a summary lacks most
        self.check_sections: dict[str, str] = {}
        for chapter in chapters:
            for number, block in numbered(chapter.number, chapter.blocks):
                if block["type"] == "value":
                    self.value_sections[block["id"]] = number
                elif block["type"] == "check":
                    self.check_sections[block["id"]] = number
                elif block["type"] == "parts":
                    totals = (column["total"]["id"] for column in block["columns"] if "total" in column)
                    self.value_sections |= dict.fromkeys(totals, number)
        counts = Counter(value["name"] for value in self._values.values())
        self._shared_names = {name for name, times in counts.items() if times > 1}
        self.recall = cache(self._recall)

    def is_shared(self, value_id: str) -> bool:
        """Tells whether another value has the same symbol."""
        return self._values[value_id]["name"] in self._shared_names

    def case_of(self, value_id: str) -> str:
        """Words the scopes of an id, as in "uplift" or "sagging, top flange"."""
        return ", ".join(self._scopes.get(scope, scope.replace("_", " ")) for scope in value_id.split(".")[:-1])

    def case_mark(self, value_id: str) -> list[Inline]:
        """Marks a line with its case, if its own symbol or one that it takes from that case has several meanings."""
        value = self._values[value_id]
        local = (key for key in value["uses"] if "." in key and not self._is_foreign(key, value_id))
        is_needed = "." in value_id and any(map(self.is_shared, (value_id, *local)))
        return [Styled("case", [self.case_of(value_id)]), " "] if is_needed else []

    def doubtful(self, used: Iterable[str], value_id: str = "") -> list[str]:
        """Picks the values whose symbol would be taken for another's, on the line of this value or of a check."""
        return [key for key in dict.fromkeys(used) if self.is_shared(key) and self._is_foreign(key, value_id)]

    def links(self, used: Iterable[str], own_name: str = "") -> dict[str, tuple[str, str]]:
        """Gives the anchor and the meaning of each symbol in a line. Two values of one name are left without."""
        by_id = {key: self._values[key]["name"] for key in used}
        names = [*by_id.values(), own_name]
        return {
            symbol_latex(name): (self.recall(key).anchor, self.recall(key).meaning)
            for key, name in by_id.items()
            if names.count(name) == 1 and key in self.value_sections
        }

    def section_link(self, value_id: str, after: Sequence[Inline] = ()) -> list[Inline]:
        """Gives the number of a value's section, as a link to its line."""
        number = self.value_sections.get(value_id)
        return [Link(f"#value-{value_id}", [number, *after], is_marked=True)] if number else []

    def _is_foreign(self, used_id: str, value_id: str) -> bool:
        """A reader takes a symbol from the line's own case, and failing that from the cases around it."""
        name, scopes = self._values[used_id]["name"], value_id.split(".")[:-1]
        nearest = (".".join([*scopes[:depth], name]) for depth in range(len(scopes), -1, -1))
        return next((key for key in nearest if key in self._values), None) != used_id

    def _recall(self, value_id: str) -> Recall:
        value, section = self._values[value_id], self.value_sections.get(value_id, "")
        case = self.case_of(value_id) if self.is_shared(value_id) else ""
        place = ", ".join(filter(None, [section, case, self._words(_("given")) if value["given"] else ""]))
        number = self._words.language.digits(rounded(value["value"], typed=value["kind"] != "step").text)
        amount = f"{number} {parse_unit(value['unit']).plain}".strip()
        meaning = f"{plain(value['title'])} = {amount}" if value["title"] else amount
        return Recall(value["statement"], place and f"[{place}]", section and f"value-{value_id}", meaning)
