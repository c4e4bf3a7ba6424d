"""Writes tables as CSV and XLSX. Text stays text: a spreadsheet would run a cell that starts like a formula."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

Rows = Sequence[Sequence[object]]


def as_csv(rows: Rows) -> bytes:
    """Writes rows as CSV, with the mark by which Excel knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([_guarded(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def as_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    """Writes a workbook. The first row of each sheet is its header."""
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for number, row in enumerate(rows, 1):
            for column, entry in enumerate(row, 1):
                cell = sheet.cell(number, column, _legal(entry) if isinstance(entry, str) else entry)
                if isinstance(entry, str):
                    cell.data_type, cell.quotePrefix = "s", entry.startswith(("=", "+", "-", "@"))
                if number == 1:
                    cell.font = Font(bold=True)
        for column in range(len(rows[0])):
            longest = max(len(str(row[column])) for row in rows)
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 3, 60)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _guarded(cell: object) -> object:
    return "'" + cell if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def _legal(text: str) -> str:
    """XML has no way to hold these."""
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
