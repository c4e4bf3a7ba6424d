"""Holds what a program or a notebook uses."""
