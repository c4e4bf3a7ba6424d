"""Serves a job in the browser: the list of its notes, and each with its inputs beside it."""
