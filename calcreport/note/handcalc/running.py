"""Running a function a statement at a time, so that each number is taken when it is used, and not at the end."""

import ast
import inspect
import io
import textwrap
import tokenize
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from calcreport.errors import CalcError, NoteError, quoted
from calcreport.formula.quantities import read_quantity
from calcreport.note.handcalc.translation import Translator, UnreadableError, is_conversion

RESULT = "result"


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


class _Returned(BaseException):
    pass


class Run:
    """`events` holds comments, and statements as they were run. `arguments` and `outer` are what came from outside."""

    def __init__(self, function: Callable[..., object], arguments: Mapping[str, object]) -> None:
        definition, source, self._offset = _source_of(function)
        self._file = function.__code__.co_filename
        tokens = tokenize.generate_tokens(io.StringIO(source).readline)
        self._comments = {it.start[0]: it.string.strip("# ") for it in tokens if it.type == tokenize.COMMENT}
        self._namespace = {**function.__globals__, **inspect.getclosurevars(function).nonlocals, **arguments}
        self._namespace["_Returned"] = _Returned
        self._own = set(arguments) | _stored(definition)
        self._current = {name: Variable(name, held) for name, held in arguments.items() if is_quantity(held)}
        self.arguments, self.outer = list(self._current.values()), list[Variable]()
        self.events: list[str | Statement] = []
        with suppress(_Returned):
            self._block(definition.body[ast.get_docstring(definition) is not None :], ())
        self.final = {name: variable for name, variable in self._current.items() if name in self._own}

    def _block(self, statements: Sequence[ast.stmt], conditions: Sequence[Reading]) -> None:
        for node in statements:
            above = [line for line in self._comments if line < node.lineno]
            self.events += filter(None, [" ".join(self._comments.pop(line) for line in above)])
            match node:
                case ast.If():
                    self._branch(node, conditions)
                case ast.Return(value=returned):
                    self._block([ast.copy_location(it, node) for it in self._hoisted(returned)], conditions)
                    raise _Returned
                case ast.AugAssign(target=ast.Name(id=name), op=operator, value=value):
                    self._statement(node, ast.BinOp(ast.Name(name, ast.Load()), operator, value), conditions)
                case (
                    ast.Assign(targets=[ast.Name()], value=value)
                    | ast.AnnAssign(target=ast.Name(), value=ast.expr() as value)
                ):
                    self._statement(node, value, conditions)
                case ast.Pass() | ast.Import() | ast.ImportFrom():
                    self._own -= _stored(node)
                    self._execute(node)
                case _:
                    self._statement(node, None, conditions)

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
        before = {name: read_quantity(variable.held) for name, variable in self._current.items()}
        try:
            self._execute(node)
        finally:
            for name in sorted(self._own):
                held: Any = self._namespace.get(name)
                if not is_quantity(held):
                    _refuse_foreign(name, held)
                    self._current.pop(name, None)
                elif (value is not None and name in _stored(node)) or read_quantity(held) != before.get(name):
                    self._current[name] = Variable(name, 1 * held)  # a copy, since Pint can convert in place
                    statement.writes.append(self._current[name])

    def _execute(self, node: ast.stmt) -> None:
        exec(self._compiled(ast.Module([_ReturnsRaised().visit(node)], []), "exec"), self._namespace)

    def _compiled(self, tree: ast.Module | ast.Expression, mode: str) -> Any:
        """With the lines of the user's own file, for an error to point at."""
        ast.increment_lineno(ast.fix_missing_locations(tree), self._offset)
        try:
            return compile(tree, self._file, mode)
        finally:
            ast.increment_lineno(tree, -self._offset)

    def _reading(self, node: ast.expr) -> Reading | None:
        translator = Translator(self._namespace, self._own)
        try:
            text = translator.text(node)
        except UnreadableError:
            return None
        operands = {symbol: found for symbol, name in translator.names.items() if (found := self._variable(name))}
        return Reading(text, operands) if len(operands) == len(translator.names) else None

    def _reads(self, node: ast.AST) -> list[Variable]:
        names = dict.fromkeys(part.id for part in ast.walk(node) if isinstance(part, ast.Name))
        assigned = _stored(node) - {
            it.id for it in ast.walk(node) if isinstance(it, ast.Name) and isinstance(it.ctx, ast.Load)
        }
        return [self._current[name] for name in names if name in self._current and name not in assigned]

    def _variable(self, name: str) -> Variable | None:
        if name not in self._current and name not in self._own and is_quantity(self._namespace.get(name)):
            self._current[name] = Variable(name, self._namespace[name])
            self.outer.append(self._current[name])
        return self._current.get(name)


class _ReturnsRaised(ast.NodeTransformer):
    """A statement is run outside its function, where `return` means nothing."""

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Return):
            kept = ast.parse(f"{RESULT} = {ast.unparse(node.value) if node.value else None}; raise _Returned").body
            for part in (part for each in kept for part in ast.walk(each)):
                ast.copy_location(part, node)
            return kept
        return node if isinstance(node, ast.FunctionDef | ast.ClassDef) else self.generic_visit(node)


def is_quantity(held: object) -> bool:
    try:
        return not isinstance(held, str) and bool(read_quantity(held))
    except CalcError:
        return False


def _refuse_foreign(name: str, held: object) -> None:
    """A quantity of another library would leave a note without numbers."""
    if all(hasattr(held, it) for it in ("__float__", "__mul__")) and not (
        hasattr(held, "shape") or isinstance(held, Number)
    ):
        raise NoteError(f"{name} is a {type(held).__name__}, which a note cannot read. Use floats, or Pint quantities.")


def _stored(node: ast.AST) -> set[str]:
    names = {it.id for it in ast.walk(node) if isinstance(it, ast.Name) and isinstance(it.ctx, ast.Store)}
    return names | {RESULT for it in ast.walk(node) if isinstance(it, ast.Return)}


def _source_of(function: Callable[..., object]) -> tuple[ast.FunctionDef, str, int]:
    try:
        lines, first = inspect.getsourcelines(function)
        source = textwrap.dedent("".join(lines))
        definition = ast.parse(source).body[0]
    except (OSError, TypeError, SyntaxError):
        definition = ast.Pass()
    if not isinstance(definition, ast.FunctionDef):
        raise NoteError(f"The source of {quoted(function)} cannot be read. Write it with def, in a file or a notebook.")
    return definition, source, first - 1
