"""Quantities, expressions, evaluation and LaTeX. Knows nothing of notes."""

from calcreport.formula.formula import Formula, Rule
from calcreport.formula.lookup import Lookup
from calcreport.formula.step import Step
from calcreport.formula.value import Stated, Value

__all__ = ["Formula", "Lookup", "Rule", "Stated", "Step", "Value"]
