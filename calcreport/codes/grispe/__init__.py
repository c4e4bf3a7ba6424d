"""Holds rules from the European research project GRISPE, for profiles that EN 1993-1-3 does not cover."""
