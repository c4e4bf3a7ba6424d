"""Cases for the rules in `calcreport.codes`. An expected value is written from the clause, never from the code."""

from dataclasses import dataclass
from typing import Any

import pytest

from calcreport import CalcError, Note

REFUSED = object()  # expected of a rule outside its range


@dataclass(frozen=True)
class Case:
    rule: Any  # a formula, a table, or the text of a check or of a limit
    expected: Any
    unit: str
    values: dict[str, Any]
    data: dict[str, Any]

    def verify(self, rule=None):
        """`rule` stands in for the case's own."""
        rule = rule or self.rule
        if self.expected is REFUSED:
            with pytest.raises(CalcError, match=r"holds only|runs from"):
                self._outcome(rule)
        elif isinstance(self.expected, bool):
            assert self._outcome(rule) is self.expected
        else:
            assert self._outcome(rule) == pytest.approx(self.expected, rel=1e-9)

    def _outcome(self, rule):
        if not isinstance(rule, str):
            assert set(self.values) <= set(self.rule.symbols)
            values = self.data | self.values
            return rule(**{symbol: values[symbol] for symbol in rule.symbols}).to(self.unit)
        if isinstance(self.expected, bool):
            return Note().require(rule, **self.values)
        return Note().check(rule, id="case", **self.values).utilisation

    def __str__(self):
        name = self.rule if isinstance(self.rule, str) else self.rule.name
        return ",".join([name, *(f"{symbol}={value}" for symbol, value in self.values.items())]).replace(" ", "")


def with_data(**data):
    """Gives a maker of cases. A formula takes its values from `data`, except for those that its case states.

    A check expects its utilisation, and a limit whether it holds.
    """
    return lambda rule, expected, unit="", /, **values: Case(rule, expected, unit, values, data)


def limit(entry, symbol, inside, outside, /, **values):
    """The cases on both sides of a limit of range, which is a condition with its title."""
    condition, _title = entry
    return [Case(condition, holds, "", {symbol: it, **values}, {}) for it, holds in ((inside, True), (outside, False))]


def each_of(cases):
    return pytest.mark.parametrize("case", cases, ids=str)


def inertia_of_lines(t, *lines):
    """About the centroid, of thin straight parts, each as its length and the heights of its two ends."""
    centroid = sum(length * (a + b) / 2 for length, a, b in lines) / sum(length for length, _, _ in lines)
    return t * sum(length * (((a + b) / 2 - centroid) ** 2 + (b - a) ** 2 / 12) for length, a, b in lines)
