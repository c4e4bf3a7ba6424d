"""Enters a run in a note. An assignment is a step only where the engine gets Python's own result."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from calcreport.formula import Formula, Stated, Value
from calcreport.formula.quantities.units import DIMENSIONLESS, LENGTH
from calcreport.note.blocks import Listing
from calcreport.note.note import Note
from calcreport.note.values import Solved
from calcreport.sources.handcalcs.authors_units import result_units, system_of
from calcreport.sources.handcalcs.conversions import conversions_in
from calcreport.sources.handcalcs.running import Run, Shown, Statement, Variable, is_quantity
from calcreport.sources.handcalcs.translation import symbol_for
from calcreport.support.errors import CalcError, ConvertedTwiceError, quoted
from calcreport.support.messages import Text, _


def enter(note: Note, run: Run, name: Text, sources: Mapping[str, object]) -> dict[str, Value]:
    """Adds the run to the note's open section, and gives its values by their names in Python."""
    return _Entering(note, run, name).enter(sources)


def _agree(first: Value, second: Value) -> bool:
    sizes = (value.magnitude * value.unit.factor for value in (first, second))
    is_bare_zero = second.magnitude == 0 and second.unit.dimension == DIMENSIONLESS
    is_alike = first.unit.dimension == second.unit.dimension and first.unit.zero == second.unit.zero
    return (is_alike or is_bare_zero) and math.isclose(*sizes, rel_tol=1e-9)


class _Entering:
    def __init__(self, note: Note, run: Run, name: Text) -> None:
        self._note, self._run, self._function = note, run, name
        self._values: dict[Variable, Value] = {}
        self._earlier: Counter[str] = Counter()
        self._unverified: list[str] = []
        self._stated_here: list[Value] = []

    def enter(self, sources: Mapping[str, object]) -> dict[str, Value]:
        titles = {event.variable: event.comment for event in self._run.events if isinstance(event, Shown)}
        for variable in (*self._run.arguments, *self._run.outer):
            source = sources.get(variable.name)
            self._values[variable] = (
                source if isinstance(source, Value) else self._input(variable, titles.get(variable, ""))
            )
        gets_our_units = any(isinstance(source, Value) and source.unit.parts for source in sources.values())
        others = {
            name: source for name, source in sources.items() if not (isinstance(source, Value) or is_quantity(source))
        }
        for name, source in others.items():
            if source is not None and not callable(source):
                self._note.text(f"{name} = {source!r}")
        for event in self._run.events:
            if isinstance(event, str):
                self._note.text(event)
                continue
            if isinstance(event, Shown):
                self._show(event)
                continue
            if gets_our_units:
                self._refuse_conversions(event)
            if not self._as_step(event):
                self._as_listing(event)
        if self._unverified:
            warning = _("Not recomputed, in the function {name}: {ids}.", name=self._function, ids=self._unverified)
            self._note.warn(warning)
        return {name: self._values[variable] for name, variable in self._run.final.items()}

    def _show(self, shown: Shown) -> None:
        value = self._values[shown.variable]
        if value in self._stated_here and value.title == shown.comment:
            return
        title = shown.comment or value.title
        self._note.text(_("{title}: {value}", title=title, value=value) if title else _("{value}", value=value))

    def _refuse_conversions(self, statement: Statement) -> None:
        """A function that was written for bare numbers converts them, and gets quantities from the note."""
        units = {variable.name: self._values[variable].unit for variable in statement.reads}
        lengths = [Stated("result", written.held).unit.dimension == LENGTH for written in statement.writes]
        for fault in conversions_in(statement.tree, units):
            if fault in (1e3, 1e-3) and lengths == [True]:  # L / 1000 can be a bow
                warning = _("In {code}, the values have units. A factor must not convert them.", code=statement.code)
                self._note.warn(warning)
                continue
            raise ConvertedTwiceError(
                f"{quoted(statement.code)} seems to convert a unit, but the note gave the function quantities with "
                'their units. Take the conversion out, or pass bare numbers, as in note["L"].to("mm"). '
                "If the factor is no conversion, give it a name."
            )

    def _input(self, variable: Variable, title: str) -> Value:
        name = self._name(variable)
        if name in self._note and _agree(self._note[name], Stated(name, variable.held)):
            return self._note[name]
        self._stated_here.append(self._note.input(name, variable.held, title))
        return self._stated_here[-1]

    def _name(self, variable: Variable) -> str:
        """The last value of a name keeps it, since that is what later checks mean by it."""
        name = symbol_for(variable.name)
        if self._run.final.get(variable.name, variable) is variable and (
            variable.name in self._run.final or variable in self._run.outer
        ):
            return name
        taken = {symbol_for(final) for final in self._run.final}
        while True:
            self._earlier[name] += 1
            if (numbered := f"{name}_{self._earlier[name]}") not in taken and numbered not in self._note:
                return numbered

    def _as_step(self, statement: Statement) -> bool:
        if statement.expression is None or len(statement.writes) != 1:
            return False
        (variable,), readings = statement.writes, (statement.expression, *statement.conditions)
        operands: dict[str, Value] = {}
        for symbol, operand in (pair for reading in readings for pair in reading.operands.items()):
            # A name that was assigned again after its branch was chosen cannot stand for both values.
            if operands.setdefault(symbol, self._values[operand]) is not self._values[operand]:
                return self._as_step(replace(statement, conditions=()))
        name = symbol_for(variable.name)
        real = Stated(name, variable.held)
        conditions = " and ".join(condition.text for condition in statement.conditions)
        system = system_of(statement.expression.text, operands)
        for unit in result_units(real, system, is_chosen=statement.has_own_unit):
            try:
                formula = Formula(
                    f"{name} = {statement.expression.text}", unit=unit, system=system, valid=conditions or None
                )
                if not _agree(step := formula(**operands), real) or not step.latex:
                    continue
            except ConvertedTwiceError:
                raise
            except CalcError:
                continue
            named = formula.named(self._name(variable), statement.comment)
            self._values[variable] = self._note.calc(named, **operands)
            return True
        return False

    def _as_listing(self, statement: Statement) -> None:
        self._note._place(
            Listing(statement.code + f"  # {statement.comment}" * bool(statement.comment), _by_handcalcs(statement))
        )
        uses = [self._values[variable] for variable in statement.reads]
        for variable in statement.writes:
            real = Stated(self._name(variable), variable.held)
            solved = Solved(real.name, real.magnitude, real.unit, statement.comment, _("Not recomputed"), uses)
            self._values[variable] = self._note._add(solved, self._note._open[-1])
        names = [self._values[variable].name for variable in statement.writes]
        self._unverified += names or [statement.code] * statement.code.startswith("if ")


def _by_handcalcs(statement: Statement) -> str:
    """Nothing where handcalcs would print a stale number, or cannot set the line."""
    names = [variable.name for variable in (*statement.reads, *statement.writes)]
    code = re.sub(r"\b(math|np|numpy)\.", "", statement.code)
    is_plain = re.fullmatch(r"\w+ = [^\n#\[]+", code) and not re.search(r"\.[^\W\d]", code)
    has_unknown_names = set(re.findall(r"\b[^\W\d]\w*\b(?!\()", code)) - {*names, "pi"}
    if not is_plain or has_unknown_names or not statement.writes or len(set(names)) < len(names):
        return ""
    from calcreport.sources.handcalcs.library import line_latex  # loads handcalcs

    return line_latex(code, {variable.name: variable.held for variable in (*statement.reads, *statement.writes)})
