"""Gives the outline of a purlin's note."""

from collections.abc import Callable
from functools import partial

from calcreport.designs.loads.spans import state_overhangs, state_spans
from calcreport.designs.purlin import connections, figures, on_site, properties, restraint, screw_offset, screws
from calcreport.designs.purlin.assembly import Assembly
from calcreport.designs.purlin.joints import state_joints
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.one_section import check_section
from calcreport.designs.purlin.sections import work_out_sections
from calcreport.designs.purlin.weight import state_steel
from calcreport.designs.purlin.whole_member import check_member
from calcreport.designs.section.figures import SIZES
from calcreport.designs.section.geometry import name_of, state_section
from calcreport.designs.steel.material import state_material
from calcreport.note import Note
from calcreport.note.drawing import Drawing
from calcreport.support.messages import Text, _


def write_note(note: Note, data: PurlinFile) -> None:
    """Fills the note of a purlin."""
    stated, line = data, None
    if data.site:
        data, site = on_site.state_site_of(note, data)
        line = on_site.line_of(note, data, site)
        data = on_site.at_its_position(data, line)
    assembly, members = state_purlin(note, data), []
    note.figure(*section_figure(note, data, assembly), key=True)
    if data.forces:
        check_section(note, data, data.forces, assembly.ways[0][0])
    else:
        members = [check_member(note, data, assembly, line).member]
    judge_wide_flanges(note, assembly)
    screw_offset.warn_if_it_would_fail(note, stated, assembly, members, write_note)


def state_purlin(note: Note, data: PurlinFile) -> Assembly:
    """Enters the purlin with its sheeting and its fixings, and works out its sections."""
    state_section(note, data)
    factors = ("gamma_M0", "gamma_M1", *["gamma_M2"] * bool(data.bolts or data.screws))
    state_material(note, data.material, data.factors, *factors, more=["G"])
    restraint.state_sheeting(note, data.sheeting)
    if data.screws:
        screws.state_screws(note, data.screws)
    if data.bolts:
        connections.state_bolts(note, data.bolts)
    note.assume(
        _("The method is EN 1993-1-3:2006 §10.1. The sheeting holds the top flange, and the bottom flange is free.")
    )
    assembly = _assemble(note, data)
    _basis(note, data)
    return assembly


def section_figure(note: Note, data: PurlinFile, assembly: Assembly) -> tuple[Text, Callable[[], Drawing]]:
    """Gives the caption and the drawing of the section with its sheeting."""
    first = assembly.ways[0][0]
    with first.scope():
        sizes = {name: note[name] for name in SIZES if name in note}
    caption = _("{section}, with its sheeting and a fastener", section=name_of(data.section))
    return caption, partial(figures.with_sheeting, first.flange.shape.gross, sizes, note["h_sh"], data.sheeting.name)


def judge_wide_flanges(note: Note, assembly: Assembly) -> None:
    """Judges curling and shear lag. The thinnest flange curls most."""
    thinnest = min(assembly.ways[0], key=lambda section: section["t"].magnitude)
    with thinnest.scope():
        properties.judge_wide_flanges(note, thinnest.flange.shape, assembly.spans)


def _assemble(note: Note, data: PurlinFile) -> Assembly:
    system = data.system
    with note.design_data(
        _("Spans, on cleats") if system.supports == "cleats" else _("Spans, bearing on their supports")
    ):
        spans, overhangs = state_spans(note, system, with_limit=data.forces is None), state_overhangs(note, system)
        if "s" not in note:  # a roof has worked it out
            system.state(note, "spacing", "s")
        system.state(note, "anti_sag_bars", "n_a")
        if system.supports == "bearing":
            system.state(note, "support_width", "s_s")
    laps, lap_stiffnesses = state_joints(note, data, spans)
    assembly = Assembly(note, work_out_sections(note, data, spans), overhangs, system.joints, laps, lap_stiffnesses)
    with note.annex(_("Quantity of steel")):
        state_steel(note, assembly)
    return assembly


def _basis(note: Note, data: PurlinFile) -> None:
    note.assume(_("Supports and anti-sag bars, drawn as crosses, hold the free flange rigidly."))
    if data.lies_either_way_up:
        note.assume(_("The section may lie either way up. Each check takes the worse."))
    if data.system.ends != (0, data.system.length):
        note.assume(_("The sheeting runs to the tip of an overhang, where nothing else holds the free flange."))
    if data.forces or any(load.axial and load.axial.magnitude for load in data.loads):
        note.assume(_("An axial force acts at the centroid of the gross section, and along the whole member."))
    else:
        note.assume(_("The purlin has no axial force: it is no strut of the bracing."))
    if data.forces:
        return
    note.assume(
        _("Snow lies on the plan area, wind acts at right angles to the roof, and other loads lie on the slope.")
    )
    if data.site and not any(load.kind == "permanent" for load in data.loads):
        note.warn(_("No permanent load is stated. Add the weight of the sheeting and of all that it carries."))
    if not data.system.self_weight:
        note.assume(_("The purlin's own weight is among the stated loads."))
