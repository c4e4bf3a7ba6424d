"""Solves thin-walled geometry and beams. Numbers go in, and numbers come out."""
