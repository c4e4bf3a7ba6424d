"""Notes as records: sign, verify, extract, compare and pack them."""
