"""States what a step needs to know of its formula."""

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
