"""What tests of several subjects share."""

import copy
import math
import os
import shutil
import tomllib
from pathlib import Path

import pint
import pytest

from calcreport import Note
from calcreport.archive.redo import step_faults
from calcreport.designs.design import find_design, run_file
from calcreport.writers.pdf.weasyprint.library import has_pango
from pdf_reading import page_texts

EXAMPLES = Path(__file__).parent.parent / "examples"
A4_WIDTH = 595.3  # points
UNITS = pint.UnitRegistry()
CALCULATOR = {
    "__builtins__": {"min": min, "max": max, "abs": abs, "round": round},
    "deg": math.pi / 180,
    "ln": math.log,
    **{name: getattr(math, name) for name in ("atan2", "hypot", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")},
    **{
        name: getattr(math, name)
        for name in ("sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log10", "floor", "ceil", "pi")
    },
}


def program(name, *other_names):
    """The path of a program that a test needs. CI does not allow it to be missing."""
    path = next(filter(None, map(shutil.which, (name, *other_names))), None)
    if path is None:
        (pytest.fail if os.environ.get("CALCREPORT_NO_SKIPS") else pytest.skip)(f"{name} is not installed")
    return path


def needs_pango():
    """Skips a test of the WeasyPrint engine where it cannot run. CI does not allow that."""
    if not has_pango():
        (pytest.fail if os.environ.get("CALCREPORT_NO_SKIPS") else pytest.skip)("Pango is not installed")


def by_calculator(arithmetic):
    return eval(arithmetic, dict(CALCULATOR))


def example(name):
    tables = tomllib.loads((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))
    tables["project"].pop("logo", None)
    return tables


def summarised(text):
    """An example's text that prints only its summary, which is quicker to lay out, to read back and to sign."""
    return text.replace("\nstatus = ", '\ndetail = "summary"\nstatus = ', 1)


def smaller(tables):
    """The changes that cut an example's roof down to two bays and a few lines, which is ten times as quick."""
    if tables["design"] != "roof":
        return {}
    return {"building.length": "12 m", "building.width": "6.5 m", "system.spans": ["6 m", "6 m"], "section.h": "250 mm"}


def changed(tables, changes):
    """A copy with `"profile.b_u": "300 mm"` set, `"loads.0.kind"` reaching into a list, and None taking a key out."""
    tables = copy.deepcopy(tables)
    for path, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        table = tables
        for parent in parents:
            table = table[parent] if isinstance(parent, int) else table.setdefault(parent, {})
        if value is None:
            del table[last]
        else:
            table[last] = copy.deepcopy(value)
    return tables


def run(tables, changes=None):
    tables = changed(tables, changes or {})
    return find_design(tables["design"]).run(tables, EXAMPLES, Note)


def value_in(result, value_id, unit=""):
    entry = result["values"][value_id]
    return UNITS.Quantity(entry["value"], entry["unit"]).m_as(unit)


def utilisations(result):
    return {check_id: check["utilisation"] for check_id, check in result["checks"].items()}


def false_lines(result):
    """The ids of the printed lines that a calculator does not confirm within 0.1 %."""
    within = [
        (key, line)
        for key, value in result["values"].items()
        for line in (*value.get("entries", ()), *value.get("root", {}).get("sides", ()))
    ]
    return [
        key
        for key, line in (*result["values"].items(), *result["checks"].items(), *within)
        if "arithmetic" in line and not math.isclose(by_calculator(line["arithmetic"]), line["printed"], rel_tol=1e-3)
    ]


def pdf_text(path, on_the_page=False):
    """With single spaces, whatever the line breaks. `on_the_page` leaves out what runs over the edge."""
    return " ".join(" ".join(page_texts(Path(path).read_bytes(), A4_WIDTH if on_the_page else None)).split())


def block(*lines):
    return "\n".join(["```calc", *lines, "```", ""])


def markdown_result(text, folder=None):
    """The result of a note in Markdown, whose printed lines a calculator and `verify` both have to confirm."""
    result = run_file("note.md", text.encode() if isinstance(text, str) else text, folder, Note).result()
    assert (false_lines(result), step_faults(result)) == ([], [])
    return result
