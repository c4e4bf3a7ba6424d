"""Defines units as engineers write them. Pint resolves each name; the order and form of the whole stay the author's."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from calcreport.formula.quantities.spelling import MAX_POWER, SUPERSCRIPTS, Parts, parts_of, spelled_out
from calcreport.support.errors import UnitError, quoted

BASES = ("gram", "meter", "second", "kelvin", "ampere", "mole", "candela")
Dimension = tuple[float, ...]

DIMENSIONLESS: Dimension = (0, 0, 0, 0, 0, 0, 0)
LENGTH: Dimension = (0, 1, 0, 0, 0, 0, 0)
FORCE: Dimension = (1, 1, -2, 0, 0, 0, 0)
STRESS: Dimension = (1, -1, -2, 0, 0, 0, 0)
TEMPERATURE: Dimension = (0, 0, 0, 1, 0, 0, 0)
RATE: Dimension = (0, 0, -1, 0, 0, 0, 0)
# Pint takes longer to load than a plank takes to check, so it is asked only about other units than these.
COMMON: dict[str, tuple[float, Dimension, float]] = {
    **{name: (factor, LENGTH, 0) for name, factor in {"mm": 1e-3, "cm": 1e-2, "m": 1.0}.items()},
    **{name: (factor, FORCE, 0) for name, factor in {"N": 1.0, "daN": 10.0, "kN": 1e3}.items()},
    **{name: (factor, STRESS, 0) for name, factor in {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}.items()},
    "kg": (1.0, (1, 0, 0, 0, 0, 0, 0), 0),
    "s": (1.0, (0, 0, 1, 0, 0, 0, 0), 0),
    "deg": (math.pi / 180, DIMENSIONLESS, 1),
    "rad": (1.0, DIMENSIONLESS, 1),
    "%": (0.01, DIMENSIONLESS, 0),
}

MAX_LENGTH = 60


class Degree(NamedTuple):
    sign: str
    size: float  # in kelvins
    zero: float = 0  # in kelvins; a difference has none


# Typed degrees can be a temperature or a difference. Pint's, under their long names, are one or the other.
TEMPERATURES = {
    **dict.fromkeys(("degC", "degree_Celsius"), Degree("°C", 1, 273.15)),
    **dict.fromkeys(("degF", "degree_Fahrenheit"), Degree("°F", 5 / 9, 459.67 * 5 / 9)),
    **dict.fromkeys(("delta_degF", "delta_degree_Fahrenheit"), Degree("°F", 5 / 9)),
    "delta_degC": Degree("°C", 1),
    "delta_degree_Celsius": Degree("K", 1),
}
DIFFERENCE_NAME = re.compile(r"[Dd]elta|[Δδ]|[dD]_?(T|[Tt]heta|θ)")
TEMPERATURE_REMEDY = "Name a difference like DeltaT. Give temperatures on one scale, and in K where they multiply."
ROTATION_REMEDY = "A turn is one cycle, and 2π radians. Give speeds all in Hz (rpm / 60) or all in rad/s."
TURNS = ("rpm", "rps", "turn")
# Pint's symbols for these are doubtful when they are typed.
WRITTEN_OUT = ("avdp_pound", "thou", "gram", "year", "permille")
SIGNS = {"deg": "°", "permille": "‰", "avdp_pound": "lbm", "gram": "g"}
SIGNS |= {name: degree.sign for name, degree in TEMPERATURES.items()}


@dataclass(frozen=True, eq=False)
class Unit:
    parts: Parts
    factor: float  # one of this unit, in SI
    dimension: Dimension
    angle: float  # the power of an angle in it, which Pint does not count as a dimension

    @cached_property
    def text(self) -> str:
        """The form that a plain Pint registry reads."""
        return self._written("*", str, lambda power: f"**{power:g}")

    @cached_property
    def plain(self) -> str:
        raised = str.maketrans("0123456789-", SUPERSCRIPTS)
        return self._written("·", lambda name: SIGNS.get(name, name), lambda power: f"{power:g}".translate(raised))

    @cached_property
    def latex(self) -> str:
        if self.is_degree:
            return r"{}^{\circ}"
        written = self._written(r"{\cdot}", _name_latex, lambda power: f"^{{{power:g}}}")
        return written.replace("%", r"\%").replace("_", r"\_")

    @property
    def is_degree(self) -> bool:
        return self.parts == (("deg", 1),)

    @property
    def is_angle(self) -> bool:
        return self.angle == 1 and self.dimension == DIMENSIONLESS

    @cached_property
    def zero(self) -> float:
        """Where the scale of °C or °F starts, in kelvins. In a product they are differences, and have none."""
        name, power = self.parts[0] if len(self.parts) == 1 else ("", 0)
        return TEMPERATURES[name].zero if name in TEMPERATURES and power == 1 else 0

    @property
    def may_be_difference(self) -> bool:
        return self.text in ("degC", "degF")

    @property
    def is_temperature_difference(self) -> bool:
        return self.dimension == TEMPERATURE and not self.zero and any(name in TEMPERATURES for name, _ in self.parts)

    @property
    def difference(self) -> "Unit":
        """The unit of a difference of two temperatures in this one."""
        return unit_of(((f"delta_{self.text}", 1),))

    def as_meant_by(self, name: str) -> "Unit":
        """Gives the unit of a value with this name: the °C of DeltaT are a difference."""
        return self.difference if self.zero and self.may_be_difference and DIFFERENCE_NAME.match(name) else self

    @cached_property
    def counts_turns(self) -> bool:
        return bool(self.angle) and any(name in TURNS for name, _ in self.parts)

    @cached_property
    def counts_cycles(self) -> bool:
        return any(name.endswith("Hz") for name, _ in self.parts)

    def may_differ_by_a_turn(self, other: "Unit") -> bool:
        """Tells whether the two are like Hz beside rpm or rad/s, or like rpm beside 1/s."""
        is_counted = self.counts_turns or self.counts_cycles or other.counts_turns or other.counts_cycles
        return is_counted and self.dimension == other.dimension == RATE and self.angle != other.angle

    def measures_like(self, other: "Unit") -> bool:
        """Tells whether a factor alone converts a value from one to the other."""
        if self.dimension != other.dimension or self.may_differ_by_a_turn(other):
            return False
        if self.zero != other.zero:
            return any(a.may_be_difference and b.is_temperature_difference for a, b in ((self, other), (other, self)))
        return self.dimension != DIMENSIONLESS or self.angle == other.angle

    def described(self) -> str:
        """Words the unit for a message."""
        return f"in {self.plain}" if self.parts else "a pure number"

    def _written(self, times: str, sign: Callable[[str], str], raised: Callable[[float], str]) -> str:
        written = ""
        for name, power in self.parts:
            joint = ("/" if written else "1/") if power < 0 else (times if written else "")
            written += joint + sign(name) + ("" if abs(power) == 1 else raised(abs(power)))
        return written


def _name_latex(name: str) -> str:
    sign = name if name == "deg" else SIGNS.get(name, name)
    return rf"\text{{{sign}}}" if sign[0] in "°‰" else rf"\mathrm{{{sign}}}"


def registry() -> Any:
    """Returns the registry of `pint.Quantity`, so that results mix with the user's own quantities."""
    import pint

    return pint.get_application_registry()  # type: ignore[no-untyped-call]


