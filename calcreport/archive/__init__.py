"""Signs, verifies, extracts, compares and packs notes."""
