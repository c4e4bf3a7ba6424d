"""Damages the examples at random, from a seed. CALCREPORT_FUZZ sets how many times."""

import os
import random
import re

from calcreport import CalcError
from helpers import EXAMPLES, markdown_result

ROUNDS = int(os.environ.get("CALCREPORT_FUZZ", "150"))
PIECES = [
    *"()[]{}#$`~*^/-+,;:=<>.'\"\\|_ \n\t0%°²·−≤σ\u00a0\u2028\u0304",
    *("```", "```calc\n", "---\n", "{{ ", " }}", "->", " if ", " else ", " mm", " kN", "1e308", "sum(", "check "),
    *("solve x:", " from ", " to ", "use ", "given:\n  ", "$$", "    ", "![](", "9 digits", "[1, 2]", "0"),
]


def damaged(text, chance):
    for _slip in range(chance.choice((1, 1, 2, 5))):
        # Most of a line is its comment, so a third of the slips go to the fences and a third to the formulas.
        marks = [found.start() for found in re.finditer(chance.choice(("`", r"(?<== )\S|[*/^]", "(?s).")), text)]
        place = chance.choice(marks)
        text = text[:place] + chance.choice([*PIECES, *[""] * 15]) + text[place + chance.choice((0, 1, 1, 4)) :]
    return text


def test_a_damaged_note_gives_a_placed_fault_or_true_lines_and_loses_no_check():
    texts, outcomes = [path.read_text("utf-8") for path in sorted(EXAMPLES.glob("notes/*.md"))], set()
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        text = damaged(chance.choice(texts), chance)
        try:
            result = markdown_result(text)
        except CalcError as error:
            assert re.match(r"note\.md, line \d+, column \d+: ", str(error)), seed
            outcomes.add("refused")
            continue
        outcomes.add(result["verdict"])
        if result["verdict"] == "pass":
            assert set(re.findall(r"(?m)^check (\w+):", text)) <= set(result["checks"]), seed
    assert {"refused", "pass"} <= outcomes
