"""States what a step needs to know of its formula."""

from dataclasses import dataclass
from typing import Protocol

from calcreport.formula.dimensions.plan import Conventions
from calcreport.formula.expressions.tree import Node
from calcreport.support.messages import Text


class Definition(Protocol):
    """A formula, as the code below `Formula` sees it."""

    name: str
    tree: Node
    expression: str
    conventions: Conventions
    valid: str | None
    title: Text
    ref: Text
    unchecked: bool
    digits: int | None


@dataclass
class Part:
    """A piece of a formula that is worked out like a whole one: an entry of a list, or a side of an equation."""

    name: str
    tree: Node
    conventions: Conventions
    digits: int | None = None
    expression: str = ""
    valid: str | None = None
    title: Text = ""
    ref: Text = ""
    unchecked: bool = False
