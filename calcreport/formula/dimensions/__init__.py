"""Checking an expression's units, and settling those in which its numbers are substituted."""
