"""The tree of an expression: reading it, working it out on floats, and printing it."""
