"""A method's range of validity."""

from collections.abc import Iterable

from calcreport.messages import Text
from calcreport.note import Note


def require_all(note: Note, limits: Iterable[tuple[str, Text]], ref: Text, *, unchecked: bool = False) -> None:
    for condition, title in limits:
        note.require(condition, title=title, ref=ref, unchecked=unchecked)
