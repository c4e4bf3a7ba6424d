"""What stands in a line of text. A plain string is text, and nothing in it is markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Style = Literal[
    "strong",
    "emphasis",
    "struck",
    "code",
    "superscript",
    "clause",  # a reference to a standard
    "key",  # the small label of a field
    "unit",
    "given",  # marks what the note has not computed
    "case",  # tells which meaning a line's symbols have
    "holds",
    "fails",
    "void",  # a ratio that proves nothing, since the note is out of scope
    "sum",
    "whole",  # is not broken over two lines
]


@dataclass(frozen=True, slots=True)
class Math:
    latex: str
    text: str = ""  # in plain characters, where it stands in a title
    links: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # for a symbol's LaTeX, its anchor and meaning


@dataclass(frozen=True, slots=True)
class Styled:
    style: Style
    content: "Text"


@dataclass(frozen=True, slots=True)
class Link:
    target: str  # an anchor after #, or an address
    content: "Text"
    is_marked: bool = False


@dataclass(frozen=True, slots=True)
class Recall:
    """A value that is derived elsewhere, with the section and the case that it comes from."""

    statement: str  # LaTeX
    place: str
    anchor: str  # empty where the value's own line is not printed
    meaning: str


@dataclass(frozen=True, slots=True)
class Gauge:
    """The bar of a utilisation. Its mark, at 100 %, stands at `GAUGE_MARK` of its length."""

    length: float  # per cent
    is_over: bool


@dataclass(frozen=True, slots=True)
class LineBreak:
    pass


GAUGE_MARK = 0.8
Inline = str | Math | Styled | Link | Recall | Gauge | LineBreak
Text = Sequence[Inline]


def plain_text(text: Text) -> str:
    """Gives the text in bare characters, for a bookmark or a description."""
    return "".join(
        part
        if isinstance(part, str)
        else part.text
        if isinstance(part, Math)
        else plain_text(part.content)
        if isinstance(part, Styled | Link)
        else " "
        for part in text
    )
