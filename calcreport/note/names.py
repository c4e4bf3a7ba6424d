"""Keeps the ids of a note's values: each symbol's name, after its scope where it has one."""

from collections.abc import Iterator
from contextlib import contextmanager

from calcreport.formula import Value
from calcreport.formula.notation.symbols import primes_spelled, symbol_name
from calcreport.support.errors import NoteError, nearest


class Names:
    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        self.ids: dict[Value, str] = {}
        self._prefixes = [""]
        self.part = ""  # starts the ids while a calculation is repeated, as for each line of a roof
        self.is_sealed = False  # the part finds no names but its own

    @contextmanager
    def scope(self, name: str) -> Iterator[None]:
        """Starts the ids of the values that are added inside with this name."""
        self._prefixes.append(f"{self._prefixes[-1]}{symbol_name(name)}.")
        try:
            yield
        finally:
            self._prefixes.pop()

    def forget_after(self, count: int) -> None:
        """Takes out all but the first `count` values."""
        while len(self.values) > count:
            del self.ids[self.values.popitem()[1]]

    def id_of(self, name: str) -> str:
        """Returns the id that a value of this name has in the open scope."""
        return self.part + self._prefixes[-1] + name

    def new_id(self, name: str) -> str:
        """Returns the id for a new value, which no other may have."""
        value_id = self.id_of(name)
        if value_id in self.values:
            raise NoteError(
                f"{value_id} is defined twice. Give the second another name, or a scope of its own, "
                'as in: with note.section("Second case", scope="second")'
            )
        return value_id

    def add(self, value_id: str, value: Value) -> None:
        """Enters a value under its id."""
        self.values[value_id], self.ids[value] = value, value_id

    def get(self, name: str) -> Value | None:
        """Returns the value of this name, or None. The innermost scope is searched first."""
        for prefix in reversed(self._prefixes):
            if self.part and (value := self.values.get(self.part + prefix + name)) is not None:
                return value
            if not self.is_sealed and (value := self.values.get(prefix + name)) is not None:
                return value
        return None if name.isidentifier() or (spelled := primes_spelled(name)) == name else self.get(spelled)

    def find(self, name: str) -> Value:
        """Returns the value of this name. The error offers the nearest."""
        if (value := self.get(name)) is not None:
            return value
        elsewhere = [value_id for value_id in self.values if value_id.endswith("." + name)]
        hint = f' To use one from another scope, pass {name}="{elsewhere[0]}".' if elsewhere else ""
        raise NoteError(f"{name} is not defined yet.{hint or nearest(name, self.values)}")
