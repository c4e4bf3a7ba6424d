"""Reads Markdown as a tree of known elements. HTML in it stays text."""

import inspect
import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calcreport.formula.notation import mathml
from calcreport.note.schema import MarkdownElement as Element
from calcreport.note.wording import printable
from calcreport.support.errors import NoteError, quoted

MAX_LENGTH = 100_000
PRODUCT = re.compile(r"(?<=[\w)])\*+(?=[\w(])")
# What Python makes of \frac, \beta, \alpha, \rho, \times, \varphi and \nu in a string that is not raw.
LOST_BACKSLASH = re.compile(r"[\f\b\a\v]|\$[^$]*(\rho|\times|\tau|\theta|\text|\right|\tan)[^$]*\$")


def elements(text: str) -> list[Element]:
    """Reads Markdown as elements. Each is a string, math with `latex`, or an element with `tag` and `children`."""
    if not isinstance(text, str) or len(text) > MAX_LENGTH:
        raise NoteError(f"Markdown is a string of at most {MAX_LENGTH} characters.")
    if LOST_BACKSLASH.search(text):
        raise NoteError('A backslash in this text was taken by Python. Put r before the quotes: r"$\\frac{a}{b}$".')
    reader = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    # "$5 and $6" is money, and not math.
    reader.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
    reader.inline.ruler.before("emphasis", "product", _product)
    source = inspect.cleandoc(text)
    tree = SyntaxTreeNode(reader.parse(source))
    for table in (node for node in tree.walk() if node.type == "table" and node.map):
        _refuse_lost_cells(source.split("\n")[slice(*table.map or ())])
    return _children(tree)


def _product(state: StateInline, is_silent: bool) -> bool:
    """The stars in b*h*f and L**2 are signs, and not emphasis."""
    if stars := PRODUCT.match(state.src, state.pos, state.posMax):
        state.pending += "" if is_silent else stars[0]
        state.pos = stars.end()
    return bool(stars)


def _refuse_lost_cells(rows: list[str]) -> None:
    counts = [len(re.findall(r"(?<!\\)\|", row.strip(" >").removeprefix("|").removesuffix("|"))) for row in rows]
    for row, count in zip(rows, counts, strict=True):
        if count > counts[0]:
            raise NoteError(f"The row {quoted(row)} has more cells than its header. For a bar in math, write \\vert.")


def _children(node: SyntaxTreeNode) -> list[Element]:
    return [element for child in node.children for element in _converted(child)]


def _converted(node: SyntaxTreeNode) -> Iterator[Element]:
    match node.type:
        case "text":
            yield printable(node.content)
        case "softbreak":
            yield " "
        case "inline":
            yield from _children(node)
        case "paragraph" if node.hidden:
            yield from _children(node)
        case "math_inline" | "math_inline_double" | "math_block":
            yield _math(node.content, is_inline=node.type != "math_block")
        case "code_inline" | "code_block" | "fence":
            tag = "code" if node.type == "code_inline" else "pre"
            yield {"tag": tag, "children": [printable(node.content.rstrip("\n").expandtabs(4))]}
        case "image":
            name = quoted(node.attrs["src"])
            raise NoteError(f'An image is a numbered figure of its own. Write note.figure("Its caption", {name}).')
        case "link" if not re.match(r"https?://|mailto:", str(node.attrs["href"]), re.IGNORECASE):
            yield from _children(node)
        case _:
            yield {
                "tag": "h4" if node.type == "heading" else node.tag,
                "children": _children(node),
                "attributes": {name: node.attrs[name] for name in ("href", "start", "style") if name in node.attrs},
            }


def _math(source: str, *, is_inline: bool) -> Element:
    latex = re.sub(r"\\\\\s*\[[\d.]+\s*[a-z]{2}\]", r"\\\\", printable(source).strip())
    outside = re.sub(r"\\begin\{(\w+\*?)\}.*?\\end\{\1\}", "", latex, flags=re.DOTALL)
    if r"\\" in outside:  # the rows would be run together
        latex = rf"\begin{{aligned}}{latex}\end{{aligned}}"
    mathml.parse(latex)  # so that a slip is reported at its own line
    return {"latex": latex, "text": latex, "inline": is_inline}
