"""The spans, the load cases and their combinations."""
