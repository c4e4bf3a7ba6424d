"""Everything that a note prints, as a tree. A writer draws each kind of node, and decides nothing about content."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from calcreport.document.inline import Math, Recall, Text
from calcreport.note.schema import Verdict as VerdictName

Alignment = Literal["left", "center", "right"]


@dataclass(frozen=True, slots=True)
class Section:
    kind: ClassVar = "section"
    number: str
    title: Text
    anchor: str
    level: int  # 1 to 3
    blocks: Sequence["Block"]


@dataclass(frozen=True, slots=True)
class Heading:
    """A heading without a number. A minor one has no bookmark."""

    kind: ClassVar = "heading"
    title: Text
    is_minor: bool = False
    anchor: str = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    kind: ClassVar = "paragraph"
    text: Text
    role: Literal["", "lead", "bare", "title", "not-needed", "ratio-max", "replaced", "legend"] = ""


@dataclass(frozen=True, slots=True)
class Bullets:
    kind: ClassVar = "bullets"
    items: Sequence[Sequence["Block"]]
    first_number: int | None = None  # None for bullets
    role: Literal["", "notices"] = ""


@dataclass(frozen=True, slots=True)
class Group:
    kind: ClassVar = "group"
    role: Literal["markdown", "quote", "listing", "parts"]
    blocks: Sequence["Block"]


@dataclass(frozen=True, slots=True)
class Code:
    kind: ClassVar = "code"
    text: str


@dataclass(frozen=True, slots=True)
class Rule:
    kind: ClassVar = "rule"


@dataclass(frozen=True, slots=True)
class Equation:
    kind: ClassVar = "equation"
    math: Math


@dataclass(frozen=True, slots=True)
class Recalls:
    """The values that a line takes from elsewhere, after a word such as "with:". Never empty."""

    label: str
    values: Sequence[Recall]


@dataclass(frozen=True, slots=True)
class Step:
    """A value's own line. In the report it is a point, under which stand the steps that it comes from."""

    kind: ClassVar = "step"
    form: Literal["point", "resistance", "line", "brief"]
    anchor: str
    words: Text
    equation: Math | None  # None where the value is so short that it stands among the words
    margin: Text = ()
    replaced: Sequence["Block"] = ()  # under a given value, the line that it replaces
    recalls: Recalls | None = None
    steps: Sequence["Step"] = ()
    depth: int = 0


@dataclass(frozen=True, slots=True)
class Check:
    kind: ClassVar = "check"
    form: Literal["point", "line"]
    anchor: str
    words: Text
    label: str
    equation: Math
    mark: Text
    margin: Text = ()
    resistance: Step | None = None
    recalls: Recalls | None = None
    steps: Sequence[Step] = ()


@dataclass(frozen=True, slots=True)
class Cell:
    text: Text = ()
    role: Literal["", "number", "meaning", "ref", "clause", "outcome", "gauge", "whole", "center"] = ""
    blocks: Sequence["Block"] = ()  # in place of the text
    span: int = 1
    anchor: str = ""


@dataclass(frozen=True, slots=True)
class Row:
    cells: Sequence[Cell]
    role: Literal["", "governing", "totals"] = ""


@dataclass(frozen=True, slots=True)
class Table:
    kind: ClassVar = "table"
    role: Literal["ruled", "checks", "data", "conditions", "states"]
    header: Sequence[Cell]
    rows: Sequence[Row]
    caption: Text = ()
    is_wide: bool = False

    @property
    def is_short(self) -> bool:
        """Tells whether it stays on one page."""
        return len(self.rows) <= 16


@dataclass(frozen=True, slots=True)
class Stroke:
    pen: str
    points: Sequence[tuple[float, float]]


@dataclass(frozen=True, slots=True)
class Label:
    text: Text
    left: float
    top: float
    width: float
    align: Alignment


@dataclass(frozen=True, slots=True)
class Figure:
    """A drawing, in millimetres from its top left corner."""

    kind: ClassVar = "figure"
    caption: Text
    width: float
    height: float
    strokes: Sequence[Stroke]
    labels: Sequence[Label]


@dataclass(frozen=True, slots=True)
class Picture:
    kind: ClassVar = "picture"
    caption: Text
    url: str  # a data URL
    width: float | None  # in mm


@dataclass(frozen=True, slots=True)
class Symbol:
    symbol: Math
    meaning: Text


@dataclass(frozen=True, slots=True)
class Symbols:
    kind: ClassVar = "symbols"
    entries: Sequence[Symbol]


@dataclass(frozen=True, slots=True)
class Verdict:
    kind: ClassVar = "verdict"
    name: VerdictName
    word: str
    text: Text
    governing: Text  # the check and its utilisation, with which the text ends
    bookmark: str


Block = (
    Section
    | Heading
    | Paragraph
    | Bullets
    | Group
    | Code
    | Rule
    | Equation
    | Step
    | Check
    | Table
    | Figure
    | Picture
    | Symbols
    | Verdict
)


@dataclass(frozen=True, slots=True)
class Field:
    label: str
    entry: str


@dataclass(frozen=True, slots=True)
class Signer:
    role: str  # the name of the box, which is never translated
    who: Field
    date: Field


@dataclass(frozen=True, slots=True)
class Cover:
    """Who and what the note is for, as the top of its first page and every page's header and footer give it."""

    name: str  # of the file, as a viewer shows it
    kind: str
    title: str
    subtitle: str
    company: str
    address: Text
    logo: str | None
    author: str
    description: str
    date: str  # as in 2026-03-31
    particulars: Sequence[Field]  # the report's row; in the sheet, the job, revision, title, subject and client
    signers: Sequence[Signer]
    signature_label: str
    header: tuple[str, str]  # left and right
    footer: str
    page_words: tuple[str, str]  # before the page's number, and before the count
    sheet_word: str
    watermark: str
    copy_notice: str  # for a format that can be edited
    copy_mark: str


@dataclass(frozen=True, slots=True)
class Document:
    layout: str  # report or sheet
    language: str
    version: str
    cover: Cover
    summary: Sequence[Block]  # the first page, below the cover
    contents_title: str  # empty where there is no table of contents
    sections: Sequence[Section]
