"""Runs Python a statement at a time, so that each number is taken when it is used, and not at the end."""

import ast
import copy
import io
import tokenize
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from calcreport.formula.quantities.libraries import is_of_forallpeople, is_of_pint
from calcreport.formula.quantities.reading import read_quantity
from calcreport.sources.handcalcs.source import RESULT, Source, stored_names
from calcreport.sources.handcalcs.translation import Translator, UnreadableError, is_conversion, measure
from calcreport.support.errors import CalcError, NoteError

MAX_ENTRIES = 30


@dataclass(eq=False)
class Variable:
    """What one name held between two assignments."""

    name: str
    held: Any


@dataclass(frozen=True)
class Reading:
    text: str
    operands: Mapping[str, Variable]


@dataclass
class Statement:
    code: str
    tree: ast.AST
    comment: str = ""
    reads: list[Variable] = field(default_factory=list)
    writes: list[Variable] = field(default_factory=list)
    expression: Reading | None = None  # of an assignment to one name, where it can be read
    conditions: Sequence[Reading] = ()  # of the branch that it stands in
    has_own_unit: bool = False


@dataclass(frozen=True)
class Shown:
    """A name that stands alone on its line, which is how handcalcs is told to print a value."""

    variable: Variable
    comment: str


@dataclass(frozen=True)
class _List:
    """The entries of a list as they were written, and what their names held then."""

    entries: Sequence[ast.expr]
    variables: Sequence[Variable] = ()


class _Returned(BaseException):
    pass


class Run:
    """`events` holds comments, and statements as they were run. `arguments` and `outer` are what came from outside."""

    def __init__(self, source: Source, arguments: Mapping[str, object]) -> None:
        self._source, self._namespace = source, source.namespace
        tokens = tokenize.generate_tokens(io.StringIO(source.text).readline)
        self._comments = {
            token.start[0]: token.string.strip("# ") for token in tokens if token.type == tokenize.COMMENT
        }
        self._own = set(arguments).union(*map(stored_names, source.body))
        # What an earlier run or a global of the same name has left is no result of this run.
        self._left_over = {name for name in self._own - set(arguments) if name in self._namespace}
        self._namespace.update(arguments, _Returned=_Returned)
        self._current = {name: Variable(name, _kept(held)) for name, held in arguments.items() if is_quantity(held)}
        self._lists = {name: _List(entries) for name, held in arguments.items() if (entries := _constants(held))}
        self.arguments, self.outer = list(self._current.values()), list[Variable]()
        self.events: list[str | Statement | Shown] = []
        try:
            with suppress(_Returned):
                self._block(source.body, ())
                self.events += filter(None, [" ".join(self._comments.values())])
        finally:
            del self._namespace["_Returned"]
        self.final = {name: variable for name, variable in self._current.items() if name in self._own}

    def _block(self, statements: Sequence[ast.stmt], conditions: Sequence[Reading]) -> None:
        for node in statements:
            above = [line for line in self._comments if line < node.lineno]
            self.events += filter(None, [" ".join(self._comments.pop(line) for line in above)])
            match node:
                case ast.If():
                    self._branch(node, conditions)
                case ast.Return(value=returned):
                    self._block([ast.copy_location(step, node) for step in self._hoisted(returned)], conditions)
                    raise _Returned
                case ast.AugAssign(target=ast.Name(id=name), op=operator, value=value):
                    self._statement(node, ast.BinOp(ast.Name(name, ast.Load()), operator, value), conditions)
                case ast.Expr(value=ast.Name() | ast.Tuple() as names) if shown := self._named_alone(names):
                    comment = self._comments.pop(node.lineno, "")
                    self.events += [Shown(variable, comment) for variable in shown]
                case ast.Assign(targets=[ast.Name(id=name)], value=ast.List(elts=entries) | ast.Tuple(elts=entries)):
                    self._statement(node, None, conditions)
                    self._lists[name] = _List(entries, self._reads(node))
                case (
                    ast.Assign(targets=[ast.Name()], value=value)
                    | ast.AnnAssign(target=ast.Name(), value=ast.expr() as value)
                ):
                    self._statement(node, value, conditions)
                case ast.Pass() | ast.Import() | ast.ImportFrom():
                    self._own -= stored_names(node)
                    self._execute(node)
                case _:
                    self._statement(node, None, conditions)

    def _named_alone(self, node: ast.expr) -> list[Variable]:
        parts = node.elts if isinstance(node, ast.Tuple) else [node]
        found = [variable for part in parts if isinstance(part, ast.Name) and (variable := self._variable(part.id))]
        return found if len(found) == len(parts) else []

    def _branch(self, node: ast.If, conditions: Sequence[Reading]) -> None:
        reading = self._reading(node.test)
        holds = bool(eval(self._compiled(ast.Expression(node.test), "eval"), self._namespace))
        if reading is None:
            self.events.append(
                Statement(f"if {ast.unparse(node.test)}:  # {holds}", node.test, reads=self._reads(node.test))
            )
        else:
            conditions = [
                *conditions,
                Reading(f"({reading.text})" if holds else f"not ({reading.text})", reading.operands),
            ]
        for skipped in node.orelse if holds else node.body:  # what is said of the other branch does not apply
            for line in range(
                (node.body[-1].end_lineno or 0) + 1 if holds else node.lineno, (skipped.end_lineno or 0) + 1
            ):
                self._comments.pop(line, None)
        self._block(node.body if holds else node.orelse, conditions)

    def _hoisted(self, returned: ast.expr | None) -> Iterator[ast.stmt]:
        """What is worked out in a return statement, which handcalcs would not print."""
        parts = returned.elts if isinstance(returned, ast.Tuple | ast.List) else [returned]
        parts = returned.values if isinstance(returned, ast.Dict) else parts
        for number, part in enumerate(parts, 1):
            if part is not None and not isinstance(part, ast.Name) and ast.unparse(part) not in ("locals()", "None"):
                name = RESULT if len(parts) == 1 else f"{RESULT}_{number}"
                self._own.add(name)
                yield ast.Assign([ast.Name(name, ast.Store())], part)

    def _statement(self, node: ast.stmt, value: ast.expr | None, conditions: Sequence[Reading]) -> None:
        comments = [self._comments.pop(line, "") for line in range(node.lineno, (node.end_lineno or 0) + 1)]
        statement = Statement(ast.unparse(node), node, " ".join(filter(None, comments)), self._reads(value or node))
        if value is not None:
            statement.expression, statement.conditions = self._reading(value), conditions
            statement.has_own_unit = is_conversion(value)
        self.events.append(statement)
        for name in stored_names(node):
            self._left_over.discard(name)
            self._lists.pop(name, None)
        before = {name: read_quantity(variable.held) for name, variable in self._current.items()}
        try:
            self._execute(node)
        finally:
            for name in sorted(self._own - self._left_over):
                held: Any = self._namespace.get(name)
                if not is_quantity(held):
                    _refuse_foreign(name, held)
                    self._current.pop(name, None)
                elif (value is not None and name in stored_names(node)) or read_quantity(held) != before.get(name):
                    self._current[name] = Variable(name, _kept(held))
                    statement.writes.append(self._current[name])

    def _execute(self, node: ast.stmt) -> None:
        exec(self._compiled(ast.Module([_ReturnsRaised().visit(node)], []), "exec"), self._namespace)

    def _compiled(self, tree: ast.Module | ast.Expression, mode: str) -> Any:
        """With the lines of the user's own file, for an error to point at."""
        ast.increment_lineno(ast.fix_missing_locations(tree), self._source.offset)
        try:
            return compile(tree, self._source.file, mode)
        finally:
            ast.increment_lineno(tree, -self._source.offset)

    def _reading(self, node: ast.expr) -> Reading | None:
        unchanged = {
            name: found.entries
            for name, found in self._lists.items()
            if all(self._current.get(variable.name) is variable for variable in found.variables)
            and len(found.entries) == len(self._namespace[name])
        }
        translator = Translator(self._namespace, self._own, unchanged)
        try:
            text = translator.text(node)
        except UnreadableError:
            return None
        operands = {symbol: found for symbol, name in translator.names.items() if (found := self._variable(name))}
        return Reading(text, operands) if len(operands) == len(translator.names) else None

    def _reads(self, node: ast.AST) -> list[Variable]:
        names = dict.fromkeys(part.id for part in ast.walk(node) if isinstance(part, ast.Name))
        assigned = stored_names(node) - {
            part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Load)
        }
        return [self._current[name] for name in names if name in self._current and name not in assigned]

    def _variable(self, name: str) -> Variable | None:
        is_outer = name not in self._own or name in self._left_over
        if name not in self._current and is_outer and is_quantity(self._namespace.get(name)):
            self._current[name] = Variable(name, _kept(self._namespace[name]))
            self.outer.append(self._current[name])
        return self._current.get(name)


