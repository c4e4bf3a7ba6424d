"""Defines the types of the result JSON. They are dictionaries, since programs and house styles read them as such."""

from typing import Any, Literal, NotRequired, final

from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

Verdict = Literal["pass", "fail", "out_of_scope", "no_checks"]
Kind = Literal["input", "default", "constant", "step", "total", "solved", "given"]
StudyRow = dict[str, Any]  # its keys depend on the kind of study and on the row's verdict


class MathRun(TypedDict):
    latex: str
    text: str


Run = str | MathRun
Runs = str | list[Run]


class Cited(TypedDict):
    title: Runs
    ref: Runs
    unchecked: bool


class FormulaEntry(TypedDict):
    expression: str
    unit: str | None
    system: str
    empirical: dict[str, str]
    valid: str | None
    digits: NotRequired[int]


class LineEntry(TypedDict):
    """A line within a step: that of a list's entry, or of a side of an equation."""

    latex: str
    reasons: list[str]
    arithmetic: str
    printed: float


class RootEntry(TypedDict):
    equation: str
    bounds: list[str]
    sides: list[LineEntry]


class EmpiricalUnit(TypedDict):
    symbols: list[str]
    unit: str


class ValueEntry(Cited):
    value: float | list[float]
    unit: str
    given: bool
    kind: Kind
    name: str
    latex: str
    statement: str
    uses: list[str]
    computed: NotRequired["ValueEntry"]  # what a given value replaces
    numbers: NotRequired[list[str]]  # a list's entries, as they are printed
    # A step has the rest. One that gives a list has `entries` in place of `arithmetic` and `printed`.
    entries: NotRequired[list[LineEntry]]
    root: NotRequired[RootEntry]
    arithmetic: NotRequired[str]
    printed: NotRequired[float]
    reasons: NotRequired[list[str]]
    taken_in: NotRequired[list[EmpiricalUnit]]
    formula: NotRequired[FormulaEntry]
    arguments: NotRequired[dict[str, str]]


class CheckEntry(Cited):
    utilisation: float
    passed: bool
    latex: str
    reasons: list[str]
    arithmetic: str
    printed: float
    comparison: str
    arguments: dict[str, str]
    resistance: str | None


class ConditionEntry(Cited):
    holds: bool
    latex: str
    findings: list[str]
    text: str
    condition: str
    arguments: dict[str, str]


class LimitStateEntry(TypedDict):
    title: Runs
    ref: Runs
    outcome: Literal["checked", "not_needed", "not_checked"]
    checks: list[str]
    reason: Runs


class RevisionEntry(TypedDict):
    revision: str
    date: str
    description: str
    made_by: str


class ProjectEntry(TypedDict):
    title: str
    subject: str
    company: str
    address: str
    logo: str | None  # a data URL
    client: str
    job: str
    revision: str
    date: str
    made_by: str
    checked_by: str
    approved_by: str
    status: str
    style: str
    detail: NotRequired[str]
    revisions: list[RevisionEntry]


class Study(TypedDict):
    kind: Literal["batch", "table"]
    load: NotRequired[str]
    spans: NotRequired[list[float]]
    has_catalogue: NotRequired[bool]
    rows: list[StudyRow]


class SectionBlock(TypedDict):
    type: Literal["section"]
    title: Runs
    brief: bool
    blocks: list["Block"]


class ValueBlock(TypedDict):
    type: Literal["value"]
    id: str


class CheckBlock(TypedDict):
    type: Literal["check"]
    id: str


class NotNeededBlock(TypedDict):
    type: Literal["not_needed"]
    title: Runs
    reason: Runs


class ConditionBlock(TypedDict):
    type: Literal["condition"]
    index: int


class TextBlock(TypedDict):
    type: Literal["text"]
    text: Runs


@final
class MarkdownMath(MathRun):
    inline: bool
    uses: NotRequired[list[str]]  # the values that it prints


@final
class MarkdownTag(TypedDict):
    tag: str
    children: list["MarkdownElement"]
    attributes: NotRequired[dict[str, str | int | float]]


MarkdownElement = str | MarkdownMath | MarkdownTag


class MarkdownBlock(TypedDict):
    type: Literal["markdown"]
    elements: list[MarkdownElement]


class ListingBlock(TypedDict):
    type: Literal["listing"]
    code: Runs
    latex: str


class ImageBlock(TypedDict):
    type: Literal["image"]
    caption: Runs
    url: str
    width: float | None  # in mm


@final
class NumberCell(TypedDict):
    value: float
    number: str  # as it is printed


@final
class TextCell(TypedDict):
    text: Runs


class TableBlock(TypedDict):
    type: Literal["table"]
    caption: Runs
    headings: list[Runs]
    rows: list[list[NumberCell | TextCell]]


class ColumnTotal(TypedDict):
    id: str
    symbol: str
    number: str


class PartsColumn(TypedDict):
    name: str
    symbol: str
    unit: str
    unit_text: str
    expression: NotRequired[str]
    latex: NotRequired[str]
    total: NotRequired[ColumnTotal]


class PartsRow(TypedDict):
    label: Runs
    cells: list[NumberCell]


class PartsBlock(TypedDict):
    type: Literal["parts"]
    caption: Runs
    columns: list[PartsColumn]
    rows: list[PartsRow]
    uses: list[str]


class StrokeEntry(TypedDict):
    pen: str
    points: list[list[float]]


class LabelEntry(TypedDict):
    at: list[float]
    align: Literal["left", "center", "right"]
    text: Runs


class FigureBlock(TypedDict):
    type: Literal["figure"]
    caption: Runs
    scale: float | None
    strokes: list[StrokeEntry]
    labels: list[LabelEntry]


Block = (
    SectionBlock
    | ValueBlock
    | CheckBlock
    | NotNeededBlock
    | ConditionBlock
    | TextBlock
    | MarkdownBlock
    | ListingBlock
    | ImageBlock
    | TableBlock
    | PartsBlock
    | FigureBlock
)


class Record(TypedDict):
    """All that is needed to print a note again and to redo each of its steps. Version 0.1.0 lacks the optional keys."""

    format: Literal[1]
    version: str
    design: str | None
    verdict: Verdict
    utilisation: float | None
    governing: str | None
    values: dict[str, ValueEntry]
    checks: dict[str, CheckEntry]
    conditions: list[ConditionEntry]
    out_of_scope: list[Runs]
    warnings: list[str]
    assumptions: list[Runs]
    not_checked: list[Runs]
    limit_states: NotRequired[dict[str, LimitStateEntry]]
    scopes: NotRequired[dict[str, str]]  # the words for each scope that has any
    language: str
    project: ProjectEntry
    input: dict[str, str]
    files: dict[str, str]
    sources: NotRequired[dict[str, str]]  # the fingerprint of each note that it takes values from
    extended: NotRequired[bool]
    highlights: list[str]
    key_figure: FigureBlock | ImageBlock | None
    design_data: list[Block]
    outline: list[Block]
    study: NotRequired[Study]
    fingerprint: str
