"""Gives the outline of a purlin's note."""

from functools import partial

from calcreport.designs.loads.spans import state_spans
from calcreport.designs.purlin import figures, properties, restraint
from calcreport.designs.purlin.bays import Bays
from calcreport.designs.purlin.free_flange import FreeFlange
from calcreport.designs.purlin.model import PurlinFile
from calcreport.designs.purlin.one_section import check_section
from calcreport.designs.purlin.whole_member import check_member
from calcreport.designs.section.figures import SIZES
from calcreport.designs.section.geometry import name_of, state_section
from calcreport.designs.steel.material import state_material
from calcreport.note import Note
from calcreport.support.messages import _


def write_note(note: Note, data: PurlinFile) -> None:
    """Fills the note of a purlin."""
    system = data.system
    state_section(note, data)
    state_material(note, data.material, data.factors, "gamma_M0", "gamma_M1", more=["G"])
    restraint.state_sheeting(note, data.sheeting)
    with note.design_data(
        _("Spans, on cleats") if system.supports == "cleats" else _("Spans, bearing on their supports")
    ):
        spans = state_spans(note, system, with_limit=data.forces is None)
        system.state(note, "spacing", "s")
        system.state(note, "anti_sag_bars", "n_a")
        if system.supports == "bearing":
            system.state(note, "support_width", "s_s")
    _basis(note, data)
    shape = properties.gross_section(note, data)
    sizes = {name: note[name] for name in SIZES if name in note}
    caption = _("{section}, with its sheeting and a fastener", section=name_of(data.section))
    note.figure(caption, partial(figures.with_sheeting, shape.gross, sizes, note["h_sh"], data.sheeting.name), key=True)
    properties.effective_sections(note, data, shape, is_compressed=bool(data.forces and data.forces.N.magnitude > 0))
    flange = FreeFlange(note, shape, spans, Bays([span.to("m") for span in spans], system.anti_sag_bars))
    if data.forces:
        check_section(note, data, data.forces, flange)
    else:
        check_member(note, data, flange)
    properties.judge_wide_flanges(note, shape, spans)


def _basis(note: Note, data: PurlinFile) -> None:
    note.assume(
        _("The method is EN 1993-1-3:2006 §10.1. The sheeting holds the top flange, and the bottom flange is free.")
    )
    note.assume(_("The purlin is one member over all its spans, with no laps or sleeves. Moments are elastic."))
    note.assume(_("Supports and anti-sag bars, drawn as crosses, hold the free flange rigidly."))
    if data.forces:
        note.assume(_("An axial force acts at the centroid of the gross section, and along the whole member."))
    else:
        note.assume(_("The purlin has no axial force: it is no strut of the bracing."))
        note.assume(
            _("Snow lies on the plan area, wind acts at right angles to the roof, and other loads lie on the slope.")
        )
        if not data.system.self_weight:
            note.assume(_("The purlin's own weight is among the stated loads."))
