"""Breaking a line of math to fit its column, and setting it with Typst."""
