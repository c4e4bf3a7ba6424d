"""Works out an expression for one set of values, as a line that a checker can redo."""
