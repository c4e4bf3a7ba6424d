"""What another package needs to add a design. It names its `Design` in the entry point group `calcreport.designs`."""

from calcreport.designs.design import Design
from calcreport.formula import Stated, Value
from calcreport.formula.summation import Summation
from calcreport.note.drawing import Drawing
from calcreport.sources.inputs.fields import Choice, Count, Line, Measured, Switch
from calcreport.sources.inputs.file import InputFile
from calcreport.sources.inputs.table import Table, key
from calcreport.sources.note import Note

__all__ = [
    "Choice",
    "Count",
    "Design",
    "Drawing",
    "InputFile",
    "Line",
    "Measured",
    "Note",
    "Stated",
    "Summation",
    "Switch",
    "Table",
    "Value",
    "key",
]
