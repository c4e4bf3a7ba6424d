"""Engineering checks as calculation notes that an engineer can sign."""

from calcreport.api.notes import Note, load
from calcreport.formula import Formula, Lookup
from calcreport.support.errors import CalcError
from calcreport.support.version import __version__

__all__ = ["CalcError", "Formula", "Lookup", "Note", "__version__", "load"]


def load_ipython_extension(shell: object) -> None:
    """Makes `%load_ext calcreport` provide the cell magic `%%calcreport`."""
    from calcreport.api.notebook import CellMagic

    CellMagic(shell).register()
