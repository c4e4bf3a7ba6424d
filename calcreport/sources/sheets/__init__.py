"""Reads a spreadsheet as people save it."""
