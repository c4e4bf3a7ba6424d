"""States the load cases as design data, and combines them by EN 1990."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, islice

from calcreport.codes import en1990
from calcreport.codes.en1991_1_4 import NET_PRESSURE
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.wording import Math, plain, runs
from calcreport.sources.inputs.loads import WIND_KEYS, Factors, Load, MemberLoad, PlacedLoad, SheetLoad, System
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, Text, _, language_of

MAX_COMBINATIONS, MAX_ON_A_SITE = 400, 2500
SMALLEST_REAL_LOAD = 0.005  # kN/m²
STEEL_WEIGHT = "78.5 kN/m3"
SYMBOLS = {"permanent": "g_k", "imposed": "q_k", "construction": "q_c", "snow": "s_k", "wind": "w_k"}
SYMBOLS |= {"roof": "q_k", "accidental": "a_k"}
KIND_NAMES = {
    "permanent": _("permanent"),
    "imposed": _("imposed"),
    "construction": _("construction"),
    "snow": _("snow"),
    "wind": _("wind"),
    "roof": _("category H"),
    "accidental": _("accidental"),
}
PULLING = re.compile(r"uplift|suction|soul[eè]vement|d[eé]pression|succion", re.IGNORECASE)


@dataclass(frozen=True)
class Zone:
    load: Value
    start: float  # in metres from the first support
    end: float
    end_load: Value | None = None  # where it varies in a straight line

    @property
    def loads(self) -> tuple[Value, Value]:
        return self.load, self.end_load or self.load

    @property
    def peak(self) -> Value:
        return max(self.loads, key=lambda load: abs(load.magnitude))


@dataclass(frozen=True)
class Point:
    force: Value
    x: float | None  # in metres from the first support; None where it moves
    bearing: Value | None  # the length on which it presses
    spread: Value | None = None  # the width of a sheet that shares it


@dataclass(frozen=True, eq=False)
class LoadCase(en1990.Action):
    symbol: str
    zones: tuple[Zone, ...]
    points: tuple[Point, ...] = ()
    axial: tuple[Value, ...] = ()  # compressions, in kN
    title: Text = ""  # of a case that comes from the site, whose zones follow each other

    @property
    def is_wind(self) -> bool:
        return (self.extreme_of if self.kind == en1990.ACCIDENTAL else self.kind) == "wind"


@dataclass(frozen=True, eq=False)
class Combined:
    label: Message
    equation: str
    terms: tuple[tuple[LoadCase, tuple[Value, ...]], ...]

    @cached_property
    def factors(self) -> dict[LoadCase, float]:
        return {case: math.prod(factor.magnitude for factor in factors) for case, factors in self.terms}

    @cached_property
    def uniform_load(self) -> float:
        """Gives the design load with each zone taken over the whole length."""
        loads = [factor * zone.peak.magnitude for case, factor in self.factors.items() for zone in case.zones]
        return round(math.fsum(loads), 12)

    @cached_property
    def axial_force(self) -> float:
        """Gives the design compression, in kN."""
        return math.fsum(factor * force.magnitude for case, factor in self.factors.items() for force in case.axial)

    @property
    def in_numbers(self) -> Math:
        """Writes the combination with its factors as numbers, as in 1.35·g + 1.5·0.6·w."""
        products = ([*(repr(factor.magnitude) for factor in factors), case.symbol] for case, factors in self.terms)
        return Math(" + ".join(" * ".join(product) for product in products))

    def formula(self, name: str, title: Text, loads_of: Callable[[LoadCase], Sequence[Value]] | None = None) -> Formula:
        """Gives the formula of the uniform load, or else of the sum of what `loads_of` picks from each case."""
        picked = {case: loads_of(case) if loads_of else [zone.peak for zone in case.zones] for case in self.factors}
        products = [
            " * ".join([*(factor.name for factor in factors), f"({' + '.join(load.name for load in picked[case])})"])
            for case, factors in self.terms
            if picked[case]
        ]
        return Formula(
            f"{name} = {' + '.join(products)}",
            unit=next(chain(*picked.values())).unit.text,
            system="kN, m",
            title=_("{title}, {combination}", title=title, combination=self.label),
            ref=f"EN 1990 ({self.equation})",
        )


@dataclass(frozen=True)
class Loading:
    cases: list[LoadCase]
    ultimate: list[Combined]
    service: list[Combined]
    variable: list[Combined]  # in service without the permanent loads, where there is a limit for that


def state_loads(note: Note, loads: Sequence[Load], system: System) -> list[LoadCase]:
    """Enters the loads, and groups them into cases by name."""
    cases = {
        name: _case(note, [load for load in loads if load.name == name], number, system.ends)
        for number, name in enumerate(dict.fromkeys(load.name for load in loads), 1)
    }
    _warn_of_alternatives(note, cases, system.length)
    _warn_of_signs(note, cases)
    return list(cases.values())


def _case(note: Note, entries: Sequence[Load], number: int, ends: tuple[float, float]) -> LoadCase:
    zones, points, axial, kind = [], [], [], entries[0].kind
    for part, load in enumerate(entries, 1):
        suffix = f"{number}_{part}" if entries[1:] else str(number)
        if load.stated("value", *WIND_KEYS):
            zones.append(_zone(note, load, suffix, ends))
        if isinstance(load, PlacedLoad) and load.force:
            points.append(_point(note, load, suffix))
        if isinstance(load, MemberLoad) and load.axial and load.axial.magnitude:
            title = _("{load}, axial compression", load=_title(note, load))
            axial.append(note.input(f"N_k_{suffix}", load.axial, title, unit="kN"))
    resultants = [sum(load.magnitude for load in zone.loads) * (zone.end - zone.start) for zone in zones]
    is_reversed = sum(resultants or [point.force.magnitude for point in points]) < 0
    symbol = SYMBOLS[kind] if zones else "F_k" if points else "N_k"
    return LoadCase(kind, is_reversed, f"{symbol}_{number}", tuple(zones), tuple(points), tuple(axial))


def _warn_of_signs(note: Note, cases: Mapping[str, LoadCase]) -> None:
    """Names the cases that act the other way than their name or their kind says."""
    for name, case in cases.items():
        loads = [*(zone.peak for zone in case.zones), *(point.force for point in case.points)]
        is_pressing = bool(loads) and all(load.magnitude > 0 for load in loads)
        if (is_pressing and PULLING.search(name)) or (case.is_reversed and case.kind == "snow"):
            sign = _("Check the sign of the load “{name}”. A load is positive towards the supports.", name=name)
            note.warn(sign)


def _warn_of_alternatives(note: Note, cases: Mapping[str, LoadCase], length: float) -> None:
    """Names the cases that are taken as alternatives, but that their author may well mean to add.

    They are of one kind and act the same way. Two winds that each have zones over the whole length are two directions.
    """

    def is_whole_wind(case: LoadCase) -> bool:
        covered = sum(zone.end - zone.start for zone in case.zones)
        return case.kind == "wind" and len(case.zones) > 1 and covered >= length - 1e-6

    groups: dict[tuple[str, bool, bool], list[str]] = {}
    for name, case in cases.items():
        is_loaded = case.points or case.axial or any(zone.peak.magnitude for zone in case.zones)
        if case.kind not in (en1990.PERMANENT, en1990.ACCIDENTAL) and is_loaded:
            # EN 1991-1-1 has the point load and the uniform one of category H as alternatives. A strut's force
            # belongs with a wind of either direction.
            apart = case.kind == en1990.ROOF and not case.zones
            for is_reversed in [case.is_reversed] if case.zones or case.points else [False, True]:
                groups.setdefault((case.kind, is_reversed, apart), []).append(name)
    for names in groups.values():
        if len(names) > 1 and not all(is_whole_wind(cases[name]) for name in names):
            note.warn(
                _(
                    "The load cases {names} are of one kind, so they are taken as alternatives and never act "
                    "together. To add them up, give them one name.",
                    names=[_("“{name}”", name=name) for name in names],
                )
            )


def own_weight(note: Note, formula: Formula, system: System) -> LoadCase:
    """Works out the member's own weight as a permanent load case."""
    note.constant("gamma_steel", STEEL_WEIGHT, _("Weight of steel"), ref="EN 1991-1-1 Table A.4")
    return LoadCase(en1990.PERMANENT, False, formula.name, (Zone(note.calc(formula), *system.ends),))


