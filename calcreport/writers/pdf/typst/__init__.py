"""The engine that has Typst lay out the whole note. It needs nothing but wheels."""
