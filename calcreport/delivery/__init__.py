"""The files of a study: each member's note, the project PDF and the spreadsheets."""
