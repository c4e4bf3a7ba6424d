"""Bringing a function or a notebook's cell into a note, with the note's values in the form that its code expects."""

import inspect
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import pint

from calcreport.formula import Stated, Value
from calcreport.formula.quantities.libraries import is_of_forallpeople, registry_of, to_forallpeople
from calcreport.formula.quantities.units import Unit, registry
from calcreport.formula.quantities.vocabulary import DoubtfulUnitError
from calcreport.note.note import Note
from calcreport.sources.handcalcs.running import Run
from calcreport.sources.handcalcs.source import Source, source_of, stored_names
from calcreport.sources.handcalcs.steps import enter
from calcreport.sources.handcalcs.translation import held_by, symbol_for
from calcreport.support.errors import NoteError, UnitError, errors_about, quoted
from calcreport.support.messages import Text

Maker = Callable[[float, Unit], object]


def carry_over(
    note: Note, decorated: Callable[..., object], args: Sequence[object], kwargs: Mapping[str, object]
) -> dict[str, Value]:
    """Runs a function, and gives it a section of the note."""
    function = inspect.unwrap(decorated)
    if not inspect.isfunction(function):
        raise NoteError(
            f"handcalc takes a function and its arguments, not {quoted(decorated)}: note.handcalc(f, 1, 2)."
        )
    with errors_about(function.__name__):
        sources = _arguments(note, function, args, kwargs)
    run = _run(source_of(function), sources)
    title, _gap, description = (inspect.getdoc(function) or "").partition("\n")
    # A brief section keeps the function's own order, and each comment beside its line.
    with errors_about(function.__name__), note.section(title.rstrip(".") or function.__name__, brief=True):
        if description.strip():
            note.text(" ".join(description.split()))
        return enter(note, run, function.__name__, sources)


def carry_over_cell(note: Note, cell: Source, title: Text, scope: str | None) -> dict[str, Value]:
    """Runs a cell, and gives it a section of the note. A name that the notebook lacks comes from the note."""
    lacking = {*cell.names_read} - {*cell.namespace}.union(*map(stored_names, cell.body))
    sources = {name: note[name] for name in cell.names_read if name in lacking and name in note}
    try:
        run = _run(cell, sources)
    finally:
        for name in sources:  # left in the notebook, they would outlive a change to the note
            cell.namespace.pop(name, None)
    with note.section(title, scope=scope, brief=True):
        return enter(note, run, title, sources)


def _run(source: Source, sources: Mapping[str, object]) -> Run:
    read = [held_by(name, source.namespace) for name in source.names_read if name not in sources]
    around = sorted(source.namespace.values(), key=_stands_for_forallpeople)
    make = _maker_for([*sources.values(), *read, *around])
    return Run(source, {name: _for_python(held, make) for name, held in sources.items()})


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
    """Makes an input of a string such as "6 m". Any other string stays as it is."""
    try:
        is_quantity = isinstance(source, str) and bool(Stated(name, source).unit.parts)
    except DoubtfulUnitError:
        raise
    except UnitError:
        return source
    return note.input(symbol_for(name), source) if is_quantity else source


def _maker_for(candidates: Sequence[Any]) -> Maker:
    """Chooses the library, and the registry, of the first candidate that has one: their quantities do not mix."""
    for candidate in candidates:
        if _stands_for_forallpeople(candidate):
            return to_forallpeople
        if isinstance(candidate, pint.UnitRegistry):
            return partial(_to_pint, candidate)
        if isinstance(candidate, pint.Quantity | pint.Unit):
            return partial(_to_pint, registry_of(candidate))
    return partial(_to_pint, registry())


def _stands_for_forallpeople(held: object) -> bool:
    return is_of_forallpeople(held) or held is sys.modules.get("forallpeople", NotImplemented)


def _to_pint(units: Any, magnitude: float, unit: Unit) -> object:
    return units.Quantity(magnitude, unit.text)


def _for_python(source: object, make: Maker) -> object:
    if not isinstance(source, Value):
        return source
    return make(source.magnitude, source.unit) if source.unit.parts else source.magnitude
