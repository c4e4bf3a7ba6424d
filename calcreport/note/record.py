"""Makes the result JSON: all that is needed to print a note again and to redo each of its steps."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import asdict, fields
from functools import partial
from typing import Any, Final, cast

from calcreport.formula import Step, Value
from calcreport.formula.expressions.printer import latex, symbol_piece
from calcreport.formula.notation.numbers import rounded
from calcreport.formula.notation.symbols import symbol_latex
from calcreport.formula.quantities.series import Series
from calcreport.formula.quantities.value import Stated
from calcreport.formula.working.root import Root
from calcreport.formula.working.series_step import SeriesStep
from calcreport.formula.working.step import Line
from calcreport.note import schema
from calcreport.note.blocks import (
    Block,
    Cell,
    Check,
    Condition,
    Figure,
    Listing,
    Markdown,
    NotNeeded,
    PartsTable,
    Picture,
    Prose,
    Section,
    Table,
)
from calcreport.note.drawing import Drawing
from calcreport.note.limit_states import Settlement
from calcreport.note.note import Note
from calcreport.note.project import Project
from calcreport.note.schema import Record, Runs
from calcreport.note.values import Given, Input, Solved, Total
from calcreport.note.warnings import warnings_of
from calcreport.note.wording import cited, plain, runs
from calcreport.support.errors import errors_about
from calcreport.support.messages import _, language_of
from calcreport.support.version import __version__

FORMAT: Final = 1


def record(note: Note, language: str | None = None, *, with_figures: bool = True) -> Record:
    """Makes the record of a note. Without its figures it is quicker to make, and serves for all but printing."""
    return _Recorder(note, language, with_figures).record()


class Sketch:
    """A record without its workings, tables and drawings, which take the most time, until they are asked for.

    It serves to show one part of a note quickly.
    """

    def __init__(self, note: Note, language: str | None = None) -> None:
        self._recorder = _Recorder(note, language, with_figures=False, is_sketch=True)
        self.record = self._recorder.record()

    def finish(self, blocks: Iterable[schema.Block]) -> None:
        """Completes these blocks of the record, and all that they hold."""
        for block in blocks_in(blocks):
            if block["type"] == "value":
                self._finish(id(self.record["values"][block["id"]]))
            elif block["type"] == "condition":
                self._finish(id(self.record["conditions"][block["index"]]))
            else:
                self._finish(id(block))

    def finish_all(self) -> None:
        """Completes the whole record."""
        for identity in list(self._recorder.unfinished):
            self._finish(identity)

    def _finish(self, identity: int) -> None:
        if unfinished := self._recorder.unfinished.pop(identity, None):
            entry, finished = unfinished
            entry.update(finished())


def as_json(result: Record) -> str:
    """Writes the record as the text of result.json."""
    return json.dumps(result, indent=1, allow_nan=False) + "\n"


def blocks_in(blocks: Iterable[schema.Block]) -> Iterator[schema.Block]:
    """Yields these blocks and all that their sections hold, in the order of the note."""
    for block in blocks:
        yield block
        if block["type"] == "section":
            yield from blocks_in(block["blocks"])


def numbers_of(entry: schema.ValueEntry) -> list[float]:
    """Returns the entries of a list, or the one number of any other value."""
    return entry["value"] if isinstance(entry["value"], list) else [entry["value"]]


def fingerprint(result: Record) -> str:
    """Digests the calculation alone, so that it is the same in any layout and language, and on any date."""

    def digits(number: float | list[float]) -> str:
        if isinstance(number, list):
            return f"[{' '.join(map(digits, number))}]"
        return f"{number:.9g}"  # the last bits of a sine differ from one machine to another

    calculation: list[object] = [
        [result["design"], result["verdict"]],
        [
            [key, digits(entry["value"]), entry["unit"], entry["given"], entry.get("formula"), entry.get("arguments")]
            for key, entry in sorted(result["values"].items())
        ],
        [[key, entry["comparison"], digits(entry["utilisation"])] for key, entry in sorted(result["checks"].items())],
        [[entry["condition"], entry["holds"]] for entry in result["conditions"]],
    ]
    if "study" in result:
        rows = result["study"]["rows"]
        calculation.append(
            [[digits(cell) if isinstance(cell, float) else cell for cell in row.values()] for row in rows]
        )
    return hashlib.sha256(json.dumps(calculation, sort_keys=True).encode()).hexdigest()


class _Recorder:
    def __init__(self, note: Note, language: str | None, with_figures: bool, is_sketch: bool = False) -> None:
        self.with_figures, self.is_sketch = with_figures, is_sketch
        self.unfinished: dict[int, tuple[Any, Callable[[], Mapping[str, object]]]] = {}  # by each entry's identity
        self.note, self.contents = note, note._contents
        self.language = language or self.contents.project.language
        self.spoken = language_of(self.language)
        self.ids = self.contents.ledger.names.ids
        self.condition_places = {condition: place for place, condition in enumerate(self.contents.conditions)}

    def record(self) -> Record:
        contents, governing = self.contents, self.note.governing
        result: Record = {
            "format": FORMAT,
            "version": __version__,
            "design": contents.design,
            "verdict": cast(schema.Verdict, self.note.verdict),
            "utilisation": governing.utilisation if governing else None,
            "governing": governing.id if governing else None,
            "values": {value_id: self._value_or_sketch(value) for value, value_id in self.ids.items()},
            "checks": {check_id: self._check(check) for check_id, check in contents.checks.items()},
            "conditions": [self._condition_or_sketch(condition) for condition in contents.conditions],
            "out_of_scope": [self._text(reason) for reason in contents.exclusions],
            "warnings": [plain(self._text(warning)) for warning in warnings_of(contents)],
            "assumptions": [self._text(text) for text in contents.assumptions],
            "not_checked": [self._text(text) for text in contents.not_checked],
            "limit_states": {entry.state.id: self._limit_state(entry) for entry in contents.limit_states},
            "scopes": self._scopes(),
            "language": self.language,
            "project": self._project(contents.project),
            "input": dict(contents.origin.keys),
            "files": {name: hashlib.sha256(content).hexdigest() for name, content in contents.files.items()},
            "extended": contents.size_as_designed not in (None, contents.size),
            "highlights": [self.ids[value] for value in contents.highlights],
            "key_figure": self._illustration(contents.key_figure) if contents.key_figure else None,
            "design_data": self._blocks(contents.data),
            "outline": self._blocks(contents.body) + self._blocks(contents.annexes),
            "fingerprint": "",
        }
        if contents.origin.sources:
            result["sources"] = dict(contents.origin.sources)
        if contents.study:
            result["study"] = contents.study
        result["fingerprint"] = fingerprint(result)
        return result

    def _scopes(self) -> dict[str, str]:
        used = {scope for value_id in self.ids.values() for scope in value_id.split(".")[:-1]}
        return {name: plain(self._text(title)) for name, title in self.contents.scope_titles.items() if name in used}

    def _text(self, text: object) -> Runs:
        return runs(text, self.spoken)

    def _project(self, project: Project) -> schema.ProjectEntry:
        special = {
            "date": project.date.isoformat()[:10],
            "logo": project.logo and project.logo.url,
            "revisions": [
                {key: self._text(entry or "") for key, entry in asdict(revision).items()}
                for revision in project.revisions
            ],
        }
        keys = [field.name for field in fields(project) if field.name != "language"]
        entry = {key: special[key] if key in special else plain(self._text(getattr(project, key))) for key in keys}
        return cast(schema.ProjectEntry, entry)

    def _cited(self, subject: Check | Condition) -> schema.Cited:
        return {
            "title": self._text(subject.title),
            "ref": self._text(cited(subject.ref)),
            "unchecked": subject.unchecked,
        }

    def _value_or_sketch(self, value: Value) -> schema.ValueEntry:
        if not (self.is_sketch and type(value) is Step):
            return self._value(value)
        entry = self._value(value, is_worked=False)
        self.unfinished[id(entry)] = entry, partial(self._value, value)
        return entry

    def _value(self, value: Value, *, is_worked: bool = True) -> schema.ValueEntry:
        entry: schema.ValueEntry = {
            "value": value.magnitudes if isinstance(value, Series) else value.magnitude,
            "unit": value.unit.text,
            "given": isinstance(value, Given),
            "kind": _kind(value),
            "name": value.name,
            "title": self._text(value.title),
            "ref": self._text(cited(value.ref)),
            "unchecked": value.unchecked,
            "latex": self.spoken.latex(value.line.equation if isinstance(value, Step) else value.latex)
            if is_worked
            else "",
            "statement": self.spoken.latex(value.statement),
            "uses": self.contents.ledger.uses(value),
        }
        if isinstance(value, Series):
            entry["numbers"] = [part.shown.text for part in value.entries]
        if isinstance(value, Given):
            entry["computed"] = self._value(value.computed)
        if not isinstance(value, Step):
            return entry
        return self._with_formula(self._with_working(entry, value) if is_worked else entry, value)

    def _with_working(self, entry: schema.ValueEntry, step: Step) -> schema.ValueEntry:
        if isinstance(step, SeriesStep):
            entry["entries"] = [
                self._line(part.line, f"{symbol_latex(part.name)} = {part.line.working}") for part in step.steps
            ]
        else:
            entry.update({"arithmetic": step.arithmetic, "printed": step.printed})
        if isinstance(step, Root):
            entry["root"] = {
                "equation": self.spoken.latex(step.equation),
                "bounds": [self.spoken.latex(bound.amount) for bound in step.bounds],
                "sides": [self._line(side, side.equation) for side in step.sides],
            }
        entry.update(
            {
                "reasons": list(map(self.spoken.latex, step.line.reasons)),
                "taken_in": [{"symbols": symbols, "unit": unit} for unit, symbols in step.empirical_units.items()],
            }
        )
        return entry

    def _with_formula(self, entry: schema.ValueEntry, step: Step) -> schema.ValueEntry:
        formula, conventions = step.formula, step.formula.conventions
        entry.update(
            {
                "formula": {
                    "expression": formula.expression,
                    "unit": conventions.unit.text if conventions.unit else None,
                    "system": f"{conventions.system.force}, {conventions.system.length}",
                    "empirical": {symbol: unit.text for symbol, unit in conventions.empirical},
                    "valid": formula.valid,
                },
                "arguments": {symbol: self.ids[operand] for symbol, operand in step.operands.items()},
            }
        )
        if formula.digits:
            entry["formula"]["digits"] = formula.digits
        return entry

    def _line(self, line: Line, shown: str) -> schema.LineEntry:
        reasons = list(map(self.spoken.latex, line.reasons))
        return {
            "latex": self.spoken.latex(shown),
            "reasons": reasons,
            "arithmetic": line.arithmetic,
            "printed": line.printed,
        }

    def _element(self, element: schema.MarkdownElement) -> schema.MarkdownElement:
        """Writes the values in an author's prose as the note's language writes numbers."""
        if isinstance(element, str):
            return element
        if "tag" in element:
            return element | {"children": list(map(self._element, element["children"]))}
        if "uses" in element:
            return element | {"latex": self.spoken.latex(element["latex"]), "text": self.spoken.digits(element["text"])}
        return element

    def _check(self, check: Check) -> schema.CheckEntry:
        ratio = check.ratio
        with errors_about(f"check {check.id}"):
            line = ratio.line
        return {
            "utilisation": check.utilisation,
            "passed": check.passed,
            **self._cited(check),
            "arithmetic": line.arithmetic,
            "printed": line.printed,
            "latex": self.spoken.latex(ratio.line.latex),
            "reasons": list(map(self.spoken.latex, ratio.line.reasons)),
            "comparison": ratio.text,
            "arguments": {symbol: self.ids[operand] for symbol, operand in ratio.operands.items()},
            "resistance": self.ids[ratio.resistance] if ratio.resistance else None,
        }

    def _condition_or_sketch(self, condition: Condition) -> schema.ConditionEntry:
        """One that does not hold is on the first page."""
        entry = self._condition(condition, is_worked=not (self.is_sketch and condition.requirement.holds))
        self.unfinished[id(entry)] = entry, partial(self._condition, condition)
        return entry

    def _condition(self, condition: Condition, *, is_worked: bool = True) -> schema.ConditionEntry:
        requirement = condition.requirement
        limit, used = requirement.text.replace("'", "").replace("*deg", "°"), requirement.operands.values()
        text = _("needs {limit}; here {found}", limit=self.spoken.digits(limit), found=list(used))
        return {
            "holds": requirement.holds,
            **self._cited(condition),
            "latex": self.spoken.latex(requirement.latex) if is_worked else "",
            "findings": list(map(self.spoken.latex, requirement.findings)) if is_worked else [],
            "text": plain(self._text(text)) if is_worked else "",
            "condition": requirement.text,
            "arguments": {symbol: self.ids[operand] for symbol, operand in requirement.operands.items()},
        }

    def _limit_state(self, entry: Settlement) -> schema.LimitStateEntry:
        return {
            "title": self._text(entry.state.title),
            "ref": self._text(cited(entry.state.ref)),
            "outcome": entry.outcome,
            "checks": list(entry.checks),
            "reason": self._text(entry.reason),
        }

    def _blocks(self, section: Section) -> list[schema.Block]:
        blocks = (self._block(block) for block in section.blocks)
        return [block for block in blocks if block["type"] != "section" or block["blocks"]]

    def _block(self, block: Block) -> schema.Block:
        match block:
            case Section():
                title, blocks = self._text(block.title), self._blocks(block)
                return {"type": "section", "title": title, "brief": block.is_brief, "blocks": blocks}
            case Value():
                return {"type": "value", "id": self.ids[block]}
            case Check():
                return {"type": "check", "id": block.id}
            case NotNeeded():
                return {"type": "not_needed", "title": self._text(block.title), "reason": self._text(block.reason)}
            case Condition():
                return {"type": "condition", "index": self.condition_places[block]}
            case Prose():
                return {"type": "text", "text": self._text(block.text)}
            case Markdown():
                return {"type": "markdown", "elements": list(map(self._element, block.elements))}
            case Listing():
                return {"type": "listing", "code": self._text(block.code), "latex": block.latex}
            case Table():
                table = self._table(block, is_filled=not self.is_sketch)
                self.unfinished[id(table)] = table, partial(self._table, block)
                return table
            case PartsTable():
                parts = self._parts(block, is_worked=not self.is_sketch)
                self.unfinished[id(parts)] = parts, partial(self._parts, block)
                return parts
            case Figure() | Picture():
                return self._illustration(block)

    def _table(self, table: Table, *, is_filled: bool = True) -> schema.TableBlock:
        return {
            "type": "table",
            "caption": self._text(table.caption),
            "headings": [self._text(heading) for heading in table.headings],
            "rows": [[self._cell(cell) for cell in row] for row in table.rows] if is_filled else [],
        }

    def _illustration(self, block: Figure | Picture) -> schema.FigureBlock | schema.ImageBlock:
        if isinstance(block, Figure):
            figure = self._figure(block, is_drawn=self.with_figures)
            self.unfinished[id(figure)] = figure, partial(self._figure, block)
            return figure
        return {
            "type": "image",
            "caption": self._text(block.caption),
            "url": block.image.url,
            "width": block.image.width,
        }

    def _cell(self, cell: Cell) -> schema.NumberCell | schema.TextCell:
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            number = Stated("cell", cell).magnitude
            return {"value": number, "number": str(cell) if isinstance(cell, int) else rounded(number).text}
        return {"text": self._text(_("{cell:amount}", cell=cell))}

    def _parts(self, table: PartsTable, *, is_worked: bool = True) -> schema.PartsBlock:
        summation = table.summation
        cells, totals = summation.printed(table.rows, list(table.totals)) if is_worked else ([], {})
        columns = []
        for name, unit in summation.units.items():
            column: schema.PartsColumn = {
                "name": name,
                "symbol": symbol_latex(name),
                "unit": unit.text,
                "unit_text": unit.plain,
            }
            if formula := summation.formulas.get(name):
                column["expression"] = formula.expression
                working = latex(formula.tree, symbol_piece, slash=True)
                column["latex"] = self.spoken.latex(f"{symbol_latex(name)} = {working}")
            if name in table.totals:
                value = table.totals[name]
                column["total"] = {
                    "id": self.ids[value],
                    "symbol": symbol_latex(value.name),
                    "number": totals[name].text if is_worked else "",
                }
            columns.append(column)
        return {
            "type": "parts",
            "caption": self._text(table.caption),
            "columns": columns,
            "rows": [
                {"label": self._text(label), "cells": [{"value": row[key], "number": shown[key].text} for key in row]}
                for label, row, shown in zip(table.labels, table.rows, cells, strict=is_worked)
            ],
            "uses": [self.ids[value] for value in table.uses],
        }

    def _figure(self, figure: Figure, *, is_drawn: bool = True) -> schema.FigureBlock:
        drawing = figure.draw() if is_drawn else Drawing()
        return {
            "type": "figure",
            "caption": self._text(figure.caption),
            "scale": drawing.scale,
            "strokes": [
                {"pen": stroke.pen, "points": [[round(x, 2), round(y, 2)] for x, y in stroke.points]}
                for stroke in drawing.strokes
            ],
            "labels": [
                {"at": [round(mm, 2) for mm in label.at], "align": label.align, "text": self._text(label.text)}
                for label in drawing.labels
            ],
        }


def _kind(value: Value) -> schema.Kind:
    if isinstance(value, Input):
        return "default" if value.is_default else "input"
    kinds: dict[type, schema.Kind] = {Given: "given", Step: "step", Total: "total", Solved: "solved"}
    return next((kind for base, kind in kinds.items() if isinstance(value, base)), "constant")
