"""Checks a sheet, for its own note or as a part of another."""

from calcreport.designs.sheeting.calculated import check_calculated
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.designs.sheeting.screws import ScrewLine
from calcreport.note import Note


def write_note(note: Note, data: SheetingFile) -> None:
    """Fills the note of a sheet."""
    check_sheet(note, data)


def check_sheet(note: Note, data: SheetingFile) -> list[ScrewLine]:
    """Checks a sheet, and gives the screws at each of its supports."""
    return check_calculated(note, data)
