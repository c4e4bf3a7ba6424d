"""What another package needs to add a design. It names its `Design` in the entry point group `calcreport.designs`."""

from calcreport.designs.design import Design
from calcreport.formula import Stated, Value
from calcreport.formula.summation import Summation
from calcreport.inputs.fields import Choice, Count, Line, Measured, Switch
from calcreport.inputs.file import InputFile
from calcreport.inputs.table import Table, key
from calcreport.note import Note
from calcreport.note.drawing import Drawing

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
