"""Describes a table whose values can come from a row of a catalogue."""

from calcreport.sources.inputs.fields import Line
from calcreport.sources.inputs.table import Table, key
from calcreport.support.messages import _

NAMING = ("catalogue", "row")


class Product(Table):
    """The row's values are filled in before the table is read, so these keys then only say where they are from."""

    catalogue: Line = key(_("Catalogue to take the values from: a CSV or XLSX file"), "", example="catalogue.csv")
    row: Line = key(_("Name of its row"), "", example="Z 200 x 2.0")
