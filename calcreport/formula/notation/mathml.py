"""Reads LaTeX as a tree of MathML elements, which both the browser's formulas and the PDF's are made from."""

import html
import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML

from calcreport.support.errors import OutputError, quoted

NO_FENCE = "\u2063"  # \right.


class Element(NamedTuple):
    tag: str
    text: str = ""
    attributes: tuple[tuple[str, str], ...] = ()
    children: tuple["Element", ...] = ()

    def get(self, name: str) -> str | None:
        """Returns an attribute, if the element has it."""
        return dict(self.attributes).get(name)

    def walk(self) -> Iterator["Element"]:
        """Yields the element and all inside it."""
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def is_fenced(self) -> bool:
        """True of a row between brackets that grow with it."""
        ends = self.children[:1] + self.children[-1:]
        return (
            self.tag == "mrow"
            and len(self.children) > 1
            and all(end.tag == "mo" and end.get("stretchy") != "false" for end in ends)
            and ends[0].text in "([{|‖⌊⌈⟨" + NO_FENCE
            and ends[1].text in ")]}|‖⌋⌉⟩" + NO_FENCE
        )


Run = tuple[Element, ...]


@lru_cache(maxsize=8192)
def parse(latex: str) -> Run:
    """Converts LaTeX to MathML elements."""
    source, decimal_commas = re.subn(r"(?<=\d)\{,\}(?=\d)", ".", latex)  # so that 1,5 is one number
    try:
        # A fraction in a fraction keeps its size and its spaces: a checker has to read its digits.
        mathml = LatexToMathML().convert_with_local_state(source.replace(r"\frac", r"\dfrac"), displaystyle=True)
    except LatexError as error:
        cause = re.sub(r"\x1b\[[\d;]*m|Error:", "", str(error)).strip().partition("\n")[0]
        raise OutputError(f"The formula {quoted(latex)} cannot be typeset: {cause}") from None
    # An XML parser knows only four of the named entities.
    mathml = re.sub(r"&(?!lt;|gt;|amp;|quot;)\w+;", lambda entity: html.unescape(entity[0]), mathml)
    if decimal_commas:
        mathml = re.sub(r"(<mn>\d+)\.", r"\1,", mathml)
    return _element(ElementTree.fromstring(mathml)).children


def _element(source: ElementTree.Element) -> Element:
    if source.tag == "mtext":  # bold and italic text come as HTML
        return Element("mtext", "".join(source.itertext()))
    children = tuple(_element(child) for child in source)
    if source.tag == "msup" and children[1].text == "∘":  # TeX's ring for a degree sign
        return Element("mrow", children=(children[0], Element("mtext", "°")))
    if source.tag == "msub":
        children = (children[0], _as_one_word(children[1]))
    return Element(source.tag, "" if children else source.text or "", tuple(source.attrib.items()), children)


def _as_one_word(subscript: Element) -> Element:
    """pl,Rd as one upright word, with no room left around its commas."""
    leaves = [part for part in subscript.walk() if not part.children and part.text]
    is_upright = all(part.tag in ("mi", "mn", "mo") and not is_italic(part) for part in leaves)
    is_flat = all(part.tag == "mrow" for part in subscript.walk() if part.children)
    return Element("mtext", "".join(part.text for part in leaves)) if is_upright and is_flat else subscript


def is_italic(element: Element) -> bool:
    """Tells whether an element is a letter that is set in italics."""
    return element.tag == "mi" and len(element.text) == 1 and element.get("mathvariant") != "normal"


@lru_cache(maxsize=512)
def italic(letter: str) -> str:
    """Returns the letter from Unicode's mathematical italic alphabet, where it has one."""
    name = re.sub(r"^(LATIN|GREEK) | LETTER|LUNATE ", "", unicodedata.name(letter, ""))
    try:
        return "ℎ" if letter == "h" else unicodedata.lookup(f"MATHEMATICAL ITALIC {name}")
    except KeyError:
        return letter
