"""A document as a PDF that is its own archive."""
