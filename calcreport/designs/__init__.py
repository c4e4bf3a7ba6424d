"""Holds the designs. Each is a model of its input file, and a procedure that fills a Note."""

BUILT_IN = ("plank", "section", "sheeting", "purlin", "site", "roof")
