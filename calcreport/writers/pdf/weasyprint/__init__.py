"""The engine that lays out HTML with WeasyPrint, and lays Typst's formulas over it."""
