"""Gives the outline of a section's note."""

from functools import partial

from calcreport.designs.section import figures
from calcreport.designs.section.effective import hogging_as_sagging, in_bending, in_compression
from calcreport.designs.section.geometry import name_of, require_proportions, shape_of, state_section
from calcreport.designs.section.gross import gross_constants, principal_axes
from calcreport.designs.section.model import SectionFile
from calcreport.designs.steel import parts
from calcreport.designs.steel.material import state_material
from calcreport.note import Note
from calcreport.support.messages import _

RESULTS = (
    *("A", "I_y", "I_z", "I_t", "I_w", "compression.A_eff", "compression.N_c_Rd"),
    *(f"{sense}.{name}" for sense in ("sagging", "hogging") for name in ("I_eff", "M_c_Rd")),
)


def write_note(note: Note, data: SectionFile) -> None:
    """Fills the note of a section."""
    state_section(note, data)
    state_material(note, data.material, data.factors, "gamma_M0")
    note.assume(_("Bending is about the axis parallel to the flanges: the section is held sideways and against twist."))
    note.assume(
        _("Sagging compresses the top flange. Moduli are to the flanges' centre lines, and resistances are elastic.")
    )
    note.assume(_("The resistance to compression is for a force through the centroid of the effective section."))
    if data.method.corners == "sharp":
        note.assume(_("Sharp corners overstate the stiffness: for a deflection, use rounded ones."))
    with note.section(_("Range of validity")):
        require_proportions(note, data)
    with note.section(_("Gross section"), brief=True):
        shape = shape_of(note, data)
        gross_constants(note, shape)
        principal_axes(note)
        sizes = {name: note[name] for name in figures.SIZES if name in note}
        caption = _("{section}, with its centroid $G$ and shear centre $S$", section=name_of(data.section))
        note.figure(caption, partial(figures.gross_section, shape.gross, sizes), key=True)
    with note.section(_("Effective section in sagging")):
        note.text(parts.ROUNDED_LEGEND if data.method.corners == "rounded" else parts.LEGEND)
        sagging = in_bending(note, shape, "sagging")
    with note.section(_("Effective section in hogging"), brief=True):
        hogging = hogging_as_sagging(note, sagging, shape) if shape.is_symmetric else in_bending(note, shape, "hogging")
    with note.section(_("Effective section in compression"), brief=True):
        compression = in_compression(note, shape)
        draw = partial(figures.side_by_side, [sagging, hogging, compression], note["t"], 55)
        note.figure(figures.SIDE_BY_SIDE_CAPTION, draw)
    note.highlight(*RESULTS)
