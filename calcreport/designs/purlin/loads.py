"""Turns the loads on the roof or the wall into loads on one purlin."""

import re
from collections.abc import Sequence
from dataclasses import replace

from calcreport.designs.loads.cases import Combined, LoadCase, Loading, Zone, combine, own_weight, state_loads
from calcreport.designs.loads.spans import state_slope
from calcreport.designs.purlin import on_site
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.site.purlin_line import Line
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import _

_ON_SLOPE = "q_z = p * s * cos(alpha)"
# Snow lies on the plan area, wind acts at right angles to the roof, and all else lies on the slope.
AT_RIGHT_ANGLES = {
    kind: Formula(equation, unit="kN/m", system="kN, m")
    for kind, equation in {"snow": "q_z = p * s * cos(alpha)**2", "wind": "q_z = p * s", "": _ON_SLOPE}.items()
}
POINT_AT_RIGHT_ANGLES = Formula("F_z = p * cos(alpha)", unit="kN", system="kN, m")
# The cosine of a right angle is not quite 0 in a computer, and would print as noise.
ACROSS_A_WALL = Formula("q_z = 0 * p * s", unit="kN/m", system="kN, m")
POINT_ACROSS_A_WALL = Formula("F_z = 0 * p", unit="kN", system="kN, m")
OWN_WEIGHT_ACROSS_A_WALL = Formula("g_0 = 0 * gamma_steel * A_nom", unit="kN/m", title=_("Own weight"))
OWN_WEIGHT = Formula("g_0 = gamma_steel * A_nom * cos(alpha)", unit="kN/m", title=_("Own weight"))
_DOWN_THE_SLOPE = _("Load down the slope, which the sheeting has to carry to the frames")
DOWN_THE_SLOPE = Formula("q_y_Ed = q_v_Ed * tan(alpha)", unit="kN/m", system="kN, m", title=_DOWN_THE_SLOPE)
POINTS_DOWN_THE_SLOPE = Formula(
    "F_y_Ed = F_v_Ed * tan(alpha)", unit="kN", system="kN, m", title=_("Point loads down the slope")
)
ON_A_WALL = Formula("g_y = p * s", unit="kN/m", system="kN, m")
OWN_WEIGHT_ON_A_WALL = Formula("g_y_0 = gamma_steel * A_nom", unit="kN/m", title=OWN_WEIGHT.title)


