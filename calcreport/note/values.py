"""Defines the values of a note that are not steps: each says where it came from."""

import math
from collections.abc import Sequence

from calcreport.formula import Stated, Value
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.units import Unit, converted
from calcreport.formula.quantities.value import with_unit
from calcreport.support.errors import FormulaError, UnitError
from calcreport.support.messages import Text


class Restated(Stated):
    """A typed value in the unit that the note works in. Its line shows both: b = 11 in = 279.4 mm."""

    def __init__(self, name: str, source: object, unit: Unit | None, title: Text, ref: Text, unchecked: bool) -> None:
        super().__init__(name, source, title, ref, unchecked)
        self._typed = self.magnitude, self.unit
        if unit is None or unit.parts == self.unit.parts:
            return
        if not self.unit.measures_like(unit):
            raise UnitError(f"it is {self.unit.described()}, and has to be {unit.described()}.")
        self.magnitude, self.unit = converted(self.magnitude, self.unit.factor, unit.factor), unit

    @property
    def latex(self) -> str:
        amounts = (with_unit(self.rounded(size), unit) for size, unit in (self._typed, (self.magnitude, self.unit)))
        return " = ".join([symbol_latex(self.name), *dict.fromkeys(amounts)])


class Input(Restated):
    """What the engineer states."""

    is_default = False


class Constant(Restated):
    """A number that the method states."""


class Given(Restated):
    """A value from a catalogue, a test or another program, in place of the computed one."""

    def __init__(self, source: object, computed: Value) -> None:
        super().__init__(computed.name, source, computed.unit, computed.title, "", False)
        self.computed = computed

    @property
    def is_far_off(self) -> bool:
        """A slip of sign or unit is likelier than such a difference."""
        computed = self.computed.magnitude
        return computed != 0 and not 0.2 < self.magnitude / computed < 5


class Solved(Value):
    """A result that no formula gives, such as a beam's moment. `ref` names the method."""

    def __init__(self, name: str, magnitude: float, unit: Unit, title: Text, ref: Text, uses: Sequence[Value]) -> None:
        if not math.isfinite(magnitude):
            raise FormulaError(f"{name}: the result is not a finite number.")
        super().__init__(name, float(magnitude) + 0.0, unit, title, ref)
        self.uses = uses


class Total(Solved):
    """The sum of a column in a table of parts."""
