"""Units, and the values that have them."""
