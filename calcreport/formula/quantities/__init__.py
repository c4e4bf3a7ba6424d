"""Defines units, and the values that have them."""
