"""Writes the pages of the manual that come from the code: the rules, the input keys and the corrections."""

import importlib
import pkgutil
import sys
from collections.abc import Iterator
from pathlib import Path

from pydantic.fields import FieldInfo

from calcreport import Formula, codes
from calcreport.archive.corrections import CORRECTIONS
from calcreport.designs import BUILT_IN
from calcreport.designs.design import find_design
from calcreport.formula import Rule
from calcreport.note.wording import plain, runs
from calcreport.sources.inputs.annex import Annex
from calcreport.sources.inputs.fields import Words
from calcreport.sources.inputs.reading import as_typed
from calcreport.sources.inputs.table import Table, is_list, keys_of, kind_of, table_of
from calcreport.support.messages import Message, language_of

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


def keys_page() -> Iterator[str]:
    yield "# The keys of an input file\n"
    yield "[Input files](input.md) and the designs' pages say how they work together. A range here only catches"
    yield "a slip of sign or unit: the method's own is narrower. `scripts/reference.py` writes this page."
    homes: dict[tuple[str, ...], list[str]] = {}
    for design in BUILT_IN:
        for table in tables_of(find_design(design).model, ""):
            homes.setdefault(table, []).append(design)
    for (header, *rows), designs in sorted(homes.items(), key=lambda home: home[0][0].strip("[]")):
        yield f"\n## `{header}` in {'every design' if len(designs) == len(BUILT_IN) else ', '.join(designs)}\n"
        yield from ("| Key | Meaning | Takes | Default |", "|---|---|---|---|", *rows)
    yield "\n## The file of a national annex\n"
    yield "It has a `name`; `unchecked`, the parts that no source confirms; `combinations`, the equations that it"
    yield "allows; `[factors]`, as above; and these. See [your own annex](site.md#national-annexes)."
    for header, *rows in (table for table in tables_of(Annex, "") if table[0] != "[factors]"):
        yield from (f"\n### `{header}`\n", "| Key | Meaning | Takes | Default |", "|---|---|---|---|", *rows)


def tables_of(model: type[Table], path: str) -> Iterator[tuple[str, ...]]:
    for name, info in keys_of(model).items():
        if table := table_of(info):
            rows = [key_row(key, inner) for key, inner in keys_of(table).items() if not table_of(inner)]
            yield (f"[[{path}{name}]]" if is_list(info) else f"[{path}{name}]", *rows)
            yield from tables_of(table, f"{path}{name}.")


def key_row(key: str, info: FieldInfo) -> str:
    kind = kind_of(info)
    takes = "text" if isinstance(kind, Words) else "a list, each " * is_list(info) + kind.expected
    default = "needed" if info.is_required() else "" if info.default in (None, "") else as_typed(info.default)
    return f"| `{key}` | {words(Message(info.title, {}))} | {takes} | {default} |"


def corrections_page() -> Iterator[str]:
    yield "# Results that were unsafe\n"
    yield "Most corrections below can turn a pass into a failure. To find the notes that one touches, run"
    yield "`calcreport verify NOTE.pdf` on each, or `calcreport archive` on a project's folder. Both run the attached"
    yield "input again, and [name the correction](signing.md#notes-of-an-earlier-version) where a pass is lost.\n"
    yield "Run these again yourself: a note from a Python script, a choice made by `size`, and any result that was not"
    yield "kept as a PDF. `scripts/reference.py` writes this page."
    for version in dict.fromkeys(correction.version for correction in reversed(CORRECTIONS)):
        yield f"\n## Corrected in {version}\n\n| Design | Before {version} | Inputs that it touches |\n|---|---|---|"
        for correction in CORRECTIONS:
            if correction.version == version:
                yield f"| {', '.join(correction.designs) or 'any'} | {correction.description} | {correction.inputs} |"


PAGES = {"codes.md": codes_page, "keys.md": keys_page, "corrections.md": corrections_page}

if __name__ == "__main__":
    texts = {DOCS / name: "\n".join(page()) + "\n" for name, page in PAGES.items()}
    if "--check" in sys.argv:
        sys.exit(" ".join(path.name for path, text in texts.items() if path.read_text("utf-8") != text) or 0)
    for path, text in texts.items():
        path.write_text(text, encoding="utf-8")
