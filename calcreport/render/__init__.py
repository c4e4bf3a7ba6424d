"""From the record of a note to HTML and PDF. Knows nothing of steel."""
