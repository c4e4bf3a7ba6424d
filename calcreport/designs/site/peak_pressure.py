"""Works out the peak velocity pressure at the top of the building."""

from calcreport.codes import en1991_1_4 as rules
from calcreport.designs.site.national import by_annex
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.sources.inputs.annex import Terrain, entry_named
from calcreport.sources.inputs.site import Building, Site
from calcreport.support.messages import _

TOP = _("Reference height, at the top of the building")


def state_height(note: Note, building: Building) -> None:
    """Works out z, the height of the ridge or the parapet."""
    rise = "b_b * tan(alpha)" + " / 2" * (building.roof == "duopitch")
    top = "h" if "h_p" not in note else "h + h_p" if building.roof == "flat" else f"max(h, h - {rise} + h_p)"
    note.calc(Formula(f"z = {top}", unit="m", system="kN, m", title=TOP, ref="EN 1991-1-4 §7.2"))


def state_peak_pressure(note: Note, site: Site) -> None:
    """Works out q_p, unless it is stated."""
    if site.q_p:
        site.state(note, "q_p")
        note.assume(_("The stated peak velocity pressure is that at the top of the building."))
        return
    annex, terrain = site.annex, entry_named(site.annex.wind.terrains, site.terrain)
    assert terrain
    _basic_pressure(note, site)
    if terrain.c_e:
        title = _("Exposure factor, terrain {name}", name=terrain.name)
        by_annex(note, annex, "wind", f"c_e = {terrain.c_e}", title)
        note.assume(_("The annex's simplified wind profile holds: the site is on no hill, and on no offshore island."))
        rule = "c_e * q_b"
    else:
        _profile(note, site, terrain)
        rule = rules.PEAK_PRESSURE.expression
    if annex.wind.c_alt:
        by_annex(note, annex, "wind", f"c_alt = {annex.wind.c_alt}", _("Factor for the altitude"))
        rule = f"c_alt * {rule}"
    ref = annex.wind.ref if terrain.c_e else rules.PEAK_PRESSURE.ref
    note.calc(Formula(f"q_p = {rule}", unit="kN/m2", system="kN, m", title=rules.PEAK_TITLE, ref=ref))


def _basic_pressure(note: Note, site: Site) -> None:
    wind, unchecked = site.annex.wind, "wind" in site.annex.unchecked
    if region := entry_named(wind.regions, site.wind_region):
        name, title = ("q_b", rules.BASIC_PRESSURE.title) if region.q_b else ("v_b0", site.title_of("v_b0"))
        title = _("{title}, region {name}", title=title, name=region.name)
        note.constant(name, region.q_b or region.v_b0, title, ref=wind.ref, unchecked=unchecked)
        if region.q_b:
            return
    else:
        site.state(note, "v_b0")
    for name in ("c_dir", "c_season"):
        if site.state(note, name, ref=rules.BASIC_VELOCITY.ref).magnitude < 1:
            note.warn(_("{factor} lowers the wind from every side, at all times.", factor=note[name]))
    note.calc(rules.BASIC_VELOCITY)
    note.constant("rho", wind.rho, _("Density of air"), ref=wind.ref, unchecked=unchecked)
    note.calc(rules.BASIC_PRESSURE)


def _profile(note: Note, site: Site, terrain: Terrain) -> None:
    annex = site.annex
    for name, title in (("z_0", _("Roughness length")), ("z_min", _("Least height"))):
        title = _("{title}, terrain {name}", title=title, name=terrain.name)
        note.constant(name, getattr(terrain, name), title, ref=annex.wind.ref, unchecked="wind" in annex.unchecked)
    if site.state(note, "c_o", ref="EN 1991-1-4 §4.3.3").magnitude == 1:
        note.assume(_("The ground is level: no hill or cliff speeds up the wind."))
    note.calc(rules.TERRAIN_FACTOR)
    note.calc(rules.ROUGHNESS)
    by_annex(note, annex, "wind", f"k_l = {annex.wind.k_l}", _("Turbulence factor"))
    note.calc(rules.TURBULENCE)
