"""Writes the files of a project: each member's note, the project PDF and the spreadsheets."""
