"""Describes [[loads]], [system] and [factors]."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, ClassVar, NamedTuple

from calcreport.codes import en1990
from calcreport.formula import Stated, Value
from calcreport.note import Note
from calcreport.sources.inputs.fields import (
    Choice,
    DeflectionLimit,
    Line,
    Measured,
    PartialFactor,
    Place,
    PlaceOnOverhang,
    Pressure,
    Share,
    Size,
    Span,
)
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.errors import quoted
from calcreport.support.messages import Text, _

MAX_SPANS = 20
MAX_LOADS = 100
NO_LOADS = "missing. Write a table [[loads]] with name, kind and value, or [site], [building] and [place]."
EQUATIONS = ("6.10", "6.10a/b")
WIND_KEYS = ("q_p", "c_pe", "c_pi")
Coefficient = Annotated[Stated, Measured("a number", "", -10, 10)]


ZONE_START = _("Start of the loaded zone, from the first support")
ZONE_END = _("End of the loaded zone, from the first support")
SHORTEST_OVERHANG = 0.01  # m


class Load(Table):
    first_place: ClassVar[float] = 0.0  # before which no zone starts

    name: Line = key(_("Name of the load case"), example="Wind suction")
    kind: Annotated[str, Choice(en1990.KINDS)] = key(_("Kind of load"))
    value: Pressure | None = key(_("Characteristic value, positive towards the supports"), None, example="0.5 kN/m2")
    q_p: Annotated[Stated, Measured("a pressure", "kN/m2", 0.01, 20)] | None = key(
        _("Peak velocity pressure"), None, example="0.6 kN/m2"
    )
    c_pe: Coefficient | None = key(_("External pressure coefficient"), None, example=-1.2)
    c_pi: Coefficient | None = key(_("Internal pressure coefficient"), None, example=0.2)
    start: Place | None = key(ZONE_START, None, example="0 m", alias="from")
    end: Place | None = key(ZONE_END, None, example="2 m", alias="to")

    @property
    def has_a_size(self) -> bool:
        return self.value is not None

    def faults(self) -> Iterator[Fault]:
        wind = self.stated(*WIND_KEYS)
        if not self.name:
            yield "name", 'it is empty. Name the load case, as in name = "Snow".'
        if wind and self.kind != "wind":
            yield wind[0], f'only a load of kind "wind" has it, and this one is "{self.kind}". State a value.'
        elif wind and self.value:
            yield "value", f"found beside {wind[0]}. State a value, or else q_p, c_pe and c_pi."
        elif wind:
            for name in self.lacking(*WIND_KEYS):
                yield name, "missing. A wind pressure needs all of q_p, c_pe and c_pi; a coefficient may be 0."
        elif not self.has_a_size:
            yield "value", 'missing. State it, as in value = "0.5 kN/m2"; for wind, q_p, c_pe and c_pi will do too.'
        if self.end and self.end.to("m") <= (start := self.start.to("m") if self.start else self.first_place):
            yield "to", f"found {self.end.to('m'):g} m, expected more than the start of the zone, {start:g} m."


class PlacedLoad(Load):
    """A load that can also be a drift or a point load, for a design that checks those."""

    first_place: ClassVar[float] = -math.inf

    start: PlaceOnOverhang | None = key(ZONE_START, None, example="0 m", alias="from")
    end: PlaceOnOverhang | None = key(ZONE_END, None, example="2 m", alias="to")
    value_end: Pressure | None = key(_("Value at the end of the zone, for a drift"), None, example="1.2 kN/m2")
    force: Annotated[Stated, Measured("a force", "kN", -200, 200)] | None = key(
        _("Point load, positive towards the supports"), None, example="1 kN"
    )
    at: PlaceOnOverhang | None = key(_("Place of the point load; without it, the worst"), None, example="2 m")
    bearing: Size | None = key(_("Length on which the point load presses"), None, example="100 mm")

    @property
    def has_a_size(self) -> bool:
        return bool(self.stated("value", "force"))

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        on_area = self.stated("value", *WIND_KEYS)
        if self.force and on_area:
            yield "force", f"found beside {on_area[0]}. Write two entries; with one name they act together."
        if self.value_end and not self.value:
            yield "value_end", "found without value, which is the load at the start of the zone."
        for name in () if self.force else self.stated("at", "bearing"):
            yield name, 'only a point load has it. State one, as in force = "1 kN", or leave this out.'
        for name in () if on_area else self.stated("start", "end"):
            yield {"start": "from", "end": "to"}[name], "only a load on an area has a zone. A point load takes at."


class MemberLoad(PlacedLoad):
    """A load on a bar, which can also be an axial force."""

    axial: Annotated[Stated, Measured("a compression", "kN", 0, 2000)] | None = key(
        _("Axial compression"), None, example="25 kN"
    )

    @property
    def has_a_size(self) -> bool:
        return super().has_a_size or self.axial is not None


class SheetLoad(PlacedLoad):
    """A load on a sheet, whose ribs can share a point load."""

    spread: Annotated[Stated, Measured("a width", "m", 0.01, 5)] | None = key(
        _("Width of sheet that shares the point load; by default one rib"), None, example="0.5 m"
    )

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        if self.spread and not self.force:
            yield "spread", 'only a point load has it. State one, as in force = "1 kN", or leave this out.'


class System(Table):
    spans: list[Span] = key(_("Spans"), example=["1.5 m", "1.5 m"], min_length=1, max_length=MAX_SPANS)
    deflection_limit: Annotated[Stated, DeflectionLimit()] = key(_("Deflection limit"), "L/200")

    @property
    def length(self) -> float:
        """Gives the sum of the spans in metres, free of its noise."""
        return round(sum(span.to("m") for span in self.spans), 9)

    @property
    def ends(self) -> tuple[float, float]:
        """Gives where the member starts and ends, in metres from the first support."""
        return 0.0, self.length


class MemberSystem(System):
    """Spans that can also have overhangs and a second limit of deflection, for a design that checks those."""

    overhangs: list[Annotated[Stated, Measured("a length", "m", 0, 10)]] | None = key(
        _("Overhangs beyond the first and the last support"), None, example=["0 m", "0.8 m"]
    )
    deflection_limit_variable: Annotated[Stated, DeflectionLimit()] | None = key(
        _("Deflection limit under the variable loads alone"), None, example="L/250"
    )

    @property
    def ends(self) -> tuple[float, float]:
        left, right = (length.to("m") for length in self.overhangs) if self.overhangs else (0.0, 0.0)
        return round(0.0 - left, 9), round(self.length + right, 9)

    def faults(self) -> Iterator[Fault]:
        if self.overhangs is not None and len(self.overhangs) != 2:
            yield (
                "overhangs",
                f'found {len(self.overhangs)} entries, expected one for each end, as in ["0 m", "0.8 m"].',
            )
        elif any(0 < length.to("m") < SHORTEST_OVERHANG for length in self.overhangs or ()):
            yield "overhangs", f'one is under {SHORTEST_OVERHANG:g} m. Check its unit, or write "0 m" for none.'


class Factors(Table):
    gamma_M0: PartialFactor | None = key(_("Partial factor for the resistance of cross-sections"), None, example=1.0)
    gamma_M1: PartialFactor | None = key(_("Partial factor for buckling"), None, example=1.0)
    gamma_M2: PartialFactor | None = key(_("Partial factor for connections"), None, example=1.25)
    gamma_G: PartialFactor = key(_("Partial factor for an unfavourable permanent load"), en1990.GAMMA_G)
    gamma_G_inf: Annotated[Stated, Measured("a number", "", 0, 1.2)] = key(
        _("Partial factor for a favourable permanent load"), en1990.GAMMA_G_INF
    )
    gamma_Q: PartialFactor = key(_("Partial factor for a variable load"), en1990.GAMMA_Q)
    psi_0_imposed: Share = key(_("Combination factor for an imposed load"), en1990.PSI_0["imposed"])
    psi_0_construction: Share = key(_("Combination factor for a construction load"), en1990.PSI_0["construction"])
    psi_0_snow: Share = key(_("Combination factor for snow"), en1990.PSI_0["snow"])
    psi_0_wind: Share = key(_("Combination factor for wind"), en1990.PSI_0["wind"])
    psi_0_roof: Share = key(_("Combination factor for a load of category H"), en1990.PSI_0[en1990.ROOF])
    psi_1_imposed: Share = key(_("Frequent share of an imposed load"), en1990.PSI_1["imposed"])
    psi_1_snow: Share = key(_("Frequent share of snow"), en1990.PSI_1["snow"])
    psi_1_wind: Share = key(_("Frequent share of wind"), en1990.PSI_1["wind"])
    psi_2_imposed: Share = key(_("Quasi-permanent share of an imposed load"), en1990.PSI_2["imposed"])
    psi_2_construction: Share = key(_("Quasi-permanent share of a construction load"), en1990.PSI_2["construction"])
    psi_2_snow: Share = key(_("Quasi-permanent share of snow"), en1990.PSI_2["snow"])
    combination: Annotated[str, Choice(EQUATIONS)] = key(_("Equations of EN 1990 for the loads"), "6.10")
    xi: Annotated[Stated, Measured("a number", "", 0.5, 1)] = key(
        _("Reduction of an unfavourable permanent load in (6.10b)"), en1990.XI
    )
    _national: Mapping[str, "National"] = {}

    def with_defaults(self, national: Mapping[str, "National"]) -> "Factors":
        """Gives these factors with a national annex's values for those that are not stated."""
        factors = self.model_copy()
        factors._national = {name: value for name, value in national.items() if name not in self.model_fields_set}
        return factors

    def state(
        self, note: Note, field: str, name: str | None = None, *, ref: Text = "", fallback: object = None
    ) -> Value:
        """Enters a factor in the note."""
        if field not in self._national:
            return super().state(note, field, name, ref=ref, fallback=fallback)
        value, source, unchecked = self._national[field]
        return note.input(name or field, value, self.title_of(field), ref=source, default=True, unchecked=unchecked)


