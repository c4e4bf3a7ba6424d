"""Engineering checks as calculation notes that an engineer can sign."""

from calcreport.api import Note, load
from calcreport.errors import CalcError
from calcreport.formula import Formula, Lookup
from calcreport.version import __version__

__all__ = ["CalcError", "Formula", "Lookup", "Note", "__version__", "load"]
