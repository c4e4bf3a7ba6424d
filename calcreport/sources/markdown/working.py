"""Works out the statements of a note, one after another, through the same Note and Formula as a program uses."""

import re
from collections.abc import Mapping
from typing import Any

from calcreport.formula import Formula, Rule, Stated, Step, Value
from calcreport.formula.expressions.parser import parse_equation
from calcreport.formula.expressions.tree import Measure, Solving, walk
from calcreport.formula.quantities.customs import leaning, system_for
from calcreport.formula.quantities.series import stated
from calcreport.formula.quantities.units import parse_unit
from calcreport.formula.working.criteria import symbols_of
from calcreport.formula.working.series_step import SeriesStep
from calcreport.note import Note
from calcreport.note.values import Given
from calcreport.sources.markdown import INPUTS, statements
from calcreport.sources.markdown.expressions import clash
from calcreport.sources.markdown.job import path_from
from calcreport.sources.markdown.manuscript import Manuscript, Passage
from calcreport.sources.markdown.measures import COMMON, LENGTHS
from calcreport.sources.markdown.places import Faults, PlacedError, line_at
from calcreport.sources.markdown.prose import Prose
from calcreport.sources.markdown.sources import Sources
from calcreport.sources.markdown.usual_units import usual_unit
from calcreport.support.errors import CalcError, InputError, UnitError, nearest
from calcreport.support.messages import _

# In an input, these are units even beside a value of their name. A day, an hour or a tonne is likelier a slip.
PLAIN_UNITS = (*LENGTHS, "N", "s", "K", "psi")
PYTHON_ADVICE = "declare its units with empirical={...}"
ADVICE = "give each number its unit, and divide a value by its own, as in sqrt(f_ck / 1 MPa) * 1 MPa"


