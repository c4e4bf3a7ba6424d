"""Reads the lines of the `calc` blocks as statements. One that cannot be read is a fault, and is never passed over."""

import keyword
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from calcreport.formula import Rule
from calcreport.formula.expressions.parser import MAX_LENGTH, parse_condition, parse_equation
from calcreport.formula.quantities.vocabulary import typed_unit
from calcreport.sources.markdown.expressions import Expression, expression_of
from calcreport.sources.markdown.library import find_entry
from calcreport.sources.markdown.measures import COMMON
from calcreport.sources.markdown.places import Faults, PlacedError, Span
from calcreport.sources.markdown.statements import (
    Check,
    Disabled,
    Form,
    Import,
    Input,
    Remark,
    Require,
    Show,
    Statement,
    Step,
    Use,
)
from calcreport.sources.markdown.typography import NAME, SIGNS, id_of
from calcreport.support.errors import CalcError, UnitError, nearest

FORMS = {
    "check": "check bending: M_Ed <= M_Rd",
    "require": "require h / t <= 200",
    "solve": "solve x: x^2 = A from 1 mm to 1 m",
    "use": "use en1993_1_3.screws.PULL_THROUGH with d_w = d_2",
    "from": 'from "loads.md" use q_Ed, s',
    "show": "show M_Ed, W",
}
KEYWORD = re.compile(rf"(?i)({'|'.join(FORMS)})\b(?!\s*:?=)")
REMARK = re.compile(r"(?i)(assume|not[ _]checked|warn)\b(?!\s*:?=)\s*:?")
ASSIGNMENT = re.compile(rf"(?P<name>{NAME})\s*:?=(?![=<>])")
CHECK = re.compile(r"(?:\s*(?P<id>\w[\w.-]*)?\s*:)?")
SOLVE = re.compile(
    rf"(?s)(?P<name>{NAME})\s*:(?P<left>(?:[^=]|(?<=[<>!])=)+)(?<![<>!])==?(?P<right>(?:[^=]|(?<=[<>!])=)+)"
    r"\bfrom\b(?P<low>.+)\bto\b(?P<high>.+)"
)
USE = re.compile(rf"(?s)(?P<path>[\w.]+)(?:\s+as\s+(?P<name>{NAME}))?(?:\s+with\s(?P<bindings>.+))?")
IMPORT = re.compile(r"""(?s)(["'])(?P<file>.+)\1\s+use\s(?P<names>.+)""")
IMPORTED = re.compile(rf"(?P<id>(?:\w+\.)*(?P<last>{NAME}))(?:\s+as\s+(?P<name>{NAME}))?")
ARROW = re.compile(r"--?>|→")
DIGITS = re.compile(r"(?:^|[\s,;]\s*)([0-9]{1,3}) ?(?:digits?|figures?|s\.?f\.?)$")
RELATION = re.compile("[<>≤≥⩽⩾]")
MAX_SOLVES = 200


def is_a_criterion(line: str) -> bool:
    """Tells whether a line of prose or a comment reads as a check or a requirement."""
    found = re.match(r"[\W\d]*(?i:check|require)\b", line)
    if not found or not RELATION.search(code := line[found.end() :].partition("#")[0].translate(SIGNS)):
        return False
    label = CHECK.match(code)
    assert label
    if label["id"] and found[0].islower():
        return True
    try:
        return bool(parse_condition(expression_of(Span(code[label.end() :].strip(" `'|"), 0), ()).text))
    except CalcError:
        return False


