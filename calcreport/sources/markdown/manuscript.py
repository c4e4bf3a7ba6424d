"""Reads the whole text of a note into its parts, in their order. Nothing is worked out yet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, islice
from typing import Any

from markdown_it.tree import SyntaxTreeNode

from calcreport.note.markdown import syntax_tree
from calcreport.sources.markdown import INPUTS
from calcreport.sources.markdown.fences import fence_faults, inner_lines, is_calc
from calcreport.sources.markdown.front_matter import FrontMatter, front_matter_of
from calcreport.sources.markdown.lines import LineReader
from calcreport.sources.markdown.places import MAX_FAULTS, Fault, Faults, Span
from calcreport.sources.markdown.statements import Input, Statement
from calcreport.sources.markdown.typography import SPACES

MAX_LINES = 10_000
MAX_LINE_LENGTH = 10_000


@dataclass(frozen=True)
class Passage:
    """A heading, a paragraph, a list or a table."""

    node: SyntaxTreeNode
    span: Span


@dataclass(frozen=True)
class Manuscript:
    text: str  # with plain spaces, and as long as the file's
    front: FrontMatter
    parts: Sequence[Passage | Statement]
    defined: Mapping[str, int]  # the offset of each name
    faults: Sequence[Fault]

    @property
    def inputs(self) -> dict[str, Input]:
        return {part.name: part for part in self.parts if isinstance(part, Input)}

    @property
    def tables(self) -> dict[str, Any]:
        """All that is stated, as it was typed, in the shape of an input file."""
        inputs = {name: " ".join(statement.typed.text.split()) for name, statement in self.inputs.items()}
        return {"project": self.front.project, INPUTS: inputs, "given": self.front.given}


@lru_cache(maxsize=4)
def manuscript_of(typed: str) -> Manuscript:
    """Reads a note's text. What cannot be read is among its `faults`."""
    text, faults = typed.translate(SPACES), Faults()
    texts = text.split("\n")
    lines = [*map(Span, texts, accumulate((len(line) + 1 for line in texts), initial=0))]
    if fault := next(_past_limits(lines), None):
        return Manuscript(text, FrontMatter(), [], {}, [fault])
    front, reader = front_matter_of(lines, faults), LineReader(faults)
    body = [Span("", line.start) for line in lines[: front.length]] + lines[front.length :]
    parts: list[Passage | Statement] = []
    with faults.caught(0):
        tree = syntax_tree("\n".join(line.text for line in body), has_values=True)
        faults += islice(fence_faults(tree, body), MAX_FAULTS + 1)
        for node in tree.children:
            first, end = node.map or (0, 1)
            if is_calc(node):
                parts += reader.statements(inner_lines(node, body)[0])
            else:
                if node.type == "fence":
                    reader.excuse(inner_lines(node, body)[0] if faults else [])
                parts.append(
                    Passage(node, Span(text[body[first].start : body[min(end, len(body)) - 1].end], body[first].start))
                )
    return Manuscript(text, front, parts, dict.fromkeys(reader.excused, 0) | reader.defined, faults)


def _past_limits(lines: list[Span]) -> Iterator[Fault]:
    if len(lines) > MAX_LINES + 1:
        yield Fault(
            lines[MAX_LINES].start, f"a note has at most {MAX_LINES} lines, which is the limit. Split it into several."
        )
    for line in lines:
        if len(line.text) > MAX_LINE_LENGTH:
            yield Fault(line.start, f"a line has at most {MAX_LINE_LENGTH} characters, which is the limit. Break it.")
