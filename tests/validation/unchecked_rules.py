"""The rules that the product marks as unchecked, collected from its codes and from its notes."""

import dataclasses
import importlib
import pkgutil
import re
import tomllib
from collections import defaultdict
from collections.abc import Mapping

from calcreport import codes
from calcreport.codes.en1993_1_3.purlin_restraint import FIXINGS, TABLE_10_3
from calcreport.formula.formula import Rule
from calcreport.note.wording import plain
from helpers import EXAMPLES, example, run, smaller

# These reach the marks that the designs set and no example shows.
VARIANTS = (
    ("section", {"section.c": None, "section.b_top": "50 mm", "section.b_bottom": "50 mm"}),
    ("purlin", {"system.supports": "bearing", "system.support_width": "100 mm", "system.position": "edge"}),
    ("purlin-section", {"forces.N": "10 kN", "factors.gamma_M1": 1.1}),
    ("sheeting", {"screws.fixed_every": 2}),
    ("site", {"site.annex": "DE", "site.snow_region": "2", "site.terrain": "inland"}),
    ("site", {"building.slope": "35 deg", "building.parapet": "0.1 m"}),
)


def by_clause():
    found = defaultdict(set)
    for ref, title in (*_in_codes(), *_in_notes()):
        found[re.sub(r"S\d+GD$", "galvanised grades", ref)].add(title)
    return {ref: sorted(found[ref]) for ref in sorted(found, key=_in_order)}


def _in_codes():
    for module in pkgutil.walk_packages(codes.__path__, f"{codes.__name__}."):
        names = vars(importlib.import_module(module.name))
        for rule in _rules([entry for name, entry in names.items() if not name.startswith("__")]):
            if rule.unchecked:
                yield _text(rule.ref), _text(rule.title)
    for (direction, position, fixing, every), row in FIXINGS.items():
        if row.unchecked:
            yield TABLE_10_3, f"C_100 for {direction}, {position}, every {'second ' * (every == 2)}{fixing}"


def _rules(entry):
    if isinstance(entry, Rule):
        yield entry
    elif isinstance(entry, Mapping):
        yield from _rules(list(entry.values()))
    elif dataclasses.is_dataclass(entry) and not isinstance(entry, type):
        yield from _rules([getattr(entry, field.name) for field in dataclasses.fields(entry)])
    elif isinstance(entry, tuple | list):
        for each in entry:
            yield from _rules(each)


def _in_notes():
    names = [path.stem for path in EXAMPLES.glob("*.toml") if "design" in tomllib.loads(path.read_text("utf-8"))]
    for name, changes in (*((name, smaller(example(name))) for name in names), *VARIANTS):
        result = run(example(name), changes).result()
        for entry in (*result["values"].values(), *result["checks"].values(), *result["conditions"]):
            if entry["unchecked"]:
                limit = entry.get("condition", "").replace("'", "")
                yield plain(entry["ref"]), f"`{limit}`" if limit else plain(entry["title"])


def _text(text):
    return text if isinstance(text, str) else text.template.format(**text.fields).replace("$", "")


def _in_order(ref):
    standard = re.match(r"(EN [\d-]+)?", ref)[0]
    return standard, [int(number) for number in re.findall(r"\d+", ref.removeprefix(standard))], ref
