"""Turning a record into its document."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import count, groupby

from calcreport.document.basis import basis_of
from calcreport.document.cover import cover_of
from calcreport.document.figures import Figures
from calcreport.document.first_page import FirstPage
from calcreport.document.index import Index
from calcreport.document.inline import Math, Styled
from calcreport.document.lines import Lines
from calcreport.document.outline import Chapter, Role, chapters_of, is_summary
from calcreport.document.prose import prose
from calcreport.document.reasoning import Branch, nested
from calcreport.document.symbols import symbols_of
from calcreport.document.tables import Tables
from calcreport.document.tree import Block, Code, Document, Equation, Group, Paragraph, Section
from calcreport.document.words import Words, text_of
from calcreport.note import schema
from calcreport.note.schema import Record
from calcreport.note.wording import plain
from calcreport.support.messages import _

DEEPEST_LEVEL = 3


def document_of(result: Record, only: Container[str] | None = None) -> Document:
    """Settles all that a note prints, in its layout and its language.

    With `only`, the chapters and subsections whose numbers it lacks, such as 7 or 7.2, have just their headings.
    """
    return _Composer(result, only).document()


def _value_id(part: Branch | schema.Block) -> str:
    if isinstance(part, Branch):
        return "" if part.is_check else part.id
    return part["id"] if part["type"] == "value" else ""


class _Composer:
    def __init__(self, result: Record, only: Container[str] | None) -> None:
        self._result, self._words, self._only = result, Words(result), only
        self._is_report = result["project"]["style"] == "report"
        self._chapters = chapters_of(result, self._words)
        self._index = Index(result, self._chapters, self._words)
        self._lines = Lines(result, self._words, self._index)
        self._tables, self._figures = Tables(result, self._words, self._index, self._lines), Figures(self._words)

    def document(self) -> Document:
        result, words = self._result, self._words
        return Document(
            layout=result["project"]["style"],
            language=result["language"],
            version=result["version"],
            cover=cover_of(result, words),
            summary=list(FirstPage(result, self._chapters, words, self._index).blocks(self._figures)),
            contents_title="" if is_summary(result) else words(_("Contents")),
            sections=[self._section(chapter) for chapter in self._chapters],
        )

    def _is_wanted(self, chapter: Chapter) -> bool:
        return self._only is None or ".".join(chapter.number.split(".")[:2]) in self._only

    def _pass_over(self, blocks: Iterable[schema.Block]) -> None:
        """Figures and tables keep their numbers, so that those after them are right."""
        for block in blocks:
            if block["type"] in ("figure", "image"):
                next(self._figures.numbers)
            elif block["type"] in ("table", "parts"):
                next(self._tables.numbers)

    def _section(self, chapter: Chapter) -> Section:
        blocks: list[Block]
        if not self._is_wanted(chapter):
            blocks = list(self._contents(chapter))
        elif chapter.role == "basis":
            blocks = list(basis_of(self._result, self._words, self._index))
        elif chapter.role == "symbols":
            blocks = [symbols_of(self._result, self._words, self._index)]
        else:
            blocks = [*self._contents(chapter), *self._greatest_ratio(chapter)]
        level = min(chapter.number.count(".") + 1, DEEPEST_LEVEL)
        return Section(chapter.number, text_of(chapter.title), f"section-{chapter.number}", level, blocks)

    def _contents(self, chapter: Chapter) -> Iterator[Block]:
        numbers = count(1)
        # A step is nested under its use only where no subsection lies between them.
        for is_section, stretch in groupby(chapter.blocks, lambda block: block["type"] == "section"):
            if is_section:
                for block in stretch:
                    assert block["type"] == "section"
                    number = f"{chapter.number}.{next(numbers)}"
                    yield self._section(Chapter(number, chapter.role, block["title"], block["blocks"], block["brief"]))
            elif self._is_wanted(chapter):
                yield from self._stretch(list(stretch), chapter.role, chapter.is_brief)
            else:
                self._pass_over(stretch)

    def _stretch(self, blocks: Sequence[schema.Block], role: Role, is_brief: bool) -> Iterator[Block]:
        parts: Sequence[Branch | schema.Block] = blocks
        if self._is_report and role == "working" and not is_brief:
            parts = nested(self._result, blocks)
        for kind, alike in groupby(parts, self._kind):
            group = list(alike)
            plain_blocks = [part for part in group if not isinstance(part, Branch)]
            if kind == "condition":
                conditions = self._result["conditions"]
                yield self._tables.conditions(
                    conditions[block["index"]] for block in plain_blocks if block["type"] == "condition"
                )
            elif (kind == "value" and role == "data") or (kind == "input" and (role == "data" or len(group) > 2)):
                yield self._tables.data(map(_value_id, group))
            else:
                yield from (self._block(part, role, is_brief) for part in group)

    def _kind(self, part: Branch | schema.Block) -> str:
        """An author's run of inputs is a table, under whichever heading it stands."""
        is_own = self._result["design"] is None and bool(_value_id(part))
        if is_own and self._result["values"][_value_id(part)]["kind"] == "input":
            return "input"
        return "branch" if isinstance(part, Branch) else part["type"]

    def _block(self, block: Branch | schema.Block, role: Role, is_brief: bool) -> Block:
        lines, words = self._lines, self._words
        if isinstance(block, Branch):
            return lines.check_point(block) if block.is_check else lines.point(block)
        match block["type"]:
            case "value":
                return lines.line(block["id"], "brief" if is_brief else "line")
            case "check":
                return lines.check_line(block["id"], recalls_all=self._is_report or role == "results")
            case "figure" | "image":
                return self._figures.figure(block)
            case "table":
                return self._tables.table(block)
            case "parts":
                return self._tables.parts(block)
            case "markdown":
                return prose(block["elements"])
            case "listing":
                return self._listing(block)
            case "not_needed":
                title, outcome = Styled("strong", text_of(block["title"])), words(_("no check is needed."))
                return Paragraph([title, f"{words.colon} {outcome} ", *text_of(block["reason"])], "not-needed")
        assert block["type"] == "text"
        return Paragraph(text_of(block["text"]))

    def _listing(self, block: schema.ListingBlock) -> Group:
        mark = Styled("given", [self._words(_("Not recomputed"))])
        advice = self._words(_("Python ran this, and the note cannot redo it. Check it by hand."))
        line = [Equation(Math(block["latex"]))] if block["latex"] else []
        return Group("listing", [Paragraph([mark, " " + advice], "bare"), Code(plain(block["code"])), *line])

    def _greatest_ratio(self, chapter: Chapter) -> Iterator[Block]:
        checks = [self._result["checks"][block["id"]] for block in chapter.blocks if block["type"] == "check"]
        if checks and self._is_report and not is_summary(self._result):
            worst, words = max(checks, key=lambda check: (not check["passed"], check["utilisation"])), self._words
            yield Paragraph([words(_("Ratio max:")) + " ", *words.percent(worst), " ", *words.mark(worst)], "ratio-max")
