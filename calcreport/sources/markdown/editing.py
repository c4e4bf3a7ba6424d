"""Changes the inputs and the front matter in a note's text, and leaves every other character as it is."""

import json
import re
from collections.abc import Mapping
from itertools import takewhile

from calcreport.formula.quantities.series import stated
from calcreport.sources.markdown import INPUTS
from calcreport.sources.markdown.expressions import expression_of
from calcreport.sources.markdown.front_matter import PAIR
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.sources.markdown.places import Span
from calcreport.sources.markdown.typography import SIGNS, SPACES, id_of
from calcreport.support.errors import CalcError, InputError, errors_about, quoted

Location = tuple[str | int, ...]
BY_HAND = "this change cannot be made to the file as it is written. Use an editor."


def with_changes(text: str, changes: Mapping[Location, str]) -> str:
    """Returns the text with these values, each by its table and its key. An empty one takes a key out."""
    inputs = {str(key): value for (table, *_rest, key), value in changes.items() if table == INPUTS}
    text = _with_inputs(text, inputs) if inputs else text
    for (table, *_rest, key), value in changes.items():
        if table != INPUTS:
            with errors_about(f"{table}.{key}"):
                text = _with_key(text, table == "given", str(key), " ".join(value.split()))
    return text


def with_comment(text: str, comment: str) -> str:
    """Returns the text with these lines of comment at the top of its front matter, which it has."""
    start = manuscript_of(text).front.lines[0].start
    return text[:start] + comment + text[start:]


def with_revision(text: str, entry: Mapping[str, str]) -> str:
    """Returns the text with one more entry in the revision history of its front matter, which it has."""
    front = manuscript_of(text).front
    history = [line for line in front.lines if line.start >= front.places.get("revisions", len(text))]
    history[1:] = takewhile(lambda line: line.text[:1] in ("", " ", "\t", "-", "#"), history[1:])
    indent = next((found[1] for line in history if (found := re.match(r"( *)- ", line.text))), "  ")
    pairs = f"\n{indent}  ".join(f"{key}: {_as_yaml(value)}" for key, value in entry.items())
    end = (history or front.lines)[-1].end
    changed = text[:end] + "\nrevisions:" * (not history) + f"\n{indent}- {pairs}" + text[end:]
    if manuscript_of(changed).front.project != front.project | {
        "revisions": [*front.project.get("revisions", ()), entry]
    }:
        raise InputError(f"revisions: {BY_HAND}")
    return changed


def _as_yaml(value: str) -> str:
    return value if re.fullmatch(r"[\w(\[-][^#:]*", value) else json.dumps(value, ensure_ascii=False)


def _with_inputs(text: str, values: Mapping[str, str]) -> str:
    manuscript, faults = manuscript_of(text), []
    inputs, typed = (
        manuscript.inputs,
        {name: " ".join(value.translate(SPACES).split()) for name, value in values.items()},
    )
    for name, value in typed.items():
        try:
            if name not in inputs:
                raise InputError("the note has no such input.")
            earlier = {other for other, offset in manuscript.defined.items() if offset < inputs[name].start}
            if not value or (new := expression_of(Span(value.translate(SIGNS), 0), earlier).stated) is None:
                raise InputError(f"found {quoted(value)}, expected a number with its unit, or a list of them.")
            _refuse_other_kind(name, inputs[name].value.stated, new)
        except CalcError as error:
            faults.append(f"{INPUTS}.{name}: {error}")
    if faults:
        raise InputError("\n".join(faults))
    for name in sorted(typed, key=lambda name: -inputs[name].start):
        text = _replaced(text, inputs[name].typed, typed[name])
    return text


def _refuse_other_kind(name: str, old: object, new: object) -> None:
    """A bare 3 in place of 30 deg or of 2 % would be worked out without a complaint."""
    before, after = stated(name, old).unit, stated(name, new).unit
    if not after.measures_like(before) or (before.parts and not after.parts):
        raise InputError(f"it is {after.described()}, and in the note it is {before.described()}.")


def _replaced(text: str, old: Span, new: str) -> str:
    """A comment beside the value stays in its column. Those among the rows of a long list move to its end."""
    rest = text[old.end :]
    if gap := re.match(r" {2,}(?=#)", rest):
        rest = " " * max(len(gap[0]) + len(old.text.rpartition("\n")[2]) - len(new), 2) + rest[gap.end() :]
    within = "".join(f"  {comment}" for comment in re.findall("#.*", text[old.start : old.end]))
    line, newline, below = rest.partition("\n")
    return text[: old.start] + new + line + within + newline + below


def _with_key(text: str, is_given: bool, key: str, value: str) -> str:
    if not manuscript_of(text).front.length:
        text = f"---\n---\n\n{text}" if value else text
    before, wanted = manuscript_of(text), id_of(key) if is_given else key
    front, path = before.front, f"given.{wanted}" if is_given else key
    if not re.fullmatch(r"\w+", wanted):
        raise InputError(BY_HAND)
    shown = _as_yaml(value)
    if path in front.places:
        old = _entry(front.lines, front.places[path])
        pair = PAIR.fullmatch(old.text)
        lead = pair["lead"] if pair else old.text.partition(":")[0] + ": "
        new = f"{lead}{shown}{pair['rest'] if pair else ''}\n" if value else ""
        changed = text[: old.start] + new + text[old.end + 1 :]
    elif not value:
        return text
    elif is_given and "given" in front.places:
        old = _entry(front.lines, front.places["given"])
        indent = found[1] if (found := re.search(r"\n( +)\S", old.text)) else "  "
        changed = f"{text[: old.end]}\n{indent}{key}: {shown}{text[old.end :]}"
    else:
        end = sum(len(line) + 1 for line in before.text.split("\n")[: front.length - 1])
        changed = text[:end] + "given:\n  " * is_given + f"{key}: {shown}\n" + text[end:]
    after = manuscript_of(changed)
    expected = {**(front.given if is_given else front.project), wanted: value}
    if (after.front.given if is_given else after.front.project) != {
        name: held for name, held in expected.items() if held
    }:
        raise InputError(BY_HAND)
    return changed


def _entry(lines: list[Span], start: int) -> Span:
    """Returns the line of a key, with the more indented ones under it."""
    first, *below = (line for line in lines if line.start >= start)
    depth, texts = len(first.text) - len(first.text.lstrip()), [first.text]
    for line in below:
        if not line.text[: depth + 1].isspace():
            break
        texts.append(line.text)
    return Span("\n".join(texts), first.start)
