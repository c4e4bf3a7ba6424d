"""Checks a sheet, for its own note or as a part of another."""

from calcreport.designs.sheeting.calculated import check_calculated
from calcreport.designs.sheeting.declared import check_declared
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.screws import ScrewLine
from calcreport.designs.site.members import state_member_site
from calcreport.designs.site.strips import Strips, strips_of
from calcreport.note import Note
from calcreport.support.messages import _


def write_note(note: Note, data: SheetingFile) -> None:
    """Fills the note of a sheet."""
    if not data.place:
        check_sheet(note, data)
        return
    steel = data.material.kind if data.material else "carbon"
    site, factors = state_member_site(note, data, data.loads, data.factors, steel, is_wall=data.place.is_wall)
    note.assume(_("The sheet spans up the wall.") if data.place.is_wall else _("The sheet spans up the slope."))
    check_sheet(note, data.model_copy(update={"factors": factors}), strips_of(note, site, data.place, data.system.ends))


def check_sheet(note: Note, data: SheetingFile, strips: Strips | None = None) -> list[ScrewLine]:
    """Checks a sheet, and gives the screws at each of its supports.

    Another design calls it inside `note.repeated(Part(name, title, words, limit_states=LIMIT_STATES))`.
    """
    return check_declared(note, data, data.declared, strips) if data.declared else check_calculated(note, data, strips)
