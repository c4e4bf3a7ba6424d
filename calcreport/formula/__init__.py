"""Provides quantities, expressions, evaluation and LaTeX. Knows nothing of notes."""

from calcreport.formula.formula import Formula, Rule
from calcreport.formula.lookup import Lookup
from calcreport.formula.quantities.value import Stated, Value
from calcreport.formula.working.step import Step

__all__ = ["Formula", "Lookup", "Rule", "Stated", "Step", "Value"]
