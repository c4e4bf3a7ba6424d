"""States the load cases as design data, and combines them by EN 1990."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from calcreport.codes import en1990
from calcreport.codes.en1991_1_4 import NET_PRESSURE
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.wording import Math, plain, runs
from calcreport.sources.inputs.loads import WIND_KEYS, Factors, Load
from calcreport.support.errors import InputError
from calcreport.support.messages import Message, Text, _, language_of

MAX_COMBINATIONS = 400
SMALLEST_REAL_LOAD = 0.005  # kN/m²
STEEL_WEIGHT = "78.5 kN/m3"
SYMBOLS = {"permanent": "g_k", "imposed": "q_k", "construction": "q_c", "snow": "s_k", "wind": "w_k"}
KIND_NAMES = {
    "permanent": _("permanent"),
    "imposed": _("imposed"),
    "construction": _("construction"),
    "snow": _("snow"),
    "wind": _("wind"),
}
PULLING = re.compile(r"uplift|suction|soul[eè]vement|d[eé]pression|succion", re.IGNORECASE)


@dataclass(frozen=True)
class Zone:
    load: Value
    start: float  # in metres from the first support
    end: float


@dataclass(frozen=True, eq=False)
class LoadCase(en1990.Action):
    symbol: str
    zones: tuple[Zone, ...]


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
        loads = [factor * zone.load.magnitude for case, factor in self.factors.items() for zone in case.zones]
        return round(math.fsum(loads), 12)

    @property
    def in_numbers(self) -> Math:
        """Writes the combination with its factors as numbers, as in 1.35·g + 1.5·0.6·w."""
        products = ([*(repr(factor.magnitude) for factor in factors), case.symbol] for case, factors in self.terms)
        return Math(" + ".join(" * ".join(product) for product in products))

    def formula(self, name: str, title: Text) -> Formula:
        """Gives the formula of the uniform load."""
        products = []
        for case, factors in self.terms:
            loads = " + ".join(zone.load.name for zone in case.zones)
            products.append(" * ".join([*(factor.name for factor in factors), f"({loads})"]))
        return Formula(
            f"{name} = {' + '.join(products)}",
            unit=self.terms[0][0].zones[0].load.unit.text,
            system="kN, m",
            title=_("{title}, {combination}", title=title, combination=self.label),
            ref=f"EN 1990 ({self.equation})",
        )


@dataclass(frozen=True)
class Loading:
    cases: list[LoadCase]
    ultimate: list[Combined]
    service: list[Combined]


def state_loads(note: Note, loads: Sequence[Load], length: float) -> list[LoadCase]:
    """Enters the loads, and groups them into cases by name. `length` is that of all the spans, in metres."""
    cases = []
    for number, name in enumerate(dict.fromkeys(load.name for load in loads), 1):
        entries = [load for load in loads if load.name == name]
        suffixes = [f"{number}_{part}" for part in range(1, len(entries) + 1)] if entries[1:] else [str(number)]
        zones = tuple(_zone(note, load, suffix, length) for load, suffix in zip(entries, suffixes, strict=True))
        is_reversed = sum(zone.load.magnitude * (zone.end - zone.start) for zone in zones) < 0
        cases.append(LoadCase(entries[0].kind, is_reversed, f"{SYMBOLS[entries[0].kind]}_{number}", zones))
    by_name = dict(zip(dict.fromkeys(load.name for load in loads), cases, strict=True))
    _warn_of_alternatives(note, by_name, length)
    _warn_of_signs(note, by_name)
    return cases


def _warn_of_signs(note: Note, cases: Mapping[str, LoadCase]) -> None:
    """Names the cases that act the other way than their name or their kind says."""
    for name, case in cases.items():
        is_pressing = all(zone.load.magnitude > 0 for zone in case.zones)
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

    groups: dict[tuple[str, bool], list[str]] = {}
    for name, case in cases.items():
        if case.kind != en1990.PERMANENT and any(zone.load.magnitude for zone in case.zones):
            groups.setdefault((case.kind, case.is_reversed), []).append(name)
    for names in groups.values():
        if len(names) > 1 and not all(is_whole_wind(cases[name]) for name in names):
            note.warn(
                _(
                    "The load cases {names} are of one kind, so they are taken as alternatives and never act "
                    "together. To add them up, give them one name.",
                    names=[_("“{name}”", name=name) for name in names],
                )
            )


def own_weight(note: Note, formula: Formula, length: float) -> LoadCase:
    """Works out the member's own weight as a permanent load case."""
    note.constant("gamma_steel", STEEL_WEIGHT, _("Weight of steel"), ref="EN 1991-1-1 Table A.4")
    return LoadCase(en1990.PERMANENT, False, formula.name, (Zone(note.calc(formula), 0.0, length),))


def combine(note: Note, cases: list[LoadCase], factors: Factors) -> Loading:
    """Enters the factors that the combinations use."""
    ultimate = _limited(en1990.ultimate(cases, split=factors.combination != "6.10"))
    service = _limited(en1990.characteristic(cases))
    used = {name for combination in ultimate for _action, names in combination.terms for name in names}
    values = {name: factors.state(note, name, ref="EN 1990 §A1") for name in Factors.model_fields if name in used}
    case_of: dict[en1990.Action, LoadCase] = {case: case for case in cases}

    def combined(label: Message, combination: en1990.Combination) -> Combined:
        terms = tuple((case_of[action], tuple(values[name] for name in names)) for action, names in combination.terms)
        return Combined(label, combination.equation, terms)

    return Loading(
        cases,
        [combined(_("ULS {number}", number=number), found) for number, found in enumerate(ultimate, 1)],
        [combined(_("SLS {number}", number=number), found) for number, found in enumerate(service, 1)],
    )


def _limited(combinations: Iterator[en1990.Combination]) -> list[en1990.Combination]:
    found = list(islice(combinations, MAX_COMBINATIONS + 1))
    if len(found) > MAX_COMBINATIONS:
        raise InputError(f"loads: they give more than {MAX_COMBINATIONS} combinations. Leave out the lesser cases.")
    return found


def _title(note: Note, load: Load) -> Text:
    """Names a load, with its kind unless the name has that word already, in English or in the note's language."""
    kind = KIND_NAMES[load.kind]
    words = {load.kind, plain(runs(kind, language_of(note.language))).casefold()}
    if any(re.search(rf"\b{re.escape(word)}\b", load.name.casefold()) for word in words):
        return _("{name}", name=load.name)
    return _("{name} ({kind})", name=load.name, kind=kind)


def _zone(note: Note, load: Load, suffix: str, length: float) -> Zone:
    start, end = load.start.to("m") if load.start else 0.0, min(load.end.to("m") if load.end else length, length)
    symbol, title = f"{SYMBOLS[load.kind]}_{suffix}", _title(note, load)
    if (start, end) != (0, length):
        title = _("{load}, from {start} m to {end} m", load=title, start=start, end=end)
    if load.value:
        value = note.input(symbol, load.value, title, unit="kN/m2")
    else:
        wind = {name: load.state(note, name, f"{name}_{suffix}") for name in WIND_KEYS}
        value = note.calc(NET_PRESSURE.named(symbol, title), **wind)
    if 0 < abs(value.magnitude) < SMALLEST_REAL_LOAD:
        note.warn(_("{load} is only {value:amount}. Check its unit.", load=title, value=value))
    return Zone(value, start, end)
