"""Checks an expression's units, and settles those in which its numbers are substituted."""
