"""Makes sure that no line of calculation is left unread, through a fence that is misspelt, left open or forgotten."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from markdown_it.tree import SyntaxTreeNode

from calcreport.sources.markdown.lines import ASSIGNMENT, is_a_criterion
from calcreport.sources.markdown.places import Fault, Span
from calcreport.support.errors import quoted

CALC, QUOTATION = "calc", "text"
OPENER = re.compile(r"""(?i)[\s>*+\d.)-]*(?P<marks>[`~'"´‘’“”]{2,}|`)\s*\{?\.?calc\w*\b(?!`)""")
REMEDY = "Start it with ```calc, or with ```text to print it as it is."


def is_calc(node: SyntaxTreeNode) -> bool:
    """Tells whether a node is a block of calculation."""
    return node.type == "fence" and node.info.strip().lower() == CALC


def inner_lines(fence: SyntaxTreeNode, lines: list[Span]) -> tuple[list[Span], bool]:
    """Returns the lines between a block's fences, and whether the second fence is there."""
    first, end = fence.map or (0, 0)
    is_closed = (
        end - first > 1
        and fence.content.count("\n") == end - first - 2
        and fence.markup in lines[end - 1].text
        and not lines[end - 1].text.strip(" \t>`~")
    )
    return lines[first + 1 : end - is_closed], is_closed


def fence_faults(tree: SyntaxTreeNode, lines: list[Span]) -> Iterator[Fault]:
    """Yields a fault for each place that looks like calculation, and would be printed as prose."""
    settled: set[int] = set()  # the offsets of the lines that are read, quoted on purpose, or reported
    for fence in _fences(tree):
        assert fence.map
        opener, (inner, is_closed) = lines[fence.map[0]], inner_lines(fence, lines)
        if message := _fault_of(fence, inner, is_closed):
            yield Fault(opener.part(0).start, message)
        if message or is_calc(fence) or fence.info.strip().lower() == QUOTATION:
            settled.update(line.start for line in (opener, *inner))
    for line in (line for line in lines if line.start not in settled):
        if OPENER.match(line.text):
            yield Fault(
                line.part(0).start,
                "this opens no block. Put three backticks and calc alone on a line, at the margin: ```calc",
            )
        elif is_a_criterion(line.text):
            yield Fault(
                line.part(0).start,
                "this stands outside a calc block, so it would not be checked. Move it into one, or reword it.",
            )


def _fences(node: SyntaxTreeNode) -> Iterator[SyntaxTreeNode]:
    for child in node.children:
        if child.type == "fence":
            yield child
        elif child.type != "inline":
            yield from _fences(child)


def _fault_of(fence: SyntaxTreeNode, inner: list[Span], is_closed: bool) -> str:
    kind = fence.info.strip().lower()
    if not is_closed:
        return f"this block is left open. Close it with a line {fence.markup[:10]}."
    if is_calc(fence):
        return "" if fence.level == 0 else "a calc block cannot stand in a list or a quotation. Move it to the margin."
    if any(OPENER.match(line.text) and line.text.strip().startswith(fence.markup) for line in inner):
        return f"this block is left open, and swallows a calc block. Close it with a line {fence.markup[:10]}."
    if CALC in kind or sorted(kind) == sorted(CALC) or SequenceMatcher(None, kind[:20], CALC).ratio() > 0.7:
        return f"a block {quoted(kind)} is not worked out. Did you mean calc? {REMEDY}"
    if not kind and any(ASSIGNMENT.match(line.text.strip()) for line in inner):
        return f"a block without a name is not worked out. {REMEDY}"
    return ""
