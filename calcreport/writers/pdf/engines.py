"""Choosing what lays out the pages, and making a finished PDF of them."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from calcreport.note.schema import Record
from calcreport.support.errors import OutputError, nearest, quoted
from calcreport.writers.house_style import HouseStyle

VARIABLE = "CALCREPORT_ENGINE"
ENGINES = ("weasyprint", "typst")


def chosen_engine(name: str | None) -> str:
    """Gives the engine that is named, here or in the environment. Otherwise WeasyPrint, or without Pango, Typst."""
    typed = (name or os.environ.get(VARIABLE, "")).strip().lower()
    if typed and typed not in ENGINES:
        raise OutputError(
            f"There is no engine {quoted(typed)}. Choose from: {', '.join(ENGINES)}.{nearest(typed, ENGINES)}"
        )
    if typed == "typst":
        return typed
    from calcreport.writers.pdf.weasyprint.library import has_pango, refuse_without_pango

    if typed:
        refuse_without_pango()
    return "weasyprint" if has_pango() else "typst"


def to_pdf(
    result: Record,
    files: Mapping[str, bytes] | None = None,
    house: HouseStyle | None = None,
    engine: str | None = None,
    bound: Sequence[tuple[str, Path]] = (),
) -> bytes:
    """Writes the PDF, with `files` attached. The notes in `bound`, each with its title, follow its pages."""
    if chosen_engine(engine) == "typst":
        from calcreport.writers.pdf.typst.engine import laid_out
    else:
        from calcreport.writers.pdf.weasyprint.engine import laid_out
    with ExitStack() as kept_open:
        pdf, boxes = laid_out(result, house, kept_open)
        from calcreport.writers.pdf.binding import bind, number_through
        from calcreport.writers.pdf.envelope import sealed

        if bound:
            bind(pdf, bound, kept_open)
            number_through(pdf, result["language"], kept_open)
        return sealed(pdf, result, files or {}, boxes)
