"""Holds the ways to write a note: input files, scripts and functions written for handcalcs."""
