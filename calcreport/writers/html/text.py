"""A line of text as HTML."""

from typing import Any, Protocol

from markupsafe import Markup, escape

from calcreport.document.inline import Gauge, Inline, LineBreak, Link, Math, Recall, Style, Styled, Text

TAGS: dict[Style, str] = {"strong": "strong", "emphasis": "em", "struck": "s", "code": "code", "superscript": "sup"}
CLASSES: dict[Style, str] = {"holds": "mark holds", "fails": "mark fails", "void": "mark void"}


class MathSetter(Protocol):
    """Sets math for one medium. `room` is the width that a line may take, in ems."""

    def inline(self, latex: str, room: float, links: Any = None) -> Markup: ...

    def equation(self, latex: str, room: float, links: Any = None) -> Markup: ...


def html_text(math: MathSetter, text: Text, room: float) -> Markup:
    """Writes inline nodes, and escapes each string."""
    return Markup("".join([_inline(math, part, room) for part in text]))


def _inline(math: MathSetter, part: Inline, room: float) -> str:
    match part:
        case str():
            return escape(part)
        case Math():
            return math.inline(part.latex, room, part.links)
        case Styled(style, content) if style in TAGS:
            return f"<{TAGS[style]}>{html_text(math, content, room)}</{TAGS[style]}>"
        case Styled(style, content):
            return f'<span class="{CLASSES.get(style, style)}">{html_text(math, content, room)}</span>'
        case Link(target, content, is_marked):
            marked = ' class="link"' if is_marked else ""
            return f'<a{marked} href="{escape(target)}">{html_text(math, content, room)}</a>'
        case Recall(statement, place, anchor, meaning):
            target = f' href="#{escape(anchor)}"' if anchor else ""
            shown = f'{math.inline(statement, 0.85 * room)}<span class="place">&nbsp;{escape(place)}</span>'
            return f'<a class="recalled"{target} title="{escape(meaning)}">{shown}</a>'
        case Gauge(length, is_over):
            return f'<div class="bar{" over" * is_over}"><div style="width: {length}%"></div></div>'
        case LineBreak():
            return "<br>"
