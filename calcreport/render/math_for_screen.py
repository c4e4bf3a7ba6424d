"""Math for the browser: MathML in pieces that can wrap, with each symbol linked to where it is defined."""

from collections.abc import Mapping
from html import escape

from markupsafe import Markup

from calcreport.formula.mathml import Element, Run, italic, parse
from calcreport.render import breaking

Links = Mapping[str, tuple[str, str]]  # for a symbol's LaTeX, the anchor of its definition and its meaning
# A browser cannot be asked for widths, so they are judged by the number of characters.
EMS_TO_A_CHARACTER = 0.55


class ScreenMath:
    def __init__(self) -> None:
        self.characters = set("√∛‾⌊⌋⌈⌉")

    def inline(self, latex: str, room: float, links: Links | None = None) -> Markup:
        return Markup("<wbr>".join(self._part(part, room, links or {}) for part in breaking.parts(parse(latex))))

    def equation(self, latex: str, room: float, links: Links | None = None) -> Markup:
        run = parse(latex)
        head, *rest = (self._part(part, room, links or {}) for part in breaking.parts(run))
        if _width(breaking.parts(run)[0]) > room / 4:
            head, rest = "", [head, *rest]
        return Markup(f'<div class="math-line">{head}<div class="math-parts">{"".join(rest)}</div></div>')

    def _part(self, part: Run, room: float, links: Links) -> str:
        targets = {parse(symbol): target for symbol, target in links.items()}
        # An operator that starts a row is a prefix to the browser, unless something stands before it.
        pieces = (f"<mrow></mrow>{self._row(piece, targets)}" for piece in _pieces(part, 0.85 * room))
        maths = "<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces)
        return f'<span class="math-part">{maths}</span>'

    def _row(self, run: Run, targets: Mapping[Run, tuple[str, str]]) -> str:
        return "".join(self._markup(element, targets) for element in run)

    def _markup(self, element: Element, targets: Mapping[Run, tuple[str, str]]) -> str:
        if target := targets.get((element,)):
            anchor, meaning = map(escape, target)
            return f'<mtext><a href="#{anchor}" title="{meaning}"><math>{self._markup(element, {})}</math></a></mtext>'
        self.characters.update(element.text, map(italic, element.text))
        attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.attributes)
        inside = self._row(element.children, {} if element.tag in ("msub", "mover") else targets)
        return f"<{element.tag}{attributes}>{escape(element.text)}{inside}</{element.tag}>"


def _pieces(run: Run, room: float) -> list[Run]:
    pieces, pending = [], [run]
    while pending:
        piece = pending.pop()
        if _width(piece) > room and (finer := breaking.finer(piece)):
            pending.extend(reversed(finer))
        else:
            pieces.append(piece)
    return pieces


def _width(run: Run) -> float:
    return sum(
        max(_width((child,)) for child in element.children)
        if element.tag == "mfrac"
        else EMS_TO_A_CHARACTER * len(element.text) + _width(element.children)
        for element in run
    )
