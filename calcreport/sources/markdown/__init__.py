"""Reads a note that is written in Markdown, with its lines of calculation in `calc` blocks. It runs no code."""

SUFFIXES = (".md", ".markdown")
MAX_BYTES = 500_000
INPUTS = "inputs"  # the table that a note's inputs form, for a schedule or the preview


def is_markdown(name: object) -> bool:
    """Tells from a file's name whether it is a note in Markdown."""
    return str(name).lower().endswith(SUFFIXES)
