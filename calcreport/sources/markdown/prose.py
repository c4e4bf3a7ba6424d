"""Enters a note's headings, prose and images, with the values that they print."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from calcreport.formula import Value
from calcreport.note import Note
from calcreport.note.blocks import Markdown
from calcreport.note.markdown import VALUE, elements_of
from calcreport.note.schema import MarkdownElement
from calcreport.sources.markdown.manuscript import Passage
from calcreport.sources.markdown.places import Faults, PlacedError, Span
from calcreport.sources.markdown.typography import NAME, SIGNS, id_of
from calcreport.support.errors import InputError, quoted
from calcreport.support.messages import Message, Text

Find = Callable[[str, int], Value | None]  # takes a name and its offset; None where its own line has a fault


class Prose:
    """Prose is filled in when all lines have been worked out, so that it can print a value from further down."""

    def __init__(self, note: Note, find: Find, faults: Faults, *, has_images: bool) -> None:
        self._note, self._find, self._faults, self._has_images = note, find, faults, has_images
        self._sections: list[tuple[int, ExitStack]] = []
        self._pending: list[tuple[int, Callable[[], None]]] = []

    def enter(self, passage: Passage) -> None:
        """Puts a passage in its place in the note."""
        node, note = passage.node, self._note
        inline = (
            [child for child in node.children[0].children if child.type != "softbreak"]
            if node.type == "paragraph"
            else []
        )
        if node.type == "heading":
            self._open_section(passage)
        elif inline and all(child.type == "image" for child in inline):
            for image in inline if self._has_images else ():
                caption = _as_text(self._elements(image.children, passage.span))
                width = (
                    str(image.attrs["title"])
                    if re.match(r"[\d.,]+ ?(mm|cm|in)$", str(image.attrs.get("title")))
                    else None
                )
                note.figure(caption, unquote(str(image.attrs["src"])), width=width)
        else:
            elements: list[MarkdownElement] = []
            note._place(Markdown(elements))
            self._pending.append((passage.span.start, lambda: elements.extend(self._elements([node], passage.span))))

    def remark(self, enter: Callable[[Text], None], span: Span) -> None:
        """Enters an assumption or the like, which is plain text with values in it."""
        self._pending.append((span.start, lambda: enter(self._with_values(span))))

    def finish(self) -> None:
        """Closes the sections, and fills in the prose."""
        self._close_sections(0)
        for offset, fill in self._pending:
            if not self._faults.is_full:
                with self._faults.caught(offset):
                    fill()

    def _open_section(self, passage: Passage) -> None:
        level, stack = int(passage.node.tag[1]), ExitStack()
        self._close_sections(level)
        stack.enter_context(self._note.section(""))
        self._sections.append((level, stack))
        section = self._note._open[-1]

        def fill() -> None:
            section.title = _as_text(self._elements(passage.node.children, passage.span))

        self._pending.append((passage.span.start, fill))

    def _close_sections(self, level: int) -> None:
        while self._sections and self._sections[-1][0] >= level:
            self._sections.pop()[1].close()

    def _elements(self, nodes: list[SyntaxTreeNode], span: Span) -> list[MarkdownElement]:
        for image in (part for node in nodes for part in node.walk() if part.type == "image"):
            raise PlacedError(
                f"the image {quoted(image.attrs['src'])} is a numbered figure. Give it a paragraph of its own.",
                span.start + max(span.text.find("!["), 0),
            )
        return elements_of(nodes, span.text, partial(self._value, span))

    def _with_values(self, span: Span) -> Text:
        pieces = VALUE.split(span.text)
        return _message(
            [(self._value(span, piece) or "–") if place % 2 else piece for place, piece in enumerate(pieces)]
        )

    def _value(self, span: Span, typed: str) -> Value | None:
        name = typed.strip()
        found = re.search(r"\{\{\s*(" + re.escape(name) + r")\s*\}\}", span.text)
        offset = span.start + (found.start(1) if found else 0)
        with self._faults.caught(offset):
            if not re.fullmatch(NAME, name.translate(SIGNS)):
                raise InputError(f"{quoted(name)} is not the name of a value. Work it out in a calc block first.")
            return self._find(id_of(name.translate(SIGNS)), offset)
        return None


def _as_text(elements: list[MarkdownElement]) -> Text:
    """Keeps the words and the math of a heading or a caption, and drops its emphasis."""

    def pieces(element: MarkdownElement) -> list[object]:
        if isinstance(element, str) or "tag" not in element:
            return [element]
        return [piece for child in element["children"] for piece in pieces(child)]

    return _message([piece for element in elements for piece in pieces(element)])


def _message(pieces: list[object]) -> Text:
    """The author's words go in as fields, so that nothing in them is markup."""
    if all(isinstance(piece, str) for piece in pieces):
        return "".join(map(str, pieces))
    fields = {f"piece_{place}": piece for place, piece in enumerate(pieces)}
    return Message("".join(f"{{{name}:amount}}" for name in fields), fields)
