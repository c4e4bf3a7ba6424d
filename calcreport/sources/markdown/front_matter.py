"""Reads the YAML at the top of a note: the keys of [project], and `given`. Every value is text, as it was typed."""

import json
import re
from dataclasses import dataclass, field
from typing import Annotated, Any

import yaml

from calcreport.sources.inputs.file import GivenValues
from calcreport.sources.inputs.project import ProjectTable
from calcreport.sources.inputs.table import key
from calcreport.sources.inputs.validation import validated
from calcreport.sources.markdown.places import Fault, Faults, PlacedError, Span
from calcreport.sources.markdown.typography import id_of
from calcreport.support.errors import InputError, quoted
from calcreport.support.messages import _

MAX_LENGTH = 30_000
RULE = re.compile(r"\s*(?:[-–—]{3,}|—|\.\.\.)\s*")  # Word makes one long dash of three hyphens
# A comment starts with "# ", so that Beam #3 is a title.
PAIR = re.compile(
    r"(?P<lead>[ \t]*(?:- +)?(?P<key>[^\s:#'\"{\[][^\s:]*) *:[ \t]+)"
    r"(?P<value>[^\s#].*?|#\S.*?)(?P<rest>\s+#(?:\s.*)?|\s*)"
)


class FrontTable(ProjectTable):
    given: Annotated[dict[str, object], GivenValues()] = key(_("Values that replace computed ones, by their ids"), {})


@dataclass
class FrontMatter:
    lines: list[Span] = field(default_factory=list)  # between its two rules
    length: int = 0  # in lines, from the top of the file to its second rule
    project: dict[str, Any] = field(default_factory=dict)  # as it was typed
    given: dict[str, Any] = field(default_factory=dict)
    details: dict[str, Any] = field(default_factory=dict)  # the arguments of a Note
    places: dict[str, int] = field(default_factory=dict)  # of each key, by its path

    def place_of(self, path: str) -> int:
        """Returns the offset of a key, or else of the nearest that holds it."""
        while path and path not in self.places:
            path = re.sub(r"(^|[.\[])[^.\[]*$", "", path)
        return self.places.get(path, 0)


def front_matter_of(lines: list[Span], faults: Faults) -> FrontMatter:
    """Reads the front matter, if the file starts with any."""
    first = next((place for place, line in enumerate(lines) if line.text.strip()), None)
    if first is None or not RULE.fullmatch(lines[first].text):
        return FrontMatter()
    # It ends before a block at the latest, so that it can never swallow a check.
    ends = (
        place
        for place in range(first + 1, len(lines))
        if RULE.fullmatch(lines[place].text) or lines[place].text.startswith(("```", "~~~"))
    )
    last = next(ends, None)
    if last is None or not RULE.fullmatch(lines[last].text):
        faults.append(Fault(lines[first].start, "the front matter is left open. End it with a line ---."))
        return FrontMatter()
    front = FrontMatter(lines[first + 1 : last], last + 1)
    with faults.caught(lines[first].start):
        front.project = _tables(front)
        _validate(front, faults)
    return front


def _validate(front: FrontMatter, faults: Faults) -> None:
    try:
        details = validated(FrontTable, front.project).details()
    except InputError as error:
        for line in str(error).split("\n"):
            path, _colon, message = line.partition(": ")
            faults.append(Fault(front.place_of(path), f"{path}: {message}"))
        front.project.pop("given", None)
        return
    front.project.pop("given", None)
    for name, value in details.pop("given", {}).items():
        with faults.caught(place := front.place_of(f"given.{name}")):
            if id_of(name) in front.given:
                raise InputError(f"{name} is given twice. Keep one.")
            front.given[id_of(name)], front.places[f"given.{id_of(name)}"] = value, place
    front.details = details


def _tables(front: FrontMatter) -> dict[str, Any]:
    lines = front.lines
    text = "\n".join(
        _quoted(line.text, below.text) for line, below in zip(lines, [*lines[1:], Span("", 0)], strict=False)
    )
    if len(text) > MAX_LENGTH or max(map(text.count, "[{")) > 200:
        raise InputError(f"front matter has at most {MAX_LENGTH} characters, and 200 brackets.")
    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except (yaml.YAMLError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        place = lines[min(mark.line, len(lines) - 1) if mark else 0].start
        raise PlacedError(
            "the front matter cannot be read here. Write one key to a line, as in job: 2041.", place
        ) from None
    if root is not None and not isinstance(root, yaml.MappingNode):
        raise PlacedError(
            "the front matter needs keys, each with a colon and a space, as in job: 2041.", lines[0].start
        )
    tables: dict[str, Any] = _content(root, "", front, set()) if root else {}
    return tables


def _quoted(line: str, below: str) -> str:
    """Puts quotes round a plain value, so that a colon or a bracket in it is no YAML."""
    found = PAIR.fullmatch(line) if len(line) < 1000 else None
    if not found or (below.strip() and len(below) - len(below.lstrip()) > found.start("key")):
        return line
    value = found["value"]
    if found["key"] in ("given", "revisions") or (value[0] in "\"'|>" and _is_yaml_text(line)):
        return line
    return found["lead"].replace("\t", " ") + json.dumps(
        re.sub(r"^[“„‘«] ?(.*?) ?[”“’»]$", r"\1", value), ensure_ascii=False
    )


def _is_yaml_text(line: str) -> bool:
    try:
        return bool(yaml.compose(line, yaml.BaseLoader))
    except (yaml.YAMLError, ValueError):
        return False


def _content(node: yaml.Node, path: str, front: FrontMatter, met: set[int]) -> Any:
    place = front.lines[min(node.start_mark.line, len(front.lines) - 1)].start
    if id(node) in met:  # a few aliases can stand for millions of values
        raise PlacedError("front matter takes no alias. Write the value out.", place)
    met.add(id(node))
    if isinstance(node, yaml.SequenceNode):
        return [_content(entry, f"{path}[{number}]", front, met) for number, entry in enumerate(node.value, 1)]
    if not isinstance(node, yaml.MappingNode):
        return node.value.strip()
    table, stated = {}, set()
    for name, entry in node.value:
        place = front.lines[min(name.start_mark.line, len(front.lines) - 1)].start
        if not isinstance(name, yaml.ScalarNode) or name.value in stated:
            raise PlacedError(f"{quoted(name.value)} is stated twice, or is no key.", place)
        stated.add(name.value)
        front.places[inner := f"{path}.{name.value}".lstrip(".")] = place
        if (value := _content(entry, inner, front, met)) != "":
            table[name.value] = value
    return table
