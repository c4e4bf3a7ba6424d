"""Settles how a number, a symbol and a line of LaTeX are written."""
