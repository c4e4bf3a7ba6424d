"""Holds a member's internal forces, and the checks that several designs share."""
