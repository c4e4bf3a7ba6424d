"""Text and math as Typst code. A user's text only ever stands in a quoted string."""

import re
from collections.abc import Sequence

from calcreport.document.inline import Gauge, Inline, LineBreak, Link, Math, Recall, Styled, Text
from calcreport.document.tree import Check, Equation, Recalls, Step
from calcreport.formula.notation.mathml import parse
from calcreport.writers.math import breaking
from calcreport.writers.math.rows import CONTINUATION, RELATIVE_SIZE, Row, fit
from calcreport.writers.math.typesetting import quoted_string, typst_math
from calcreport.writers.math.widths import estimated_sizes, math_width, text_width

# Typst breaks no word, however long, so a long one is given places at which it can.
LONG_WORD, PIECE_OF_A_WORD = re.compile(r"(\S{26,})"), re.compile(r".{1,5}")
BLANKS = re.compile(r"[ \n]+")
INDENT = 1.5


def typst_text(text: Text, room: float) -> str:
    """Writes inline nodes as one piece of content."""
    if len(text) == 1:
        return _inline(text[0], room)
    return "{" + ";".join(["[]", *(_inline(part, room) for part in text)]) + "}"


def typst_string(words: str) -> str:
    """Writes a string as content, with its blanks run together as in HTML."""
    parts = LONG_WORD.split(BLANKS.sub(" ", words))
    if len(parts) == 1:
        return quoted_string(parts[0])
    parts[1::2] = (";box();".join(map(quoted_string, PIECE_OF_A_WORD.findall(word))) for word in parts[1::2])
    parts[::2] = map(quoted_string, parts[::2])
    return "{[];" + ";".join(parts) + "}"


def typst_rows(latex: str, room: float, joint: str = "parbreak()") -> str:
    """Writes a line of math, broken to fit."""
    return "{" + f";{joint};".join(_row(latex, row) for row in _rows(latex, room)) + "}"


def typst_recalls(recalls: Recalls) -> str:
    """Writes the values that a line recalls, after their label."""
    values = (f'" ";{_inline(value, 0)}' for value in recalls.values)
    return f"recalls({quoted_string(recalls.label)},{{[];{';'.join(values)}}})"


def recalls_fit(math: Math, recalls: Recalls, room: float) -> bool:
    """Tells whether all that a line recalls can follow on its last row."""
    last = _rows(math.latex, room)[-1]
    used = RELATIVE_SIZE * (last.indent + last.size.width * last.scale) + INDENT
    return used + 0.9 * text_width([recalls.label, *recalls.values]) <= room


def trails(step: Step, room: float) -> bool:
    """Tells whether a brief step's equation can follow its words on their line."""
    if step.form != "brief" or step.equation is None or step.recalls or step.replaced:
        return False
    return text_width([*step.words, step.equation, Styled("clause", step.margin)]) + INDENT <= room


def is_tall(step: Step | Check, room: float) -> bool:
    """Tells whether a step or a check has so many rows that a page may have to break between them."""
    below = [step.resistance] if isinstance(step, Check) else step.replaced
    lines = [step.equation, *(block.math for block in below if isinstance(block, Equation))]
    rows = sum(1 + math_width(parse(line.latex)) // room for line in lines if line)
    return rows > 8 or any(is_tall(block, room) for block in below if isinstance(block, Step))


def _rows(latex: str, room: float) -> Sequence[Row]:
    run, room = parse(latex), max(room, 5) / RELATIVE_SIZE
    if (width := math_width(run)) <= room:
        return [Row(run, estimated_sizes([run])[run]._replace(width=width), 0, 1)]
    return fit([(run, room)], estimated_sizes)[0]


def _row(latex: str, row: Row) -> str:
    code = f"m({typst_math(row.run)})"
    if row.scale < 1:
        code = f"text({row.scale:.3f}em,{code})"
    if not row.indent:
        return code
    if row.indent == CONTINUATION:
        return f"h({CONTINUATION}em);{code}"
    # The head's own width, and not its estimate, so that the equals signs align.
    head = breaking.parts(parse(latex))[0]
    return f"hide(m({typst_math(head)}));h({max(row.indent - math_width(head), 0):.2f}em);{code}"


def _inline(part: Inline, room: float) -> str:
    match part:
        case str():
            return typst_string(part)
        case Math():
            return typst_rows(part.latex, room, "linebreak()")
        case Styled(style, content):
            return f"styled-{style}({typst_text(content, room)})"
        case Link(target, content, is_marked):
            return f"{'marked-' * is_marked}link({quoted_string(target)},{typst_text(content, room)})"
        case Recall(statement, place, anchor):
            return f"recall({typst_math(parse(statement))},{quoted_string(place)},{quoted_string(anchor)})"
        case Gauge(length, is_over):
            return f"gauge({length}%,{str(is_over).lower()})"
        case LineBreak():
            return "linebreak()"
