"""What calcreport takes from libraries beyond their documented interfaces. A new release may change any of it.

tests/archive/test_revisions.py does the same for pyHanko.
"""

import io

import openpyxl
import pint
import sympy

from calcreport.formula.expressions.symbolic import expression_text
from calcreport.formula.quantities.libraries import registry_of
from calcreport.note.markdown import elements
from calcreport.sources.handcalcs.library import line_latex
from calcreport.sources.sheets.workbook import visible_sheets
from helpers import UNITS


def test_pint_tells_the_registry_of_a_quantity():
    assert isinstance(UNITS, pint.UnitRegistry)
    assert registry_of(UNITS.Quantity(1, "m")) is registry_of(UNITS.m) is UNITS


def test_handcalcs_sets_a_line():
    assert "2 + 3" in line_latex("c = a + b", {"a": 2, "b": 3, "c": 5})


def test_sympy_prints_each_part_through_our_printer():
    assert expression_text(2 * sympy.log(sympy.Abs(sympy.Symbol("x")))) == "2*ln(abs(x))"


def test_markdown_it_takes_our_rule_for_products():
    assert elements("b*h*f") == [{"tag": "p", "children": ["b*h*f"], "attributes": {}}]


def test_openpyxl_tells_where_the_merges_of_a_sheet_are():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "h"], ["A", 1], ["B"]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(content)
    with visible_sheets(content.getvalue()) as (sheet,):
        assert dict(sheet.rows(header=1))[3] == ["B", 1]
