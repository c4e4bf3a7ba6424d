"""Units as engineers write them. Pint resolves each name; the order and form of the whole stay the author's."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from calcreport.errors import UnitError, quoted

BASES = ("kilogram", "meter", "second", "kelvin", "ampere", "mole", "candela")
Dimension = tuple[float, ...]
Parts = tuple[tuple[str, float], ...]

DIMENSIONLESS: Dimension = (0, 0, 0, 0, 0, 0, 0)
LENGTH: Dimension = (0, 1, 0, 0, 0, 0, 0)
FORCE: Dimension = (1, 1, -2, 0, 0, 0, 0)
STRESS: Dimension = (1, -1, -2, 0, 0, 0, 0)
# Pint takes longer to load than a plank takes to check, so it is asked only about other units than these.
COMMON: dict[str, tuple[float, Dimension, float]] = {
    **{name: (factor, LENGTH, 0) for name, factor in {"mm": 1e-3, "cm": 1e-2, "m": 1.0}.items()},
    **{name: (factor, FORCE, 0) for name, factor in {"N": 1.0, "daN": 10.0, "kN": 1e3}.items()},
    **{name: (factor, STRESS, 0) for name, factor in {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}.items()},
    "kg": (1.0, (1, 0, 0, 0, 0, 0, 0), 0),
    "deg": (math.pi / 180, DIMENSIONLESS, 1),
    "rad": (1.0, DIMENSIONLESS, 1),
    "%": (0.01, DIMENSIONLESS, 0),
}

MAX_LENGTH = 60
MAX_POWER = 12
# In any letter case these mean one thing to a structural engineer, whatever else they mean to Pint.
CASELESS = ("mm", "cm", "m", "ft", "in", "N", "daN", "kN", "kip", "lbf", "Pa", "kPa", "MPa", "GPa", "ksi", "psi", "psf")
SPELLINGS = {name.lower(): name for name in (*CASELESS, "plf", "ksf", "klf", "pcf", "kg", "deg", "rad")}
SPELLINGS |= {"°": "deg", "'": "ft", '"': "in", "kips": "kip", "degs": "deg", "degré": "deg", "degrés": "deg"}
COMPOUNDS: dict[str, Parts] = {"psf": (("lbf", 1), ("ft", -2)), "plf": (("lbf", 1), ("ft", -1))}
COMPOUNDS |= {"ksf": (("kip", 1), ("ft", -2)), "klf": (("kip", 1), ("ft", -1)), "pcf": (("lbf", 1), ("ft", -3))}
# Pint reads Nm as a yarn count.
MOMENT = re.compile(r"(N|MN|(?i:dan|kn))((?i:mm|cm|m))")
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
TOKEN = re.compile(
    r"\s*(?:(?P<name>[^\W\d_]+(?:_[^\W\d_]+)*|[°%'\"]|\)|1(?=\s*/))"
    r"(?:\s*(?:\*\*|\^)\s*(?P<power>-?\d+(?:\.\d+)?)|(?P<digits>-?\d+))?|(?P<sign>[*·⋅./(]))"
)


@dataclass(frozen=True, eq=False)
class Unit:
    parts: Parts
    factor: float  # one of this unit, in SI
    dimension: Dimension
    angle: float  # the power of an angle in it, which Pint does not count as a dimension

    @property
    def text(self) -> str:
        """The form that a plain Pint registry reads."""
        return self._written("*", "{}", lambda power: f"**{power:g}")

    @property
    def plain(self) -> str:
        raised = str.maketrans("0123456789-", SUPERSCRIPTS)
        return self._written("·", "{}", lambda power: f"{power:g}".translate(raised)).replace("deg", "°")

    @property
    def latex(self) -> str:
        if self.is_degree:
            return r"{}^{\circ}"
        written = self._written(r"{\cdot}", r"\mathrm{{{}}}", lambda power: f"^{{{power:g}}}")
        return written.replace("%", r"\%").replace("_", r"\_")

    @property
    def is_degree(self) -> bool:
        return self.parts == (("deg", 1),)

    @property
    def is_angle(self) -> bool:
        return self.angle == 1 and self.dimension == DIMENSIONLESS

    def measures_like(self, other: "Unit") -> bool:
        return self.dimension == other.dimension and (self.dimension != DIMENSIONLESS or self.angle == other.angle)

    def described(self) -> str:
        return f"in {self.plain}" if self.parts else "a pure number"

    def _written(self, times: str, name_form: str, raised: Any) -> str:
        written = ""
        for name, power in self.parts:
            joint = ("/" if written else "1/") if power < 0 else (times if written else "")
            written += joint + name_form.format(name) + ("" if abs(power) == 1 else raised(abs(power)))
        return written


def registry() -> Any:
    """The registry of `pint.Quantity`, so that results mix with the user's own quantities."""
    import pint

    return pint.get_application_registry()  # type: ignore[no-untyped-call]


