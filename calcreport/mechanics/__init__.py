"""Thin-walled geometry and beams. Numbers in, numbers out."""
