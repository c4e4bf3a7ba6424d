"""Reading a spreadsheet as people save it."""
