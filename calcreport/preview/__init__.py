"""Serves the live preview: one local web page, with the inputs beside the note."""
