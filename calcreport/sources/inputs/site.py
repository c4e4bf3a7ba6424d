"""Describes [site], [building], [taller_building] and [opening]."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from calcreport.codes import en1991_1_4
from calcreport.codes.en1991_1_3 import SLIDING_SLOPE
from calcreport.codes.pressure_coefficients import FLATTEST_PITCH, PITCHES
from calcreport.formula import Stated
from calcreport.sources.inputs.annex import (
    RECOMMENDED,
    Annex,
    AnnexName,
    Named,
    Velocity,
    VelocityPressure,
    entry_named,
)
from calcreport.sources.inputs.fields import Choice, Line, Measured, Slope, Switch, degrees_of
from calcreport.sources.inputs.file import GivenValues
from calcreport.sources.inputs.table import Fault, Table, key
from calcreport.support.errors import quoted
from calcreport.support.messages import _

# Seen from above, the front is the long side with the low eaves, and distances along it count from the left gable.
SIDES = ("front", "back", "left", "right")
WIND_FACTORS = ("c_dir", "c_season", "c_o")
GroundLoad = Annotated[Stated, Measured("a load on an area", "kN/m2", 0.05, 30)]
Reduction = Annotated[Stated, Measured("a number", "", 0.5, 1.2)]
Extent = Annotated[Stated, Measured("a length", "m", 1, 1000)]
Distance = Annotated[Stated, Measured("a distance", "m", 0, 1000)]
Side = Annotated[str, Choice(SIDES)]


class StatedCoefficients(GivenValues):
    expected = "a table of ids and pressure coefficients, such as wind_0.c_pe_F = -1.8"
    _EACH = Measured("a number", "", -5, 2)

    def read(self, found: Any) -> dict[str, object]:
        values = super().read(found)
        for name, value in values.items():
            try:
                self._EACH.read(value)
            except ValueError as error:
                raise ValueError(f"{name}: {error}") from None
        return values


class Site(Table):
    annex: Annotated[Annex, AnnexName()] = key(_("National annex"), RECOMMENDED)
    altitude: Annotated[Stated, Measured("an altitude", "m", -100, 5000)] | None = key(
        _("Altitude of the site"), None, example="350 m"
    )
    snow_region: Line | None = key(_("Snow region"), None, example="A2")
    s_k: GroundLoad | None = key(_("Snow on the ground"), None, example="0.65 kN/m2")
    exceptional_snow: Switch | None = key(_("Exceptional snow falls here"), None, example=True)
    s_Ad: GroundLoad | None = key(_("Exceptional snow on the ground"), None, example="1.35 kN/m2")
    sheltered: Switch = key(_("The roof is sheltered, so that no snow blows off"), False)
    wind_region: Line | None = key(_("Wind region"), None, example="2")
    v_b0: Velocity | None = key(_("Fundamental wind velocity"), None, example="26 m/s")
    q_p: VelocityPressure | None = key(_("Peak velocity pressure"), None, example="0.75 kN/m2")
    terrain: Line | None = key(_("Terrain category"), None, example="II")
    c_dir: Reduction = key(_("Directional factor"), 1.0)
    c_season: Reduction = key(_("Season factor"), 1.0)
    c_o: Annotated[Stated, Measured("a number", "", 1, 2)] = key(_("Orography factor, for a hill or a cliff"), 1.0)
    c_pe: Annotated[dict[str, object], StatedCoefficients()] = key(_("Pressure coefficients, by their ids"), {})

    def faults(self) -> Iterator[Fault]:
        yield from self._snow_faults()
        yield from self._wind_faults()

    def _snow_faults(self) -> Iterator[Fault]:
        rules, annex = self.annex.snow, f"annex {self.annex.name}"
        yield from _one_of(self, ["snow_region"] * bool(rules.regions or self.snow_region) + ["s_k"], "0.65 kN/m2")
        if self.snow_region is not None:
            yield from _name_faults("snow_region", self.snow_region, rules.regions, annex, "s_k")
            yield from self._altitude_faults(rules.highest_site, "snow", "s_k")
        elif self.s_k and not self.stated("s_Ad", "exceptional_snow") and any(own.s_Ad for own in rules.regions):
            ask = "State s_Ad, or exceptional_snow = false, or snow_region in place of s_k."
            yield "s_Ad", f"missing. In {annex} it follows from the region. {ask}"
        region = entry_named(rules.regions, self.snow_region)
        if self.exceptional_snow and not (self.s_Ad or rules.exceptional or (region and region.s_Ad)):
            yield "s_Ad", f'missing. The {annex} gives no exceptional snow here. State it, as in s_Ad = "1.35 kN/m2".'
        if self.exceptional_snow is False and (self.s_Ad or (region and region.s_Ad)):
            yield "exceptional_snow", "found false, but s_Ad or the snow region gives exceptional snow. Leave it out."

    def _wind_faults(self) -> Iterator[Fault]:
        rules, annex = self.annex.wind, f"annex {self.annex.name}"
        factors = [name for name in WIND_FACTORS if getattr(self, name).magnitude != 1]
        if not rules.terrains and self.q_p is None:
            yield "q_p", f'missing. The wind profile of {annex} is not known here. State it, as in q_p = "0.75 kN/m2".'
            return
        sources = ["wind_region"] * bool(rules.regions or self.wind_region) + ["v_b0", "q_p"]
        yield from _one_of(self, sources, "0.75 kN/m2")
        if self.q_p:
            yield from ((name, "found beside q_p, which is used as it is. Include it in q_p.") for name in factors)
            return
        if self.wind_region is not None:
            yield from _name_faults("wind_region", self.wind_region, rules.regions, annex, "v_b0")
        yield from _name_faults("terrain", self.terrain, rules.terrains, annex, "q_p")
        region, terrain = entry_named(rules.regions, self.wind_region), entry_named(rules.terrains, self.terrain)
        for name in factors if (terrain and terrain.c_e) or (region and region.q_b) else ():
            yield name, f"the simplified wind profile of {annex} has no place for it. State q_p."
        if rules.highest_site or rules.c_alt:
            yield from self._altitude_faults(rules.highest_site, "wind", "q_p")

    def _altitude_faults(self, highest: Stated | None, load: str, instead: str) -> Iterator[Fault]:
        if self.altitude is None:
            yield "altitude", f'missing. The {load} depends on it. State it, as in altitude = "350 m".'
        elif highest and (altitude := self.altitude.to("m")) > highest.to("m"):
            limit = f"annex {self.annex.name} gives the {load} up to {highest.to('m'):g} m"
            yield "altitude", f"found {altitude:g} m, but {limit}. Ask the local authority, and state {instead}."


def _one_of(site: Site, names: Sequence[str], example: str) -> Iterator[Fault]:
    stated = site.stated(*names)
    if not stated:
        yield names[0], f'missing. State {" or ".join(names)}, as in {names[-1]} = "{example}".'
    yield from ((name, f"found beside {stated[0]}. Keep one of them.") for name in stated[1:])


def _name_faults(field: str, name: str | None, known: Sequence[Named], annex: str, instead: str) -> Iterator[Fault]:
    found = "missing" if name is None else f"found {quoted(name)}"
    if not known:
        yield field, f"{found}, but {annex} has no regions. Name the country's annex, or state {instead}."
    elif entry_named(known, name) is None:
        yield field, f"{found}. In {annex} it is one of " + ", ".join(f'"{entry.name}"' for entry in known) + "."


class RoofShape(Choice):
    _BEYOND = re.compile(r"canop|multi|saw|shed|trough|butterfly|hip|curve|vault|dome|mansard", re.IGNORECASE)

    def refusal(self, found: object, remedy: str = "") -> ValueError:
        if self._BEYOND.search(str(found)):
            remedy = (
                " Canopies, multi-span roofs and other shapes are not covered."
                " Work out their snow and wind, and state them as the [[loads]] of a purlin or a sheet."
            )
        return super().refusal(found, remedy)


class RoofSlope(Slope):
    def refusal(self, found: object, remedy: str = "") -> ValueError:
        if str(found).strip().startswith(("-", "−")):
            remedy = " A roof with a trough is not covered: state its snow and wind as [[loads]]."
        return super().refusal(found, remedy)


class Building(Table):
    length: Extent = key(_("Length of the building, along the eaves"), example="48 m")
    width: Extent = key(_("Width of the building"), example="20 m")
    height: Annotated[Stated, Measured("a height", "m", 1, en1991_1_4.HIGHEST_BUILDING)] = key(
        _("Height to the highest point of the roof"), example="8 m"
    )
    roof: Annotated[str, RoofShape(("flat", "monopitch", "duopitch"))] = key(_("Shape of the roof"))
    slope: Annotated[Stated, RoofSlope("an angle", "deg", 0, PITCHES[-1])] = key(_("Slope of the roof"), "0 deg")
    parapet: Annotated[Stated, Measured("a height", "m", 0, 10)] = key(
        _("Height of the parapet, above the eaves"), "0 m"
    )
    snow_guards: Switch = key(_("Guards keep the snow from sliding off"), False)
    membrane: Switch = key(_("The roof is covered with a waterproofing membrane"), False)
    spread: Annotated[Stated, Measured("a width", "m", 0.01, 5)] | None = key(
        _("Width of sheet that shares the point load for upkeep; by default one rib"), None, example="0.5 m"
    )

    @property
    def degrees(self) -> float:
        return round(degrees_of(self.slope), 9)

    @property
    def shape_in_wind(self) -> str:
        return "flat" if self.degrees < FLATTEST_PITCH else self.roof

    @property
    def run(self) -> float:
        """Gives the width of one slope on plan, in metres."""
        return self.width.to("m") / (2 if self.roof == "duopitch" else 1)

    @property
    def rise(self) -> float:
        return self.run * math.tan(math.radians(self.degrees))

    @property
    def top(self) -> float:
        """Gives the height of the ridge or the parapet, in metres."""
        return self.height.to("m") + max(self.parapet.to("m") - self.rise * (self.roof != "flat"), 0)

    def faults(self) -> Iterator[Fault]:
        if self.roof != "flat" and "slope" not in self.model_fields_set:
            yield "slope", f'missing. A {self.roof} roof needs it, as in slope = "6 deg" or "10 %".'
        elif self.roof == "flat" and self.degrees >= FLATTEST_PITCH:
            found = f"found {self.degrees:.3g}°, but a flat roof slopes less than {FLATTEST_PITCH}°"
            yield "slope", f'{found}. Write roof = "monopitch" or "duopitch".'
        elif self.degrees > PITCHES[-1]:
            yield "slope", f"found {self.degrees:.3g}°, but the tables of wind pressures end at {PITCHES[-1]}°."
        elif self.rise > self.height.to("m") + 1e-6:
            found = f"found {self.height.to('m'):g} m, but the roof alone rises by {self.rise:.4g} m"
            yield "height", f"{found}. It is the height of the roof's highest point, not of the eaves."
        elif self.top > en1991_1_4.HIGHEST_BUILDING:
            yield "parapet", f"its top is above {en1991_1_4.HIGHEST_BUILDING} m, where EN 1991-1-4 ends."


class TallerBuilding(Table):
    side: Side = key(_("Side at which the taller building stands"))
    step: Annotated[Stated, Measured("a height", "m", 0.1, 200)] = key(
        _("Height of its wall above this roof"), example="3 m"
    )
    width: Extent = key(_("Width of the taller building, away from this roof"), example="40 m")
    slope: Annotated[Stated, Slope("an angle", "deg", 0, 90)] = key(
        _("Slope of its roof towards this one"), example="0 deg"
    )
    slope_width: Extent | None = key(_("Width of that slope, on plan"), None, example="10 m")

    def faults(self) -> Iterator[Fault]:
        if degrees_of(self.slope) > SLIDING_SLOPE and self.slope_width is None:
            yield "slope_width", 'missing. Snow slides from such a slope. State it, as in slope_width = "10 m".'


class Opening(Table):
    side: Side = key(_("Wall that has the dominant opening"))
    start: Distance = key(_("Start of the opening, from the left or from the front"), example="8 m", alias="from")
    end: Distance = key(_("End of the opening"), example="12 m", alias="to")
    ratio: Annotated[Stated, Measured("a number", "", 2, 10_000)] = key(
        _("Its area over that of all other openings"), example=3
    )
    shut_in_storms: Switch = key(_("It is shut in storms, so that it is open only by accident"), False)

    def faults(self) -> Iterator[Fault]:
        if self.end.to("m") <= self.start.to("m"):
            yield "to", f"found {self.end.to('m'):g} m, expected more than the start, {self.start.to('m'):g} m."


class OnSite(Table):
    """The tables from which a note takes its snow and wind. A design that needs them makes the first two required."""

    site: Site | None = key(_("Site"), None)
    building: Building | None = key(_("Building"), None)
    taller_building: TallerBuilding | None = key(_("Taller building beside this one"), None)
    opening: Opening | None = key(_("Dominant opening"), None)

    def site_faults(self) -> Iterator[Fault]:
        """Finds what is wrong between these tables."""
        site, building = self.site, self.building
        if not (site and building):
            if stated := self.stated("site", "building", "taller_building", "opening"):
                for name in self.lacking("site", "building"):
                    yield name, f"missing. With [{stated[0]}], snow and wind need both [site] and [building]."
            return
        annex, highest = site.annex, site.annex.wind.highest_building
        if highest and not site.q_p and building.top > highest.to("m"):
            found = f"its top is at {building.top:.4g} m, but the profile of annex {annex.name} is known here"
            yield "building.height", f"{found} up to {highest.to('m'):g} m. State site.q_p."
        if self.taller_building and annex.snow.drifts == "exceptional":
            found = f"this drift of annex {annex.name} is not known here"
            yield "taller_building", f'{found}. Leave it out, and state the drift as a load of kind "accidental".'
        if opening := self.opening:
            wall = (building.length if opening.side in SIDES[:2] else building.width).to("m")
            if opening.end.to("m") > wall:
                yield "opening.to", f"found {opening.end.to('m'):g} m, but that wall is {wall:g} m long."
