"""Holds the spans, the load cases and their combinations."""
