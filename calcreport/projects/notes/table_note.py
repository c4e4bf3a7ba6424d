"""Prints a load-span table as a note, with its curves."""

from collections.abc import Sequence
from functools import partial

from calcreport.formula.notation.numbers import Rounded
from calcreport.note import Note
from calcreport.note.schema import StudyRow
from calcreport.projects.base import Base, kept_given
from calcreport.projects.load_table import Cell, table_warnings, with_spans
from calcreport.projects.notes.covers import changes_of, cover, list_input
from calcreport.projects.notes.curves import curves
from calcreport.projects.running import ERROR, note_of
from calcreport.projects.schedule import Schedule
from calcreport.sources.sheets.columns import place_of
from calcreport.sources.sheets.grid import column_letters
from calcreport.sources.sheets.row import Row
from calcreport.support.messages import Text, _

Table = Sequence[Sequence[Cell]]
SPANS_TO_A_PANEL, CURVES_TO_A_FIGURE = 10, 8


def limited_by(cell: Cell) -> str:
    """Returns the id of a check, or else a verdict."""
    if cell.limit.verdict == "pass":
        return "highest_load"
    return cell.limit.governing or "" if cell.limit.verdict == "fail" else cell.limit.verdict


def cell_records(table: Table) -> list[StudyRow]:
    """Lists the cells as the record holds them."""
    return [
        {"name": cell.limit.name, "span": cell.span, "load": cell.load, "governing": limited_by(cell)}
        for row in table
        for cell in row
    ]


def table_note(base: Base, catalogue: Schedule | None, rows: Sequence[Row], load: str, table: Table) -> Note:
    """Makes the note of a load-span table."""
    note = cover(base, catalogue, _("{design}: load-span table", design=base.design.subject))
    spans, loads = [cell.span for cell in table[0]], base.tables["loads"]
    load = loads[place_of(load, loads)]["name"]  # as the file spells it
    note.made_by_study(
        {
            "kind": "table",
            "load": load,
            "spans": spans,
            "has_catalogue": catalogue is not None,
            "rows": cell_records(table),
        }
    )
    for warning in (*(() if catalogue else kept_given(base, [])), *table_warnings(table)):
        note.warn(warning)
    note.assume(_("The other loads stay as the input file states them, and are combined with this one."))
    note.assume(_("All spans of a member are equal, and their number stands beside its name."))
    note.assume(_("Each load is rounded down, and has been put back in. It passes, and 0.01 kN/m² more does not."))
    note.assume(_("The table shows no working. To check a cell, build the note with its span and its load."))
    _as_the_design_limits_it(note, base, rows, table)
    with note.section(_("Greatest characteristic value of {load}", load=load)):
        _panels(note, load, table)
        drawn = [row for row in table if any(cell.load for cell in row)] if len(spans) > 1 else []
        for first in range(0, len(drawn), CURVES_TO_A_FIGURE):
            caption = _("Greatest value of {load} against the span", load=load)
            note.figure(caption, partial(curves, drawn[first : first + CURVES_TO_A_FIGURE]))
    with note.section(_("Input")):
        list_input(note, base, "system.spans")
        if catalogue:
            entries = [[row.name, changes_of(base, row)] for row in rows]
            note.table(_("The rows of {name}", name=catalogue.name), [_("Member"), _("Changes")], entries)
    return note


def _as_the_design_limits_it(note: Note, base: Base, rows: Sequence[Row], table: Table) -> None:
    """What a note of a member would assume and leave unchecked holds for its loads too."""
    for row, cells in zip(rows, table, strict=True):
        if cell := next((cell for cell in cells if cell.load), None):
            note.take_basis(note_of(base, with_spans(row, cell.span, cell.span_count)))


def _panels(note: Note, load: str, table: Table) -> None:
    causes = {_cause(cell)[0]: _cause(cell)[1] for row in table for cell in row}
    letters = {key: column_letters(index).lower() for index, key in enumerate(causes)}
    for first in range(0, len(table[0]), SPANS_TO_A_PANEL):
        panel = [row[first : first + SPANS_TO_A_PANEL] for row in table]
        note.table(
            _("{load} in kN/m², by the span in m. A dash: it does not pass even without this load", load=load),
            [_("Member"), _("Spans"), *(_("{span}", span=Rounded(f"{cell.span:g}")) for cell in panel[0])],
            [
                [row[0].limit.name, row[0].span_count or "", *(_entry(cell, letters[_cause(cell)[0]]) for cell in row)]
                for row in panel
            ],
        )
    note.table(
        _("What limits each load"), ["", _("Governing")], [[letters[key], cause] for key, cause in causes.items()]
    )


def _entry(cell: Cell, letter: str) -> Text:
    return _("{load}\u00a0{letter}", load="–" if cell.load is None else Rounded(f"{cell.load:.2f}"), letter=letter)


def _cause(cell: Cell) -> tuple[str, Text]:
    limit = cell.limit
    texts: dict[str, Text] = {
        "pass": _("The highest load that an input file takes"),
        "out_of_scope": _("Out of scope: {reason}", reason=limit.cause),
        ERROR: _("Not calculated: {reason}", reason=limit.cause),
    }
    return limit.verdict + limit.cause, texts.get(limit.verdict, limit.cause)
