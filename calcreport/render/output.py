"""A record as a file of each format. The libraries for each are loaded only when it is asked for."""

import os
from collections.abc import Mapping

from calcreport.note.record import Record, as_json

FORMATS = (".pdf", ".html", ".json")


def rendered(
    result: Record,
    suffix: str,
    files: Mapping[str, bytes] | None = None,
    house_style: str | os.PathLike[str] | None = None,
) -> bytes:
    """`files` are those that the note was made from."""
    if suffix == ".json":
        return as_json(result).encode()
    from calcreport.render.house_style import find_house_style

    house = find_house_style(house_style)
    if suffix == ".html":
        from calcreport.render.html import to_html

        return to_html(result, house).encode()
    from calcreport.render.pdf import to_pdf

    return to_pdf(result, files, house)
