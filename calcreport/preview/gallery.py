"""Offers the examples that a new note can start from."""

import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from calcreport.designs import BUILT_IN
from calcreport.designs.design import design_names, find_design, without_logo
from calcreport.designs.examples import markdown_examples
from calcreport.document.figures import Figures
from calcreport.document.tree import Figure
from calcreport.document.words import Words
from calcreport.note.record import Sketch
from calcreport.preview.drafts import project_of
from calcreport.preview.painting import key_drawings
from calcreport.sources.catalogues import named_rows
from calcreport.sources.inputs.reading import parsed
from calcreport.sources.markdown import is_markdown
from calcreport.sources.note import Note
from calcreport.support.errors import CalcError
from calcreport.support.messages import SOURCE_LANGUAGE, _, interface_language
from calcreport.support.resources import shipped
from calcreport.writers.drawings import svg_of

OWN_CHECK = _("A check of your own, as plain text").template
NO_DRAWING = '<svg xmlns="http://www.w3.org/2000/svg"/>'


@dataclass(frozen=True)
class Example:
    name: str
    suffix: str
    kind: str  # the title of its design
    about: str
    text: str
    catalogues: tuple[Path, ...] = ()  # that it names, and that have to lie beside it


@cache
def examples(language: str = SOURCE_LANGUAGE) -> dict[str, Example]:
    """Lists the examples by their names: those of each design, and then the notes in Markdown."""
    found = []
    for design in map(find_design, sorted(BUILT_IN, key=lambda name: name not in ("purlin", "roof"))):
        paths = sorted(shipped("examples").glob(f"{design.name}*.toml"), key=lambda path: path.stem)
        found += [_example(path, design.title) for path in paths]
    found += [_example(path, OWN_CHECK) for path in markdown_examples().values()]
    found += [_example(design.example, design.title) for design in map(find_design, design_names()[len(BUILT_IN) :])]
    words = interface_language(language).translations.gettext
    return {it.name: replace(it, kind=words(it.kind), about=it.about and words(it.about)) for it in found}


@cache
def thumbnail(name: str) -> str:
    """Draws the key figure of an example, without its labels, as SVG."""
    example = examples()[name]
    try:
        design = find_design((tables := parsed(example.text)).get("design"))
        # A design of many members takes seconds to check, and draws its section before it does.
        quick = replace(design, procedure=design.sizing.weigh) if design.sizing else design
        sketch = Sketch(quick.run(tables, example.catalogues[0].parent if example.catalogues else None, Note))
    except CalcError:  # of a plug-in; opening the example tells why
        return NO_DRAWING
    block = next(iter(key_drawings(sketch.record)), None)
    if block is None or block["type"] != "figure":
        return NO_DRAWING
    sketch.finish([block])
    block["labels"] = []
    figure = Figures(Words(sketch.record)).figure(block)
    return svg_of(figure) if isinstance(figure, Figure) else NO_DRAWING


def _example(path: Path, kind: str) -> Example:
    text = without_logo(path.read_text(encoding="utf-8"))
    if is_markdown(path):
        return Example(path.stem, path.suffix, kind, project_of(path.name, text).get("subject", ""), text)
    comment = re.match(r"(?:#.*[^.\n]\n)*#.*", text)
    about, tables = " ".join(comment[0].replace("#", "").split()) if comment else "", parsed(text)
    rows = named_rows(find_design(tables.get("design")).model, tables)
    return Example(path.stem, path.suffix, kind, about, text, tuple(path.parent / row.catalogue for row in rows))