class LineReader:
    """Reads one block after another. `defined` has the offset of each name so far, also of a line with a fault."""

    def __init__(self, faults: Faults) -> None:
        self._faults, self._solves = faults, 0
        self.defined: dict[str, int] = {}
        self.excused: set[str] = set()

    def statements(self, lines: list[Span]) -> list[Statement]:
        """Reads the lines of a block."""
        found: list[Statement] = []
        for code, comments in _joined(lines):
            if self._faults.is_full:
                break
            found += [
                Disabled(start=comment.start)
                for comment in comments
                if is_a_criterion(comment.text) and (not code.text or comment.text.lstrip("# ")[0].islower())
            ]
            if code.text:
                with self._faults.caught(code.start):
                    found.append(_titled(self._statement(code), " ".join(comment.text for comment in comments)))
        return found

    def excuse(self, lines: list[Span]) -> None:
        """Notes the names in a block whose fence has a fault, so that their uses are not faults too."""
        for line in lines:
            if found := ASSIGNMENT.match(line.text.strip()):
                with suppress(CalcError):
                    self.excused.add(id_of(found["name"]))

    def _statement(self, code: Span) -> Statement:
        if len(code.text) > MAX_LENGTH:
            raise PlacedError(f"a line has at most {MAX_LENGTH} characters. Split it into steps.", code.start)
        if found := REMARK.match(code.text):
            if not (text := code.part(found.end())).text:
                raise PlacedError(f"the words are missing after {found[1]}.", code.start)
            return Remark(found[1].lower().replace("_", " "), text, start=code.start)
        signs = Span(code.text.translate(SIGNS), code.start)
        if found := KEYWORD.match(signs.text):
            word, rest = found[1].lower(), signs.part(found.end())
            readers = {
                "check": self._check,
                "require": self._require,
                "solve": self._solve,
                "use": self._use,
                "show": self._show,
            }
            statement = self._import(rest, code) if word == "from" else readers[word](rest)
            if statement is None:
                raise PlacedError(f"this line cannot be read. Write it like: {FORMS[word]}", code.start)
            return replace(statement, start=code.start)
        if found := ASSIGNMENT.match(signs.text):
            return self._assignment(signs.group(found, "name"), signs.part(found.end()))
        raise PlacedError(f"this line cannot be read.{_advice(code.text)}", code.start)

    def _assignment(self, typed: Span, rest: Span) -> Statement:
        try:
            body, form = _split_form(rest)
            value = expression_of(body, self.defined)
        finally:
            name = self._define(typed)
        if value.stated is not None and form.digits is None:
            return Input(name, value, body, form, start=typed.start)
        return _step(name, value, form, typed.start)

    def _solve(self, rest: Span) -> Statement | None:
        body, form = _split_form(rest)
        if not (found := SOLVE.fullmatch(body.text)):
            if named := re.match(rf"{NAME}(?=\s*:)", body.text):
                self._define(body.group(named, 0))
            return None
        name, self._solves = self._define(body.group(found, "name")), self._solves + 1
        if self._solves > MAX_SOLVES:
            raise PlacedError(f"a note solves at most {MAX_SOLVES} equations.", rest.start)
        parts = [self._formula(body.group(found, part)) for part in ("left", "right", "low", "high")]
        left, right, low, high = (part.text for part in parts)
        names = {used: offset for part in reversed(parts) for used, offset in part.names.items() if used != name}
        return _step(
            name, Expression(parts[0].start, f"solve({name}, ({left}) == ({right}), {low}, {high})", names), form, 0
        )

    def _check(self, rest: Span) -> Statement:
        label = CHECK.match(rest.text)
        assert label
        return Check(label["id"] or "", self._condition(rest.part(label.end())), start=0)

    def _require(self, rest: Span) -> Statement:
        return Require(self._condition(rest.part(rest.text.startswith(":"))), start=0)

    def _use(self, rest: Span) -> Statement | None:
        if not (found := USE.fullmatch(rest.text)):
            return None
        try:
            entry = find_entry(found["path"])
        except CalcError as error:
            raise PlacedError(str(error), rest.start) from None
        name = ""
        if isinstance(entry.content, Rule):
            name = self._define(rest.group(found, "name") if found["name"] else Span(entry.content.name, rest.start))
        bindings: dict[str, Expression] = {}
        for pair in _split(rest.group(found, "bindings"), rf"[,;](?=\s*{NAME}\s*=)") if found["bindings"] else ():
            if not (bound := ASSIGNMENT.match(pair.text)) or id_of(bound["name"]) in bindings:
                return None
            value = bindings[id_of(bound["name"])] = self._formula(pair.part(bound.end()))
            if value.stated is None and value.text not in value.names:
                raise PlacedError("with takes a name or a quantity. Work this out in a step first.", value.start)
        return Use(entry, name, bindings, start=0)

    def _import(self, rest: Span, code: Span) -> Statement | None:
        if not (found := IMPORT.fullmatch(rest.text)):
            return None
        names = {}
        for part in _split(rest.group(found, "names"), "[,;]"):
            if not (named := IMPORTED.fullmatch(part.text)):
                return None
            names[self._define(part.group(named, "name" if named["name"] else "last"))] = part.group(named, "id")
        file = rest.group(found, "file")  # its dashes and apostrophes stay as they were typed
        return Import(code.part(file.start - code.start, file.end - code.start), names, start=0)

    def _show(self, rest: Span) -> Statement | None:
        parts = list(_split(rest, "[,;]"))
        is_plain = all(re.fullmatch(NAME, part.text) for part in parts)
        return Show({id_of(part.text): part.start for part in parts}, start=0) if is_plain else None

    def _formula(self, span: Span) -> Expression:
        expression = expression_of(span, self.defined)
        expression.refuse_clashes()
        return expression

    def _condition(self, span: Span) -> Expression:
        condition = self._formula(span)
        try:
            parse_condition(condition.text)
        except CalcError as error:
            raise PlacedError(str(error), span.start) from None
        return condition

    def _define(self, typed: Span) -> str:
        name = id_of(typed.text)
        if name in ("pi", "deg") or (keyword.iskeyword(name) and name != "lambda"):
            raise PlacedError(f"{typed.text} has a meaning of its own in a formula. Choose another name.", typed.start)
        if name in self.defined:
            raise PlacedError(f"{name} is defined twice. A name has one value in a note: choose another.", typed.start)
        self.defined[name] = typed.start
        return name


