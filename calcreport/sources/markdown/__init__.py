"""Reads a note that is written in Markdown, with its lines of calculation in `calc` blocks. It runs no code."""
