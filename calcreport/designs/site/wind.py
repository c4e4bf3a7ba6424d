"""Works out the wind's pressures on a building, and its load cases from all four sides."""

from collections.abc import Collection, Iterator
from functools import partial
from itertools import product

from calcreport.codes import en1991_1_4 as rules
from calcreport.codes import pressure_coefficients as tables
from calcreport.designs.site import figures, zones
from calcreport.designs.site.coefficients import Cases, Surface
from calcreport.designs.site.patterns import OPPOSITE, SIDE_NAMES, Area, Patch, Pattern
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.sources.inputs.site import SIDES, Building, Opening, Site
from calcreport.support.errors import InputError, nearest
from calcreport.support.messages import Text, _

DIRECTIONS = {0: _("Wind on the eaves"), 90: _("Wind on a gable"), 180: _("Wind on the high eaves")}
FIRST_SIDE = {0: "front", 90: "left", 180: "back"}
FAMILIES = {"roofs": _("the roof"), "walls": _("the walls")}
LEEWARD_ZONES = ("I", "J")  # they take suction or pressure together, and so do the others


class Wind:
    """States the pressures in the open scope, where z and q_p are known."""

    def __init__(self, note: Note, site: Site, building: Building, opening: Opening | None, needed: str | None) -> None:
        """`needed` is "roofs" or "walls" for a member. Without it, both are given as far as they are known."""
        self._note, self._building, self._shape = note, building, building.shape_in_wind
        self.plan = Area(0, building.length.to("m"), 0, building.width.to("m"))
        self._scales: dict[int, Value] = {}
        self._coefficients: dict[int, dict[str, Cases]] = {}
        with note.section(_("Sizes of the zones")):
            for direction in tables.ROOFS[self._shape]:
                self._state_sizes(direction)
        required = [*[needed] * bool(needed), *["walls"] * bool(opening)]
        surfaces = self._known(site, [needed or family for family in FAMILIES] + required, required)
        for direction in dict.fromkeys(surface.direction for surface in surfaces):
            with note.section(_("{wind}: external pressure", wind=DIRECTIONS[direction]), scope=f"wind_{direction}"):
                for surface in (surface for surface in surfaces if surface.direction == direction):
                    self._coefficients.setdefault(direction, {}).update(surface.state(note, site))
        if not surfaces:
            return
        with note.section(_("Internal pressure")):
            self._inside = self._internal_pressures(opening)
        for surface in surfaces:
            if needed in (None, surface.family):
                self._state_pressures(surface)

    def on_roof(self) -> list[Pattern]:
        """Lists the load cases of the roof."""
        return [pattern for side in SIDES for pattern in self._patterns(side, self._roof_zones(side), self._shape)]

    def on_wall(self, wall: str) -> list[Pattern]:
        """Lists the load cases of one wall."""
        return [pattern for side in SIDES for pattern in self._patterns(side, self._wall_zones(wall, side), "")]

    def wall(self, wall: str) -> Area:
        """Gives the face of a wall."""
        length = self.plan.depth_from("left" if wall in ("front", "back") else "front")
        return Area(0, length, 0, self._building.top)

    def _state_sizes(self, direction: int) -> None:
        note, sizes = self._note, ("b_b", "l_b") if direction == 90 else ("l_b", "b_b")
        with note.scope(f"wind_{direction}"):
            for name, title, size in zip(
                "bd", (_("Size across the wind"), _("Size along the wind")), sizes, strict=True
            ):
                note.calc(Formula(f"{name} = {size}", unit="m", title=title))
            self._scales[direction] = note.calc(rules.ZONE_SCALE)

    def _roof_zones(self, side: str) -> zones.Zones:
        return zones.on_roof(self._shape, self.plan, side, self._scales[zones.direction_of(self._shape, side)].to("m"))

    def _wall_zones(self, wall: str, side: str) -> zones.Zones:
        return zones.on_wall(self.wall(wall), wall, side, self._scales[zones.direction_of("", side)].to("m"))

    def _surfaces(self) -> Iterator[Surface]:
        for direction, table in tables.ROOFS[self._shape].items():
            side = FIRST_SIDE[direction]
            present = {name for name, _area in self._roof_zones(side)}
            yield Surface("roofs", direction, table, [name for name in table.zones if name in present])
            if direction != 180:
                present = {name for wall in SIDES for name, _area in self._wall_zones(wall, side)}
                yield Surface("walls", direction, tables.WALLS, sorted(present))

    def _known(self, site: Site, wanted: Collection[str | None], required: Collection[str | None]) -> list[Surface]:
        """Picks the surfaces whose coefficients the annex or the input gives, and asks for those that are missing."""
        surfaces, annex = list(self._surfaces()), site.annex
        ids = [key for surface in surfaces for key in surface.ids]
        faults = [
            f"site.c_pe.{key}: this building has no such coefficient.{nearest(key, ids)}"
            for key in site.c_pe
            if key not in ids
        ]
        known = []
        for family in (family for family in FAMILIES if family in wanted):
            own = [key for surface in surfaces if surface.family == family for key in surface.ids]
            missing = [key for key in own if key not in site.c_pe and family not in annex.wind.tables]
            if not missing:
                known.append(family)
            elif family in required or missing != own:
                faults.append(
                    f"site.c_pe: annex {annex.name} has its own coefficients for {family}, which are not known here. "
                    f"In a table [site.c_pe], state {', '.join(missing)}, as in {missing[0]} = -1.2."
                )
            else:
                ask = _(
                    "The wind on {surface} is not worked out: annex {name} has its own coefficients, which are not "
                    "known here. In a table [site.c_pe], state {ids}.",
                    surface=FAMILIES[family],
                    name=annex.name,
                    ids=missing,
                )
                self._note.warn(ask)
        if faults:
            raise InputError("\n".join(faults))
        return [surface for surface in surfaces if surface.family in known]

    def _internal_pressures(self, opening: Opening | None) -> dict[str, list[tuple[Value, bool]]]:
        """Gives for each side of the wind each c_pi, and whether it arises only by accident."""
        note, ref = self._note, rules.UNKNOWN_OPENINGS
        usual = [
            (note.constant("c_pi_pos", rules.INTERNAL_PRESSURE, _("Internal pressure"), ref=ref), False),
            (note.constant("c_pi_neg", rules.INTERNAL_SUCTION, _("Internal suction"), ref=ref), False),
        ]
        if not opening:
            note.assume(_("The building is closed, and no wall has a dominant opening."))
            return dict.fromkeys(SIDES, usual)
        if opening.shut_in_storms:
            note.assume(_("The dominant opening is shut in storms. Open, it is an accidental situation."))
        start, end = (
            opening.state(note, field, name).to("m") for field, name in (("start", "x_o"), ("end", "x_o_end"))
        )
        opening.state(note, "ratio", "n_o")
        note.calc(rules.DOMINANT_SHARE)
        found = {}
        for side in SIDES:
            own = self._coefficients[zones.direction_of("", side)]
            widths = {
                own[name][0].large: round(min(area.right, end) - max(area.left, start), 4)
                for name, area in self._wall_zones(opening.side, side)
            }
            title = _("{title}, wind from {side}", title=rules.BEHIND_AN_OPENING.title, side=SIDE_NAMES[side])
            rule = rules.BEHIND_AN_OPENING.named(f"c_pi_{side}", title)
            found[side] = [*usual, (note.calc(rule, c_pe=self._mean(side, widths)), opening.shut_in_storms)]
        return found

    def _mean(self, side: str, widths: dict[Value, float]) -> Value:
        """Gives the coefficient at an opening, which may reach into several zones."""
        within = {f"c_{number}": value for number, value in enumerate(widths) if widths[value] > 0}
        if len(within) < 2:
            return max(widths, key=widths.__getitem__)
        total = " + ".join(f"{name} * '{widths[value]:g} m'" for name, value in within.items())
        title = _("Mean coefficient at the opening, wind from {side}", side=SIDE_NAMES[side])
        return self._note.calc(
            Formula(f"c_pe_{side} = ({total}) / (x_o_end - x_o)", system="kN, m", title=title), **within
        )

    def _state_pressures(self, surface: Surface) -> None:
        """Works out the range of the net pressure in each zone, and draws the zones."""
        note, side, ranges = self._note, FIRST_SIDE[surface.direction], {}
        is_roof = surface.family == "roofs"
        sides = (side,) if is_roof and self._shape == "monopitch" and side != "left" else (side, OPPOSITE[side])
        inside = [c_pi for own in sides for c_pi, is_accidental in self._inside[own] if not is_accidental]
        least, most = (pick(inside, key=lambda c_pi: c_pi.magnitude) for pick in (min, max))
        words = {"wind": DIRECTIONS[surface.direction], "surface": FAMILIES[surface.family]}
        with note.section(_("{wind}: pressures on {surface}", **words), scope=surface.scope):
            for zone in surface.zones:
                cases, rule = self._coefficients[surface.direction][zone], rules.NET_PRESSURE
                low = rule.named(f"w_min_{zone}", _("Zone {zone}, least", zone=zone))
                high = rule.named(f"w_max_{zone}", _("Zone {zone}, greatest", zone=zone))
                ranges[zone] = (
                    note.calc(low, c_pe=cases[0].large, c_pi=most),
                    note.calc(high, c_pe=cases[-1].large, c_pi=least),
                )
            beside = "left" if side == "front" else "front"
            laid_out = self._roof_zones(side) if is_roof else self._wall_zones(beside, side)
            caption = _("{wind}: the zones of {surface}, and their net pressures on 10 m², positive inwards", **words)
            has_ridge = is_roof and self._building.roof == "duopitch"
            note.figure(caption, partial(figures.zones, laid_out, side if is_roof else "left", ranges, has_ridge))

    def _patterns(self, side: str, laid_out: zones.Zones, shape: str) -> Iterator[Pattern]:
        own = self._coefficients[zones.direction_of(shape, side)]
        groups = {name in LEEWARD_ZONES for name, _area in laid_out if len(own[name]) > 1}
        for signs in product((0, 1), repeat=len(groups)):
            sign_of = dict(zip(sorted(groups), signs, strict=True))
            patches = [
                Patch(area, own[name][sign_of[name in LEEWARD_ZONES] if len(own[name]) > 1 else 0])
                for name, area in laid_out
            ]
            for c_pi, is_accidental in self._inside[side]:
                title: Text = _("Wind from {side}", side=SIDE_NAMES[side])
                title = _("{wind}, through the opening by accident", wind=title) if is_accidental else title
                yield Pattern(title, patches, c_pi, is_accidental)