class National(NamedTuple):
    """A factor as a national annex sets it."""

    value: object
    ref: Text
    unchecked: bool = False


def load_faults(loads: Sequence[Load], system: System) -> Iterator[Fault]:
    """Finds what is wrong between one load and another, or a load and the spans."""
    first_of_name: dict[str, Load] = {}
    for number, load in enumerate(loads, 1):
        first = first_of_name.setdefault(load.name.casefold(), load)
        if first.name != load.name:
            found = f"found {quoted(load.name)} beside {quoted(first.name)}"
            yield f"loads[{number}].name", f"{found}. Spell them alike for one load case, or apart for two."
        elif first.kind != load.kind:
            found = f'found "{load.kind}", but {quoted(load.name)} is already a case of kind "{first.kind}"'
            yield f"loads[{number}].kind", f"{found}. Give it another name."
        yield from ((f"loads[{number}].{name}", fault) for name, fault in _place_faults(load, system))
    moving = [load.force.magnitude for load in loads if isinstance(load, PlacedLoad) and load.force and not load.at]
    if moving and min(moving) < 0 < max(moving):
        yield "loads", "point loads without a place move together, so they have to act one way. Give the others at."


def _place_faults(load: Load, system: System) -> Iterator[Fault]:
    first, last = system.ends
    before = f"the member starts at {first:g} m"
    beyond = f"the {'spans end' if last == system.length else 'overhang ends'} at {last:g} m"
    places = {"from": load.start, "to": load.end, "at": load.at if isinstance(load, PlacedLoad) else None}
    for name, x in ((name, round(place.to("m"), 9)) for name, place in places.items() if place):
        if x < first or (name, x) == ("to", first):
            yield name, f"found {x:g} m, but {before}."
        elif x > last or (name, x) == ("from", last):
            yield name, f"found {x:g} m, but {beyond}."
