"""Defines what a note is made of, beside its values."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real

from calcreport.formula import Stated, Value
from calcreport.formula.summation import Row, Summation
from calcreport.formula.working.criteria import Ratio, Requirement
from calcreport.note.drawing import Drawing
from calcreport.note.images import Image
from calcreport.note.schema import MarkdownElement
from calcreport.support.messages import Text

Cell = Text | float | Value


@dataclass(eq=False)
class Section:
    title: Text
    blocks: list["Block"] = field(default_factory=list)
    is_brief: bool = False


@dataclass(frozen=True, eq=False)
class Check:
    id: str
    title: Text
    ref: Text
    unchecked: bool
    ratio: Ratio

    @property
    def utilisation(self) -> float:
        return self.ratio.utilisation

    @property
    def passed(self) -> bool:
        return self.ratio.passed

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.ratio.line.latex} \quad \textbf{{{'OK' if self.passed else 'FAILS'}}}$"


@dataclass(frozen=True, eq=False)
class NotNeeded:
    title: Text
    reason: Text


@dataclass(frozen=True, eq=False)
class Condition:
    title: Text
    ref: Text
    unchecked: bool
    requirement: Requirement


@dataclass(frozen=True, eq=False)
class Prose:
    text: Text


@dataclass(frozen=True, eq=False)
class Table:
    caption: Text
    headings: Sequence[Text]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True, eq=False)
class PartsTable:
    caption: Text
    summation: Summation
    labels: Sequence[Text]
    rows: Sequence[Row]
    totals: Mapping[str, Value]  # by column
    uses: Sequence[Value]


@dataclass(frozen=True, eq=False)
class Figure:
    caption: Text
    draw: Callable[[], Drawing]  # called only when the note is printed


@dataclass(frozen=True, eq=False)
class Picture:
    caption: Text
    image: Image


@dataclass(frozen=True, eq=False)
class Markdown:
    elements: Sequence[MarkdownElement]


@dataclass(frozen=True, eq=False)
class Listing:
    """Python that was run, and that the engine cannot redo."""

    code: str
    latex: str  # as handcalcs sets it, where that can be relied on


Words = Prose | Markdown | Listing | Table
Block = Section | Value | Check | NotNeeded | Condition | PartsTable | Figure | Picture | Words


def cell_of(entry: object) -> Cell:
    """Turns what a program puts in a table into a cell."""
    if isinstance(entry, Text | Value | int):
        return entry
    if hasattr(entry, "units"):
        return Stated("cell", entry)
    return Stated("cell", entry).magnitude if isinstance(entry, Real) else "" if entry is None else str(entry)
