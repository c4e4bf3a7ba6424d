"""The chapter on what a note assumes, which limit states it covers, and which of its rules are unconfirmed."""

from collections.abc import Iterator, Sequence

from calcreport.document.index import Index
from calcreport.document.inline import Inline, Link, Styled
from calcreport.document.outline import unchecked_rules
from calcreport.document.tree import Block, Bullets, Cell, Heading, Paragraph, Row, Table
from calcreport.document.words import Words, in_brackets, joined, text_of
from calcreport.note.schema import LimitStateEntry, Record, Runs
from calcreport.note.wording import plain
from calcreport.support.messages import Message, _


def basis_of(result: Record, words: Words, index: Index) -> Iterator[Block]:
    """Yields the chapter's blocks."""

    def listed(title: Message, entries: Sequence[Runs]) -> Iterator[Block]:
        if entries:
            yield Heading([words(title)], is_minor=True)
            yield Bullets([[Paragraph(text_of(entry), "bare")] for entry in entries])

    states = result.get("limit_states", {}).values()
    yield from listed(_("Assumptions"), result["assumptions"])
    if states:
        yield Heading([words(_("Limit states"))], is_minor=True)
        rows = [
            Row(
                [
                    Cell(text_of(state["title"]), "meaning"),
                    Cell(_outcome(state, words, index)),
                    Cell(text_of(state["ref"]), "ref"),
                ]
            )
            for state in states
        ]
        yield Table("states", (), rows)
    others = [entry for entry in result["not_checked"] if not any(_states(plain(entry), state) for state in states)]
    yield from listed(_("Also not checked") if states else _("Not checked in this note"), others)
    rules = {plain(rule["title"]) + plain(rule["ref"]): rule for rule in unchecked_rules(result)}
    if rules:
        yield Heading([words(_("For the checking engineer"))], is_minor=True)
        advice = _("No source confirms these rules, marked †. Compare them with the text of their standard:")
        yield Paragraph([words(advice)], "lead")
        range_label = words(_("Range:")) + " "
        entries = (
            [range_label * ("holds" in rule), *text_of(rule["title"]), *in_brackets(text_of(rule["ref"]))]
            for rule in rules.values()
        )
        yield Paragraph([*joined(entries, words(_(";")) + " "), "."])


def _states(entry: str, state: LimitStateEntry) -> bool:
    """Tells whether an entry of what is not checked repeats this limit state."""
    is_omitted = state["outcome"] == "not_checked"
    return is_omitted and entry.startswith(plain(state["title"])) and entry.endswith(plain(state["reason"]))


def _outcome(state: LimitStateEntry, words: Words, index: Index) -> list[Inline]:
    if state["outcome"] == "not_checked":
        return [Styled("strong", [words(_("Not checked."))]), " ", *text_of(state["reason"])]
    if state["outcome"] == "not_needed":
        return [words(_("Not needed.")) + " ", *text_of(state["reason"])]
    sections = {index.check_sections[check_id]: check_id for check_id in reversed(state["checks"])}
    links = ([Link(f"#check-{sections[number]}", [number], is_marked=True)] for number in sorted(sections))
    return [words(_("Checked in section")) + " ", *joined(links, ", ")]
