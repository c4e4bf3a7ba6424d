"""Rewrites an expression as an engineer types it, 2 · 4 mm + σ², into the text of a Formula."""

import re
from collections.abc import Container
from dataclasses import dataclass, field

from calcreport.formula.expressions.parser import MAX_LENGTH
from calcreport.formula.expressions.tree import EXTREMES, FUNCTIONS
from calcreport.formula.quantities.reading import read_quantity
from calcreport.formula.quantities.series import DOUBTFUL_COMMA, doubtful_comma
from calcreport.formula.quantities.spelling import SUPERSCRIPTS
from calcreport.sources.markdown.measures import KEYWORDS, FoundUnit, unit_after
from calcreport.sources.markdown.places import PlacedError, Span
from calcreport.sources.markdown.typography import NAME, id_of
from calcreport.support.errors import CalcError, quoted

TOKEN = re.compile(
    rf"\s*(?:(?P<number>\.?[0-9])|(?P<name>{NAME})|(?P<quoted>'[^']*'|\"[^\"]*\")|(?P<raised>[{SUPERSCRIPTS}]+)"
    r"|(?P<sign>\*\*|[<>=!]=|=[<>]|\S))"
)
WHOLE, EXPONENT = r"(?:[1-9]\d{0,2}(?: \d{3})+(?!\d)|\d+)", r"(?:[eE][-+]?\d+)?"
NUMBER = re.compile(rf"(?:{WHOLE}(?:\.\d*)?|\.\d+){EXPONENT}", re.ASCII)
WITH_COMMA = re.compile(rf"{WHOLE},\d+{EXPONENT}", re.ASCII)
TEN_TO_A_POWER = re.compile(rf"10(?:\s*(?:\^|\*\*)\s*(?P<power>-?[0-9]+)|(?P<raised>[{SUPERSCRIPTS}]+))")
# In an input these are one number. In a formula the first would change the order of the operations.
LONG_NUMBER = re.compile(
    rf"[0-9][0-9., ]*?\s*[*x]\s*{TEN_TO_A_POWER.pattern}|[0-9]+(?:[.,'][0-9]{{3}})+(?:[.,][0-9]+)?"
)
INCHES = r"(?:\d+[ -])?\d+/\d+"
FEET_AND_INCHES = re.compile(rf"""(?:\d+(?: ?ft |'[- ]?)(?:{INCHES}|\d+(?:\.\d+)?)|{INCHES}) ?(?:in\b|")""", re.ASCII)
LITERAL = re.compile(r"([-+]?) ?(?:'([^']*)'|([0-9][-+0-9.e]*))")
OPERATORS = {"^": "**", "≤": "<=", "≥": ">=", "≠": "!=", "=<": "<=", "=>": ">=", "=": "==", ";": ","}
OPERATORS |= {sign: sign for sign in ("+", "-", "*", "/", "**", "<", ">", "<=", ">=", "==", "!=", ",")}
WITH_SEVERAL_VALUES = (*EXTREMES, "sum", "interp", "hypot", "atan2", "round")
LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789-")
Quantity = str | float


@dataclass
class Expression:
    start: int
    text: str = ""
    names: dict[str, int] = field(default_factory=dict)  # each with the offset of its first use
    clashes: list[tuple[str, int]] = field(default_factory=list)  # units that are also the names of values
    stated: Quantity | list[Quantity] | None = None  # where it is only a number, or a list of numbers

    def refuse_clashes(self) -> None:
        """Stops where a unit could be meant as a value."""
        if self.clashes:
            raise clash(*self.clashes[0])


def clash(name: str, offset: int) -> PlacedError:
    """Words the question that a unit with the name of a value raises."""
    return PlacedError(
        f"{name} is a unit, and also a value of this note. For the value, write its operator with a space on each "
        f"side, as in 2 * {name}. For the unit, put the quantity in quotes, as in '2 {name}', or rename the value.",
        offset,
    )


def expression_of(span: Span, known: Container[str]) -> Expression:
    """Reads an expression or a comparison. `known` has the names of the values so far."""
    if not span.text:
        raise PlacedError("a number or a formula is missing here.", span.start)
    if len(span.text) > MAX_LENGTH:
        raise PlacedError(f"a formula has at most {MAX_LENGTH} characters. Split it into steps.", span.start)
    return _Scanner(span, known).expression()


@dataclass(frozen=True)
class _Bracket:
    sign: str
    function: str
    place: int  # in the text
    first: int  # among the pieces


