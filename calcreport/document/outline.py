"""The numbered chapters of a note, before anything is worded."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, groupby
from typing import Literal

from calcreport.document.words import Words
from calcreport.note import schema
from calcreport.note.schema import Record, Runs
from calcreport.support.messages import _

Role = Literal["data", "basis", "working", "results", "symbols"]


@dataclass(frozen=True)
class Chapter:
    number: str
    role: Role
    title: Runs
    blocks: list[schema.Block]
    is_brief: bool = False


def is_summary(result: Record) -> bool:
    """Tells whether the working is left out."""
    return result["project"].get("detail") == "summary"


def unchecked_rules(result: Record) -> Iterator[schema.Cited]:
    """Yields each value, check and condition whose rule no source confirms."""
    entries: list[schema.Cited] = [*result["values"].values(), *result["checks"].values(), *result["conditions"]]
    return (entry for entry in entries if entry["unchecked"])


def chapters_of(result: Record, words: Words) -> list[Chapter]:
    """Lists the chapters: the data, the basis, the working or in a summary its results, and the symbols."""
    chapters: list[Chapter] = []

    def add(role: Role, title: Runs, blocks: list[schema.Block], is_brief: bool = False) -> None:
        chapters.append(Chapter(str(len(chapters) + 1), role, title, blocks, is_brief))

    if result["design_data"]:
        add("data", words(_("Design data")), result["design_data"])
    if result["assumptions"] or result["not_checked"] or result.get("limit_states") or any(unchecked_rules(result)):
        add("basis", words(_("Basis and limits")), [])
    # The note of a schedule or of a load-span table is a summary as it stands.
    if is_summary(result) and "study" not in result:
        if result["checks"]:
            add("results", words(_("Checks")), [{"type": "check", "id": key} for key in result["checks"]])
        return chapters
    for is_section, blocks in groupby(result["outline"], lambda block: block["type"] == "section"):
        if not is_section:
            add("working", words(_("Calculation")), list(blocks))
            continue
        for section in blocks:
            assert section["type"] == "section"
            add("working", section["title"], section["blocks"], section["brief"])
    names = [value["name"] for key, value in result["values"].items() if value["title"]]
    if names and "study" not in result and (result["design"] or len(set(names)) < len(names)):
        add("symbols", words(_("Symbols")), [])
    return chapters


def numbered(number: str, blocks: list[schema.Block]) -> Iterator[tuple[str, schema.Block]]:
    """Yields each block, however deep, with the number of the section that holds it."""
    subsections = count(1)
    for block in blocks:
        if block["type"] == "section":
            yield from numbered(f"{number}.{next(subsections)}", block["blocks"])
        else:
            yield number, block
