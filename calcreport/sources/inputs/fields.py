"""Describes the kinds of value in an input file. Each reads what people type, and says what it expected."""

import datetime
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic_core import core_schema

from calcreport.formula import Stated
from calcreport.formula.quantities.spelling import OTHER_PREFIX, SPELLINGS
from calcreport.formula.quantities.units import parse_unit
from calcreport.sources.inputs.dates import dates_in
from calcreport.support.errors import UnitError, nearest, quoted

MAX_TEXT, MOST_ENTRIES = 300, 20
STEEPEST_GRADIENT = 10
SHARE_OF_SPAN = re.compile(r"\s*(?:L|1|span)\s*/(.*)", re.IGNORECASE)
CASE_SLIP = re.compile(rf"(?<![A-Za-z])({'|'.join(OTHER_PREFIX)})(?![A-Za-z])")


def shown(found: object) -> str:
    """Writes a value as it stands in the file."""
    if isinstance(found, bool):
        return str(found).lower()
    if isinstance(found, list | dict):
        return "a list" if isinstance(found, list) else "a table"
    return quoted(found) if isinstance(found, str) else quoted(found)[1:-1]


class Kind:
    """Put in `Annotated`, it reads the value and describes it in the JSON Schema."""

    def read(self, found: Any) -> Any:
        raise NotImplementedError

    def schema(self) -> dict[str, Any]:
        raise NotImplementedError

    @property
    def expected(self) -> str:
        raise NotImplementedError

    def refusal(self, found: object, remedy: str = "") -> ValueError:
        return ValueError(f"found {shown(found)}, expected {self.expected}.{remedy}")

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return self.schema()


class Corrected(Stated):
    """A value that was typed in mPa or Mm, for a key whose bounds allow only MPa or mm."""

    def __init__(self, typed: str) -> None:
        self.typed, self.meant = typed, CASE_SLIP.sub(lambda slip: SPELLINGS[slip[0].lower()], typed)
        super().__init__("value", self.meant)


@dataclass(frozen=True)
class Measured(Kind):
    """A quantity. Its bounds lie well outside real use, and catch a slip of sign or unit."""

    noun: str
    unit: str
    least: float
    most: float

    @property
    def expected(self) -> str:
        return f"{self.noun} from {self.least:g} to {self.most:g} {parse_unit(self.unit).plain}".strip()

    def read(self, found: Any) -> Stated:
        unit = parse_unit(self.unit)
        if isinstance(found, bool) or not isinstance(found, str | int | float):
            raise self.refusal(found)
        try:
            slip = CASE_SLIP.search(str(found))
            is_slip = slip and (slip[0] != "mPa" or self.unit == "MPa")  # a load could be in millipascals
            value = Corrected(str(found)) if is_slip else Stated("value", found)
        except UnitError as error:
            raise ValueError(str(error)) from None
        if unit.parts and not value.unit.parts:
            typed = f"{value.rounded(value.magnitude).text} {self.unit}"
            raise ValueError(f'found {shown(found)}, expected {self.noun} with its unit, in quotes: "{typed}".')
        if not value.unit.measures_like(unit):
            raise self.refusal(found)
        if not self.least <= value.to(self.unit) <= self.most:
            raise self.refusal(found, " Check the number and its unit." if unit.parts else "")
        return value

    def schema(self) -> dict[str, Any]:
        if self.unit:
            return {"type": "string", "description": f"{self.expected}, with its unit", "x-unit": self.unit}
        return {"type": "number", "minimum": self.least, "maximum": self.most}


@dataclass(frozen=True)
class Choice(Kind):
    choices: tuple[str, ...]
    tidy: Callable[[str], str] = str.lower

    @property
    def expected(self) -> str:
        return "one of " + ", ".join(f'"{choice}"' for choice in self.choices)

    def read(self, found: Any) -> str:
        typed = self.tidy(str(found).strip())
        if typed not in self.choices:
            raise self.refusal(found, nearest(typed, self.choices))
        return typed

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.choices)}


@dataclass(frozen=True)
class Count(Kind):
    least: int
    most: int

    @property
    def expected(self) -> str:
        return f"a whole number from {self.least} to {self.most}"

    def read(self, found: Any) -> int:
        number = int(found) if isinstance(found, str) and re.fullmatch(r"\s*[0-9]{1,9}\s*", found) else found
        if isinstance(number, bool) or number not in range(self.least, self.most + 1):
            raise self.refusal(found)
        return int(number)

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": self.least, "maximum": self.most}


class YesOrNo(Kind):
    expected = "true or false"

    def read(self, found: Any) -> bool:
        typed = str(found).strip().lower()
        if typed not in ("true", "yes", "false", "no"):
            raise self.refusal(found)
        return typed in ("true", "yes")

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


class Words(Kind):
    expected = f"text in quotes, of at most {MAX_TEXT} characters"

    def read(self, found: Any) -> str:
        # A decimal is refused, since job = 2024.10 would lose its last digit.
        if isinstance(found, bool) or not isinstance(found, str | int) or len(str(found)) > MAX_TEXT:
            raise self.refusal(found)
        return "\n".join(" ".join(line.split()) for line in str(found).splitlines() if line.strip())

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": MAX_TEXT}


