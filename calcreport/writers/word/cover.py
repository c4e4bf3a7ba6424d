"""The top of the first page, the contents, and each page's header and footer."""

from calcreport.document.inline import LineBreak, Styled, Text
from calcreport.document.tree import Cover, Document, Field
from calcreport.writers.word.body import COLUMN, TAB
from calcreport.writers.word.tables import Cell, table
from calcreport.writers.word.text import Runs, field, paragraph


def opening(document: Document, runs: Runs, logo: str) -> str:
    """Writes all that stands above the verdict. `logo` is the run that shows it."""
    cover = document.cover

    def line(text: Text, style: str = "") -> str:
        return paragraph(runs.text(text, COLUMN), style)

    def row_of(fields: list[Field], borders: str) -> str:
        cells = [Cell(line([Styled("key", [entry.label]), LineBreak(), entry.entry])) for entry in fields]
        return table([COLUMN / len(cells)] * len(cells), [cells], borders)

    owner = line([Styled("strong", [cover.company])]) + line(cover.address, "Remark")
    letterhead = table([35, COLUMN - 35], [[Cell(owner), Cell(paragraph(logo, align="right"))]], "ruled")
    return "".join(
        [
            letterhead if cover.company or cover.address or logo else "",
            line([cover.kind.upper()], "Subheading"),
            line([cover.title], "Title"),
            line([cover.subtitle], "Subtitle") if cover.subtitle else "",
            row_of(list(cover.particulars), "none"),
            row_of([signer.who for signer in cover.signers], "grid"),
            line([Styled("strong", [cover.copy_notice])]),
            paragraph(""),
        ]
    )


def contents(document: Document, runs: Runs) -> str:
    """Lists the chapters, each with a field for its page."""
    entries = (
        runs.text([f"{section.number}\u2002", *section.title], COLUMN)
        + TAB
        + field(f"PAGEREF {runs.name_of(section.anchor)} \\h", "")
        for section in document.sections
    )
    title = paragraph(runs.text([document.contents_title], COLUMN), "Subheading")
    return title + "".join(paragraph(entry, "Step") for entry in entries) if document.contents_title else ""


def header(cover: Cover, runs: Runs) -> str:
    """Writes the running header, with the page's number."""
    left, right, page, of = (runs.text([words], COLUMN) for words in (*cover.header, *_page_words(cover)))
    return paragraph(left + TAB + right + page + field("PAGE") + of + field("NUMPAGES"), "Header")


def footer(cover: Cover, runs: Runs) -> str:
    """Writes the running footer, which says on each page that this is a copy."""
    return paragraph(runs.text([cover.footer], COLUMN) + TAB + runs.text([cover.copy_mark], COLUMN), "Footer")


def _page_words(cover: Cover) -> tuple[str, str]:
    return f" · {cover.page_words[0]} ", f" {cover.page_words[1]} "
