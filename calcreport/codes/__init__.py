"""Holds the rules, by standard and clause. Each exists once, and every design takes it from here."""
