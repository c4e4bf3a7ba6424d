"""Imports functions that were written for handcalcs, as steps that are verified."""
