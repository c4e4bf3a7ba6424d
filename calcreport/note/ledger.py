"""Keeps the values of a note: how one gets in, what a given one replaces, and which depends on which."""

import re
from collections.abc import Callable, Iterable, Mapping

from calcreport.formula import Step, Value
from calcreport.formula.formula import bind
from calcreport.formula.notation.symbols import PRIME_SIGNS
from calcreport.formula.quantities.series import Series
from calcreport.note.names import Names
from calcreport.note.values import Given, GivenSeries, Input, Solved
from calcreport.support.errors import InputError, NoteError, UnitError, nearest

# A string that starts with a letter names a value; any other is a quantity.
REFERENCE = re.compile(rf"[^\W\d][\w.{PRIME_SIGNS}]*")


class Ledger:
    def __init__(self, given: Mapping[str, object]) -> None:
        self.names = Names()
        self.given = dict(given)
        self._reached: dict[str, list[Value]] = {}  # on trial too

    def enter(self, value: Value, place: Callable[[Value], None]) -> Value:
        """Gives the value its id, and returns it or the given one that stands in for it."""
        if value in self.names.ids:
            raise NoteError(f"{self.names.ids[value]} is in the note already.")
        value_id = self.names.new_id(value.name)
        self.adopt(operands_of(value), value_id, place)
        if key := self.given_key(value_id):
            value = self._given(key, value)
            self._reached.setdefault(key, []).append(value)
        self.names.add(value_id, value)
        return value

    def given_key(self, value_id: str) -> str | None:
        """Finds the given value for an id. One that is given without the name of a repeated part holds in each."""
        if not self.given:
            return None
        shared = value_id if self.names.is_sealed else value_id.removeprefix(self.names.part)
        return next((key for key in (value_id, shared) if key in self.given), None)

    def operands(self, symbols: Iterable[str], bindings: Mapping[str, object]) -> dict[str, Value]:
        """Finds a value for each symbol: the one that is bound to it, or else the note's."""
        if not bindings:
            return {symbol: self.names.find(symbol) for symbol in symbols}
        symbols = list(symbols)
        named = {
            symbol: self.names.find(source) if isinstance(source, str) and REFERENCE.fullmatch(source) else source
            for symbol, source in bindings.items()
        }
        bound = bind(symbols, named)
        return {symbol: bound.get(symbol) or self.names.find(symbol) for symbol in symbols}

    def adopt(self, operands: Mapping[str, Value], owner: str, place: Callable[[Value], None]) -> None:
        """Enters values from outside the note under their user's id, so that no number is without a line."""
        for symbol, value in operands.items():
            if value not in self.names.ids:
                value_id = f"{owner}.{symbol}"
                while value_id in self.names.values:
                    value_id += "_"
                self.adopt(operands_of(value), value_id, place)
                self.names.add(value_id, value)
                place(value)

    def uses(self, value: Value) -> list[str]:
        """Lists the ids of the values that this one is printed from."""
        source = value.computed if isinstance(value, Given) else value
        used = source.used if isinstance(source, Step) else operands_of(source)
        return list(dict.fromkeys(self.names.ids[operand] for operand in used.values()))

    def refuse_unreached(self) -> None:
        """Stops where a given value has replaced nothing."""
        values = self.names.values
        computed = [value_id for value_id, value in values.items() if not isinstance(value, Input)]
        faults = []
        for value_id in self.given:
            if not any(value in self.names.ids for value in self._reached.get(value_id, ())):
                scoped = [candidate for candidate in computed if candidate.endswith("." + value_id)]
                hint = f" Did you mean {' or '.join(scoped)}?" if scoped else nearest(value_id, computed)
                faults.append(f"given.{value_id}: the calculation never reaches this id.{hint}")
        if faults:
            raise InputError("\n".join(faults))

    def _given(self, value_id: str, computed: Value) -> Given:
        if isinstance(computed, Input):
            raise InputError(f"given.{value_id}: this is an input, not a computed value. State it in its own table.")
        try:
            source = self.given[value_id]
            return GivenSeries(source, computed) if isinstance(computed, Series) else Given(source, computed)
        except UnitError as error:
            raise InputError(f"given.{value_id}: {error}") from None


def operands_of(value: Value) -> Mapping[str, Value]:
    """Returns the values that this one is worked out from directly."""
    if isinstance(value, Step):
        return value.operands
    if isinstance(value, Solved):
        return {f"{used.name}_{index}": used for index, used in enumerate(value.uses)}
    return {}


def behind(values: Iterable[Value]) -> set[Value]:
    """Collects these values, and all that they are worked out from."""
    found, pending = set(), list(values)
    while pending:
        if (value := pending.pop()) not in found:
            found.add(value)
            pending += operands_of(value.computed if isinstance(value, Given) else value).values()
    return found


def rests_on_given(value: Value) -> bool:
    """Tells whether a value is given, or is worked out from one that is."""
    return any(isinstance(source, Given) for source in behind([value]))
