"""A record as a typed tree of everything that is printed."""
