"""Holds what every package needs: errors, files, translations and spreadsheets. Knows nothing of the rest."""