@lru_cache(maxsize=4096)
def unit_of(parts: Parts) -> Unit:
    """The product of named units. What is divided by comes last; nothing cancels, so kN·m/m stays."""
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
    if len(text) > MAX_LENGTH:
        raise UnitError(f"{quoted(text)} is too long for a unit.")
    try:
        unit = unit_of(_parts(text.strip()))
    except OverflowError:
        unit = None
    if unit is None or not 0 < unit.factor < math.inf:
        raise UnitError(f"{quoted(text)} is too large or too small for a unit.")
    return unit


def converted(magnitude: float, from_factor: float, to_factor: float) -> float:
    """A change of unit that leaves no binary noise: 0.00075 m is 0.75 mm exactly."""
    if from_factor == to_factor:
        return magnitude
    ratio = _tidied(from_factor / to_factor)
    return magnitude if ratio == 1 else float(f"{magnitude * ratio:.15g}")


@lru_cache(maxsize=1024)
def _tidied(ratio: float) -> float:
    tidy = float(f"{ratio:.12g}")
    return tidy if math.isclose(ratio, tidy, rel_tol=1e-14) else ratio


def _parts(text: str) -> Parts:
    unreadable = UnitError(f'{quoted(text)} cannot be read as a unit. Write it like "mm", "kN*m" or "N/mm2".')
    plain = text.translate(str.maketrans(SUPERSCRIPTS + "−º˚′’″”×∙•", "0123456789--°°''\"\"***"))
    groups: list[tuple[int, list[tuple[str, float]]]] = [(1, [])]
    position, sign, expects_name = 0, 1, bool(plain)
    while position < len(plain):
        token = TOKEN.match(plain, position)
        if token is None:
            raise unreadable
        position, name = token.end(), token["name"]
        if token["sign"] == "(":
            groups.append((sign, []))
            sign, expects_name = 1, True
            continue
        power = float(token["power"] or token["digits"] or 1)
        if (expects_name and name in (None, ")")) or (name == ")" and len(groups) == 1) or abs(power) > MAX_POWER:
            raise unreadable
        if name is None:
            sign, expects_name = -1 if token["sign"] == "/" else 1, True
            continue
        if name == ")":
            sign, inner = groups.pop()
            groups[-1][1].extend((part, sign * power * exponent) for part, exponent in inner)
        else:
            groups[-1][1].extend((part, sign * exponent) for part, exponent in _spelled_out(name, power))
        sign, expects_name = 1, False
    if expects_name or len(groups) > 1:
        raise unreadable
    return tuple(groups[0][1])


def _spelled_out(name: str, power: float) -> Parts:
    if name == "1":
        return ()
    if moment := MOMENT.fullmatch(name):
        return ((SPELLINGS.get(moment[1].lower(), moment[1]), 1), (moment[2].lower(), power))  # kNm2 is kN·m²
    name = SPELLINGS.get(name.lower(), name)
    return tuple((part, exponent * power) for part, exponent in COMPOUNDS.get(name, ((name, 1),)))


@lru_cache(maxsize=512)
def _named(name: str) -> Unit:
    if name in COMMON:
        return Unit(((name, 1),), *COMMON[name])
    import pint

    units = registry()
    try:
        canonical = units.get_name(name)
        in_si = units.Quantity(1.0, canonical).to_base_units()
        has_offset = units.Quantity(0.0, canonical).to_base_units().magnitude != 0
        symbol = units.get_symbol(canonical)
    except (pint.PintError, AttributeError, ValueError, TypeError, KeyError):
        raise UnitError(f"{quoted(name)} is not a known unit.") from None
    symbol = symbol if re.fullmatch(r"[^\W\d_]+|%", symbol) else canonical  # Δ°C could not be read back
    powers = dict(in_si.unit_items())
    if has_offset:
        raise UnitError(f"{quoted(name)} does not start at zero. Give a temperature, or a difference of two, in K.")
    if not powers.keys() <= {*BASES, "radian"}:
        raise UnitError(f"{quoted(name)} is not a physical unit.")
    dimension = tuple(powers.get(base, 0) for base in BASES)
    return Unit(((symbol, 1),), float(in_si.magnitude), dimension, powers.get("radian", 0))


NO_UNIT = unit_of(())
