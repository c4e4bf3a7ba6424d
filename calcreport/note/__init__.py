"""Defines a note: its steps, checks, tables and figures, and the JSON record. Knows nothing of steel or HTML."""

from calcreport.note.note import Note

__all__ = ["Note"]
