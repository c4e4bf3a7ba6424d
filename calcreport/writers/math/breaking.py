"""Where a line of math may break: before a relation, then before + or −, then before a product's dot."""

from collections.abc import Sequence

from calcreport.formula.notation.mathml import Element, Run

RELATIONS, SUMS, PRODUCTS = "=<>≤≥≠", "+−∧∨", "⋅/"


def parts(run: Run) -> list[Run]:
    """Splits a line at its relations: symbol | = formula | = numbers | = result"""
    found = _split(run, RELATIONS)
    # A check's "≤ 100 %" stays with its ratio.
    is_check = len(found) > 2 and found[-1][0].text != "=" and found[-1][-1].text == "%"
    return [*found[:-2], found[-2] + found[-1]] if is_check else found


def finer(run: Run) -> list[Run] | None:
    """Splits what is too wide for its column into smaller pieces. Returns None where there are none."""
    for operators in (SUMS, PRODUCTS):
        if len(pieces := _split(run, operators)) > 1:
            return pieces
    commas = [index + 1 for index, element in enumerate(run[:-1]) if element.text in (",", ";") and element.tag == "mo"]
    if commas:
        return _cut(run, commas)
    if not run:
        return None
    index = max(range(len(run)), key=lambda place: sum(1 for _ in run[place].walk()))
    opened = _opened(run[index])
    return None if opened is None else [(*run[:index], *opened, *run[index + 1 :])]


def _split(run: Run, operators: str) -> list[Run]:
    return _cut(run, [index for index, element in enumerate(run) if index and _is_between(element, operators)])


def _cut(run: Run, places: Sequence[int]) -> list[Run]:
    return [run[start:end] for start, end in zip([0, *places], [*places, len(run)], strict=True)]


def _is_between(element: Element, operators: str) -> bool:
    """Not a sign, nor the dot in a unit: those have no room before them."""
    return element.tag == "mo" and element.text in operators and element.get("lspace") != "0"


def _opened(element: Element) -> Run | None:
    """The same in a row that can break. Each opened form is in brackets of its own, so that it reads the same."""
    match element.tag, element.children:
        case _, children if any(child.tag == "mtable" for child in children):
            return None
        case "mrow", (first, *inside, last) if element.is_fenced:
            return (_fixed(first.text), *inside, _fixed(last.text))
        case "mrow", children if children:
            return children
        case "mfrac", (above, below):
            return (_fixed("["), *_grouped(above, SUMS), Element("mo", "/"), *_grouped(below, SUMS + "⋅/"), _fixed("]"))
        case "msqrt", children:
            return _raised(children, Element("mn", "1/2"))
        case "mroot", (inside, index):
            return _raised((inside,), Element("mn", f"1/{index.text}"))
        case "msup", (base, exponent) if base.is_fenced:
            return (_fixed(base.children[0].text), *base.children[1:-1], _power(base.children[-1].text, exponent))
    return None


def _grouped(element: Element, operators: str) -> Run:
    inside = element.children if element.tag == "mrow" and not element.is_fenced else (element,)
    is_needed = any(each.tag == "mo" and each.text in operators for each in inside)
    return (_fixed("("), *inside, _fixed(")")) if is_needed else inside


def _raised(inside: Run, exponent: Element) -> Run:
    return (_fixed("("), *inside, _power(")", exponent))


def _power(bracket: str, exponent: Element) -> Element:
    return Element("msup", children=(_fixed(bracket), exponent))


def _fixed(bracket: str) -> Element:
    return Element("mo", bracket, (("stretchy", "false"),))
