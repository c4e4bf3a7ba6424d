"""A document as a file of each format. They decide how it looks, never what it says."""
