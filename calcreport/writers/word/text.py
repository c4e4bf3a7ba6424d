"""Paragraphs and their text as WordprocessingML."""

import re
from collections.abc import Callable, Mapping
from xml.sax.saxutils import escape, quoteattr

from calcreport.document.inline import Gauge, Inline, LineBreak, Link, Math, Recall, Style, Styled, Text
from calcreport.formula.notation.mathml import parse
from calcreport.writers.look import Look
from calcreport.writers.math.rows import Row, fit
from calcreport.writers.math.widths import estimated_sizes
from calcreport.writers.word.equations import omml

TWIPS_TO_AN_EM = 190
QUIET, HOLDS, FAILS = "555B63", "17682F", "A51414"
# Cambria Math is wider than the font whose widths are known, and LibreOffice sets every equation in 11 or 12 points.
ROOM_FOR_MATH = 0.78
GAUGE_BLOCKS = 12
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
# In the order that the schema asks for.
PROPERTIES = ("rFonts", "b", "i", "strike", "color", "sz", "bdr", "shd", "vertAlign")
Format = Mapping[str, str]


def _value(value: object) -> str:
    return f'w:val="{value}"'


def shading(colour: str) -> str:
    """Gives the attributes of a plain fill."""
    return f'w:val="clear" w:color="auto" w:fill="{colour}"'


def math_rows(latex: str, room: float) -> list[Row]:
    """Breaks a line of math to fit."""
    return fit([(parse(latex), max(room, 5) * ROOM_FOR_MATH)], estimated_sizes)[0]


def paragraph(content: str, style: str = "", *, indent: float = 0, keeps_next: bool = False, align: str = "") -> str:
    """Wraps runs in a paragraph. `indent` is in ems."""
    properties = [
        f"<w:pStyle {_value(style)}/>" * bool(style),
        "<w:keepNext/>" * keeps_next,
        f'<w:ind w:left="{round(indent * TWIPS_TO_AN_EM)}"/>' * bool(indent),
        f"<w:jc {_value(align)}/>" * bool(align),
    ]
    return f"<w:p><w:pPr>{''.join(properties)}</w:pPr>{content}</w:p>"


def field(instruction: str, shown: str = "1") -> str:
    """Writes a field that Word fills in, such as a page's number."""
    return f"<w:fldSimple w:instr={quoteattr(instruction)}><w:r><w:t>{escape(shown)}</w:t></w:r></w:fldSimple>"


class Runs:
    """Writes inline nodes. `external` makes the id of a link to an address."""

    def __init__(self, look: Look, external: Callable[[str], str]) -> None:
        self.accent, self.tint = look.colour[1:].upper(), look.tint[1:].upper()
        self._external, self._bookmarks = external, dict[str, int]()
        small, bold = {"color": _value(QUIET), "sz": _value(16)}, {"b": ""}
        self._formats: dict[Style, Format] = {
            "strong": bold,
            "emphasis": {"i": ""},
            "struck": {"strike": ""},
            "code": {"rFonts": 'w:ascii="Consolas" w:hAnsi="Consolas"', "sz": _value(17)},
            "superscript": {"vertAlign": _value("superscript")},
            "clause": small,
            "key": small,
            "unit": small,
            "void": small,
            "given": bold | {"bdr": 'w:val="single" w:sz="4" w:space="0" w:color="000000"'},
            "case": {"color": _value(self.accent), "sz": _value(15), "shd": shading(self.tint)},
            "holds": bold | {"color": _value(HOLDS)},
            "fails": bold | {"color": _value("FFFFFF"), "shd": shading(FAILS)},
        }

    def text(self, text: Text, room: float, format_: Format | None = None) -> str:
        """Writes a text as runs."""
        return "".join(self._inline(part, room, format_ or {}) for part in text)

    def bookmark(self, anchor: str) -> str:
        """Marks the place of an anchor."""
        if not anchor:
            return ""
        name = self.name_of(anchor)
        number = self._bookmarks[anchor]
        return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/><w:bookmarkEnd w:id="{number}"/>'

    def name_of(self, anchor: str) -> str:
        """Names an anchor's bookmark. Word allows 40 plain characters and ignores their case, so it is a number."""
        return f"_calc{self._bookmarks.setdefault(anchor, len(self._bookmarks))}"

    def _inline(self, part: Inline, room: float, format_: Format) -> str:
        accented = {**format_, "color": _value(self.accent)}
        match part:
            case str():
                return _run(part, format_)
            case Math():
                return "".join(omml(row.run) for row in math_rows(part.latex, room))
            case Styled(style, content):
                return self.text(content, room, {**format_, **self._formats.get(style, {})})
            case Link(target, content, is_marked):
                return self._linked(target, self.text(content, room, accented if is_marked else format_))
            case Recall(statement, place, anchor):
                cited = _run(f"\u00a0{place}\u2002", accented | {"sz": _value(14)})
                return omml(parse(statement)) + (self._linked(f"#{anchor}", cited) if anchor else cited)
            case Gauge(length, is_over):
                blocks = "█" * round(length / 100 * GAUGE_BLOCKS)
                return _run(blocks or "▏", {"color": _value(FAILS if is_over else "6C9FD4"), "sz": _value(16)})
            case LineBreak():
                return "<w:r><w:br/></w:r>"

    def _linked(self, target: str, runs: str) -> str:
        is_internal = target.startswith("#")
        to = f'w:anchor="{self.name_of(target[1:])}"' if is_internal else f'r:id="{self._external(target)}"'
        return f"<w:hyperlink {to}>{runs}</w:hyperlink>"


def _run(words: str, format_: Format) -> str:
    properties = "".join(f"<w:{name} {format_[name]}/>" for name in PROPERTIES if name in format_)
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(NOT_IN_XML.sub(" ", words))}</w:t></w:r>'
