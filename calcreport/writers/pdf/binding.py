"""Binding finished notes in after the pages of another, with their links and bookmarks."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf
from pikepdf import Array, Name, OutlineItem


def bind(volume: pikepdf.Pdf, notes: Sequence[tuple[str, Path]], kept_open: ExitStack) -> None:
    """Their pages are read only when the volume is saved, so the notes have to stay open until then."""
    with volume.open_outline() as outline:
        for title, path in notes:
            note, first = kept_open.enter_context(pikepdf.open(io.BytesIO(path.read_bytes()))), len(volume.pages)
            numbers = {page.obj.objgen: first + number for number, page in enumerate(note.pages)}
            targets = {
                name: (numbers[it[0].objgen], list(it)[1:])
                for name, it in pikepdf.NameTree(note.Root.Names.Dests).items()
            }
            for page in note.pages:
                # Its boxes to sign in belong to the note on its own.
                page.Annots = Array([it for it in page.get("/Annots", ()) if it.Subtype == Name.Link])
                volume.pages.append(page)
            for page in volume.pages[first:]:
                for link in (it for it in page.Annots if "/Dest" in it):
                    number, view = targets[str(link.Dest)]
                    link.Dest = Array([volume.pages[number].obj, *view])
            entry = OutlineItem(title, first)
            entry.is_closed = True
            for chapter in note.open_outline().root:
                assert isinstance(chapter.destination, Array)
                entry.children.append(OutlineItem(chapter.title, numbers[chapter.destination[0].objgen]))
            outline.root.append(entry)
