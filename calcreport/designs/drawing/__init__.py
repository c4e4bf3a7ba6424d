"""The drawings that several designs share."""
