"""Gathers all that a note holds, for the record to read."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from calcreport.formula import Value
from calcreport.note.blocks import Check, Condition, Figure, Picture, Section
from calcreport.note.ledger import Ledger
from calcreport.note.limit_states import Settlement
from calcreport.note.project import Origin, Project
from calcreport.note.schema import Study
from calcreport.support.messages import Text, _


@dataclass(frozen=True)
class Part:
    """One of several runs of the same calculation in a note."""

    name: str  # starts the ids of its values
    title: Text
    words: Text  # that tell its symbols and its checks from the others'
    governs: Collection[str] = ()  # the checks that keep their plain ids here

    def check_id(self, plain: str) -> str:
        return plain if plain in self.governs else f"{self.name}.{plain}"

    def check_title(self, plain: Text) -> Text:
        return _("{title}, {part}", title=plain, part=self.words) if self.words else plain


@dataclass
class Contents:
    design: str | None
    project: Project
    ledger: Ledger
    origin: Origin = field(default_factory=Origin)
    images: dict[str, bytes] = field(default_factory=dict)  # by their paths from the note's folder
    data: Section = field(default_factory=lambda: Section(_("Design data")))
    body: Section = field(default_factory=lambda: Section(""))
    annexes: Section = field(default_factory=lambda: Section(""))
    key_figure: Figure | Picture | None = None
    highlights: list[Value] = field(default_factory=list)
    checks: dict[str, Check] = field(default_factory=dict)
    conditions: list[Condition] = field(default_factory=list)
    exclusions: list[Text] = field(default_factory=list)  # reasons to be out of scope that are not comparisons
    assumptions: list[Text] = field(default_factory=list)
    not_checked: list[Text] = field(default_factory=list)
    said_of_limit_states: list[Settlement] = field(default_factory=list)
    limit_states: list[Settlement] = field(default_factory=list)  # each once, when the design has ended
    warnings: list[Text] = field(default_factory=list)
    scope_titles: Mapping[str, Text] = field(default_factory=dict)
    study: Study | None = None
    is_cut_short: bool = False
    size_as_designed: int | None = None  # a program can go on where a design has ended

    @property
    def is_out_of_scope(self) -> bool:
        return bool(self.exclusions) or not all(condition.requirement.holds for condition in self.conditions)

    @property
    def files(self) -> dict[str, bytes]:
        return {**self.origin.files, **self.images}

    @property
    def size(self) -> int:
        return len(self.ledger.names.values) + len(self.checks) + len(self.conditions) + len(self.exclusions)
