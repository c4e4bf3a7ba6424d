"""Holds the drawings that several designs share."""
