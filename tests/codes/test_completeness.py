"""Each rule in `calcreport.codes` needs a case in this folder, and so does each of its branches."""

import ast
import importlib
import pkgutil
import re
import runpy
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import ModuleType

from calcreport import CalcError, Formula, codes
from rule_cases import REFUSED

MODULES = [importlib.import_module(it.name) for it in pkgutil.walk_packages(codes.__path__, f"{codes.__name__}.")]
# Branches that no value can tell from the others
IDLE = (
    # The ρ of EN 1993-1-4 §5.2.3 is below 1 beyond its limit of slenderness, and never reaches its cap.
    r"min\([\d.]+ / lambda_bar_p - [\d.]+ / lambda_bar_p \*\* 2, 1\) without 1",
    # The cap on χ_d gives its plateau as well.
    r"1 if lambda_bar_d <= 0.65 else .* without 1",
)


@cache
def files_of_cases():
    return {
        path: runpy.run_path(str(path)) for path in Path(__file__).parent.glob("test_*.py") if path != Path(__file__)
    }


@cache
def cases_by_rule():
    found = defaultdict(list)
    for names in files_of_cases().values():
        for case in names.get("CASES", ()):
            if case.expected is not REFUSED:
                found[case.rule].append(case)
    return dict(found)


def definitions():
    """The public functions and constants that each module defines itself."""
    for module in MODULES:
        for statement in ast.parse(Path(module.__file__).read_text("utf-8")).body:
            if isinstance(statement, ast.FunctionDef):
                names = [statement.name]
            elif isinstance(statement, ast.Assign | ast.AnnAssign):
                targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
                names = [it.id for target in targets for it in ast.walk(target) if is_constant(it)]
            else:
                continue
            yield from ((module, name) for name in names if not name.startswith("_"))


def is_constant(node):
    return isinstance(node, ast.Name) and node.id.isupper()


def is_rule(entry):
    """A formula, a table, or the text of a check or of a limit."""
    return bool(re.search("[<>]", entry)) if isinstance(entry, str) else hasattr(entry, "apply")


def is_wording(entry):
    """A title or a reference."""
    return entry.startswith(("EN ", "GRISPE ")) if isinstance(entry, str) else hasattr(entry, "template")


def leaves(entry):
    if is_rule(entry) or is_wording(entry) or callable(entry):
        return [entry]
    if isinstance(entry, Mapping):
        return leaves(list(entry.values()))
    if isinstance(entry, tuple | list):
        return [leaf for each in entry for leaf in leaves(each)]
    return leaves(vars(entry)) if hasattr(entry, "__dict__") else [entry]


def test_each_formula_table_check_and_limit_has_a_case():
    assert not [
        f"{module.__name__}.{name}: {leaf!r}"
        for module, name in definitions()
        for leaf in leaves(getattr(module, name))
        if is_rule(leaf) and leaf not in cases_by_rule()
    ]


def test_each_number_and_function_is_named_in_a_test():
    named = {
        (names[node.value.id], node.attr)
        for path, names in files_of_cases().items()
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and isinstance(names.get(getattr(node.value, "id", "")), ModuleType)
    }
    assert not [
        f"{module.__name__}.{name}"
        for module, name in definitions()
        if (module, name) not in named
        and not all(is_rule(it) or is_wording(it) for it in leaves(getattr(module, name)))
    ]


def test_each_branch_decides_a_case():
    """With one arm of a conditional or one argument of min or max left out, a case has to fail."""
    missed = []
    for rule, cases in cases_by_rule().items():
        if isinstance(rule, Formula) and (shortened := list(without_a_branch(rule.expression))):
            assert passes(cases, rewritten(rule, ast.unparse(ast.parse(rule.expression))))
            missed += [
                f"{rule.name}: {branch}"
                for branch, expression in shortened
                if not re.fullmatch("|".join(IDLE), branch) and passes(cases, rewritten(rule, expression))
            ]
    assert not missed


def without_a_branch(expression):
    tree = ast.parse(expression)
    for place, node in enumerate(ast.walk(tree)):
        is_choice = isinstance(node, ast.Call) and node.func.id in ("min", "max")
        arms = node.args if is_choice else [node.body, node.orelse] if isinstance(node, ast.IfExp) else []
        for index, arm in enumerate(arms):
            changed = ast.parse(expression)
            twin = list(ast.walk(changed))[place]
            # Another arm takes its place, so that the formula keeps its form.
            if is_choice:
                twin.args[index] = twin.args[index - 1]
            else:
                twin.body = twin.orelse = arms[index - 1]
            yield f"{ast.unparse(node)} without {ast.unparse(arm)}", ast.unparse(changed)


def rewritten(rule, expression):
    symbols = {node.id for node in ast.walk(ast.parse(expression)) if isinstance(node, ast.Name)}
    empirical = {name: unit.text for name, unit in rule.conventions.empirical if name in symbols}
    unit = rule.conventions.unit
    return Formula(f"{rule.name} = {expression}", unit=unit and unit.text, empirical=empirical)


def passes(cases, rule):
    try:
        for case in cases:
            case.verify(rule)
    except (AssertionError, CalcError):
        return False
    return True
