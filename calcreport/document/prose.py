"""An author's Markdown as nodes of the document."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal

from calcreport.document.inline import Inline, LineBreak, Link, Math, Style, Styled, plain_text
from calcreport.document.tree import Block, Bullets, Cell, Code, Equation, Group, Paragraph, Row, Rule, Table
from calcreport.note.schema import MarkdownElement, MarkdownTag

STYLES: dict[str, Style] = {"strong": "strong", "em": "emphasis", "s": "struck", "code": "code"}
INLINE_TAGS = (*STYLES, "a", "br")
ALIGNMENTS: dict[object, Literal["", "number", "center"]] = {
    "text-align:right": "number",
    "text-align:center": "center",
}


def prose(elements: Sequence[MarkdownElement]) -> Group:
    """Converts a piece of Markdown."""
    return Group("markdown", list(_blocks(elements, "bare")))


def _blocks(elements: Sequence[MarkdownElement], role: Literal["", "bare"]) -> Iterator[Block]:
    """Each stretch of text between blocks becomes a paragraph of this role."""
    for is_text, alike in groupby(elements, _is_text):
        if is_text:
            yield Paragraph(_text(list(alike)), role)
            continue
        for element in alike:
            assert not isinstance(element, str)
            yield from _block(element) if "tag" in element else [Equation(Math(element["latex"]))]


def _is_text(element: MarkdownElement) -> bool:
    return isinstance(element, str) or (element["tag"] in INLINE_TAGS if "tag" in element else element["inline"])


def _block(element: MarkdownTag) -> Iterator[Block]:
    children = element["children"]
    match element["tag"]:
        case "ul" | "ol" as tag:
            first = int(element.get("attributes", {}).get("start", 1)) if tag == "ol" else None
            yield Bullets([list(_blocks(item["children"], "bare")) for item in _tags(children)], first)
        case "blockquote":
            yield Group("quote", list(_blocks(children, "bare")))
        case "h4":
            yield Paragraph(_text(children), "title")
        case "pre":
            yield Code(plain_text(_text(children)))
        case "hr":
            yield Rule()
        case "table":
            rows = [row for part in _tags(children) for row in _tags(part["children"])]
            header, *body = ([_cell(cell) for cell in _tags(row["children"])] for row in rows)
            yield Table("ruled", header, [Row(cells) for cells in body])
        case _:
            yield from _blocks(children, "")


def _cell(element: MarkdownTag) -> Cell:
    alignment = element.get("attributes", {}).get("style")
    return Cell(_text(element["children"]), ALIGNMENTS.get(alignment, ""))


def _tags(elements: Sequence[MarkdownElement]) -> list[MarkdownTag]:
    return [element for element in elements if not isinstance(element, str) and "tag" in element]


def _text(elements: Sequence[MarkdownElement]) -> list[Inline]:
    return [_inline(element) for element in elements]


def _inline(element: MarkdownElement) -> Inline:
    if isinstance(element, str):
        return element
    if "tag" not in element:
        return Math(element["latex"], element["text"])
    if element["tag"] == "br":
        return LineBreak()
    if element["tag"] == "a":
        return Link(str(element["attributes"]["href"]), _text(element["children"]), is_marked=True)
    return Styled(STYLES[element["tag"]], _text(element["children"]))
