"""Defines the Note, which is filled in the order of the calculation and laid out when it is printed."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from calcreport.formula import Rule, Value
from calcreport.formula.notation.symbols import symbol_name
from calcreport.formula.quantities.series import Series, is_list, read_entries
from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.formula.summation import Summation, total
from calcreport.formula.working.criteria import Ratio, Requirement, symbols_of
from calcreport.note.blocks import (
    Block,
    Check,
    Condition,
    Figure,
    Markdown,
    NotNeeded,
    PartsTable,
    Picture,
    Prose,
    Section,
    Table,
    cell_of,
)
from calcreport.note.contents import Contents, Part
from calcreport.note.images import LOGO_PIXELS, image_of, read_image
from calcreport.note.ledger import Ledger
from calcreport.note.limit_states import LimitState, Settlement, settle
from calcreport.note.project import Origin, project_of
from calcreport.note.schema import Study
from calcreport.note.values import Constant, Given, Input, InputSeries, Solved, Total
from calcreport.note.warnings import warnings_of
from calcreport.support.errors import FormulaError, NoteError, errors_about, quoted
from calcreport.support.messages import Text, _


class Note:
    """`details` are the keys of an input file's [project] table. `given` replaces computed values, by their ids.

    Images are read from `folder` and below it: by default the script's folder, or else the current one.
    """

    def __init__(
        self,
        title: Text = "",
        *,
        design: str | None = None,
        given: Mapping[str, object] | None = None,
        folder: str | os.PathLike[str] | None = None,
        **details: Any,
    ) -> None:
        self._folder, images = Path(folder or "").absolute(), dict[str, bytes]()
        if logo := details.pop("logo", None):
            with errors_about(f"project.logo: {quoted(logo)}"):
                details["logo"], images = read_image(self._folder, str(logo), LOGO_PIXELS)
        self._contents = Contents(design, project_of(title, details), Ledger(given or {}), images=images)
        self._ledger = self._contents.ledger
        self._open = [self._contents.body]
        self._part: Part | None = None

    # Structure

    @contextmanager
    def section(self, title: Text, *, scope: str | None = None, brief: bool = False) -> Iterator[None]:
        """Opens a section. With `scope`, the ids of its values start with that name: `suction.I_eff`.

        A brief section, and all inside it, lists its steps closely and in their order, in either layout.
        """
        with (
            self._opened(Section(title, is_brief=brief or self._open[-1].is_brief), self._open[-1]),
            self.scope(scope) if scope else nullcontext(),
        ):
            yield

    @contextmanager
    def design_data(self, title: Text) -> Iterator[None]:
        """Opens a group of the design data, which stand before the calculation."""
        parent = self._open[-1] if self._part else self._contents.data
        with self._opened(Section(title, is_brief=bool(self._part)), parent):
            yield

    @contextmanager
    def annex(self, title: Text) -> Iterator[None]:
        """Opens a brief section that stands after all others, however early it is worked out."""
        with self._opened(Section(title, is_brief=True), self._open[-1] if self._part else self._contents.annexes):
            yield

    @contextmanager
    def scope(self, name: str) -> Iterator[None]:
        """Starts the ids of the values inside with this name."""
        with self._ledger.names.scope(name):
            yield

    @contextmanager
    def repeated(self, part: Part) -> Iterator[None]:
        """Opens a chapter for one of several runs of a calculation, which keeps its own data and annexes."""
        names, contents, said = self._ledger.names, self._contents, len(self._contents.said_of_limit_states)
        self._part, names.part, names.is_sealed = part, f"{part.name}.", bool(part.limit_states)
        self.title_scopes({part.name: part.words})
        try:
            with self.section(part.title):
                yield
        finally:
            self._part, names.part, names.is_sealed = None, "", False
            if part.limit_states:
                contents.limit_states_of_parts += part.settled(contents.checks, contents.said_of_limit_states[said:])
                del contents.said_of_limit_states[said:]

    def title_scopes(self, titles: Mapping[str, Text]) -> None:
        """Gives the words that stand for each scope where a symbol has several meanings. Otherwise its name does."""
        self._contents.scope_titles = {**self._contents.scope_titles, **titles}

    @contextmanager
    def trial(self) -> Iterator[Contents]:
        """Forgets all that is worked out inside: for finding what governs, before it is worked out in print."""
        kept, count = self._contents, len(self._ledger.names.values)
        self._contents = Contents(kept.design, kept.project, kept.ledger)
        try:
            with self._opened(Section(""), self._contents.body):
                yield self._contents
        finally:
            self._contents = kept
            self._ledger.names.forget_after(count)

    # Values

    def input(
        self,
        name: str,
        value: object,
        title: Text = "",
        *,
        unit: str | None = None,
        ref: Text = "",
        default: bool = False,
        unchecked: bool = False,
    ) -> Value:
        """Enters what the engineer states.

        With `unit`, it is converted to that. `default` marks one that was left out.
        """
        with errors_about(symbol_name(name)):
            name, wanted = symbol_name(name), None if unit is None else typed_unit(unit)
            entry = (
                InputSeries(name, read_entries(name, value, wanted), title, ref, unchecked)
                if is_list(value)
                else Input(name, value, wanted, title, ref, unchecked)
            )
        entry.is_default = default
        return self._add(entry, self._contents.data if len(self._open) == 1 else self._open[-1])

    def constant(self, name: str, value: object, title: Text = "", *, ref: Text = "", unchecked: bool = False) -> Value:
        """Enters a number that the method states. Unlike an input, it can be replaced by a given value."""
        with errors_about(symbol_name(name)):
            name = symbol_name(name)
            entry = (
                Series(name, read_entries(name, value), title, ref, unchecked)
                if is_list(value)
                else Constant(name, value, None, title, ref, unchecked)
            )
        return self._add(entry, self._open[-1])

    def calc(self, rule: Rule, /, **bindings: object) -> Value:
        """Works out a formula. Its symbols come from the note; a keyword binds one to a value, or to another id."""
        if not isinstance(rule, Rule):
            raise NoteError(f'calc takes a Formula, not {quoted(rule)}. Write note.calc(Formula("A = b * t")).')
        with errors_about(rule.name):
            operands = self._ledger.operands(rule.symbols, bindings)
        return self._add(rule.apply(operands), self._open[-1])

    def solved(
        self, name: str, magnitude: float, unit: str, title: Text, *, method: Text, uses: Sequence[Value] = ()
    ) -> Value:
        """Enters a result that was found outside a formula, recorded as such with its method."""
        return self._add(Solved(symbol_name(name), magnitude, typed_unit(unit), title, method, uses), self._open[-1])

    def parts(
        self,
        caption: Text,
        summation: Summation,
        rows: Sequence[tuple[Text, Sequence[float]]],
        *,
        totals: Mapping[str, tuple[str, Text]],
        uses: Sequence[Value] = (),
    ) -> list[Value]:
        """Adds a table of parts. `totals` gives the symbol and the title of each column's sum."""
        worked = [summation.row(numbers) for _label, numbers in rows]
        sums = {
            column: self._ledger.enter(
                Total(symbol_name(name), total(worked, column), summation.units[column], title, "", uses), self._place
            )
            for column, (name, title) in totals.items()
        }
        self._place(PartsTable(caption, summation, [label for label, _numbers in rows], worked, sums, uses))
        for value in sums.values():
            if isinstance(value, Given):
                self._place(value)
        return list(sums.values())

    def __getitem__(self, name: str) -> Value:
        return self._ledger.names.find(name)

    def __contains__(self, wanted: str | Value) -> bool:
        names = self._ledger.names
        return wanted in names.ids if isinstance(wanted, Value) else names.get(wanted) is not None

    def is_given(self, name: str) -> bool:
        """Says whether a given value replaces the one of this name in the open scope, be it worked out yet or not."""
        return self._ledger.given_key(self._ledger.names.id_of(name)) is not None

    def dependencies(self, name: str) -> list[str]:
        """Lists the ids of the values from which this one is worked out directly."""
        return self._ledger.uses(self[name])

    def refuse_unreached_given(self) -> None:
        """Stops where a given value replaces nothing. Asking for the verdict tests this too."""
        if not self._contents.is_cut_short:
            self._ledger.refuse_unreached()

    # Verdicts

    def check(
        self,
        comparison: str,
        /,
        *,
        id: str,
        title: Text = "",
        ref: Text = "",
        unchecked: bool = False,
        **bindings: object,
    ) -> Check:
        """Checks a comparison such as `"M_Ed <= M_Rd"`.

        The utilisation is the size of the effect over the resistance.
        """
        if not isinstance(id, str) or not re.fullmatch(r"\w[\w.-]{0,79}", id):
            raise NoteError(f"{quoted(id)} cannot be the id of a check. Use letters, digits and _.")
        if self._part:
            id, title = self._part.check_id(id), self._part.check_title(title or id)
        if id in self._contents.checks:
            raise NoteError(f"There are two checks with the id {id}.")
        with errors_about(f"check {id}"):
            ratio = Ratio(comparison, self._ledger.operands(symbols_of(comparison), bindings))
        self._ledger.adopt(ratio.operands, id, self._place)
        self._contents.checks[id] = Check(id, title or id, ref, unchecked, ratio)
        self._place(self._contents.checks[id])
        return self._contents.checks[id]

    def require(
        self, condition: str, /, *, title: Text = "", ref: Text = "", unchecked: bool = False, **bindings: object
    ) -> bool:
        """Tests a limit of the method's range, such as `"'25 mm' <= h <= '30 mm'"`.

        Beyond it, the note is out of scope.
        """
        with errors_about(f"condition {quoted(condition)}"):
            requirement = Requirement(condition, self._ledger.operands(symbols_of(condition), bindings))
        self._ledger.adopt(requirement.operands, f"condition_{len(self._contents.conditions) + 1}", self._place)
        self._contents.conditions.append(Condition(title, ref, unchecked, requirement))
        self._place(self._contents.conditions[-1])
        return requirement.holds

    def out_of_scope(self, reason: Text) -> None:
        """Puts the note out of scope, for a reason that is not a comparison."""
        _add_once(self._contents.exclusions, reason)

    @contextmanager
    def as_far_as_it_goes(self) -> Iterator[None]:
        """Ends the note, and says why, where a formula has no answer beyond its method's range."""
        try:
            yield
        except FormulaError as error:
            if not self._contents.is_out_of_scope:
                raise
            self._contents.is_cut_short = True
            self.warn(_("The calculation ends early, since it has no answer for this input. {error}", error=str(error)))

    def not_needed(self, title: Text | LimitState, reason: Text) -> None:
        """Names a check that does not arise, and why."""
        if isinstance(title, LimitState):
            self._contents.said_of_limit_states.append(Settlement(title, "not_needed", reason))
            title = title.title
        self._place(NotNeeded(title, reason))

    @property
    def checks(self) -> Mapping[str, Check]:
        return dict(self._contents.checks)

    @property
    def governing(self) -> Check | None:
        return max(
            self._contents.checks.values(), key=lambda check: (not check.passed, check.utilisation), default=None
        )

    @property
    def exclusions(self) -> list[Text]:
        """Why it is out of scope."""
        broken = [condition for condition in self._contents.conditions if not condition.requirement.holds]
        return [*(condition.title or condition.requirement.text for condition in broken), *self._contents.exclusions]

    @property
    def warnings(self) -> list[Text]:
        return warnings_of(self._contents)

    @property
    def language(self) -> str:
        return self._contents.project.language

    @property
    def verdict(self) -> str:
        """pass, fail, out_of_scope or no_checks"""
        self.refuse_unreached_given()
        if self._contents.is_out_of_scope:
            return "out_of_scope"
        governing = self.governing
        return "no_checks" if governing is None else "pass" if governing.passed else "fail"

    # Words and pictures

    def text(self, text: Text) -> None:
        """Adds a paragraph of plain text."""
        self._place(Prose(text))

    def markdown(self, text: str) -> None:
        """Adds prose with lists, emphasis, tables, and LaTeX between dollar signs."""
        from calcreport.note.markdown import elements

        self._place(Markdown(elements(text)))

    def table(self, caption: Text, headings: Sequence[Text], rows: Iterable[Iterable[object]]) -> None:
        """Adds a table. A cell is text, a number, a Pint quantity or a value of the note."""
        cells = [[cell_of(entry) for entry in row] for row in rows]
        if any(len(row) != len(headings) for row in cells):
            raise NoteError(f"Each row of a table needs {len(headings)} cells, one for each heading.")
        self._place(Table(caption, list(headings), cells))

    def sensitivity(self) -> None:
        """Adds a table of how strongly the utilisation that governs so far depends on each input."""
        from calcreport.note.sensitivity import sensitivity_table

        if self.governing is None:
            raise NoteError("There is no check yet. Ask for the sensitivity after the last one.")
        self._place(sensitivity_table(self.governing, self._ledger))

    def figure(self, caption: Text, source: object, *, key: bool = False, width: str | None = None) -> None:
        """Adds a figure. `source` is an image's path, a matplotlib figure, or a function that gives a Drawing.

        The key figure stands on the first page. `width`, such as "80 mm", is that of an image or a plot.
        """
        if not isinstance(caption, Text):
            raise NoteError('The caption comes first, as in note.figure("Section", "section.png").')
        block: Figure | Picture
        if callable(source):
            block = Figure(caption, source)
        else:
            image, file = image_of(source, self._folder, width)
            block = Picture(caption, image)
            self._contents.images |= file
        if key and not self._ledger.names.is_sealed:
            self._contents.key_figure = block
        else:
            self._place(block)

    def highlight(self, *names: str) -> None:
        """Lists these values on the first page."""
        self._contents.highlights += [self[name] for name in names]

    def made_from(self, origin: Origin) -> None:
        """Records the files that the note is made from, which its PDF carries."""
        self._contents.origin = origin

    def made_by_study(self, study: Study) -> None:
        """Stores the results of many runs, which the record keeps so that they can be run again."""
        self._contents.study = study

    def take_basis(self, other: "Note") -> None:
        """Takes over what another note assumes and leaves unchecked."""
        own, theirs = self._contents, other._contents
        own.assumptions += [text for text in theirs.assumptions if text not in own.assumptions]
        own.not_checked += [text for text in theirs.not_checked if text not in own.not_checked]

    @property
    def files(self) -> Mapping[str, bytes]:
        """Its input and its images."""
        return self._contents.files

    def end_design(self, limit_states: Iterable[LimitState] = ()) -> None:
        """Settles each limit state. What a program adds after this cannot be worked out again from the input file."""
        self.refuse_unreached_given()
        contents = self._contents
        contents.limit_states = [
            settle(state, contents.checks, contents.said_of_limit_states) for state in limit_states
        ] + contents.limit_states_of_parts
        contents.not_checked += [entry.statement for entry in contents.limit_states if entry.outcome == "not_checked"]
        contents.size_as_designed = contents.size

    def assume(self, text: Text) -> None:
        """States an assumption."""
        _add_once(self._contents.assumptions, text)

    def not_checked(self, text: Text, *, of: LimitState | None = None) -> None:
        """Names what the note leaves out. With `of`, the text is why it leaves out that limit state."""
        if of:
            self._contents.said_of_limit_states.append(Settlement(of, "not_checked", text))
        else:
            _add_once(self._contents.not_checked, text)

    def warn(self, text: Text) -> None:
        """Adds a warning, which stands on the first page."""
        _add_once(self._contents.warnings, text)

    @contextmanager
    def _opened(self, section: Section, parent: Section) -> Iterator[None]:
        parent.blocks.append(section)
        self._open.append(section)
        try:
            yield
        finally:
            self._open.pop()

    def _place(self, block: Block) -> None:
        self._open[-1].blocks.append(block)

    def _add(self, value: Value, section: Section) -> Value:
        entered = self._ledger.enter(value, self._place)
        section.blocks.append(entered)
        return entered


def _add_once(texts: list[Text], text: Text) -> None:
    if text not in texts:
        texts.append(text)
