"""What the templates print: the record, numbered, grouped and linked, so that they need no arithmetic."""

from collections.abc import Sequence
from itertools import count, groupby

from calcreport.document.figures import laid_out
from calcreport.document.reasoning import Reasoning
from calcreport.formula.notation.numbers import percent, rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import parse_unit
from calcreport.note.record import Record
from calcreport.note.wording import plain, runs
from calcreport.support.messages import Language, _

# The bar of a check reaches its mark at 100 %, and its end at this.
LONGEST_BAR = 1.25
WIDEST_TABLE = 9


class View:
    def __init__(self, result: Record, language: Language) -> None:
        self._result, self._language = result, language
        self._reasoning = Reasoning(result) if result["project"]["style"] == "report" else None
        self._numbers = {"figure": count(1), "table": count(1)}
        self.values = {key: _value(key, value, language) for key, value in result["values"].items()}
        self.checks = {key: _check(key, check) for key, check in result["checks"].items()}
        self.not_needed: list[Record] = []
        self.key_figure = result["key_figure"] and self._block(result["key_figure"], "")
        self.sections = self._chapters()
        for value in self.values.values():
            value["chapter"] = self.sections[int(value["section"].partition(".")[0]) - 1]["title"]
        self.governing = self.checks.get(result["governing"])
        self.given = [value for value in self.values.values() if value["given"]]
        self.broken = [condition for condition in result["conditions"] if not condition["holds"]]
        cited = (*self.values.values(), *self.checks.values(), *result["conditions"])
        self.unchecked = list({plain(it["title"]) + plain(it["ref"]): it for it in cited if it["unchecked"]}.values())

    def links(self, subject: Record) -> dict[str, tuple[str, str]]:
        """The anchor, and the meaning and value, of each symbol in a line. Two values of one name are left without."""
        used = [self.values[key] for key in dict.fromkeys(subject.get("uses") or subject.get("arguments", {}).values())]
        names = [value["name"] for value in used] + [subject.get("name")]
        return {
            symbol_latex(value["name"]): (value["anchor"], value["tip"])
            for value in used
            if names.count(value["name"]) == 1
        }

    def recalls(self, ids: Sequence[str]) -> list[tuple[str, str, str]]:
        """The statement of each value, the section that derives it, and its anchor."""
        given, values = self._language.words(_("given")), (self.values[key] for key in ids)
        return [(it["statement"], f"[{it['section']}{f', {given}' * it['given']}]", it["anchor"]) for it in values]

    def _chapters(self) -> list[Record]:
        result = self._result
        chapters: list[Record] = []

        def chapter(title: object, blocks: Sequence[Record], **more: bool) -> None:
            chapters.append({"type": "section", "title": runs(title, self._language), "blocks": blocks, **more})

        if result["design_data"]:
            chapter(_("Design data"), result["design_data"], is_data=True)
        has_unchecked = any(
            it["unchecked"] for it in (*self.values.values(), *self.checks.values(), *result["conditions"])
        )
        if result["assumptions"] or result["not_checked"] or has_unchecked:
            chapter(_("Basis and limits"), [{"type": "basis"}])
        for is_section, blocks in groupby(result["outline"], lambda block: block["type"] == "section"):
            if is_section:
                chapters.extend(blocks)
            else:
                chapter(_("Calculation"), list(blocks))
        return [self._section(each, str(number), each.get("is_data", False)) for number, each in enumerate(chapters, 1)]

    def _section(self, section: Record, number: str, is_data: bool) -> Record:
        blocks, subsections = section["blocks"], count(1)
        for block in blocks:
            totals = [column["total"]["id"] for column in block.get("columns", ()) if "total" in column]
            for key in [block["id"]] if block["type"] == "value" else totals:
                self.values[key]["section"] = number
        own_checks = [self.checks[block["id"]] for block in blocks if block["type"] == "check"]
        shown: list[Record] = []
        # A step is nested under its use only where no subsection lies between them.
        for is_section, stretch in groupby(blocks, lambda block: block["type"] == "section"):
            if is_section:
                shown += [self._section(block, f"{number}.{next(subsections)}", is_data) for block in stretch]
            else:
                shown += self._stretch(list(stretch), number, is_data, section.get("brief", False))
        return section | {
            "number": number,
            "level": min(number.count(".") + 1, 3),
            "anchor": f"section-{number}",
            "blocks": shown,
            "subsections": [block for block in shown if block["type"] == "section"],
            "ratio_max": max(own_checks, key=lambda check: (not check["passed"], check["utilisation"]), default=None),
        }

    def _stretch(self, blocks: list[Record], number: str, is_data: bool, is_brief: bool) -> list[Record]:
        shown: list[Record] = []
        if is_brief:
            blocks = [block | {"type": "brief"} if block["type"] == "value" else block for block in blocks]
        nested = self._reasoning.nested(blocks) if self._reasoning and not is_data else blocks
        for kind, alike in groupby(nested, lambda block: block["type"]):
            if kind == "condition":
                conditions = [self._result["conditions"][block["index"]] for block in alike]
                shown.append({"type": "conditions", "conditions": conditions})
            elif kind == "value" and is_data:
                shown.append({"type": "data", "ids": [block["id"] for block in alike]})
            else:
                shown += [self._block(block, number) for block in alike]
        return shown

    def _block(self, block: Record, number: str) -> Record:
        match block["type"]:
            case "figure":
                return laid_out(block) | {"number": next(self._numbers["figure"])}
            case "image":
                return block | {"number": next(self._numbers["figure"])}
            case "table":
                return block | {"number": next(self._numbers["table"])}
            case "parts":
                return block | {"number": next(self._numbers["table"]), "panels": _panels(block)}
            case "check":
                self.checks[block["id"]]["section"] = number
            case "not_needed":
                self.not_needed.append(block)
        return block


def _panels(table: Record) -> list[Record]:
    """A table of parts that is too wide for the page is printed in several, one under the other."""
    return [
        {
            "columns": table["columns"][first : first + WIDEST_TABLE],
            "rows": [row | {"cells": row["cells"][first : first + WIDEST_TABLE]} for row in table["rows"]],
        }
        for first in range(0, len(table["columns"]), WIDEST_TABLE)
    ]


def _value(key: str, value: Record, language: Language) -> Record:
    number = language.digits(rounded(value["value"], typed=value["kind"] != "step").text)
    amount = f"{number} {parse_unit(value['unit']).plain}".strip()
    tip = f"{plain(value['title'])} = {amount}" if value["title"] else amount
    has_words = any(value.get(part) for part in ("title", "ref", "unchecked", "given", "reasons", "taken_in"))
    return value | {"id": key, "anchor": f"value-{key}", "tip": tip, "has_words": has_words}


def _check(key: str, check: Record) -> Record:
    return check | {
        "anchor": f"check-{key}",
        "percent": percent(check["utilisation"]).text,
        "bar": round(100 * min(check["utilisation"] / LONGEST_BAR, 1), 1),
    }
