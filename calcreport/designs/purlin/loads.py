"""Turns the loads on the roof into loads on one purlin."""

import re
from dataclasses import replace

from calcreport.designs.loads.cases import LoadCase, Loading, combine, own_weight, state_loads
from calcreport.designs.purlin.model import PurlinFile
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.support.messages import _

_ON_SLOPE = "q_z = p * s * cos(alpha)"
# Snow lies on the plan area, wind acts at right angles to the roof, and all else lies on the slope.
AT_RIGHT_ANGLES = {
    kind: Formula(equation, unit="kN/m", system="kN, m")
    for kind, equation in {"snow": "q_z = p * s * cos(alpha)**2", "wind": "q_z = p * s", "": _ON_SLOPE}.items()
}
OWN_WEIGHT = Formula("g_0 = gamma_steel * A * t_nom / t * cos(alpha)", unit="kN/m", title=_("Own weight"))
DOWN_THE_SLOPE = Formula(
    "q_y_Ed = q_v_Ed * tan(alpha)",
    unit="kN/m",
    system="kN, m",
    title=_("Load down the slope, which the sheeting has to carry to the frames"),
)


def line_loads(note: Note, data: PurlinFile) -> Loading:
    """States the load cases, puts them on the purlin and combines them."""
    data.system.state(note, "slope", "alpha")
    cases = [_on_purlin(note, case) for case in state_loads(note, data.loads, data.system.length)]
    if data.system.self_weight:
        cases.insert(0, own_weight(note, OWN_WEIGHT, data.system.length))
    return combine(note, cases, data.factors)


def down_the_slope(note: Note, loading: Loading) -> None:
    """States the greatest load down the slope."""
    without_wind = (
        replace(combined, terms=tuple(term for term in combined.terms if term[0].kind != "wind"))
        for combined in loading.ultimate
    )
    heaviest = max(
        (combined for combined in without_wind if combined.terms),
        key=lambda combined: combined.uniform_load,
        default=None,
    )
    if heaviest and note["alpha"].magnitude:
        note.calc(heaviest.formula("q_v_Ed", _("Greatest load without wind, with any zones added up")))
        note.calc(DOWN_THE_SLOPE)


def _on_purlin(note: Note, case: LoadCase) -> LoadCase:
    def renamed(symbol: str) -> str:
        return re.sub("_[kc]_", "_z_", symbol)

    formula = AT_RIGHT_ANGLES.get(case.kind, AT_RIGHT_ANGLES[""])
    zones = tuple(
        replace(
            zone,
            load=note.calc(
                formula.named(renamed(zone.load.name), _("{load}, on the purlin", load=zone.load.title)), p=zone.load
            ),
        )
        for zone in case.zones
    )
    return replace(case, symbol=renamed(case.symbol), zones=zones)
