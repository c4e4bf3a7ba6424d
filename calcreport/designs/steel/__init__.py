"""Holds what the cross-sections of all designs share: the steel and its plates."""