def _step(name: str, formula: Expression, form: Form, start: int) -> Step:
    formula.refuse_clashes()
    try:
        parse_equation(f"{name} = {formula.text}")
    except CalcError as error:
        raise PlacedError(str(error), formula.start) from None
    return Step(name, formula, form, start=start)


def _joined(lines: list[Span]) -> Iterator[tuple[Span, list[Span]]]:
    """Yields each statement with its comments. It goes on in the next line after an operator or in a bracket."""
    code, comments = Span("", 0), list[Span]()
    for line in lines:
        words = line.text.strip()
        if code.text and (KEYWORD.match(words) or REMARK.match(words) or ASSIGNMENT.match(words) or not _goes_on(code)):
            yield code.part(0), comments
            code, comments = Span("", 0), []
        # A remark is all text, and the name of a file can hold a #.
        found = None if REMARK.match(words) else re.match(r"""(?:\s*(?i:from)\s+["“][^"”]*["”])?[^#]*#""", line.text)
        own = Span(line.text[: found.end() - 1] if found else line.text, line.start)
        comments += [line.part(found.end())] if found else []
        if code.text:
            code = Span(code.text.ljust(own.start - code.start) + own.text, code.start)
        elif own.text.strip():
            code = own
        else:
            yield Span("", line.start), comments
            comments = []
    if code.text:
        yield code.part(0), comments


def _goes_on(code: Span) -> bool:
    text = code.text.translate(SIGNS).strip()
    is_open = sum(map(text.count, "([")) > sum(map(text.count, ")]"))
    is_cut = text.endswith((*"+-*/,;=", " else")) and not REMARK.match(text)
    return len(text) <= MAX_LENGTH and (is_cut or (is_open and not REMARK.match(text)))


def _split(span: Span, separator: str) -> Iterator[Span]:
    start = 0
    for found in re.finditer(rf"{separator}|\Z", span.text):
        yield span.part(start, found.start())
        start = found.end()


def _split_form(span: Span) -> tuple[Span, Form]:
    if not (arrow := ARROW.search(span.text)):
        return span, Form()
    wish = span.part(arrow.end())
    digits = DIGITS.search(wish.text)
    unit = wish.text[: digits.start() if digits else None].strip(" ,;")
    if not unit and not digits:
        raise PlacedError("a unit is missing after the arrow, as in -> cm3, or -> cm3, 5 digits.", wish.start - 1)
    try:
        typed_unit(unit)
    except UnitError as error:
        word = re.search(r'"([^\W\d]+)" is not a known', str(error))
        raise PlacedError(f"{word[0]} unit.{nearest(word[1], COMMON)}" if word else str(error), wish.start) from None
    return span.part(0, arrow.start()), Form(unit or None, int(digits[1]) if digits else None)


def _titled(statement: Statement, comment: str) -> Statement:
    title, bracket, ref = comment.strip("# ").rpartition("[")
    if not bracket or not ref.endswith("]") or "]" in ref[:-1]:
        title, ref = comment.lstrip("# "), "]"
    return replace(statement, title=" ".join(title.split()), ref=ref[:-1].strip())


def _advice(text: str) -> str:
    if text.startswith(("```", "~~~")):
        return " The block above is left open: close it with a line of three backticks."
    if hint := nearest(re.split(r"[\s:]", text)[0], [*FORMS, "assume"]):
        return hint
    if RELATION.search(text):
        return " A comparison starts with check, or with require."
    if re.match(r"\w+,\w+\s*=", text):
        return " Join subscripts with _, as in M_c_Rd."
    return " Write name = formula. Words belong after #, or outside the block."
