"""The first page: the verdict and what qualifies it, the checks, the main results and the drawing."""

from collections.abc import Iterator, Sequence

from calcreport.document.figures import Figures
from calcreport.document.index import Index
from calcreport.document.inline import GAUGE_MARK, Gauge, Inline, LineBreak, Link, Math, Styled, Text
from calcreport.document.outline import Chapter, is_summary
from calcreport.document.tree import Block, Bullets, Cell, Heading, Paragraph, Row, Table, Verdict
from calcreport.document.words import NO_BREAK, Words, clause_of, in_brackets, joined, lines_of, text_of
from calcreport.note.record import blocks_in
from calcreport.note.schema import Record, Runs
from calcreport.note.wording import plain
from calcreport.support.messages import Message, _

VERDICTS = {
    "pass": ("✓" + NO_BREAK, _("PASS"), _("All checks are met.")),
    "fail": ("×" + NO_BREAK, _("FAIL"), _("Not all checks are met.")),
    "out_of_scope": (
        "",
        _("OUT OF SCOPE"),
        _("The method does not cover this input. The note approves nothing, and its figures are for information."),
    ),
    "no_checks": ("", _("NO CHECKS"), _("This note gives values only, and approves nothing.")),
}


class FirstPage:
    def __init__(self, result: Record, chapters: Sequence[Chapter], words: Words, index: Index) -> None:
        self._result, self._chapters, self._words, self._index = result, chapters, words, index
        self._given = {key: value for key, value in result["values"].items() if value["given"]}

    def blocks(self, figures: Figures) -> Iterator[Block]:
        """Yields what stands between the cover and the contents."""
        result, words = self._result, self._words
        yield self._verdict()
        if notices := [[Paragraph(text, "bare")] for text in self._notices()]:
            yield Bullets(notices, role="notices")
        rows = [*map(self._check_row, result["checks"]), *self._rows_without_a_check()]
        if any(row.cells[1:] for row in rows):
            header = self._header(_("Check"), _("Clause"), _("Section"))
            yield Table("checks", [*header, Cell([words(_("Utilisation"))], span=2), Cell()], rows)
        else:  # remarks alone need no headings
            yield from (Paragraph(row.cells[0].text, "legend") for row in rows)
        if result["highlights"]:
            header = [*self._header(_("Result")), Cell(), *self._header(_("Section"))]
            yield Table("ruled", header, [self._highlight_row(key) for key in result["highlights"]])
        if result["key_figure"]:
            yield figures.figure(result["key_figure"])
        if self._given:
            yield Heading([words(_("Given values"))], anchor="given")
            header = self._header(_("Value"), _("Given"), _("Computed"), _("Section"))
            yield Table("ruled", header, [self._given_row(key) for key in self._given])
        if result["project"]["revisions"]:
            yield Heading([words(_("Revisions"))], anchor="revisions")
            yield self._revisions()

    def _verdict(self) -> Verdict:
        result, words = self._result, self._words
        sign, word, sentence = VERDICTS[result["verdict"]]
        text: list[Inline] = [words(sentence)]
        governing: list[Inline] = []
        if result["verdict"] in ("pass", "fail") and result["governing"]:
            check = result["checks"][result["governing"]]
            governing = [*text_of(check["title"]), ", ", *words.percent(check)]
            text += [
                LineBreak(),
                words(_("Governing:")) + " ",
                Link(f"#check-{result['governing']}", [Styled("strong", governing)]),
            ]
        return Verdict(result["verdict"], sign + words(word), text, governing, words(_("Summary")))

    def _notices(self) -> Iterator[Text]:
        result, words = self._result, self._words
        for condition in result["conditions"]:
            if not condition["holds"]:
                title = Styled("strong", [*(text_of(condition["title"]) or [words(_("Condition"))]), words.colon])
                findings = joined(([Math(finding)] for finding in condition["findings"]), " ")
                yield [title, " ", *findings, *in_brackets(clause_of(condition) if condition["ref"] else [])]
        yield from ([Styled("strong", text_of(reason))] for reason in result["out_of_scope"])
        for warning in result["warnings"]:
            yield [Styled("strong", [words(_("Warning:"))]), " " + warning]
        if self._given:
            yield [Styled("strong", [words(_("Given, not computed:"))]), " ", Link("#given", [", ".join(self._given)])]
        if is_summary(result) and "study" not in result:
            yield [words(_("This is a summary. The full calculation is attached to its PDF, as result.json."))]

    def _check_row(self, check_id: str) -> Row:
        check, target = self._result["checks"][check_id], f"#check-{check_id}"
        length = round(100 * min(check["utilisation"] * GAUGE_MARK, 1), 1)
        cells = [
            Cell([Link(target, text_of(check["title"]))]),
            Cell(clause_of(check), "clause"),
            Cell([Link(target, [self._index.check_sections[check_id]], is_marked=True)]),
            Cell([Gauge(length, not check["passed"])], "gauge"),
            Cell(self._words.percent(check), "number"),
            Cell(self._words.mark(check), "outcome"),
        ]
        return Row(cells, "governing" if check_id == self._result["governing"] else "")

    def _rows_without_a_check(self) -> Iterator[Row]:
        """A design's limit states share a row for each outcome. An author's own have a row each, with the reason."""
        result, words = self._result, self._words
        states = result.get("limit_states", {}).values()
        listed = {plain(state["title"]) for state in states}
        for block in blocks_in(result["design_data"] + result["outline"]):
            if block["type"] == "not_needed" and plain(block["title"]) not in listed:
                reason = [words(_("Not needed.")) + " ", *text_of(block["reason"])]
                yield Row([Cell(text_of(block["title"])), Cell(reason, "clause", span=5)])
        titles = {
            outcome: [state["title"] for state in states if state["outcome"] == outcome]
            for outcome in ("not_needed", "not_checked")
        }
        yield from self._titles_row(_("Not needed"), titles["not_needed"])
        yield from self._titles_row(_("Not checked"), titles["not_checked"] if states else result["not_checked"])

    def _titles_row(self, outcome: Message, titles: Sequence[Runs]) -> Iterator[Row]:
        if titles:
            words = self._words
            basis = next(chapter.number for chapter in self._chapters if chapter.role == "basis")
            listed = joined(map(text_of, titles), words(_(";")) + " " if self._result.get("limit_states") else " ")
            link = Link(f"#section-{basis}", [f"[{basis}]"], is_marked=True)
            yield Row(
                [Cell([Styled("strong", [words(outcome) + words.colon]), " ", *listed, " ", link], "clause", span=6)]
            )

    def _highlight_row(self, value_id: str) -> Row:
        value, number = self._result["values"][value_id], self._index.value_sections.get(value_id, "")
        chapter = next((chapter.title for chapter in self._chapters if chapter.number == number.partition(".")[0]), "")
        place = self._index.section_link(value_id, [" ", *text_of(chapter)])
        return Row([Cell(text_of(value["title"])), Cell([Math(value["statement"])]), Cell(place)])

    def _given_row(self, value_id: str) -> Row:
        value = self._given[value_id]
        return Row(
            [
                Cell([*text_of(value["title"]), *in_brackets([value_id])]),
                Cell([Math(value["statement"])]),
                Cell([Math(value["computed"]["statement"])]),
                Cell(self._index.section_link(value_id)),
            ]
        )

    def _revisions(self) -> Table:
        rows = [
            [
                Cell([entry["revision"]]),
                Cell([self._words.language.day(entry["date"])], "whole"),
                Cell(lines_of(entry["description"])),
                Cell([entry["made_by"]]),
            ]
            for entry in self._result["project"]["revisions"]
        ]
        return Table(
            "ruled", self._header(_("Revision"), _("Date"), _("Description"), _("Made by")), list(map(Row, rows))
        )

    def _header(self, *titles: Message) -> list[Cell]:
        return [Cell([self._words(title)]) for title in titles]
