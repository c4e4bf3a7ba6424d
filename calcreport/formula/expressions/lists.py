"""Spells out an expression that holds lists, so that all the rest of the engine sees single values only."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from calcreport.formula.expressions.printer import python_text
from calcreport.formula.expressions.tree import (
    EXTREMES,
    OF_LISTS,
    Items,
    Node,
    Number,
    Operation,
    Spelled,
    Symbol,
    is_operation,
    walk,
)
from calcreport.support.errors import FormulaError, quoted

MAX_TERMS = 20_000  # of one formula, for all its entries together


def entry_symbol(symbol: str, index: int) -> str:
    """Names an entry in a tree. No author's symbol can look like it."""
    return f"{symbol}[{index + 1}]"


def list_symbol(symbol: str) -> str:
    """Returns the symbol of the list that an entry is from. Any other symbol stays as it is."""
    return symbol.partition("[")[0]


@lru_cache(maxsize=4096)
def needs_lists(tree: Node) -> bool:
    """Tells whether an expression writes a list out, or has a function that takes one."""
    return any(
        isinstance(node, Items)
        or is_operation(node, *OF_LISTS)
        or (is_operation(node, *EXTREMES) and len(node.children) == 1)
        for node in walk(tree)
    )


@lru_cache(maxsize=256)
def spelled_out(tree: Node, lengths: tuple[tuple[str, int], ...]) -> tuple[tuple[Node, ...], bool]:
    """Returns one expression for each entry of the result, and whether that is a list."""
    speller = _Speller(dict(lengths))
    found = speller.of(tree)
    return (tuple(found), True) if isinstance(found, list) else ((found,), False)


class _Speller:
    def __init__(self, lengths: Mapping[str, int]) -> None:
        self._lengths = lengths
        self._sizes: dict[Node, int] = {}
        self._done: dict[Node, Node | list[Node]] = {}  # the middle of a < b < c stays one node

    def of(self, node: Node) -> Node | list[Node]:
        if node not in self._done:
            found = self._done[node] = self._spelled(node)
            made = _entries(found)
            self._sizes |= {part: 1 + sum(self._sizes.get(child, 1) for child in part.children) for part in made}
            if sum(self._sizes[part] for part in made) > MAX_TERMS:
                raise FormulaError(f"written out, it has more than {MAX_TERMS} terms. Give each sum a step of its own.")
        return self._done[node]

    def _spelled(self, node: Node) -> Node | list[Node]:
        if type(node) is Symbol and node.name in self._lengths:
            return [Symbol((), entry_symbol(node.name, index)) for index in range(self._lengths[node.name])]
        parts = [self.of(child) for child in node.children]
        has_list = any(isinstance(part, list) for part in parts)
        entries = [entry for part in parts for entry in _entries(part)]
        if isinstance(node, Items):
            if has_list:
                raise FormulaError("a list cannot hold another list.")
            return entries
        if is_operation(node, "interp"):
            return _table(node, *parts)
        if isinstance(node, Operation) and node.operator in ("sum", "count", *EXTREMES):
            if len(parts) == 1 and not has_list:
                wanted = "a list" if node.operator == "count" else "a list, or two values or more"
                raise FormulaError(f"{node.operator} takes {wanted}, and {_shown(node.children[0])} is one value.")
            if node.operator == "count":
                return Spelled((Number((), str(len(entries)), len(entries)),), "sum", node)
            if has_list or node.operator == "sum":
                return Spelled(tuple(entries), node.operator if len(entries) > 1 else "sum", node)
        if not has_list:
            return replace(node, children=tuple(entries)) if entries else node
        count = _common_length(node.children, parts)
        columns = (part if isinstance(part, list) else [part] * count for part in parts)
        return [replace(node, children=row) for row in zip(*columns, strict=True)]


def _table(node: Node, sought: Node | list[Node], *rows: Node | list[Node]) -> Node | list[Node]:
    if not all(isinstance(row, list) and len(row) > 1 for row in rows):
        raise FormulaError("interp takes a value and two lists of two entries or more, as in interp(t, ts, ks).")
    _common_length(node.children[1:], list(rows))
    table = [entry for row in rows for entry in _entries(row)]
    readings: list[Node] = [Spelled((entry, *table), "interp", node) for entry in _entries(sought)]
    return readings if isinstance(sought, list) else readings[0]


def _common_length(nodes: tuple[Node, ...], parts: list[Node | list[Node]]) -> int:
    (first, count), *others = (
        (node, len(part)) for node, part in zip(nodes, parts, strict=True) if isinstance(part, list)
    )
    for other, length in others:
        if length != count:
            raise FormulaError(
                f"{_shown(first)} has {count} entries and {_shown(other)} has {length}, so they do not match."
            )
    return count


def _entries(part: Node | list[Node]) -> list[Node]:
    return part if isinstance(part, list) else [part]


def _shown(node: Node) -> str:
    return quoted(python_text(node))[1:-1]
