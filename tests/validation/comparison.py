"""A published figure, the way to ours, and what counts as agreement."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from helpers import UNITS, example, run, utilisations, value_in

# Sources carry rounded values from line to line, so their last digit alone is too tight a bound.
CARRIED_ROUNDING = 0.001
UNEXPLAINED = "Unexplained"


@dataclass(frozen=True)
class Case:
    """An input: an example, with changes. Its methods give the readers of a Figure."""

    example: str
    changes: dict

    @cached_property
    def result(self):
        return run(example(self.example), self.changes).result()

    def but(self, changes):
        return Case(self.example, self.changes | changes)

    def value(self, value_id, times=1):
        return lambda unit: times * value_in(self.result, value_id, unit)

    def ratio(self, check_id, times=1):
        return lambda unit: UNITS.Quantity(times * utilisations(self.result)[check_id]).m_as(unit)

    def reserve(self, check_id):
        return lambda _unit: 1 / utilisations(self.result)[check_id]


@dataclass(frozen=True)
class Figure:
    where: str
    what: str
    printed: str  # text keeps the last digit: "549e3" is 549 000 to the nearest thousand
    unit: str
    read: Callable[[str], float]
    reason: str = ""
    tests: tuple[float, ...] = ()  # the results of physical tests, in the same unit

    @cached_property
    def ours(self):
        return self.read(self.unit)

    @property
    def published(self):
        return float(self.printed)

    @property
    def decimals(self):
        return -Decimal(self.printed).as_tuple().exponent

    @property
    def difference(self):
        return self.ours / self.published - 1

    @property
    def agrees(self):
        rounding = max(0.5 * 10**-self.decimals, CARRIED_ROUNDING * abs(self.published))
        return abs(self.ours - self.published) <= rounding

    @property
    def share_of_test(self):
        return self.ours / min(self.tests)


@dataclass(frozen=True)
class Table:
    heading: str
    lead: str  # the source, and the input that its figures belong to
    figures: tuple[Figure, ...]
    left_out: str = ""