class Worker:
    def __init__(self, note: Note, name: str, manuscript: Manuscript, sources: Sources, *, has_images: bool) -> None:
        self._note, self._name, self._manuscript, self._sources = note, name, manuscript, sources
        self.faults = Faults(manuscript.faults)
        self._prose = Prose(note, self._find, self.faults, has_images=has_images)
        self._leaning = 0  # above zero where most inputs are in US units
        self._check_ids = {part.id for part in manuscript.parts if isinstance(part, statements.Check)}
        self._qualified: set[str] = set()

    def work(self) -> None:
        """Fills the note. A line with a fault is left out, and so in silence is each line that needs its value."""
        parts = self._manuscript.parts
        for part in parts:
            if self.faults.is_full:
                break
            if isinstance(part, Passage):
                with self.faults.caught(part.span.start):
                    self._prose.enter(part)
            else:
                with self.faults.caught(
                    part.start, f"{INPUTS}.{part.name}" if isinstance(part, statements.Input) else ""
                ):
                    self._statement(part)
        self._prose.finish()
        for part in parts:
            if isinstance(part, statements.Show) and not self.faults.is_full:
                self._note.highlight(*self._operands(part.names, len(self._manuscript.text)) or ())
        self._name_unused_ranges()

    def _statement(self, statement: statements.Statement) -> None:
        note = self._note
        match statement:
            case statements.Input():
                self._input(statement)
            case statements.Step():
                self._calculation(statement, statement.formula.names, statement.formula.start)
            case statements.Check():
                self._calculation(statement, statement.comparison.names, statement.comparison.start)
            case statements.Require():
                self._calculation(statement, statement.condition.names, statement.condition.start)
            case statements.Use():
                self._calculation(statement, self._names_of(statement), statement.start)
            case statements.Import():
                self._import(statement)
            case statements.Remark():
                enter = {"assume": note.assume, "not checked": note.not_checked, "warn": note.warn}
                self._prose.remark(enter[statement.kind], statement.text)
            case statements.Disabled():
                line = line_at(self._manuscript.text, statement.start)
                note.warn(_("Line {line} of the source holds a check as a comment. It is not carried out.", line=line))

    def _input(self, statement: statements.Input) -> None:
        for name, offset in statement.value.clashes:
            is_alike = name in self._note and self._note[name].unit.dimension == parse_unit(name).dimension
            if is_alike or name not in PLAIN_UNITS:
                raise clash(name, offset)
        try:
            value = self._note.input(
                statement.name, statement.value.stated, statement.title, unit=statement.form.unit, ref=statement.ref
            )
        except (UnitError, InputError) as error:
            raise self._placed(error, statement.value.start) from None
        self._leaning += leaning(value.unit)

    def _calculation(self, statement: statements.Statement, names: Mapping[str, int], offset: int) -> None:
        if (operands := self._operands(names, statement.start)) is None:
            return
        note = self._note
        try:
            with note.as_far_as_it_goes():
                match statement:
                    case statements.Step():
                        _try_printing(note.calc(self._formula(statement, operands)))
                    case statements.Check(comparison=comparison):
                        title = statement.title or statement.id or comparison.text.replace("'", "")
                        check = note.check(
                            comparison.text, id=self._check_id(statement), title=title, ref=statement.ref
                        )
                        check.ratio.line  # noqa: B018 (see _try_printing)
                    case statements.Require():
                        note.require(statement.condition.text, title=statement.title, ref=statement.ref)
                    case statements.Use():
                        self._use(statement)
        except CalcError as error:
            raise self._placed(error, offset) from None

    def _formula(self, statement: statements.Step, operands: Mapping[str, Value]) -> Formula:
        equation, unit = f"{statement.name} = {statement.formula.text}", statement.form.unit
        tree, prefers_customary = parse_equation(equation)[1], self._leaning > 0
        measures = (Stated(node.name, node.name) for node in walk(tree) if isinstance(node, Measure))
        units = [value.unit for value in (*operands.values(), *measures)]
        if unit is None and not isinstance(tree, Solving):  # a root has the unit of its bounds
            system = system_for(units, prefers_customary=prefers_customary)
            unit = usual_unit(_refuse_odd_powers(Formula(equation, system=system).apply(operands)), units)
        # A result in US units from metric values, or the reverse, is converted at the end.
        if unit and leaning(parse_unit(unit)) * sum(map(leaning, units)) >= 0:
            units.append(parse_unit(unit))
        system = system_for(units, prefers_customary=prefers_customary)
        return Formula(
            equation, unit=unit, title=statement.title, ref=statement.ref, system=system, digits=statement.form.digits
        )

    def _check_id(self, check: statements.Check) -> str:
        if check.id:
            return check.id
        stem = check_id = "_".join(re.findall(r"[^\W_]+", check.title.lower()))[:60] or "check"
        count = 1
        while check_id in self._check_ids:
            count += 1
            check_id = f"{stem}_{count}"
        self._check_ids.add(check_id)
        return check_id

    @staticmethod
    def _names_of(use: statements.Use) -> dict[str, int]:
        rule = use.entry.content
        symbols = rule.symbols if isinstance(rule, Rule) else [name for limit in rule for name in symbols_of(limit[0])]
        for symbol, value in use.bindings.items():
            if symbol not in symbols:
                listed = ", ".join(dict.fromkeys(symbols))
                raise PlacedError(
                    f"{symbol} is not one of its symbols ({listed}).{nearest(symbol, symbols)}", value.start
                )
        bound = {name: offset for value in use.bindings.values() for name, offset in value.names.items()}
        return {symbol: use.start for symbol in symbols if symbol not in use.bindings} | bound

    def _use(self, use: statements.Use) -> None:
        rule = use.entry.content
        bindings = {
            symbol: self._note[value.text] if value.stated is None else stated(symbol, value.stated)
            for symbol, value in use.bindings.items()
        }
        if isinstance(rule, Rule):
            named = rule.named(use.name, use.title or None)
            named.ref = use.ref or rule.ref
            _try_printing(self._note.calc(named, **bindings))
            return
        for condition, title in rule:
            own: dict[str, Any] = {
                symbol: value for symbol, value in bindings.items() if symbol in symbols_of(condition)
            }
            self._note.require(condition, title=title, ref=use.ref, **own)

    def _name_unused_ranges(self) -> None:
        """Lists as not checked each range of validity that a design would enforce, and that the author has not."""
        entries = [part.entry for part in self._manuscript.parts if isinstance(part, statements.Use)]
        used = {entry.path for entry in entries}
        if unused := list(dict.fromkeys(path for entry in entries for path in entry.ranges if path not in used)):
            self._note.not_checked(
                _("The ranges of validity that the library holds beside its rules: {names}.", names=unused)
            )

    def _import(self, statement: statements.Import) -> None:
        try:
            source = self._sources.get(path_from(self._name, statement.file.text))
        except CalcError as error:
            raise PlacedError(str(error), statement.file.start) from None
        if source.path not in self._qualified:
            self._qualified.add(source.path)
            source.qualify(self._note)
        for name, wanted in statement.names.items():
            with self.faults.caught(wanted.start):
                value = source.value(wanted, name, statement.title if len(statement.names) == 1 else "")
                self._leaning += leaning(self._note._add(value, self._note._open[-1]).unit)

    def _operands(self, names: Mapping[str, int], start: int) -> dict[str, Value] | None:
        """Returns the values of these names, or None where any lacks. One not defined before `start` is a fault."""
        found = {}
        for name, offset in names.items():
            with self.faults.caught(offset):
                if self._manuscript.defined.get(name, -1) >= start:
                    line = line_at(self._manuscript.text, self._manuscript.defined[name])
                    raise PlacedError(f"{name} is not defined yet: that is done on line {line}.", offset)
                if value := self._find(name, offset):
                    found[name] = value
        return found if len(found) == len(names) else None

    def _find(self, name: str, offset: int) -> Value | None:
        if name in self._note:
            return self._note[name]
        # Only a fault, or a note that is out of scope, can excuse a value that is missing.
        if name in self._manuscript.defined and (self.faults or self._note.exclusions):
            return None
        hint = f" For the unit, write 1 {name}." if name in COMMON else nearest(name, self._manuscript.defined)
        raise PlacedError(f"{name} is not defined.{hint}", offset)

    def _placed(self, error: CalcError, offset: int) -> PlacedError:
        path = str(error).partition(": ")[0]
        offset = self._manuscript.front.place_of(path) if path.startswith("given.") else offset
        message = re.sub(r"^check check(_\d+)?: ", "", str(error)).replace(PYTHON_ADVICE, ADVICE)
        return PlacedError(message.replace("State it in its own table", "Change its line"), offset)


def _refuse_odd_powers(step: Step) -> Step:
    """0.3 * f_ck^(2/3) is an empirical formula that has lost its units."""
    if any(abs(2 * power - round(2 * power)) > 1e-6 for power in step.unit.dimension):
        raise UnitError(f"{step.name}: its unit has a broken power. If the formula is empirical, {ADVICE}.")
    return step


def _try_printing(value: Value) -> None:
    """Makes a step's lines now, so that one which no printed numbers give is a fault at its own place."""
    step = value.computed if isinstance(value, Given) else value
    for part in step.steps if isinstance(step, SeriesStep) else [step]:
        part.latex  # noqa: B018 (it is made when it is first read)
