"""Reads an input file, and describes the tables that designs have in common."""
