"""Brings each translation up to date with the code, or starts one: scripts/messages.py de"""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parent.parent
LOCALES = ROOT / "calcreport" / "support" / "locales"
SOURCES = {"calcreport": "python", "templates": "jinja2.ext:babel_extract"}


def marked() -> Catalog:
    """Every message in the code and the templates."""
    catalogue = Catalog()
    for folder, method in SOURCES.items():
        pattern = "**.py" if method == "python" else "**.html"
        found = extract_from_dir(ROOT / folder, [(pattern, method)], {pattern: {"silent": "false"}}, {"_": None})
        for file, _line, message, _comments, _context in found:
            catalogue.add(message, locations=[(f"{folder}/{file}", 0)])
    return catalogue


def main(new_languages: list[str]) -> None:
    template = marked()
    for path in {*LOCALES.glob("*.po"), *(LOCALES / f"{language}.po" for language in new_languages)}:
        with path.open("a+b") as file:
            file.seek(0)
            known = read_po(file)
        lines = [f'msgid ""\nmsgstr ""\n"Language: {path.stem}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n']
        updated = Catalog()
        for message in list(template)[1:]:
            updated.add(message.id, known[message.id].string if message.id in known else "", message.locations[:1])
            updated[message.id].flags.clear()
        with path.open("wb") as file:
            file.write("".join(lines).encode())
            write_po(file, updated, width=None, omit_header=True, include_lineno=False)
        print(f"{path.name}: {sum(not message.string for message in updated if message.id)} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
