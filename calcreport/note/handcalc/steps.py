"""A function's run, entered in a note. An assignment is a step only where the engine gets Python's own result."""

import inspect
import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pint

from calcreport.errors import CalcError, ConvertedTwiceError, NoteError, UnitError, blaming, quoted
from calcreport.formula import Formula, Stated, Value, mathml
from calcreport.formula.units import DIMENSIONLESS, LENGTH, registry
from calcreport.messages import _
from calcreport.note.blocks import Listing
from calcreport.note.handcalc.conversions import conversions_in
from calcreport.note.handcalc.running import Run, Statement, Variable, is_quantity
from calcreport.note.handcalc.translation import symbol_for
from calcreport.note.note import Note


def carry_over(
    note: Note, decorated: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> dict[str, Value]:
    function = inspect.unwrap(decorated)
    if not inspect.isfunction(function):
        raise NoteError(
            f"handcalc takes a function and its arguments, not {quoted(decorated)}: note.handcalc(f, 1, 2)."
        )
    with blaming(function.__name__):
        sources = _arguments(note, function, args, kwargs)
    surroundings = (*function.__globals__.values(), *inspect.getclosurevars(function).nonlocals.values())
    units = _registry_of([*sources.values(), *surroundings])
    run = Run(function, {name: _for_python(source, units) for name, source in sources.items()})
    title, _gap, description = (inspect.getdoc(function) or "").partition("\n")
    # A brief section keeps the function's own order, and each comment beside its line.
    with blaming(function.__name__), note.section(title.rstrip(".") or function.__name__, brief=True):
        if description.strip():
            note.text(" ".join(description.split()))
        return _Entering(note, run, function.__name__).enter(sources)


def _arguments(
    note: Note, function: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> dict[str, object]:
    signature = inspect.signature(function)
    try:
        bound = signature.bind_partial(*args, **kwargs)
    except TypeError as error:
        raise NoteError(f"{error}.") from None
    for name, parameter in signature.parameters.items():
        is_starred = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if name not in bound.arguments and not is_starred and (name in note or parameter.default is parameter.empty):
            bound.arguments[name] = note[name]
    bound.apply_defaults()
    return {name: _as_quantity(note, name, source) for name, source in bound.arguments.items()}


def _as_quantity(note: Note, name: str, source: object) -> object:
    """A string such as "6 m" is one. Any other string stays as it is."""
    if isinstance(source, str):
        with suppress(UnitError):
            if Stated(name, source).unit.parts:
                return note.input(symbol_for(name), source)
    return source


def _registry_of(candidates: Sequence[object]) -> Any:
    """Pint does not mix the quantities of two registries."""
    for candidate in candidates:
        if isinstance(candidate, pint.UnitRegistry):
            return candidate
        if isinstance(candidate, pint.Quantity | pint.Unit):
            return candidate._REGISTRY
    return registry()


def _for_python(source: object, units: Any) -> object:
    if not isinstance(source, Value):
        return source
    return units.Quantity(source.magnitude, source.unit.text) if source.unit.parts else source.magnitude


def _agree(first: Value, second: Value) -> bool:
    sizes = (each.magnitude * each.unit.factor for each in (first, second))
    is_bare_zero = second.magnitude == 0 and second.unit.dimension == DIMENSIONLESS
    return (first.unit.dimension == second.unit.dimension or is_bare_zero) and math.isclose(*sizes, rel_tol=1e-9)


class _Entering:
    def __init__(self, note: Note, run: Run, name: str) -> None:
        self._note, self._run, self._function = note, run, name
        self._values: dict[Variable, Value] = {}
        self._earlier: Counter[str] = Counter()
        self._unverified: list[str] = []

    def enter(self, sources: Mapping[str, object]) -> dict[str, Value]:
        for variable in (*self._run.arguments, *self._run.outer):
            source = sources.get(variable.name)
            self._values[variable] = source if isinstance(source, Value) else self._input(variable)
        gets_our_units = any(isinstance(it, Value) and it.unit.parts for it in sources.values())
        others = {name: it for name, it in sources.items() if not (isinstance(it, Value) or is_quantity(it))}
        for name, source in others.items():
            if source is not None and not callable(source):
                self._note.text(f"{name} = {source!r}")
        for event in self._run.events:
            if isinstance(event, str):
                self._note.text(event)
                continue
            if gets_our_units:
                self._refuse_conversions(event)
            if not self._as_step(event):
                self._as_listing(event)
        if self._unverified:
            warning = _("Not recomputed, in the function {name}: {ids}.", name=self._function, ids=self._unverified)
            self._note.warn(warning)
        return {name: self._values[variable] for name, variable in self._run.final.items()}

    def _refuse_conversions(self, statement: Statement) -> None:
        """A function that was written for bare numbers converts them, and gets quantities from the note."""
        units = [self._values[variable].unit for variable in statement.reads]
        lengths = [Stated("result", it.held).unit.dimension == LENGTH for it in statement.writes]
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

    def _input(self, variable: Variable) -> Value:
        name = self._name(variable)
        if name in self._note and _agree(self._note[name], Stated(name, variable.held)):
            return self._note[name]
        return self._note.input(name, variable.held)

    def _name(self, variable: Variable) -> str:
        """The last value of a name keeps it, since that is what later checks mean by it."""
        name = symbol_for(variable.name)
        if self._run.final.get(variable.name, variable) is variable and (
            variable.name in self._run.final or variable in self._run.outer
        ):
            return name
        taken = {symbol_for(each) for each in self._run.final}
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
        real = Stated("real", variable.held)
        try:
            formula = Formula(
                f"{symbol_for(variable.name)} = {statement.expression.text}",
                unit=real.unit.text if statement.has_own_unit else None,
                valid=" and ".join(condition.text for condition in statement.conditions) or None,
            )
            if not _agree(step := formula(**operands), real) or not step.latex:
                return False
        except ConvertedTwiceError:
            raise
        except CalcError:
            return False
        self._values[variable] = self._note.calc(formula.named(self._name(variable), statement.comment), **operands)
        return True

    def _as_listing(self, statement: Statement) -> None:
        self._note._place(
            Listing(statement.code + f"  # {statement.comment}" * bool(statement.comment), _by_handcalcs(statement))
        )
        uses = [self._values[variable] for variable in statement.reads]
        for variable in statement.writes:
            real = Stated(self._name(variable), variable.held)
            self._values[variable] = self._note.solved(
                real.name, real.magnitude, real.unit.text, statement.comment, method=_("Not recomputed"), uses=uses
            )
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
    from handcalcs.global_config import _config
    from handcalcs.handcalcs import LatexRenderer

    values = {variable.name: variable.held for variable in (*statement.reads, *statement.writes)}
    options = {"override": "", "precision": 4, "sci_not": None}
    try:
        block = LatexRenderer(code, values, options).render(_config | {"preferred_string_formatter": "~L"})
        rows = block.partition(r"\begin{aligned}")[2].rpartition(r"\end{aligned}")[0]
        latex = " ".join(re.sub(r"\\\\(\[\w+\])?|&", " ", rows).split())
        mathml.parse(latex)
    except Exception:  # its parser fails in many ways, and the code is printed in any case
        return ""
    return latex
