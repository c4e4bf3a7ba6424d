"""Reads an expression into a tree, works it out on floats, and prints it."""
