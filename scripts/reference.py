"""Writes the pages of the manual that come from the code: the rules, and the keys of the input files."""

import importlib
import pkgutil
import sys
from collections.abc import Iterator
from pathlib import Path

from calcreport import Formula, codes
from calcreport.formula import Rule
from calcreport.messages import language_of
from calcreport.note.wording import plain, runs

DOCS = Path(__file__).parent.parent / "docs"


def words(text: object) -> str:
    return plain(runs(text, language_of("en")))


def codes_page() -> Iterator[str]:
    yield "# The rules in `calcreport.codes`\n"
    yield "Import a rule by its module and name, and pass it to `note.calc`. Its source gives the expression. A formula"
    yield "does not test its clause's range of validity: state that with `note.require`. † marks a rule that no source"
    yield "[confirms](verification.md). Names that are not listed here may change."
    yield "`scripts/reference.py` writes this page."
    for found in pkgutil.walk_packages(codes.__path__, "calcreport.codes."):
        module = importlib.import_module(found.name)
        rules = {name: it for name, it in vars(module).items() if isinstance(it, Rule) and name[0] != "_"}
        if rules:
            yield f"\n## `{found.name}`\n\n| Name | Gives | From | Clause |\n|---|---|---|---|"
        for name, rule in rules.items():
            gives = f"`{rule.name}`: {words(rule.title)}{'' if isinstance(rule, Formula) else ' (a table)'}"
            yield f"| `{name}` | {gives} | {', '.join(rule.symbols)} | {words(rule.ref)}{' †' * rule.unchecked} |"


PAGES = {"codes.md": codes_page}

if __name__ == "__main__":
    texts = {DOCS / name: "\n".join(page()) + "\n" for name, page in PAGES.items()}
    if "--check" in sys.argv:
        sys.exit(" ".join(path.name for path, text in texts.items() if path.read_text("utf-8") != text) or 0)
    for path, text in texts.items():
        path.write_text(text, encoding="utf-8")
