"""A document as a Word file, with equations that can be edited."""