class _Scanner:
    def __init__(self, span: Span, known: Container[str]) -> None:
        self._text, self._start, self._known = span.text.replace("\n", " "), span.start, known
        self._has_semicolons = ";" in self._text
        self._found, self._pieces, self._open = Expression(span.start), list[str](), list[_Bracket]()
        self._at, self._follows_value = 0, False

    def expression(self) -> Expression:
        while token := TOKEN.match(self._text, self._at):
            kind = str(token.lastgroup)
            self._at = token.start(kind)
            try:
                self._at = self._token(kind, token[kind])
            except PlacedError:
                raise
            except CalcError as error:
                raise self._fault(str(error)) from None
        if self._open:
            raise self._fault("this bracket is not closed.", self._open[-1].place)
        if not self._follows_value:
            raise self._fault("a value is missing at the end.", len(self._text) - 1)
        found = self._found
        found.text = re.sub(r"(?<=[(\[]) | (?=[)\],])", "", " ".join(self._pieces))
        entries = self._literals(1, -1) if self._pieces[0] == "[" and self._pieces[-1] == "]" else None
        found.stated = (
            [*map(_quantity, entries)] if entries else _quantity(found.text) if LITERAL.fullmatch(found.text) else None
        )
        return found

    def _token(self, kind: str, text: str) -> int:
        """Takes in one token, and returns where the next may start."""
        end = self._at + len(text)
        if kind == "number":
            return self._number()
        if kind == "name":
            return self._name(text, end)
        if kind == "quoted":
            read_quantity(text[1:-1])
            self._value(f"'{text[1:-1]}'")
        elif kind == "raised" and self._follows_value:
            self._pieces += ["**", f"({text.translate(LOWERED)})"]
        elif text == "√" and self._text[end:].lstrip().startswith("("):
            return self._name("sqrt", end)
        elif text in "([":
            self._opened(text, "")
        elif text in ")]":
            return self._closed(text)
        elif text in OPERATORS:
            self._operator(text)
        else:
            raise self._fault(f"{quoted(text)} has no place in a formula.")
        return end

    def _operator(self, sign: str) -> None:
        if not self._follows_value and sign not in ("+", "-"):
            raise self._fault(f"a value is missing before {sign}.")
        if sign in ",;" and (not self._takes_several or (sign == "," and self._has_semicolons)):
            raise self._fault(
                f"{quoted(sign)} is out of place. A line holds one calculation, a subscript is written as in M_c_Rd, "
                "and values are parted by either commas or semicolons."
            )
        self._pieces.append(OPERATORS[sign])
        self._follows_value = False

    def _name(self, typed: str, end: int) -> int:
        if typed in KEYWORDS:
            self._pieces.append(typed)
            self._follows_value = False
        elif self._text[end:].lstrip().startswith("("):
            self._at, function = self._text.index("(", end), typed.lower() if typed.lower() in FUNCTIONS else typed
            if id_of(typed) in self._known and function not in FUNCTIONS:
                raise self._fault("an operator is missing before this bracket. Write a product with *.")
            self._opened("(", function)
            return self._at + 1
        else:
            self._value(name := id_of(typed))
            if name not in ("pi", "deg"):
                self._found.names.setdefault(name, self._start + self._at)
        return end

    def _number(self) -> int:
        text, start = self._text, self._at
        is_bound = self._pieces[-1:] in (["/"], ["**"])  # x/3/4 in is not x over three quarters of an inch
        if (size := FEET_AND_INCHES.match(text, start)) and not is_bound:
            self._value(f"'{read_quantity(size[0])[0]!r} in'")
            return size.end()
        if re.match(r"\d+ ?ft-\d", text[start:]):
            raise self._fault("this can be a sum or a difference. Write 5 ft 3 in, or 5 ft - 3 in.")
        number, end = self._digits()
        if (power := TEN_TO_A_POWER.match(text, start)) and self._unit(power.end()):
            number, end = f"1e{power['power'] or power['raised'].translate(LOWERED)}", power.end()
        if self._pieces in ([], ["-"], ["+"]) and (long := LONG_NUMBER.match(text, start)) and long.end() > end:
            unit = self._unit(long.end())
            if (unit.end if unit else long.end()) == len(text):
                number, end = repr(read_quantity(long[0])[0]), long.end()
        if not (unit := self._unit(end)):
            self._value(number)
            return end
        read_quantity(f"{number} {unit.text}")
        self._value(f"'{number} {unit.text}'")
        return self._after(unit)

    def _digits(self) -> tuple[str, int]:
        text, start = self._text, self._at
        found = NUMBER.match(text, start)
        assert found
        if (pair := WITH_COMMA.match(text, start)) and (self._has_semicolons or not self._takes_several):
            if re.match(r"[.,][0-9]", text[pair.end() :]):  # 1,234.5 is read whole in an input, and refused elsewhere
                return found[0], found.end()
            return repr(read_quantity(pair[0])[0]), pair.end()
        if pair and self._is_doubtful(pair):
            raise self._fault(doubtful_comma(pair[0]))
        if (
            " " in found[0]
            and self._open
            and self._open[-1].sign == "["
            and not re.search("[,;]", text[self._open[-1].place :].partition("]")[0])
        ):
            raise self._fault("this can be one number or several. Put a comma between the entries.")
        return re.sub(
            r"^0+(?=\d)|^(?=\.)", lambda zeros: "" if zeros[0] else "0", found[0].replace(" ", "").lower()
        ), found.end()

    def _is_doubtful(self, pair: re.Match[str]) -> bool:
        bracket = self._open[-1]
        if bracket.sign == "[":
            return bool(DOUBTFUL_COMMA.match(self._text, pair.start())) or " " in pair[0]
        is_all = self._text.startswith(f"({pair[0]})", bracket.place) and bracket.function != "round"
        return not is_all and not self._text.startswith(".", pair.end())

    def _unit(self, start: int) -> FoundUnit | None:
        try:
            return unit_after(self._text, start, self._known)
        except CalcError as error:
            raise self._fault(str(error), len(self._text) - len(self._text[start:].lstrip())) from None

    def _after(self, unit: FoundUnit) -> int:
        self._found.clashes += [(name, self._start + place) for name, place in unit.clashes]
        if self._text[unit.end :].lstrip().startswith(("^", "**")):
            raise self._fault(
                "the power can be of the unit or of the quantity. Put the quantity in brackets.", unit.end
            )
        return unit.end

    def _opened(self, sign: str, function: str) -> None:
        self._value(function + sign)
        self._open.append(_Bracket(sign, function, self._at, len(self._pieces)))
        self._follows_value = False

    def _closed(self, sign: str) -> int:
        if not self._open or self._open[-1].sign + sign not in ("()", "[]"):
            raise self._fault("this bracket closes nothing, or one of another shape.")
        if not self._follows_value:
            raise self._fault("a value is missing before this bracket.")
        bracket = self._open.pop()
        entries = self._literals(bracket.first, None) if sign == "]" else None
        if sign == "]" and not entries and "," not in self._pieces[bracket.first :]:
            raise self._fault("square brackets make a list. To group terms, use round ones.", bracket.place)
        unit = self._unit(self._at + 1) if sign == "]" else None
        if unit:
            if not entries or any("'" in entry for entry in entries):
                raise self._fault("a unit can follow a list of bare numbers only. Give each entry its own.")
            measures = [f"'{entry.replace(' ', '')} {unit.text}'" for entry in entries]
            read_quantity(measures[0][1:-1])
            self._pieces[bracket.first :] = [piece for measure in measures for piece in (",", measure)][1:]
        self._pieces.append(sign)
        return self._after(unit) if unit else self._at + 1

    def _literals(self, first: int, end: int | None) -> list[str] | None:
        """Returns the entries among these pieces, if each is only a number or a quantity."""
        entries = " ".join(self._pieces[first:end]).split(" , ")
        return entries if all(map(LITERAL.fullmatch, entries)) else None

    def _value(self, piece: str) -> None:
        if self._follows_value:
            raise self._fault("an operator is missing before this. Write a product with *, and a unit after a number.")
        self._pieces.append(piece)
        self._follows_value = True

    @property
    def _takes_several(self) -> bool:
        return bool(self._open) and (self._open[-1].sign == "[" or self._open[-1].function in WITH_SEVERAL_VALUES)

    def _fault(self, message: str, place: int | None = None) -> PlacedError:
        return PlacedError(message, self._start + (self._at if place is None else place))


def _quantity(literal: str) -> Quantity:
    """A factor typed as 1.0 is a float, which is printed with its point."""
    found = LITERAL.fullmatch(literal)
    assert found
    sign, measure, number = found.groups()
    return sign + (measure or number) if measure or "." not in number else float(sign + number)
