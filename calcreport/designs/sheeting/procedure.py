"""Checks a sheet, for its own note or as a part of another."""

from calcreport.designs.sheeting.calculated import check_calculated
from calcreport.designs.sheeting.declared import check_declared
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.screws import ScrewLine
from calcreport.note import Note


def write_note(note: Note, data: SheetingFile) -> None:
    """Fills the note of a sheet."""
    check_sheet(note, data)


def check_sheet(note: Note, data: SheetingFile) -> list[ScrewLine]:
    """Checks a sheet, and gives the screws at each of its supports.

    Another design calls it inside `note.repeated(Part(name, title, words, limit_states=LIMIT_STATES))`.
    """
    return check_declared(note, data, data.declared) if data.declared else check_calculated(note, data)
