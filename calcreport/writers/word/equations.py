"""MathML as Office Math (OMML)."""

from collections.abc import Iterable
from xml.sax.saxutils import escape, quoteattr

from calcreport.formula.notation.mathml import NO_FENCE, Element, is_italic
from calcreport.support.errors import OutputError
from calcreport.writers.math.typesetting import ACCENTS, STRETCHED, ems

MATH_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
SCRIPTS = {"msub": ("sSub", "sub"), "msup": ("sSup", "sup"), "msubsup": ("sSubSup", "sub", "sup")}
LIMITS = {"munder": "limLow", "mover": "limUpp"}
BARS = {"overline": "top", "underline": "bot"}
# Word reads these by their meaning, and sets the room around them.
OPERATORS = frozenset("=<>≤≥≠+−⋅×±")


def omml(run: Iterable[Element]) -> str:
    """Writes a run as one equation."""
    elements = tuple(run)
    # An operator needs something before it, or LibreOffice shows an error in its place.
    opening = _word("\u200b") if elements and elements[0].tag == "mo" and elements[0].text in OPERATORS else ""
    return f"<m:oMath>{opening}{_row(elements)}</m:oMath>"


def _row(elements: Iterable[Element]) -> str:
    return "".join(map(_element, elements)) or _word("\u200b")


def _part(tag: str, *elements: Element) -> str:
    return f"<m:{tag}>{_row(elements)}</m:{tag}>"


def _letters(text: str, style: str = "") -> str:
    own = f"<m:rPr>{style}</m:rPr>" if style else ""
    return f'<m:r>{own}<w:rPr>{MATH_FONT}</w:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _word(text: str) -> str:
    """Sets upright letters that no program takes for a function or a command."""
    return _letters(text, "<m:nor/>")


def _element(element: Element) -> str:
    match element.tag, element.children:
        case "mi", _ if is_italic(element):
            return _letters(element.text)
        case "mo", _ if element.text in OPERATORS and (element.get("lspace") != "0" or element.text == "−"):
            return _letters(element.text)
        case "mi" | "mn" | "mtext" | "mo", _:
            return "" if element.text == "\u2061" else _word(element.text + " " * (element.text in (",", ";")))
        case "mspace", _:
            return _word("\u2009") if ems(element.get("width") or "") > 0 else ""
        case "mrow", (first, *inside, last) if element.is_fenced:
            opening, closing = (quoteattr(end.text.strip(NO_FENCE)) for end in (first, last))
            return (
                f"<m:d><m:dPr><m:begChr m:val={opening}/><m:endChr m:val={closing}/></m:dPr>{_part('e', *inside)}</m:d>"
            )
        case "mrow" | "mstyle" | "mpadded" | "mtd", children:
            return "".join(map(_element, children))
        case "mphantom", children:
            return f'<m:phant><m:phantPr><m:show m:val="0"/></m:phantPr>{_part("e", *children)}</m:phant>'
        case "menclose", children:
            sides = "".join(f'<m:hide{side} m:val="1"/>' for side in ("Top", "Bot", "Left", "Right"))
            struck = "" if element.get("notation") == "box" else f'{sides}<m:strikeBLTR m:val="1"/>'
            return f"<m:borderBox><m:borderBoxPr>{struck}</m:borderBoxPr>{_part('e', *children)}</m:borderBox>"
        case "mtable", rows:
            count = max(len(row.children) for row in rows)
            cells = ([*(_part("e", cell) for cell in row.children), *[_part("e")] * count][:count] for row in rows)
            return "<m:m>" + "".join(f"<m:mr>{''.join(row)}</m:mr>" for row in cells) + "</m:m>"
        case "mfrac", (above, below):
            kind = '<m:fPr><m:type m:val="noBar"/></m:fPr>' if element.get("linethickness") == "0" else ""
            return f"<m:f>{kind}{_part('num', above)}{_part('den', below)}</m:f>"
        case "msqrt", children:
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{_part("e", *children)}</m:rad>'
        case "mroot", (inside, index):
            return f"<m:rad>{_part('deg', index)}{_part('e', inside)}</m:rad>"
        case "mover", (base, accent) if accent.text in ACCENTS:
            mark = ACCENTS[accent.text].replace("\u0304", "\u0305")  # Word's own bar
            return f'<m:acc><m:accPr><m:chr m:val="{mark}"/></m:accPr>{_part("e", base)}</m:acc>'
        case tag, (base, mark) if STRETCHED.get((tag, mark.text)) in BARS:
            place = BARS[STRETCHED[tag, mark.text]]
            return f'<m:bar><m:barPr><m:pos m:val="{place}"/></m:barPr>{_part("e", base)}</m:bar>'
        case tag, (base, *scripts) if tag in SCRIPTS:
            name, *corners = SCRIPTS[tag]
            return f"<m:{name}>{_part('e', base)}{''.join(map(_part, corners, scripts))}</m:{name}>"
        case tag, (base, limit) if tag in LIMITS:
            return f"<m:{LIMITS[tag]}>{_part('e', base)}{_part('lim', limit)}</m:{LIMITS[tag]}>"
        case "munderover", (base, below, above):
            return _element(Element("mover", children=(Element("munder", children=(base, below)), above)))
    raise OutputError(f"A formula holds <{element.tag}>, which cannot be written for Word.")
