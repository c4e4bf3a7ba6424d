"""Reading an input file, and the tables that designs have in common."""
