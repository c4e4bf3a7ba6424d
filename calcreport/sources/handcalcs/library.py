"""Has handcalcs set a line. Only this module uses what that library does not document."""

import re

from handcalcs.global_config import _config
from handcalcs.handcalcs import LatexRenderer

from calcreport.formula.notation import mathml
from calcreport.formula.quantities.libraries import is_of_forallpeople


def line_latex(code: str, values: dict[str, object]) -> str:
    """Returns an assignment as handcalcs prints it, or nothing where it cannot."""
    formatter = "L" if any(map(is_of_forallpeople, values.values())) else "~L"
    options = {"override": "", "precision": 4, "sci_not": None}
    try:
        block = LatexRenderer(code, values, options).render(_config | {"preferred_string_formatter": formatter})
        rows = block.partition(r"\begin{aligned}")[2].rpartition(r"\end{aligned}")[0]
        latex = " ".join(re.sub(r"\\\\(\[\w+\])?|&", " ", rows).split())
        mathml.parse(latex)
    except Exception:  # its parser fails in many ways, and the code is printed in any case
        return ""
    return latex