class Day(Kind):
    expected = "a date such as 2026-03-31"

    def read(self, found: Any) -> datetime.date:
        if isinstance(found, datetime.date):
            return datetime.date(found.year, found.month, found.day)
        readings = sorted(set(dates_in(found))) if isinstance(found, str) and len(found) < MAX_TEXT else []
        if len(readings) > 1:
            raise ValueError(f"{shown(found)} can be read in two ways. Write {readings[0]} or {readings[1]}.")
        if not readings:
            raise self.refusal(found)
        return readings[0]

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "format": "date"}


SIZE = Measured("a length", "mm", 1, 5000)


class DeflectionLimit(Kind):
    """Gives the divisor of the span as a pure number, or else a length."""

    expected = 'a share of the span such as "L/200", or a length such as "10 mm"'

    def read(self, found: Any) -> Stated:
        share = SHARE_OF_SPAN.fullmatch(str(found))
        try:
            return Measured("", "", 20, 5000).read(share[1]) if share else SIZE.read(found)
        except ValueError:
            raise self.refusal(found) from None

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "description": self.expected}


class Slope(Measured):
    """Gives an angle, or else a gradient as a pure number."""

    @property
    def expected(self) -> str:
        return f'{super().expected}, or a gradient such as "10 %"'

    def read(self, found: Any) -> Stated:
        if not re.search(r"[%‰]\s*$", str(found)):
            return super().read(found)
        if not 0 <= (gradient := _quantity(found)).to("") <= STEEPEST_GRADIENT:
            raise self.refusal(found)
        return gradient


def is_gradient(slope: Stated) -> bool:
    """Says whether a slope is a gradient, and not an angle."""
    return not slope.unit.measures_like(parse_unit("deg"))


def degrees_of(slope: Stated) -> float:
    """Gives a slope in degrees."""
    return math.degrees(math.atan(slope.to(""))) if is_gradient(slope) else slope.to("deg")


def _quantity(found: object) -> Stated:
    try:
        return Stated("value", found)
    except UnitError as error:
        raise ValueError(str(error)) from None


@dataclass(frozen=True)
class OneOrSeveral(Kind):
    """Gives a tuple of quantities, from one or from a list."""

    each: Measured

    @property
    def expected(self) -> str:
        return f"{self.each.expected}, or a list of them"

    def read(self, found: Any) -> tuple[Stated, ...]:
        # A field of the form holds a list as one text.
        entries = found if isinstance(found, list) else found.split(";") if isinstance(found, str) else [found]
        if not 0 < len(entries) <= MOST_ENTRIES:
            raise ValueError(f"found {len(entries)} entries, expected from 1 to {MOST_ENTRIES}.")
        return tuple(map(self.each.read, entries))

    def schema(self) -> dict[str, Any]:
        return {"type": ["string", "array"], "items": {"type": "string"}, "description": self.expected}


@dataclass(frozen=True)
class LapLengths(OneOrSeveral):
    """Gives one length, a length for each inner support, or the divisor of the span as a pure number."""

    each: Measured = Measured("a length", "m", 0.01, 25)

    @property
    def expected(self) -> str:
        return 'a length such as "0.6 m", a list of them, or a share of the span such as "L/10"'

    def read(self, found: Any) -> tuple[Stated, ...]:
        alone = found[0] if isinstance(found, list) and len(found) == 1 else found
        if not (share := SHARE_OF_SPAN.fullmatch(str(alone))):
            return super().read(found)
        try:
            return (Measured("", "", 1, 100).read(share[1]),)
        except ValueError:
            raise self.refusal(alone) from None


Size = Annotated[Stated, SIZE]
Thickness = Annotated[Stated, Measured("a thickness", "mm", 0.1, 50)]
Radius = Annotated[Stated, Measured("a radius", "mm", 0, 100)]
Angle = Annotated[Stated, Measured("an angle", "deg", 5, 175)]
SPAN = Measured("a span", "m", 0.1, 50)
Span = Annotated[Stated, SPAN]
Place = Annotated[Stated, Measured("a distance", "m", 0, 1000)]
PlaceOnOverhang = Annotated[Stated, Measured("a distance", "m", -10, 1000)]
Strength = Annotated[Stated, Measured("a strength", "MPa", 100, 2000)]
Modulus = Annotated[Stated, Measured("a modulus", "MPa", 50_000, 250_000)]
Pressure = Annotated[Stated, Measured("a load on an area", "kN/m2", -100, 100)]
Force = Annotated[Stated, Measured("a force", "kN", 0.01, 100)]
PartialFactor = Annotated[Stated, Measured("a number", "", 0.8, 3)]
Share = Annotated[Stated, Measured("a number", "", 0, 1)]
Line = Annotated[str, Words()]
Date = Annotated[datetime.date, Day()]
Switch = Annotated[bool, YesOrNo()]
