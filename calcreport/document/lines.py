"""The lines of the working: a value's step, and a check."""

from collections.abc import Iterable, Mapping
from typing import Literal

from calcreport.document.index import Index
from calcreport.document.inline import Inline, Math, Styled
from calcreport.document.reasoning import Branch
from calcreport.document.tree import Block, Check, Equation, Paragraph, Recalls, Step
from calcreport.document.words import NO_BREAK, Words, clause_of, in_brackets, text_of
from calcreport.note.schema import CheckEntry, Record, ValueEntry
from calcreport.support.messages import _

STATED_KINDS = ("input", "default", "constant", "solved")  # which have no working


class Lines:
    def __init__(self, result: Record, words: Words, index: Index) -> None:
        self._values, self._checks, self._words, self._index = result["values"], result["checks"], words, index

    def point(self, branch: Branch) -> Step:
        """Makes a step of the report, with the steps that it comes from."""
        steps = [self.point(step) for step in branch.steps]
        return self._derivation("point", branch.id, self.recalls(branch.known), steps, branch.depth)

    def check_point(self, branch: Branch) -> Check:
        """Makes a check of the report: its resistance, its ratio, and then the reasons."""
        check = self._checks[branch.id]
        return Check(
            "point",
            f"check-{branch.id}",
            [*self._check_title(check), *in_brackets(clause_of(check)), self._words.colon],
            *self._checking(check),
            resistance=self._derivation("resistance", branch.resistance, None, [], 0) if branch.resistance else None,
            recalls=self.recalls(branch.known),
            steps=[self.point(step) for step in branch.steps],
        )

    def line(self, value_id: str, form: Literal["line", "brief"]) -> Step:
        """Makes a step that stands in the order of calculation, with its source in the margin."""
        value, colon = self._values[value_id], self._words.colon
        title, remarks, math = text_of(value["title"]), self.remarks(value), self.equation(value)
        words = self._index.case_mark(value_id) + (title or [self._words(_("Value"))] * bool(remarks)) + remarks
        is_stated = value["kind"] in STATED_KINDS
        if is_stated:
            words += [colon + NO_BREAK + " "] * bool(title) + [Math(value["latex"])]
        elif form == "brief" and (title or remarks):
            words.append(colon)
        recalls = None if is_stated else self.recalls(self._index.doubtful(value["uses"], value_id))
        equation = None if is_stated else math
        return Step(form, f"value-{value_id}", words, equation, self.source(value), self.replaced(value), recalls)

    def check_line(self, check_id: str, *, recalls_all: bool = False) -> Check:
        """Makes a check that stands in the order of calculation, with its clause in the margin."""
        check = self._checks[check_id]
        used = dict.fromkeys(check["arguments"].values())
        return Check(
            "line",
            f"check-{check_id}",
            self._check_title(check),
            *self._checking(check),
            margin=clause_of(check),
            recalls=self.recalls(used if recalls_all else self._index.doubtful(used)),
        )

    def equation(self, value: ValueEntry) -> Math:
        """Gives a value's line, with each symbol linked to its own."""
        return Math(value["latex"], links=self._index.links(value["uses"], value["name"]))

    def source(self, value: ValueEntry) -> list[Inline]:
        """Says where a value comes from: its clause or method, and whether it was left to its default."""
        if value["given"]:
            return [Styled("given", [self._words(_("Given"))])]
        if value["kind"] == "default":
            return [self._words(_("Default")) + ", " * bool(value["ref"]), *clause_of(value)]
        return clause_of(value)

    def remarks(self, value: ValueEntry) -> list[Inline]:
        """Says why this branch of a formula applies, and which units an empirical one takes."""
        words, remarks = self._words, list[Inline]()
        if reasons := value.get("reasons"):
            remarks = self._since(reasons, self._index.links(value["uses"], value["name"]))
        for place, group in enumerate(value.get("taken_in", ())):
            lead_in = words(_(";")) if place else ", " + words(_("taking"))
            remarks += [
                lead_in + " ",
                Math(", ".join(group["symbols"])),
                " " + words(_("in")) + " ",
                Math(group["unit"]),
            ]
        return remarks

    def replaced(self, value: ValueEntry) -> list[Block]:
        """Gives the line that a given value replaces."""
        if "computed" not in value:
            return []
        computed, words = value["computed"], self._words
        clause: list[Inline] = [" (", *clause_of(computed), ")"] if computed["ref"] else []
        text = [words(_("in place of the computed value")), *self.remarks(computed), *clause, words.colon]
        return [Paragraph(text, "replaced"), Equation(self.equation(computed))]

    def recalls(self, value_ids: Iterable[str]) -> Recalls | None:
        """Lists values that are derived elsewhere, if there are any."""
        values = [self._index.recall(value_id) for value_id in value_ids]
        return Recalls(self._words(_("with:")), values) if values else None

    def _derivation(
        self,
        form: Literal["point", "resistance"],
        value_id: str,
        recalls: Recalls | None,
        steps: list[Step],
        depth: int,
    ) -> Step:
        value, anchor, colon = self._values[value_id], f"value-{value_id}", self._words.colon
        case, remarks, cited = self._index.case_mark(value_id), self.remarks(value), in_brackets(self.source(value))
        lead_in = case + (text_of(value["title"]) or [self._words(_("Value"))]) + remarks
        if value["kind"] in STATED_KINDS:
            words = [*lead_in, colon + NO_BREAK + " ", Math(value["latex"]), *cited]
            return Step(form, anchor, words, None, recalls=recalls, steps=steps, depth=depth)
        words = [*lead_in, *cited, colon] if value["title"] or case or remarks or cited else []
        return Step(form, anchor, words, self.equation(value), (), self.replaced(value), recalls, steps, depth)

    def _check_title(self, check: CheckEntry) -> list[Inline]:
        reasons = self._since(check["reasons"], self._index.links(check["arguments"].values()))
        return [Styled("strong", text_of(check["title"])), *reasons]

    def _checking(self, check: CheckEntry) -> tuple[str, Math, list[Inline]]:
        math = Math(check["latex"], links=self._index.links(check["arguments"].values()))
        return self._words(_("Checking:")), math, self._words.mark(check)

    def _since(self, reasons: Iterable[str], links: Mapping[str, tuple[str, str]]) -> list[Inline]:
        text: list[Inline] = []
        for reason in reasons:
            lead_in = " " + self._words(_("and")) if text else ", " + self._words(_("since"))
            text += [lead_in + " ", Math(reason, links=links)]
        return text
