"""Finds the Python that is imported: the body of a function, or a notebook's cell."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calcreport.support.errors import NoteError, quoted

RESULT = "result"


@dataclass(frozen=True)
class Source:
    body: Sequence[ast.stmt]
    text: str
    file: str
    offset: int  # the lines of the file above the text
    namespace: dict[str, Any]  # in which it runs

    @property
    def names_read(self) -> list[str]:
        """Lists the names that it reads, in their order."""
        names = (part for node in self.body for part in ast.walk(node) if isinstance(part, ast.Name))
        return list(dict.fromkeys(name.id for name in names if isinstance(name.ctx, ast.Load)))


def source_of(function: Callable[..., object]) -> Source:
    """Reads the body of a function."""
    try:
        lines, first = inspect.getsourcelines(function)
        text = textwrap.dedent("".join(lines))
        definition = ast.parse(text).body[0]
    except (OSError, TypeError, SyntaxError):
        definition = ast.Pass()
    if not isinstance(definition, ast.FunctionDef):
        raise NoteError(f"The source of {quoted(function)} cannot be read. Write it with def, in a file or a notebook.")
    body = definition.body[ast.get_docstring(definition) is not None :]
    namespace = {**function.__globals__, **inspect.getclosurevars(function).nonlocals}
    return Source(body, text, function.__code__.co_filename, first - 1, namespace)


def stored_names(node: ast.AST) -> set[str]:
    """Collects the names that a statement assigns."""
    names = {part.id for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)}
    return names | {RESULT for part in ast.walk(node) if isinstance(part, ast.Return)}
