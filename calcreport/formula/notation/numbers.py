"""Rounds a number for print. The LaTeX, the Python text and the value that a checker gets are all one rounding."""

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

DIGITS = 4
TYPED_DIGITS = 10
# Each printed line is tried with these further digits in turn. The last is a float's full precision.
EXTRA_DIGITS = range(14)
# Inside the promised 0.1 %, with room for a calculator's own rounding.
TOLERANCE = 0.9e-3
NOISE = 1e-12


@dataclass(frozen=True)
class Rounded:
    digits: str  # with its sign and decimal point
    exponent: int | None = None

    @property
    def text(self) -> str:
        return self.digits if self.exponent is None else f"{self.digits}e{self.exponent}"

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def latex(self) -> str:
        whole, point, fraction = self.digits.partition(".")
        if len(whole.lstrip("-")) > 5:
            whole = f"{int(whole):,}".replace(",", r"\,")
        return whole + point + fraction + ("" if self.exponent is None else rf" \times 10^{{{self.exponent}}}")


@lru_cache(maxsize=4096, typed=True)
def rounded(number: float, extra: int = 0, *, typed: bool = False) -> Rounded:
    """Rounds to four significant digits, five from 1000 up, and `extra` more. A typed number keeps all of its own."""
    if number == 0:
        return Rounded("0")
    digits = DIGITS + extra + (1e3 <= abs(number) < 1e7)
    if typed and _is_exact(number, float(f"{number:.{TYPED_DIGITS}g}"), 1e-14):
        digits = max(digits, TYPED_DIGITS)
    exact = Decimal(f"{number:.15g}" if digits < 15 else repr(number))
    is_plain = 1e-3 <= abs(float(f"{number:.{digits}g}")) < 1e7
    last_place = exact.adjusted() - digits + 1
    result = exact.quantize(Decimal(1).scaleb(min(last_place, 0) if is_plain else last_place), ROUND_HALF_UP)
    if result.adjusted() > exact.adjusted() and (last_place < 0 or not is_plain):  # 9.9996 became 10.000
        result = result.quantize(Decimal(1).scaleb(last_place + 1))
    if _is_exact(number, float(result), NOISE):
        result = result.normalize()
    if is_plain:
        return Rounded(f"{result:f}")
    return Rounded(f"{result.scaleb(-result.adjusted()):f}", result.adjusted())


def percent(utilisation: float, extra: int = 0) -> Rounded:
    """Rounds a ratio as a percentage, to one decimal and `extra` more. One above 1 is never shown as 100 %."""
    if utilisation >= 1e5:
        return rounded(utilisation * 100, extra)
    step = Decimal(1).scaleb(-1 - extra)
    result = (Decimal(f"{utilisation:.15g}") * 100).quantize(step, ROUND_HALF_UP)
    return Rounded(f"{max(result, 100 + step) if utilisation > 1 else result:f}")


def agree(redone: float, printed: float) -> bool:
    """Tells whether a line that is redone gives its printed result."""
    return math.isclose(redone, printed, rel_tol=TOLERANCE)


def _is_exact(number: float, candidate: float, noise: float) -> bool:
    return math.isclose(number, candidate, rel_tol=noise)