@lru_cache(maxsize=4096)
def unit_of(parts: Parts) -> Unit:
    """Returns the product of named units. What is divided by comes last; nothing cancels, so kN·m/m stays."""
    ordered = sorted((part for part in parts if part[1]), key=lambda part: part[1] < 0)
    symbols, factor, dimension, angle = [], 1.0, DIMENSIONLESS, 0.0
    for name, power in ordered:
        if abs(power) > MAX_POWER * 4:
            raise UnitError(f"{name} to the power {power:g} is not a unit of any use.")
        named = _named(name)
        symbols.append((named.parts[0][0], power))
        factor *= named.factor**power
        dimension = tuple(round(have + add * power, 9) for have, add in zip(dimension, named.dimension, strict=True))
        angle += named.angle * power
    return Unit(tuple(symbols), factor, dimension, angle)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Reads any unit that Pint knows, as a record may hold it. For what a person types, there is `typed_unit`."""
    if len(text) > MAX_LENGTH:
        raise UnitError(f"{quoted(text)} is too long for a unit.")
    try:
        unit = unit_of(parts_of(text))
    except OverflowError:
        unit = None
    if unit is None or not 0 < unit.factor < math.inf:
        raise UnitError(f"{quoted(text)} is too large or too small for a unit.")
    return unit


def converted(magnitude: float, from_factor: float, to_factor: float) -> float:
    """Changes a number's unit, and leaves no binary noise: 0.00075 m is 0.75 mm exactly."""
    if from_factor == to_factor:
        return magnitude
    ratio = _tidied(from_factor / to_factor)
    return magnitude if ratio == 1 else float(f"{magnitude * ratio:.15g}")


@lru_cache(maxsize=1024)
def _tidied(ratio: float) -> float:
    tidy = float(f"{ratio:.12g}")
    return tidy if math.isclose(ratio, tidy, rel_tol=1e-14) else ratio


def size_in_pint(units: Any, name: str) -> tuple[float, Dimension, float, float]:
    """Gives the size in SI, the dimension, the power of an angle and the zero of a name in a Pint registry."""
    one, nothing = (units.Quantity(number, name).to_root_units() for number in (1.0, 0.0))
    powers, zero = dict(one.unit_items()), float(nothing.magnitude)
    if not powers.keys() <= {*BASES, "radian"}:
        raise UnitError(f"{quoted(name)} is not a physical unit.")
    factor = (float(one.magnitude) - zero) / 1000 ** float(powers.get("gram", 0))
    return factor, tuple(powers.get(base, 0) for base in BASES), powers.get("radian", 0), zero


@lru_cache(maxsize=512)
def _named(name: str) -> Unit:
    if name in COMMON:
        return Unit(((name, 1),), *COMMON[name])
    if name in TEMPERATURES:
        return Unit(((name, 1),), TEMPERATURES[name].size, TEMPERATURE, 0)
    import pint

    units = registry()
    try:
        canonical = units.get_name(name)
        factor, dimension, angle, zero = size_in_pint(units, canonical)
        symbol = units.get_symbol(canonical)
        # To us Nm is no yarn count, and to Pint min is no thousandth of an inch.
        reads_back = spelled_out(symbol, 1) == ((symbol, 1),) and units.get_name(symbol) == canonical
    except (pint.PintError, AttributeError, ValueError, TypeError, KeyError):
        raise UnitError(f"{quoted(name)} is not a known unit.") from None
    if canonical in TEMPERATURES:
        return _named(canonical)
    if zero:
        raise UnitError(f"{quoted(name)} does not start at zero. Convert it first.")
    symbol = symbol if reads_back and re.fullmatch(r"[^\W\d_]+|%", symbol) else canonical
    return Unit(((name if name in WRITTEN_OUT else symbol, 1),), factor, dimension, angle)


NO_UNIT = unit_of(())
