"""Provides the cell magic `%%calcreport`, which makes steps of a cell as `Note.handcalc` does of a function."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from IPython.core.error import UsageError
from IPython.display import display

from calcreport.api.notes import Note
from calcreport.formula import Value
from calcreport.note.blocks import Listing, Section
from calcreport.note.wording import plain, runs
from calcreport.sources.handcalcs.importing import carry_over_cell
from calcreport.sources.handcalcs.source import Source
from calcreport.support.errors import CalcError
from calcreport.support.messages import SOURCE_LANGUAGE, _, language_of

DEFAULT_NOTE = "note"
TWICE_REMEDY = (
    " To change it, run the notebook again from the cell that makes the note, so that no check keeps the old value."
    " For a second case, start the cell with %%calcreport scope=second"
)
# What follows %%render sets out handcalcs' own lines, and is no title.
RENDER_OPTIONS = re.compile(r"((params|long|short|symbolic|sci_not|\d)( |$))+")


@dataclass(frozen=True)
class _Extent:
    """How much a note holds, as far as a cell or a later check adds to it."""

    size: int
    values: int
    blocks: int
    warnings: int


@dataclass(frozen=True)
class _Entry:
    """What the last cell added to a note."""

    note: Note
    cell: str
    before: _Extent
    after: _Extent


class CellMagic:
    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._cell_id: str | None = None
        self._last: _Entry | None = None

    def register(self) -> None:
        """Makes the magic known to the shell."""
        self._shell.events.register("pre_run_cell", self._remember_cell)
        self._shell.register_magic_function(self.calcreport, "cell", "calcreport")

    def calcreport(self, line: str, cell: str) -> None:
        """Run the cell, and add its assignments to a note as steps: %%calcreport [NOTE] [scope=NAME] [TITLE]"""
        note, scope, title = self._options(line)
        source = self._source(cell)
        _refuse_calls_on(note, source)
        identity, last = self._cell_id or cell, self._last
        if last and last.note is note and last.cell == identity and last.after == _extent(note):
            _cut_back(note, last.before)
        before = _extent(note)
        try:
            carry_over_cell(note, source, title or _("Calculation"), scope)
        except BaseException as error:
            _cut_back(note, before)
            if not isinstance(error, CalcError):
                raise
            raise UsageError(re.sub(r"(?<=defined twice\.).*", TWICE_REMEDY, str(error))) from None
        self._last = _Entry(note, identity, before, _extent(note))
        _display(note, before)

    def _remember_cell(self, info: Any) -> None:
        self._cell_id = getattr(info, "cell_id", None)

    def _options(self, line: str) -> tuple[Note, str | None, str]:
        names, words = self._shell.user_ns, line.split()
        is_named = bool(words) and (words[0] == DEFAULT_NOTE or isinstance(names.get(words[0]), Note))
        name = words.pop(0) if is_named else DEFAULT_NOTE
        if name not in names:
            names[name] = Note()
        if not isinstance(names[name], Note):
            raise UsageError(f"{name} is not a Note. Make one, and name it: %%calcreport my_note")
        scope = words.pop(0).removeprefix("scope=") if words and words[0].startswith("scope=") else None
        title = " ".join(words)
        return names[name], scope, "" if RENDER_OPTIONS.fullmatch(title) else title.strip("\"'")

    def _source(self, cell: str) -> Source:
        file = self._shell.compile.cache(cell)  # so that a traceback shows the cell's lines
        return Source(ast.parse(cell, file).body, cell, file, 0, self._shell.user_ns)


def _refuse_calls_on(note: Note, cell: Source) -> None:
    """Stops a cell that would add to the note itself, since its values get there only when it has run."""
    for node in (part for statement in cell.body for part in ast.walk(statement)):
        if isinstance(node, ast.Attribute) and cell.namespace.get(ast.unparse(node.value)) is note:
            raise UsageError(f"Put {ast.unparse(node)} in a cell of its own, without %%calcreport.")


def _extent(note: Note) -> _Extent:
    contents = note._contents
    return _Extent(contents.size, len(contents.ledger.names.values), len(contents.body.blocks), len(contents.warnings))


def _cut_back(note: Note, extent: _Extent) -> None:
    contents = note._contents
    contents.ledger.names.forget_after(extent.values)
    del contents.body.blocks[extent.blocks :], contents.warnings[extent.warnings :]


def _display(note: Note, before: _Extent) -> None:
    show: Callable[..., object] = display
    section = note._contents.body.blocks[-1]
    for block in section.blocks if isinstance(section, Section) else ():
        if isinstance(block, Value):
            show(block)
        elif isinstance(block, Listing):
            print(block.code)
    for warning in note._contents.warnings[before.warnings :]:
        print(f"Warning: {plain(runs(warning, language_of(SOURCE_LANGUAGE)))}")