def combine(note: Note, cases: list[LoadCase], factors: Factors, *, variable_alone: bool = False) -> Loading:
    """Combines the load cases, and enters the factors that this takes."""
    limited = partial(_limited, MAX_ON_A_SITE if any(case.title for case in cases) else MAX_COMBINATIONS)
    ultimate = limited(chain(en1990.ultimate(cases, split=factors.combination != "6.10"), en1990.accidental(cases)))
    service = limited(en1990.characteristic(cases))
    variable = limited(
        en1990.characteristic([case for case in cases if case.kind != en1990.PERMANENT] * variable_alone)
    )
    if any(case.kind == en1990.ACCIDENTAL and not case.is_wind for case in cases):
        note.assume(
            _(
                "An accidental load takes the place of ordinary snow. It meets the usual resistances, "
                "and no deflection limit."
            )
        )
    used = {name for combination in ultimate for _action, names in combination.terms for name in names}
    values = {
        name: note[name] if name in note else factors.state(note, name, ref="EN 1990 §A1")
        for name in Factors.model_fields
        if name in used
    }
    case_of: dict[en1990.Action, LoadCase] = {case: case for case in cases}

    def combined(label: Message, combination: en1990.Combination) -> Combined:
        terms = tuple((case_of[action], tuple(values[name] for name in names)) for action, names in combination.terms)
        return Combined(label, combination.equation, terms)

    return Loading(
        cases,
        [combined(_("ULS {number}", number=number), found) for number, found in enumerate(ultimate, 1)],
        [combined(_("SLS {number}", number=number), found) for number, found in enumerate(service, 1)],
        [combined(_("SLS {number}", number=number), found) for number, found in enumerate(variable, len(service) + 1)],
    )


