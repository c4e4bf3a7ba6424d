"""Parts of a procedure that several designs share."""
