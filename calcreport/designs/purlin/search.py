"""Finding where, and under which combination, the flanges of a whole purlin are most used.

Resistances, springs and buckling factors come from the note's own steps, worked out on trial.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import purlin_free_flange as rules
from calcreport.designs.common.arrangements import Arrangement
from calcreport.designs.common.member import NOISE, sense_of
from calcreport.designs.purlin import checks, restraint
from calcreport.designs.purlin.free_flange import FreeFlange, Site
from calcreport.designs.purlin.model import Sheeting
from calcreport.errors import FormulaError
from calcreport.formula import Value
from calcreport.mechanics.elastic_foundation import FoundationBeam, Stretch
from calcreport.note.values import Given

STEPS_TO_A_BAY = 12
GOLDEN = (math.sqrt(5) - 1) / 2
# A peak between two steps is no more than this share above the greater of them.
PEAK_MARGIN = 0.05


class Springs(NamedTuple):
    k_h: float
    K: float  # kN/m²
    R: float
    chi_LT: float
    given_moment: float | None


class Usage(NamedTuple):
    top: float
    bottom: float
    buckling: float  # zero where the free flange is in tension


@dataclass(frozen=True, eq=False)
class LoadedSpan:
    search: "Search"
    arrangement: Arrangement
    site: Site
    load: float  # the least on it, in kN/m, since load stiffens the connection

    @property
    def springs(self) -> Springs:
        return self.search.springs[self]

    def lateral_moment(self, x: float) -> float:
        free, springs = self.search.free, self.springs
        if springs.given_moment is not None:
            return springs.given_moment
        if free.table_applies(self.site, springs.R):
            return free.table_row(x, springs.R)[0] * abs(springs.k_h * self.load) * free.bays.pins[1] ** 2
        return abs(self.search.foundation(self.arrangement).moment(x))

    def usage(self, x: float) -> Usage:
        search, moment = self.search, self.arrangement.beam.piece_at(x).moment(x)
        size, sense = abs(moment), sense_of(moment)
        top, bottom = size / search.resistances["top", sense], size / search.resistances["bottom", sense]
        if moment > -NOISE:
            return Usage(top, bottom, 0)
        lateral = self.lateral_moment(x) / search.lateral_resistance
        return Usage(top, bottom + lateral, (bottom / self.springs.chi_LT + lateral) * search.factor_ratio)

    def peak(self, measure: Callable[[Usage], float], left: float, right: float) -> float:
        """By golden section, to about a tenth of a millimetre."""
        lower, upper = right - GOLDEN * (right - left), left + GOLDEN * (right - left)
        at_lower, at_upper = measure(self.usage(lower)), measure(self.usage(upper))
        while right - left > 1e-4:
            if at_lower < at_upper:
                left, lower, at_lower = lower, upper, at_upper
                upper = left + GOLDEN * (right - left)
                at_upper = measure(self.usage(upper))
            else:
                right, upper, at_upper = upper, lower, at_lower
                lower = right - GOLDEN * (right - left)
                at_lower = measure(self.usage(lower))
        return (left + right) / 2

    @cached_property
    def grid(self) -> list[tuple[float, Usage]]:
        bays = self.search.free.bays
        left, right = bays.supports[self.site.span : self.site.span + 2]
        steps = STEPS_TO_A_BAY * (bays.bars + 1)
        places = {round(left + (right - left) * step / steps, 9) for step in range(steps + 1)}
        places |= {round(x, 9) for x, _moment in self.arrangement.beam.span_moments if left < x < right}
        return [(x, self.usage(x)) for x in sorted(places)]


class Place(NamedTuple):
    span: LoadedSpan
    x: float

    @property
    def site(self) -> Site:
        return replace(self.span.site, x=self.x)


class Search:
    def __init__(self, free: FreeFlange, sheeting: Sheeting, arrangements: Sequence[Arrangement]) -> None:
        self.free, self._sheeting, note = free, sheeting, free.note
        self._known: dict[tuple[object, ...], Springs] = {}
        self._foundations: dict[Arrangement, FoundationBeam] = {}
        self._by_arrangement = {each: list(self._loaded_spans(each)) for each in arrangements}
        self.spans = [span for spans in self._by_arrangement.values() for span in spans]
        with note.trial():
            self.resistances = {
                (side, sense): _positive(checks.moment_resistance(note, side, sense))
                for side in ("top", "bottom")
                for sense in ("sagging", "hogging")
            }
            # A zone can act against the rest of its span, and then has the factor of its own direction.
            self._factors = {it: abs(free.load_factor(it).magnitude) for it in restraint.DIRECTIONS}
            self.lateral_resistance = _positive(checks.lateral_resistance(note))
        self.factor_ratio = note["gamma_M1"].magnitude / note["gamma_M0"].magnitude
        # The trials are over before the note goes on, and defines the same names for good.
        self.springs = {span: self._springs(span.site, span.load) for span in self.spans}

    def worst(self, measure: Callable[[Usage], float], direction: str | None = None) -> tuple[float, Place]:
        rated = [
            (measure(usage), span, place)
            for span in self.spans
            if direction in (None, span.site.direction)
            for place, (_x, usage) in enumerate(span.grid)
        ]
        highest = max(entry[0] for entry in rated)
        peaks = []
        for value, span, place in rated:
            if value < (1 - PEAK_MARGIN) * highest:
                continue
            around = span.grid[max(place - 1, 0) : place + 2]
            if all(value >= measure(usage) for _x, usage in around):
                peaks.append((value, Place(span, span.grid[place][0])))
                for (left, _first), (right, _second) in pairwise(around if highest else ()):
                    x = span.peak(measure, left, right)
                    peaks.append((measure(span.usage(x)) * (1 - 1e-7), Place(span, x)))
        return max(peaks, key=lambda peak: float(f"{peak[0]:.8g}"))

    def _springs(self, site: Site, load: float) -> Springs:
        free, note, direction = self.free, self.free.note, site.direction
        case = (
            direction,
            direction == "gravity" and load,
            free.spans[site.span],
            free.bays.kind(site.span),
            site.is_uniform,
        )
        if case not in self._known:
            with note.trial():
                k_h = free.load_factor(direction)
                with note.scope(direction):
                    K = restraint.spring(note, self._sheeting, direction, note.solved("q", load, "kN/m", "", method=""))
                    R, chi_LT = free.spring_parameter(site.span), free.buckling_factor(site)
                    moment = note.solved("M_fz_Ed", 0, "kN*m", rules.MOMENT_TITLE, method="")
            given = abs(moment.magnitude) if isinstance(moment, Given) else None
            self._known[case] = Springs(k_h.magnitude, K.to("kN/m2"), R.magnitude, _positive(chi_LT), given)
        return self._known[case]

    def foundation(self, arrangement: Arrangement) -> FoundationBeam:
        if arrangement not in self._foundations:
            springs = [span.springs for span in self._by_arrangement[arrangement]]
            self._foundations[arrangement] = self.free.on_foundation(
                [
                    Stretch(it.start, it.end, self._factors[direction_of(it.load)] * it.load, springs[it.span].K)
                    for it in arrangement.beam.pieces
                ]
            )
        return self._foundations[arrangement]

    def _loaded_spans(self, arrangement: Arrangement) -> Iterator[LoadedSpan]:
        for span, (direction, load) in enumerate(span_loads(arrangement)):
            yield LoadedSpan(self, arrangement, Site(span, 0, direction, arrangement.uniform_load is not None), load)


def direction_of(load: float) -> str:
    return "uplift" if load < -NOISE else "gravity"


def span_loads(arrangement: Arrangement) -> Iterator[tuple[str, float]]:
    """The direction of each span's load, and its least intensity. Any uplift makes it a span under uplift."""
    for _span, pieces in groupby(arrangement.beam.pieces, lambda piece: piece.span):
        least = round(min(piece.load for piece in pieces), 12)
        yield direction_of(least), least


def _positive(resistance: Value) -> float:
    if resistance.magnitude <= 0:
        raise FormulaError(f"{resistance.name} is zero or negative, and a resistance has to be positive.")
    return resistance.magnitude