class _ReturnsRaised(ast.NodeTransformer):
    """A statement is run outside its function, where `return` means nothing."""

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Return):
            kept = ast.parse(f"{RESULT} = {ast.unparse(node.value) if node.value else None}; raise _Returned").body
            for part in (part for statement in kept for part in ast.walk(statement)):
                ast.copy_location(part, node)
            return kept
        return node if isinstance(node, ast.FunctionDef | ast.ClassDef) else self.generic_visit(node)


def is_quantity(held: object) -> bool:
    """Tells whether a Python object is a number, with or without a unit."""
    try:
        return not isinstance(held, str) and bool(read_quantity(held))
    except CalcError:
        return False


def _kept(held: object) -> object:
    """Gives a copy where Pint could convert the quantity in place."""
    return copy.copy(held) if is_of_pint(held) else held


def _constants(held: object) -> list[ast.expr]:
    """Writes out a short list of quantities."""
    if not isinstance(held, list | tuple) or len(held) > MAX_ENTRIES or not all(map(is_quantity, held)):
        return []
    return [measure(entry) for entry in held]


def _refuse_foreign(name: str, held: object) -> None:
    """A quantity of another library would leave a note without numbers."""
    if all(hasattr(held, method) for method in ("__float__", "__mul__")) and not (
        hasattr(held, "shape") or isinstance(held, Number) or is_of_forallpeople(held)
    ):
        raise NoteError(
            f"{name} is a {type(held).__name__}, which a note cannot read. Use floats, Pint or forallpeople."
        )
