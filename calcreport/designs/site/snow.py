"""Works out the snow on a roof, and each way in which it can lie."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from calcreport.codes import en1991_1_3 as rules
from calcreport.designs.site import figures
from calcreport.designs.site.national import by_annex
from calcreport.designs.site.patterns import OPPOSITE, SIDE_NAMES, Area, Fade, Patch, Pattern
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.annex import entry_named
from calcreport.sources.inputs.fields import degrees_of
from calcreport.sources.inputs.site import Building, Site, TallerBuilding
from calcreport.support.messages import Text, _

SLOW_FALL = 0.03  # a gradient under which water drains slowly
GUTTER_WIDTH = 2  # m
HALF = Formula("mu_half = 0.5 * mu_1", title=_("Shape coefficient of the less loaded slope"), ref="EN 1991-1-3 §5.3.3")
AT_LEAST_EVEN = Formula("mu_more = max(mu_d, mu_1)", title=_("Shape coefficient of the drifted slope"))


class Drift(NamedTuple):
    name: str  # ends the ids of its values
    title: Text
    sides: Sequence[str]
    peak: Value  # its shape coefficient
    length: Value


class Snow:
    """States the snow in the open scope. `patterns` are its load cases."""

    def __init__(self, note: Note, site: Site, building: Building, taller: TallerBuilding | None) -> None:
        self._note, self._site, self._building, self._rules = note, site, building, site.annex.snow
        self._plan = Area(0, building.length.to("m"), 0, building.width.to("m"))
        self._has_parapet = building.parapet.magnitude > 0
        self._is_wet = bool(self._rules.water) and math.tan(math.radians(building.degrees)) < SLOW_FALL - 1e-9
        with note.section(_("On the ground")):
            ground, exceptional = self._ground_load(), self._exceptional_load()
        with note.section(_("Shape coefficients")):
            self._state_factors()
            self._slopes = self._unequal_slopes() if building.roof == "duopitch" else None
            has_drifts = self._has_parapet and self._rules.drifts == "persistent"
            self._drifts = [*([self._at_parapet()] if has_drifts else []), *([self._at_step(taller)] if taller else [])]
        with note.section(_("On the roof")):
            self.patterns = list(self._patterns(ground, ""))
            if self._has_parapet and not has_drifts:
                self.patterns += self._exceptional_drifts()
            caption = _("How the snow lies, in section. The loads are vertical, on the plan area")
            note.figure(caption, partial(figures.snow, building, self._plan, list(self.patterns)))
        if exceptional:
            with note.section(_("Exceptional snow, in the same shapes")):
                self.patterns += self._patterns(exceptional, "_A")

    def _ground_load(self) -> Value:
        note, site = self._note, self._site
        if region := entry_named(self._rules.regions, site.snow_region):
            if region.has_local_values:
                ask = _("Parts of snow region {name} have more snow. Ask the local authority.", name=region.name)
                note.warn(ask)
            title = _("Snow on the ground, region {name}", name=region.name)
            return by_annex(note, site.annex, "snow", f"s_k = {region.s_k}", title, "kN/m2")
        if site.altitude and site.altitude.to("m") > self._rules.highest_site.to("m"):
            note.warn(_("The site lies higher than its annex covers. The shapes of the snow may not hold there."))
        return site.state(note, "s_k")

    def _exceptional_load(self) -> Value | None:
        note, site, lowland = self._note, self._site, self._rules.exceptional_below
        if site.s_Ad:
            return site.state(note, "s_Ad")
        region = entry_named(self._rules.regions, site.snow_region)
        if rule := (region and region.s_Ad) or (site.exceptional_snow and self._rules.exceptional):
            return by_annex(note, site.annex, "snow", f"s_Ad = {rule}", site.title_of("s_Ad"), "kN/m2")
        note.assume(_("The site has no exceptional snowfall."))
        if (
            site.exceptional_snow is None
            and lowland
            and not (site.altitude and site.altitude.to("m") > lowland.to("m"))
        ):
            note.warn(
                _(
                    "Annex {name} has exceptional snow in some low regions, and none is taken here. "
                    "State exceptional_snow = true or false in [site].",
                    name=site.annex.name,
                )
            )
        return None

    def _state_factors(self) -> None:
        note, annex = self._note, self._site.annex
        if self._site.sheltered:
            note.constant("C_e", self._rules.sheltered, _("Exposure coefficient, sheltered"), ref=self._rules.ref)
        else:
            note.constant("C_e", 1.0, _("Exposure coefficient, normal"), ref=rules.EXPOSURE)
        note.constant("C_t", 1.0, _("Thermal coefficient"), ref=rules.THERMAL)
        if self._building.snow_guards or self._has_parapet:
            title = _("Shape coefficient of a roof that holds its snow")
            is_doubtful = not self._building.snow_guards and self._building.degrees > 30
            note.constant("mu_1", rules.HELD_SNOW, title, ref=rules.PITCHED, unchecked=is_doubtful)
        else:
            note.calc(rules.SHAPE)
        if self._is_wet or (self._rules.water and self._has_parapet):
            title = _("Added where water drains slowly") if self._is_wet else _("Added over 2 m beside a gutter")
            note.constant("s_w", self._rules.water, title, ref=annex.snow.ref)

    def _unequal_slopes(self) -> tuple[Value, Value | None]:
        """Gives the shape coefficients of the more and of the less loaded slope."""
        note = self._note
        if not self._rules.drifted_shape:
            return note["mu_1"], note.calc(HALF)
        title = _("Shape coefficient of one slope, with the other bare")
        by_annex(note, self._site.annex, "snow", f"mu_d = {self._rules.drifted_shape}", title)
        return note.calc(AT_LEAST_EVEN), None

    def _unit_weight(self) -> None:
        if "gamma_s" not in self._note:
            self._note.constant("gamma_s", rules.UNIT_WEIGHT, _("Weight of drifted snow"), ref=rules.OBSTRUCTIONS)

    def _at_parapet(self) -> Drift:
        self._unit_weight()
        peak, length = (self._note.calc(rule, h="h_p") for rule in (rules.AT_AN_OBSTRUCTION, rules.DRIFT_LENGTH))
        return Drift("p", _("drifted at the parapet"), tuple(OPPOSITE), peak, length)

    def _at_step(self, taller: TallerBuilding) -> Drift:
        note, title = self._note, _("drifted at the taller building")
        self._unit_weight()
        with note.section(_("Beside the taller building"), scope="step"):
            taller.state(note, "step", "h")
            taller.state(note, "width", "b_1")
            note.input("alpha_1", f"{degrees_of(taller.slope):.6g} deg", taller.title_of("slope"))
            length = note.calc(rules.STEP_DRIFT_LENGTH)
            note.calc(rules.BLOWN, b_2=self._size_from(taller.side))
            if degrees_of(taller.slope) > rules.SLIDING_SLOPE:
                taller.state(note, "slope_width", "b_s")
                note.calc(rules.SLID)
            else:
                note.constant("mu_s", 0, _("No snow slides from so flat an upper roof"), ref=rules.TALLER)
            if least := self._rules.least_step_shape:
                by_annex(note, self._site.annex, "snow", f"mu_min = {least}", _("Least shape coefficient"))
            peak = note.calc(rules.AT_A_STEP_AT_LEAST if least else rules.AT_A_STEP)
        if self._note["mu_1"].magnitude < rules.HELD_SNOW:
            note.constant("mu_held", rules.HELD_SNOW, _("Shape coefficient beyond the drift"), ref=rules.TALLER)
        return Drift("t", title, (taller.side,), peak, length)

    def _size_from(self, side: str) -> Value:
        return self._note["b_b" if side in ("front", "back") else "l_b"]

    def _patterns(self, ground: Value, suffix: str) -> Iterator[Pattern]:
        """`suffix` marks the ids of exceptional snow."""
        note, plan, known = self._note, self._plan, dict[Value, Value]()
        snow = _("Exceptional snow") if suffix else _("Snow")

        def even(shape: Value) -> Value:
            if shape not in known:
                rule = rules.ROOF_LOAD_WITH_WATER if self._is_wet else rules.ROOF_LOAD
                name = ("s" if shape.name == "mu_1" else shape.name.replace("mu", "s")) + suffix
                known[shape] = note.calc(rule.named(name, _("{snow} on the roof", snow=snow)), mu=shape, s_k=ground)
            return known[shape]

        def pattern(title: Text, *patches: Patch) -> Pattern:
            title = _("{snow}, {shape}", snow=snow, shape=title)
            return Pattern(title, (*patches, *self._gutters()), is_accidental=bool(suffix))

        yield pattern(_("undrifted"), Patch(plan, even(note["mu_1"])))
        for side in ("front", "back") if self._slopes else ():
            assert self._slopes
            halves = (plan.strip(edge, 0, self._building.run) for edge in (side, OPPOSITE[side]))
            patches = (Patch(half, even(shape)) for half, shape in zip(halves, self._slopes, strict=True) if shape)
            yield pattern(_("more at {side}", side=SIDE_NAMES[side]), *patches)
        for drift in self._drifts:
            shape = note["mu_held" if "mu_held" in note else "mu_1"]
            rule = rules.ABOVE_THE_REST.named(f"Deltas_{drift.name}{suffix}")
            base, peak = Patch(plan, even(shape)), note.calc(rule, mu_2=drift.peak, mu=shape, s_k=ground)
            for side in drift.sides if peak.magnitude > 0 or shape is not note["mu_1"] else ():
                title = _("{drift} at {side}", drift=drift.title, side=SIDE_NAMES[side])
                yield pattern(title, base, self._faded(side, peak, drift.length))

    def _faded(self, side: str, peak: Value, length: Value) -> Patch:
        return Patch(self._plan.strip(side, 0, length.to("m")), peak, Fade(side, length))

    def _gutters(self) -> list[Patch]:
        """Behind a parapet, the low eaves have a gutter."""
        if self._is_wet or "s_w" not in self._note:
            return []
        sides = ("front", "back") if self._building.roof == "duopitch" else ("front",)
        return [Patch(self._plan.strip(side, 0, GUTTER_WIDTH), self._note["s_w"]) for side in sides]

    def _exceptional_drifts(self) -> Iterator[Pattern]:
        note = self._note
        self._unit_weight()
        for scope, sides in (("eaves", ("front", "back")), ("gables", ("left", "right"))):
            with note.scope(scope):
                fetch = self._size_from(sides[0])
                to_ridge = " / 2" * (scope == "eaves" and self._building.roof == "duopitch")
                note.calc(
                    Formula(f"b_1 = b{to_ridge}", unit="m", title=_("Length of roof behind the parapet")), b=fetch
                )
                length = note.calc(rules.EXCEPTIONAL_LENGTH, h="h_p")
                note.calc(rules.EXCEPTIONAL_SHAPE, h="h_p", b_2=fetch)
                peak = note.calc(rules.EXCEPTIONAL_PEAK)
            for side in sides:
                title = _("Exceptional drift at the parapet at {side}", side=SIDE_NAMES[side])
                yield Pattern(title, [self._faded(side, peak, length)], is_accidental=True)
