"""Makes the notes of a schedule and of a load-span table."""
