"""An expression worked out for one set of values, as a line that a checker can redo."""
