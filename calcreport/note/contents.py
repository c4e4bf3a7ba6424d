"""Gathers all that a note holds, for the record to read."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcreport.formula import Value
from calcreport.note.blocks import Check, Condition, Figure, Picture, Section
from calcreport.note.ledger import Ledger
from calcreport.note.limit_states import LimitState, Settlement, settle
from calcreport.note.project import Origin, Project
from calcreport.note.schema import Study
from calcreport.support.messages import Text, _


@dataclass(frozen=True)
class Part:
    """One of several runs of the same calculation in a note, or a member that another design checks.

    The latter has `limit_states`. It finds no value from outside by name, and takes only what is given under its name.
    """

    name: str  # starts the ids of its values
    title: Text
    words: Text  # that tell its symbols and its checks from the others'
    governs: Collection[str] = ()  # the checks that keep their plain ids here
    limit_states: Sequence[LimitState] = ()

    def check_id(self, plain: str) -> str:
        return plain if plain in self.governs else f"{self.name}.{plain}"

    def check_title(self, plain: Text) -> Text:
        return _("{title}, {part}", title=plain, part=self.words) if self.words else plain

    def settled(self, check_ids: Iterable[str], said: Sequence[Settlement]) -> Iterator[Settlement]:
        """Settles its own limit states, under the ids that they have in the whole note."""
        own = [check_id.removeprefix(f"{self.name}.") for check_id in check_ids if check_id.startswith(f"{self.name}.")]
        for state in self.limit_states:
            found = settle(state, own, said)
            named = replace(state, id=f"{self.name}.{state.id}", title=self.check_title(state.title))
            yield replace(found, state=named, checks=tuple(map(self.check_id, found.checks)))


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
    limit_states_of_parts: list[Settlement] = field(default_factory=list)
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
