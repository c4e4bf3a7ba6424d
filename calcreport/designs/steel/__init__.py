"""The steel and its plates: what the cross-sections of all designs share."""