def _limited(most: int, combinations: Iterator[en1990.Combination]) -> list[en1990.Combination]:
    found = list(islice(combinations, most + 1))
    if len(found) > most:
        raise InputError(f"loads: they give more than {most} combinations. Leave out the lesser cases.")
    return found


def _title(note: Note, load: Load) -> Text:
    """Names a load, with its kind unless the name has that word already, in English or in the note's language."""
    kind = KIND_NAMES[load.kind]
    words = {load.kind, plain(runs(kind, language_of(note.language))).casefold()}
    if any(re.search(rf"\b{re.escape(word)}\b", load.name.casefold()) for word in words):
        return _("{name}", name=load.name)
    return _("{name} ({kind})", name=load.name, kind=kind)


def _zone(note: Note, load: Load, suffix: str, ends: tuple[float, float]) -> Zone:
    start, end = load.start.to("m") if load.start else ends[0], min(load.end.to("m") if load.end else ends[1], ends[1])
    symbol, title = f"{SYMBOLS[load.kind]}_{suffix}", _title(note, load)
    if (start, end) != ends:
        title = _("{load}, from {start} m to {end} m", load=title, start=start, end=end)
    if load.value:
        value = note.input(symbol, load.value, title, unit="kN/m2")
    else:
        wind = {name: load.state(note, name, f"{name}_{suffix}") for name in WIND_KEYS}
        value = note.calc(NET_PRESSURE.named(symbol, title), **wind)
    if 0 < abs(value.magnitude) < SMALLEST_REAL_LOAD:
        note.warn(_("{load} is only {value:amount}. Check its unit.", load=title, value=value))
    if isinstance(load, PlacedLoad) and load.value_end:
        title = _("{load}, rising or falling to this at {end} m", load=_title(note, load), end=end)
        return Zone(value, start, end, note.input(f"{symbol}_end", load.value_end, title, unit="kN/m2"))
    return Zone(value, start, end)


def _point(note: Note, load: PlacedLoad, suffix: str) -> Point:
    x, name = round(load.at.to("m"), 9) if load.at else None, _title(note, load)
    title = _("{load}, at the worst place", load=name) if x is None else _("{load}, at {x} m", load=name, x=x)
    force = note.input(f"F_k_{suffix}", load.force, title, unit="kN")
    bearing = load.state(note, "bearing", f"s_s_{suffix}") if load.bearing else None
    spread = load.state(note, "spread", f"b_F_{suffix}") if isinstance(load, SheetLoad) and load.spread else None
    return Point(force, x, bearing, spread)
