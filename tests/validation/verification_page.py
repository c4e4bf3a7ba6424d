"""Writes docs/verification.md. Run it with the tests' folder on the path, as COMMAND does."""

import textwrap
from decimal import Decimal
from pathlib import Path
from string import ascii_lowercase

from validation import unchecked_rules
from validation.comparison import CARRIED_ROUNDING, UNEXPLAINED
from validation.published import BUCKLING_LENGTH_BOUND, FIGURES, FINITE_ELEMENT_BOUND, KAPPA_R_BOUND, TABLES

PAGE = Path(__file__).parents[2] / "docs" / "verification.md"
COMMAND = "PYTHONPATH=tests .venv/bin/python tests/validation/verification_page.py"
SIGNS = {"**2": "²", "**3": "³", "**4": "⁴", "**6": "⁶", "*": "·"}


def page():
    blocks = [*_opening(), *(block for table in TABLES for block in _comparison(table)), *_others(), *_unchecked()]
    return "\n\n".join(blocks) + "\n"


def _opening():
    reasons = [figure.reason for figure in FIGURES if not figure.agrees]
    unexplained = sum(reason.startswith(UNEXPLAINED) for reason in reasons)
    shares = [figure.ours / test for figure in FIGURES for test in figure.tests]
    above = sum(share > 1 for share in shares)
    yield "# Verification"
    yield _wrapped(
        "The standards themselves were not at hand, so **no rule is checked against their text**, and most clause "
        "numbers are unconfirmed. The rules come from published examples and manuals, and from second-hand accounts "
        "such as public code. [Those that no source confirms](#rules-that-no-source-confirms) are listed last. No "
        "engineer has reviewed this page."
    )
    yield _wrapped(
        f"The tables hold the results and main steps of published examples. Of {len(FIGURES)} comparisons, "
        f"{len(FIGURES) - len(reasons)} agree within rounding: half a unit of the last printed digit or "
        f"{100 * CARRIED_ROUNDING:g} %, whichever is greater. The other {len(reasons)} carry a note, and {unexplained} "
        f"of those are unexplained. Our resistance is above {above or 'none'} of the {len(shares)} results of physical "
        f"tests; the highest ratio of ours to a test is {max(shares):.2f}."
    )
    yield "`make test` fails when this page is out of date. To rewrite it:"
    yield f"```sh\n{COMMAND}\n```"


def _comparison(table):
    reasons = list(dict.fromkeys(figure.reason for figure in table.figures if figure.reason))
    letters = dict(zip(reasons, ascii_lowercase, strict=False))
    rows = [_row(figure) | {"Note": letters.get(figure.reason, "")} for figure in table.figures]
    yield f"## {table.heading}"
    yield _wrapped(table.lead)
    yield _table(rows)
    if letters:
        yield "\n".join(_wrapped(f"- ({letter}) {reason}", "  ") for reason, letter in letters.items())
    if table.left_out:
        yield _wrapped(table.left_out)


def _row(figure):
    unit = figure.unit
    for typed, sign in SIGNS.items():
        unit = unit.replace(typed, sign)
    # One digit more than the source shows how ours rounds.
    decimals = max(figure.decimals + (len(Decimal(figure.printed).as_tuple().digits) < 5), 0)
    row = {
        "Where": figure.where,
        "Figure": figure.what,
        "Unit": unit,
        "Its calculation" if figure.tests else "Published": _grouped(Decimal(figure.printed), max(figure.decimals, 0)),
        "Ours": _grouped(figure.ours, decimals),
        "Difference": f"{100 * figure.difference:+z.1f} %".replace("+0.0", "0.0").replace("-", "−"),
    }
    if figure.tests:
        warning = ", **above the test**" * (figure.share_of_test > 1)
        row["Its tests"] = ", ".join(f"{test:.2f}" for test in figure.tests)
        row["Ours/lowest test"] = f"{figure.share_of_test:.2f}{warning}"
    return row


def _others():
    yield "## Independent calculations"
    yield _table(
        [
            {
                "Compared": "κ_R of EN 1993-1-3 Table 10.1, five rows, R from 1 to 40",
                "With": "Our beam on an elastic foundation",
                "Within": f"{KAPPA_R_BOUND:g}",
                "Test": "[test_table_10_1.py](../tests/validation/test_table_10_1.py)",
            },
            {
                "Compared": "l_fz of EN 1993-1-3 Table 10.2, two rows, R from 0 to 100",
                "With": "The eigenvalue of that beam",
                "Within": f"{100 * BUCKLING_LENGTH_BOUND:g} %",
                "Test": "[test_table_10_1.py](../tests/validation/test_table_10_1.py)",
            },
            {
                "Compared": "Buckling length of a lapped free flange, and the force in its bar",
                "With": "Finite elements that share no code with the product",
                "Within": "0.2 %",
                "Test": "[test_purlin_as_built.py](../tests/designs/test_purlin_as_built.py)",
            },
            {
                "Compared": "Gross constants of a C and a Z, with r = 3 and 10 mm",
                "With": "Finite elements of the package sectionproperties",
                "Within": f"{100 * FINITE_ELEMENT_BOUND:g} %",
                "Test": "[test_sectionproperties.py](../tests/validation/test_sectionproperties.py)",
            },
        ]
    )
    yield "For effective C sections, see [sections](section.md)."


def _unchecked():
    yield "## Rules that no source confirms"
    yield _wrapped(
        "A note that uses one of these marks it with †, for the checking engineer. The list is collected from "
        "`calcreport/codes`, and from the notes of the examples and of variants on them."
    )
    yield _table([{"Clause": ref, "Rules": "; ".join(titles)} for ref, titles in unchecked_rules.by_clause().items()])
    yield _wrapped(
        "Check these too, with or without a †: the combinations (6.10a), (6.10b) and (6.14b) of EN 1990; E and n of "
        "stainless grades other than 1.4401; and an axial force in the checks of a purlin's cross-section."
    )


def _grouped(number, decimals):
    return f"{number:{',' * (abs(number) >= 10_000)}.{decimals}f}".replace(",", " ").replace("-", "−")


def _table(rows):
    lines = [f"| {' | '.join(cells)} |" for cells in (rows[0], *(row.values() for row in rows))]
    return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]])


def _wrapped(text, indent=""):
    return textwrap.fill(text, 120, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
