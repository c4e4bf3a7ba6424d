"""Gives the outline of the loads of a site, as a note of their own or as a chapter of a member's."""

from contextlib import nullcontext
from dataclasses import dataclass

from calcreport.designs.loads.spans import state_slope
from calcreport.designs.site.national import by_annex
from calcreport.designs.site.patterns import Pattern
from calcreport.designs.site.peak_pressure import state_height, state_peak_pressure
from calcreport.designs.site.snow import Snow
from calcreport.designs.site.wind import Wind
from calcreport.formula import Value
from calcreport.note import Note
from calcreport.sources.inputs.annex import RECOMMENDED
from calcreport.sources.inputs.site import Building, OnSite, Site
from calcreport.support.messages import _

SCOPE = "site"
ROOFS = {
    "flat": _("Building with a flat roof"),
    "monopitch": _("Building with a monopitch roof"),
    "duopitch": _("Building with a duopitch roof"),
}


@dataclass(frozen=True)
class SiteLoads:
    building: Building
    slope: Value
    q_p: Value
    wind: Wind
    snow: list[Pattern]
    imposed: tuple[Value, Value] | None  # of category H: the uniform load, and the point load


def write_note(note: Note, data: OnSite) -> None:
    """Fills the note of a site's loads."""
    state_site(note, data, None)
    note.highlight(*(name for name in ("s_k", "s", "s_Ad", "s_A", "v_b", "q_p") if name in note))


def state_site(note: Note, data: OnSite, surface: str | None, *, with_imposed: bool = True) -> SiteLoads:
    """Adds the chapters of the loads. For a member, `surface` is "roofs" or "walls", and the ids start with site."""
    site, building = data.site, data.building
    assert site
    assert building
    snow, imposed = [], None
    with note.scope(SCOPE) if surface else nullcontext():
        _design_data(note, site, building)
        _basis(note, data, surface != "walls")
        if surface != "walls":
            with note.section(_("Snow"), brief=True):
                snow = Snow(note, site, building, data.taller_building).patterns
        with note.section(_("Wind"), brief=True):
            with note.section(_("Peak velocity pressure")):
                state_height(note, building)
                state_peak_pressure(note, site)
            wind = Wind(note, site, building, data.opening, surface)
        if surface != "walls" and with_imposed:
            with note.section(_("Imposed load on the roof"), brief=True):
                imposed = _imposed(note, site, building)
        return SiteLoads(building, note["alpha"], note["q_p"], wind, snow, imposed)


def _design_data(note: Note, site: Site, building: Building) -> None:
    with note.design_data(_("{building}, annex {name}", building=ROOFS[building.roof], name=site.annex.name)):
        if site.altitude:
            site.state(note, "altitude", "A")
        for field, name in (("length", "l_b"), ("width", "b_b"), ("height", "h")):
            building.state(note, field, name)
        state_slope(note, building)
        if building.parapet.magnitude:
            building.state(note, "parapet", "h_p")


def _basis(note: Note, data: OnSite, has_snow: bool) -> None:
    assert data.site
    assert data.building
    if (name := data.site.annex.name) == RECOMMENDED:
        note.assume(_("Snow and wind follow EN 1991-1-3 and EN 1991-1-4, with the recommended values."))
    else:
        note.assume(_("Snow and wind follow EN 1991-1-3 and EN 1991-1-4, with national annex {name}.", name=name))
    note.assume(_("Distances count from the left gable and from the front, which has the low eaves."))
    if "h_p" in note:
        note.assume(_("The parapet runs all around, with a level top."))
        note.not_checked(_("The wind on the parapet itself."))
    if has_snow and data.site.altitude is None:
        note.assume(_("The site lies at most 1000 m above the sea."))
    if has_snow:
        note.not_checked(
            _("Snow that drifts at roof lights, plant or other obstructions, or that overhangs the eaves.")
        )
        note.not_checked(_("Water that ponds on the roof."))
    note.not_checked(_("Wind that a taller building nearby speeds up, and friction along the roof and the walls."))


def _imposed(note: Note, site: Site, building: Building) -> tuple[Value, Value]:
    annex, rules = site.annex, site.annex.imposed
    note.assume(_("The roof is reached only for its upkeep: it is of category H."))
    if rules.q_k_membrane and not building.membrane:
        note.assume(_("The roof has no waterproofing membrane."))
    rule = (building.membrane and rules.q_k_membrane) or rules.q_k
    uniform = by_annex(note, annex, "imposed", f"q_k = {rule}", _("Upkeep, on an area"), "kN/m2")
    is_doubtful = "imposed" in annex.unchecked
    return uniform, note.constant("Q_k", rules.Q_k, _("Upkeep, at a point"), ref=rules.ref, unchecked=is_doubtful)
