"""Cold processes: 200 lines to PDF against handcalcs with pdflatex, check against Pint, growth, and memory."""

import shutil
import sys
import tempfile
from pathlib import Path

import tomlkit
from measuring import CALCREPORT, EXAMPLES, TYPST, WEASYPRINT, medians, once

# Each with its unit and its title. handcalcs gets the bare numbers, and the titles as comments.
INPUTS = {
    "t": (0.71, "mm", "Core thickness"),
    "f_yb": (320, "MPa", "Basic yield strength"),
    "E": (210000, "MPa", "Modulus of elasticity"),
    "r": (3, "mm", "Inner radius"),
    "l_a": (10, "mm", "Bearing length"),
    "b": (280, "mm", "Width of the flange"),
    "h": (28, "mm", "Depth"),
    "q": (0.68, "kN/m", "Load in service"),
    "L": (1500, "mm", "Span"),
    "f_0": (235, "MPa", "Reference strength"),
    "gamma_M": (1.1, "", "Partial factor"),
}
# Five lines such as a design has, repeated under new names.
FORMULAS = (
    ("lambda_{n} = b / t / (28.4 * sqrt(f_0 / f_yb) * sqrt(4 + {n} / 100))", "", "Slenderness of plate {n}"),
    ("rho_{n} = (lambda_{n} - 0.22) / lambda_{n}**2", "", "Reduction for local buckling"),
    (
        "R_{n} = 0.075 * t**2 * sqrt(f_yb * E) * (1 - 0.1 * sqrt(r / t)) * (0.5 + sqrt(0.02 * l_a / t)) / gamma_M",
        "kN",
        "Resistance of the web",
    ),
    ("M_{n} = rho_{n} * b * t * h * f_yb / gamma_M", "kN*m", "Moment resistance"),
    ("w_{n} = 5 * q * L**4 / (384 * E * rho_{n} * b * t * h**2)", "mm", "Deflection"),
)
OURS = """
from calcreport import Formula, Note
note = Note("Benchmark")
for name, (number, unit, title) in {inputs}.items():
    note.input(name, f"{{number}} {{unit}}", title)
for line, unit, title in {lines}:
    note.calc(Formula(line, unit=unit, title=title))
"""
# One cell to a line, as amsmath cannot break one long block across pages.
THEIRS = r"""
import math, subprocess
from handcalcs.handcalcs import LatexRenderer
scope, blocks = {{name: entry[0] for name, entry in {inputs}.items()}} | {{"sqrt": math.sqrt}}, []
for line, _unit, title in {lines}:
    exec(line, scope)
    options = {{"override": "long", "precision": 3, "sci_not": None}}
    blocks.append(LatexRenderer(f"{{line}} # {{title}}", scope, options).render())
with open("theirs.tex", "w") as file:
    file.write(r"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}")
    file.write("\n".join(blocks) + r"\end{{document}}")
if subprocess.run(["pdflatex", "-interaction=batchmode", "theirs.tex"]).returncode:
    raise SystemExit(2)
"""


def script(folder, name, template, count):
    numbers = range(1, count // len(FORMULAS) + 1)
    lines = [[part.format(n=n) for part in formula] for n in numbers for formula in FORMULAS]
    (folder / name).write_text(template.format(inputs=INPUTS, lines=lines))
    return name


def unequal_purlin(folder, count):
    """An imposed load goes on the worst spans, so there are many arrangements to try."""
    tables = tomlkit.parse((EXAMPLES / "purlin.toml").read_text(encoding="utf-8"))
    del tables["project"]
    tables["system"]["spans"] = [f"{5 + span * 7 % 11 / 10} m" for span in range(count)]
    tables["loads"][1]["kind"] = "imposed"
    (path := folder / f"spans-{count}.toml").write_text(tomlkit.dumps(tables), encoding="utf-8")
    return path


with tempfile.TemporaryDirectory() as work:
    folder = Path(work)
    short, long = (
        [*CALCREPORT, "build", script(folder, f"ours_{n}.py", OURS, n), "-o", "ours.pdf"] for n in (200, 2000)
    )
    if shutil.which("pdflatex"):
        handcalcs = [sys.executable, script(folder, "theirs.py", THEIRS, 200)]
        typst, weasyprint, theirs = medians([*short, *TYPST], [*short, *WEASYPRINT], handcalcs, folder=folder)
        print(f"200 lines by handcalcs with pdflatex: {theirs:.2f} s")
        print(f"by Typst: {typst:.2f} s, ratio {typst / theirs:.2f} (target 0.20)")
        print(f"by WeasyPrint: {weasyprint:.2f} s, ratio {weasyprint / theirs:.2f} (target 0.75)")
    else:
        print("200 lines: not compared, since pdflatex is not installed")
    purlin = [*CALCREPORT, "build", EXAMPLES / "purlin.toml", "-o", "purlin.pdf"]
    typst, weasyprint = medians([*purlin, *TYPST], [*purlin, *WEASYPRINT], folder=folder)
    print(f"The purlin's PDF: {typst:.2f} s by Typst, {typst / weasyprint:.2f} of WeasyPrint's time (target 0.35),")
    print(f"in {once([*purlin, *TYPST], folder)[1]:.0f} MB (target 200)")
    pint = [sys.executable, "-c", "import pint; pint.UnitRegistry()"]
    check, units = medians([*CALCREPORT, "check", EXAMPLES / "plank.toml"], pint, rounds=11)
    print(f"check of a plank: {check:.2f} s, Pint {units:.2f} s, ratio {check / units:.2f} (target 1.5)")
    few, many = medians(short, long, folder=folder, rounds=3)
    print(f"2000 lines: {many:.1f} s, {many / few:.1f} times that of 200 (target 12)")
    seconds, memory = once([*CALCREPORT, "build", EXAMPLES / "purlin.toml"], folder)
    print(f"The purlin's PDF and HTML: {seconds:.1f} s, {memory:.0f} MB (target 300)")
    checks = [[*CALCREPORT, "check", unequal_purlin(folder, count)] for count in (3, 20)]
    three, twenty = medians(*checks, folder=folder)
    print(f"A purlin of 20 unequal spans: {twenty:.1f} s, {twenty / three:.1f} times that of 3 (target 8)")
