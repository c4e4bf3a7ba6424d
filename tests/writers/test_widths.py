import pytest

from calcreport.formula.notation.mathml import parse
from calcreport.writers.math.typesetting import Typesetter
from calcreport.writers.math.widths import math_width
from helpers import example, run


@pytest.mark.parametrize("name", ["purlin", "sheeting-stainless"])
def test_a_lines_estimated_width_is_near_what_typst_measures(name):
    runs = [parse(value["latex"]) for value in run(example(name)).result()["values"].values()]
    sizes = Typesetter("#000").measure(runs)
    shares = [math_width(run_) / sizes[run_].width for run_ in runs if sizes[run_].width > 15]
    assert 0.985 < min(shares) < max(shares) < 1.1
