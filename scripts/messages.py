"""Brings each translation up to date with the code, and lists what is left to translate.

    scripts/messages.py             updates all languages
    scripts/messages.py de          starts one
    scripts/messages.py fr.json     also takes French from a file of {"English": "French"}

A language has a catalogue for the notes, and one for the interface: the page, the commands and the errors.
"""

import ast
import inspect
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from calcreport.archive.corrections import CORRECTIONS
from calcreport.cli.usage import TYPERS_PHRASES
from calcreport.designs import BUILT_IN
from calcreport.designs.design import find_design
from calcreport.preview.gallery import examples
from calcreport.sources.inputs.fields import Choice
from calcreport.sources.inputs.table import keys_of, kind_of, table_of
from calcreport.support.messages import LOCALES, languages

ROOT = Path(__file__).parent.parent
SOURCES = {"calcreport": "python", "templates": "jinja2.ext:babel_extract"}
INTERFACE = ("calcreport/cli/", "calcreport/preview/", "calcreport/archive/reports.py", "templates/preview/")
# These hold patterns of messages, units and code, or else the few messages are taken from them by name.
NO_PHRASES = ("calcreport/archive/corrections.py", "calcreport/cli/usage.py", "calcreport/codes/")
SMALL_WORDS = """a an the is are it its of to for and or not in on at as by with from has have than one no cannot can
    found expected missing row column line check condition write run more beside under between only ends end takes"""
# Prose has one of those words, or is a sentence. Formulas, markup and patterns have other signs.
PROSE = re.compile(
    rf"(?i:(?<![\w.-])(?:{'|'.join(SMALL_WORDS.split())})(?![\w(=-]))|[a-z]{{2}} [a-z].*[.?]$|^[A-Z][a-z]+:"
)
CODE = re.compile(r"^[<#@(^]|\\[a-z(\[]|\(\?|[{}]$(?<!\d})|^\S+ (=|<=|>=) |\bif\b.*\belse\b.*[^.]$|^if |^not \(|^\S*$")
# Too short to be told from code.
WORDS = (" and ", " or ", "missing. ", "{1} % ok", "{1} % FAILS", "{1} (given)", "{1} values", "with its unit")
WORDS += ("annex {1}", "at most {1}", "anti-sag bars: {1}")
# What is left of a message after a Markdown note has reworded its end.
WORDS += ("If the formula is empirical,", "this is an input, not a computed value.")


def marked() -> Catalog:
    """Lists every message of the notes, in the code and the templates."""
    return _marked(is_interface=False)


def of_the_interface() -> Catalog:
    """Lists every message of the page and the commands, the keywords that the form offers, and all unmarked phrases."""
    catalogue = _marked(is_interface=True)
    for example in examples().values():
        catalogue.add(example.about, locations=[("examples", 0)])
    for keyword in ("true", "false", *(word for name in BUILT_IN for word in _keywords(find_design(name).model))):
        catalogue.add(keyword, context="choice")
    for phrase in (*WORDS, *TYPERS_PHRASES, *(correction.description for correction in CORRECTIONS)):
        catalogue.add(phrase, context="phrase")
    for path in sorted((ROOT / "calcreport").rglob("*.py")):
        if not (name := path.relative_to(ROOT).as_posix()).startswith(NO_PHRASES):
            for phrase in phrases_in(path.read_text(encoding="utf-8")):
                catalogue.add(phrase, locations=[(name, 0)], context="phrase")
    return catalogue


def phrases_in(source: str) -> Iterator[str]:
    """Yields each line of prose in a module's unmarked strings, with {1}, {2} for the fields of an f-string."""
    for text in _strings(ast.parse(source)):
        for line in text.split("\n"):
            pieces = line.strip().split("\0")
            phrase = pieces[0] + "".join(f"{{{number}}}{piece}" for number, piece in enumerate(pieces[1:], 1))
            if PROSE.search(phrase) and not CODE.search(phrase) and not line.startswith("    "):
                yield phrase


def _strings(node: ast.AST) -> Iterator[str]:
    children = list(ast.iter_child_nodes(node))
    match node:
        case ast.Expr(ast.Constant()):  # a docstring
            return
        case ast.FunctionDef(decorator_list=[ast.Call(ast.Attribute(attr="command" | "callback"))]):
            yield inspect.cleandoc(ast.get_docstring(node) or "")  # the help of a command
        case ast.Call(ast.Name("_" | "Formula" | "key") | ast.Attribute(ast.Name("re"))):
            children = [*node.args[1:], *(keyword for keyword in node.keywords if keyword.arg != "example")]
        case ast.Call(ast.Attribute(attr="split")):  # a list of names
            return
        case ast.Constant(str(text)):
            yield text
        case ast.JoinedStr(parts):
            yield "".join(part.value if isinstance(part, ast.Constant) else "\0" for part in parts)
            children = [part.value for part in parts if isinstance(part, ast.FormattedValue)]
    for child in children:
        yield from _strings(child)


def _marked(*, is_interface: bool) -> Catalog:
    catalogue = Catalog()
    for folder, method in SOURCES.items():
        pattern = "**.py" if method == "python" else "**.html"
        found = extract_from_dir(ROOT / folder, [(pattern, method)], {pattern: {"silent": "false"}}, {"_": None})
        for file, _line, message, _comments, _context in found:
            if f"{folder}/{file}".startswith(INTERFACE) == is_interface:
                catalogue.add(message, locations=[(f"{folder}/{file}", 0)])
    return catalogue


def _keywords(table: type) -> Iterator[str]:
    for name, info in keys_of(table).items():
        if inner := table_of(info):
            yield from _keywords(inner)
        elif isinstance(kind := kind_of(info), Choice) and name != "language":
            yield from (choice for choice in kind.choices if re.fullmatch("[a-z_]{3,}", choice))


def _update(path: Path, template: Catalog, supplied: dict[str, str]) -> None:
    with path.open("a+b") as file:
        file.seek(0)
        known = read_po(file)
    updated = Catalog()
    for message in list(template)[1:]:
        old = known.get(message.id, message.context)
        string = (old and old.string) or supplied.get(message.id, "")
        updated.add(message.id, string, message.locations[:1], context=message.context).flags.clear()
    language = path.name.partition(".")[0]
    with path.open("wb") as file:
        header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
        file.write(header.encode())
        write_po(file, updated, width=None, omit_header=True, include_lineno=False)
    missing = {message.id: "" for message in updated if message.id and not message.string}
    print(f"{path.name}: {len(missing)} to translate", file=sys.stderr)
    if missing:
        print(json.dumps(missing, indent=0, ensure_ascii=False))


def main(arguments: list[str]) -> None:
    files = {path.stem: json.loads(path.read_bytes()) for path in map(Path, arguments) if path.suffix == ".json"}
    started = [argument for argument in arguments if not argument.endswith(".json")]
    for suffix, template in {".po": marked(), ".interface.po": of_the_interface()}.items():
        for language in dict.fromkeys([*languages()[1:], *started]):
            _update(LOCALES / f"{language}{suffix}", template, files.get(language, {}))


if __name__ == "__main__":
    main(sys.argv[1:])
