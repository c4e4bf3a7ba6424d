"""Defines the kinds of line in a `calc` block."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcreport.sources.markdown.expressions import Expression
from calcreport.sources.markdown.library import LibraryEntry
from calcreport.sources.markdown.places import Span


@dataclass(frozen=True, kw_only=True)
class Statement:
    start: int
    title: str = ""
    ref: str = ""


@dataclass(frozen=True)
class Form:
    """What follows an arrow."""

    unit: str | None = None
    digits: int | None = None


@dataclass(frozen=True)
class Input(Statement):
    name: str
    value: Expression
    typed: Span
    form: Form


@dataclass(frozen=True)
class Step(Statement):
    """A formula, or an equation to solve."""

    name: str
    formula: Expression
    form: Form


@dataclass(frozen=True)
class Check(Statement):
    id: str  # empty where it comes from the title
    comparison: Expression


@dataclass(frozen=True)
class Require(Statement):
    condition: Expression


@dataclass(frozen=True)
class Use(Statement):
    entry: LibraryEntry
    name: str  # empty for a range
    bindings: Mapping[str, Expression] = field(default_factory=dict)


@dataclass(frozen=True)
class Import(Statement):
    file: Span
    names: Mapping[str, Span]  # each id in the other note, by its name here


@dataclass(frozen=True)
class Remark(Statement):
    kind: str  # assume, not checked or warn
    text: Span


@dataclass(frozen=True)
class Show(Statement):
    names: Mapping[str, int]  # each with its offset


@dataclass(frozen=True)
class Disabled(Statement):
    """A check or a requirement that has been made a comment."""
