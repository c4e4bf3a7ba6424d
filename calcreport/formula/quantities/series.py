"""Defines a list of quantities under one name, and reads one."""

import re
from collections.abc import Sequence
from typing import Any

from calcreport.formula.quantities.libraries import is_of_pint
from calcreport.formula.quantities.units import Unit, converted, registry
from calcreport.formula.quantities.value import Stated, Value, unit_suffix
from calcreport.support.errors import FormulaError, UnitError, quoted
from calcreport.support.messages import Text

MAX_ENTRIES = 200
RECALLED = 6  # entries, where a list stands in a line of text
LIST = re.compile(r"\s*\[([^\[\]]*)\]([^\[\]]*)")
# In [1,5] and [1,5, 2] a comma may be a decimal one. In [1,2,3] and [1.0,1.5] it cannot.
DOUBTFUL_COMMA = re.compile(r"(?<![\w.])(?<!\d,)\d+,\d+(?![\d.]|,[-+]?\d)")


class Series(Value):
    """A list of values in one unit. It has no magnitude, so that nothing can take it for one value."""

    def __init__(
        self, name: str, entries: Sequence[Value], title: Text = "", ref: Text = "", unchecked: bool = False
    ) -> None:
        self.name, self.entries, self.unit = name, entries, entries[0].unit
        self.title, self.ref, self.unchecked = title, ref, unchecked

    @property
    def magnitude(self) -> float:  # type: ignore[override]
        raise FormulaError(f"{self.name} is a list, and one value is needed here. Use sum, max or min.")

    @property
    def magnitudes(self) -> list[float]:
        return [entry.magnitude for entry in self.entries]

    @property
    def value(self) -> Any:
        """A Pint quantity that holds an array."""
        return registry().Quantity(self.magnitudes, self.unit.text)

    @property
    def latex(self) -> str:
        return self.statement

    @property
    def amount(self) -> str:
        numbers = _abridged([entry.shown.latex for entry in self.entries], r"\ldots")
        return rf"\left[{numbers}\right]{unit_suffix(self.unit)}"

    @property
    def number_text(self) -> str:
        return f"[{_abridged([entry.shown.text for entry in self.entries], '…')}]"


def _abridged(numbers: list[str], dots: str) -> str:
    return ", ".join(numbers if len(numbers) <= RECALLED else [*numbers[:3], dots, numbers[-1]])


def is_list(source: Any) -> bool:
    """Tells whether this is a list: a sequence, an array with or without a unit, or text such as "[1.2, 0.8] kN"."""
    if isinstance(source, str):
        return source.lstrip().startswith("[")
    return (
        isinstance(source, list | tuple | Series)
        or getattr(source.magnitude if is_of_pint(source) else source, "ndim", 0) > 0
    )


def stated(name: str, source: object) -> Value:
    """Reads one value or a list."""
    return Series(name, read_entries(name, source)) if is_list(source) else Stated(name, source)


def read_entries(name: str, source: Any, unit: Unit | None = None) -> list[Value]:
    """Reads a list's entries, in `unit` or else in that of the first. A bare zero goes with any unit."""
    sources = _split(source) if isinstance(source, str) else source.entries if isinstance(source, Series) else source
    if not 0 < len(sources) <= MAX_ENTRIES:
        raise UnitError(f"a list has from 1 to {MAX_ENTRIES} entries, and this one has {len(sources)}.")
    entries = [Stated(f"{name}_{number}", entry) for number, entry in enumerate(sources, 1)]
    common = unit or next((entry.unit for entry in entries if entry.unit.parts), entries[0].unit)
    for number, entry in enumerate(entries, 1):
        if not entry.unit.measures_like(common) and (entry.magnitude or entry.unit.parts):
            raise UnitError(f"entry {number} is {entry.unit.described()}, and the list is {common.described()}.")
        entry.magnitude, entry.unit = converted(entry.magnitude, entry.unit.factor, common.factor), common
    return list(entries)


def _split(text: str) -> list[str]:
    found = LIST.fullmatch(text)
    if not found:
        raise UnitError(f"{quoted(text)} cannot be read as a list. Write it like [1.2, 0.8] kN.")
    inner, unit = found[1], found[2].strip()
    if ";" not in inner and (pair := DOUBTFUL_COMMA.search(inner)):
        raise UnitError(doubtful_comma(pair[0]))
    entries = [entry.strip() for entry in inner.strip().rstrip(",;").split(";" if ";" in inner else ",")]
    if len(entries) == 1 and re.search(r"\d\s+\d", inner):
        raise UnitError(f"{quoted(text)} can be one number or several. Put a comma between the entries.")
    if not all(entries):
        raise UnitError(f"{quoted(text)} lacks an entry.")
    if unit and (
        own := next((entry for entry in entries if not entry[-1].isdigit() or re.search(r"\d\s*[^\W\deE]", entry)), "")
    ):
        raise UnitError(f"{quoted(own)} has a unit, and so has its list. Keep one.")
    return [f"{entry} {unit}".strip() for entry in entries]


def doubtful_comma(pair: str) -> str:
    """Words the question that two numbers with a bare comma between them raise."""
    readings = f"Write {pair.replace(',', '.')} or {pair.replace(',', ', ')}"
    return f"{quoted(pair)} can be one number or two. {readings}, or put semicolons between the entries."