class PurlinLoads:
    """States the load cases, puts them on the purlin and combines them."""

    def __init__(self, note: Note, data: PurlinFile, spans: Sequence[Value], line: Line | None) -> None:
        """With `line`, the purlin lies on a building, whose snow and wind it takes too."""
        system, self._note, self._data, self._line = data.system, note, data, line
        if "alpha" not in note:
            state_slope(note, system)
        self._is_wall = note["alpha"].to("deg") > 90 - 1e-9
        stated = state_loads(note, data.loads, system)
        self._width = on_site.state_width(note, line) if line else note["s"]
        self._stated = {_on_purlin(note, case, self._width, self._is_wall): case for case in stated}
        weight = OWN_WEIGHT_ACROSS_A_WALL if self._is_wall else OWN_WEIGHT
        cases = [*([own_weight(note, weight, system)] if system.self_weight else []), *self._stated]
        if line:
            with note.section(_("Loads from the site"), brief=True):
                cases += on_site.site_cases(note, line, spans, len(stated) + 1)
        self.loading: Loading = combine(
            note, cases, data.factors, variable_alone=bool(system.deflection_limit_variable)
        )
        if self._is_wall:
            _as_a_wall_rail(note, data)

    def on_fixings(self, within: tuple[float, float]) -> dict[str, Value]:
        """Works out the greatest load on the screws in each direction, where they take more wind than the purlin."""
        return (
            on_site.loads_on_fixings(self._note, self._data, self._line, self.loading.cases, within)
            if self._line
            else {}
        )

    def state_down_the_slope(self) -> None:
        """States the greatest loads in the plane of the sheeting."""
        note = self._note
        if not note["alpha"].magnitude:
            return
        weights = {case: self._weight_of(case) for case in self.loading.cases if not case.is_wind}
        combinations = [
            replace(
                combined, terms=tuple((weights[case], factors) for case, factors in combined.terms if case in weights)
            )
            for combined in self.loading.ultimate
        ]
        if on_areas := [combined for combined in combinations if any(case.zones for case in combined.factors)]:
            heaviest = max(on_areas, key=lambda combined: combined.uniform_load)
            if self._is_wall:
                note.calc(heaviest.formula("q_y_Ed", _DOWN_THE_SLOPE))
            else:
                note.calc(heaviest.formula("q_v_Ed", _("Greatest load without wind, with any zones added up")))
                note.calc(DOWN_THE_SLOPE)
        if with_points := [combined for combined in combinations if any(case.points for case in combined.factors)]:
            heaviest, rule = max(with_points, key=_sum_of_points), POINTS_DOWN_THE_SLOPE
            if self._is_wall:
                note.calc(heaviest.formula(rule.name, rule.title, _forces))
            else:
                note.calc(
                    rule, F_v_Ed=note.calc(heaviest.formula("F_n_Ed", _("Point loads without wind, added up"), _forces))
                )

    def _weight_of(self, case: LoadCase) -> LoadCase:
        """On a wall nothing of a weight is left at right angles, so it is taken from the stated load."""
        if case.title:
            return replace(case, zones=(max(case.zones, key=lambda zone: zone.peak.magnitude),))
        if not self._is_wall:
            return case
        if case not in self._stated:
            return replace(case, zones=(replace(case.zones[0], load=self._note.calc(OWN_WEIGHT_ON_A_WALL)),))
        stated, zones = self._stated[case], list[Zone]()
        for zone in stated.zones if case.kind != "snow" else ():
            rule = ON_A_WALL.named(
                re.sub("_[kc]_", "_y_", zone.peak.name), _("{load}, on the rail", load=zone.peak.title)
            )
            zones.append(Zone(self._note.calc(rule, p=zone.peak, s=self._width), zone.start, zone.end))
        return replace(stated, zones=tuple(zones))


def _as_a_wall_rail(note: Note, data: PurlinFile) -> None:
    note.assume(
        _(
            "This is a wall rail. Its own weight and the cladding hang on the sheeting, which has to carry them in its "
            "plane to the eaves or the base. The anti-sag bars take none of it, and the rail does not bend under it."
        )
    )
    if names := list(
        dict.fromkeys(
            load.name for load in data.loads if load.kind not in ("wind", "permanent") and load.stated("value", "force")
        )
    ):
        note.warn(
            _(
                "On a wall only wind acts at right angles to the sheeting, so these do not bend the rail: {names}.",
                names=[_("“{name}”", name=name) for name in names],
            )
        )


def _forces(case: LoadCase) -> Sequence[Value]:
    return [point.force for point in case.points]


def _sum_of_points(combined: Combined) -> float:
    return sum(factor * force.magnitude for case, factor in combined.factors.items() for force in _forces(case))


def _on_purlin(note: Note, case: LoadCase, width: Value, is_wall: bool) -> LoadCase:
    def renamed(symbol: str) -> str:
        return re.sub("_[kc]_", "_z_", symbol)

    def normal(rule: Formula, load: Value) -> Value:
        rule = rule.named(renamed(load.name), _("{load}, on the purlin", load=load.title))
        return note.calc(rule, p=load, **{"s": width} if "s" in rule.symbols else {})

    rule, for_points = AT_RIGHT_ANGLES.get(case.kind, AT_RIGHT_ANGLES[""]), POINT_AT_RIGHT_ANGLES
    if is_wall and case.kind != "wind":
        rule, for_points = ACROSS_A_WALL, POINT_ACROSS_A_WALL
    zones = tuple(
        replace(zone, load=normal(rule, zone.load), end_load=zone.end_load and normal(rule, zone.end_load))
        for zone in case.zones
    )
    is_normal = case.kind == "wind" or not note["alpha"].magnitude
    points = tuple(
        point if is_normal else replace(point, force=normal(for_points, point.force)) for point in case.points
    )
    symbol = renamed(case.symbol) if zones or (points and not is_normal) else case.symbol
    return replace(case, symbol=symbol, zones=zones, points=points)
