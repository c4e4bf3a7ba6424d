"""Holds a job: a folder of notes, and how they are shown and printed."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from calcreport.preview.folder import Stamp, files_in, stamp_of
from calcreport.preview.shelf import Shelf
from calcreport.preview.workspace import Workspace
from calcreport.sources import markdown, scripts
from calcreport.support.errors import InputError, quoted
from calcreport.support.files import decoded, read_bytes
from calcreport.support.messages import SOURCE_LANGUAGE
from calcreport.writers.templating import filled

# What tells a note from another file of its kind, without running it.
SIGNS = {
    ".toml": re.compile(r"(?m)^\W*design\W*="),
    ".py": re.compile(r"(?s)\A(?=.*\bcalcreport\b).*^note\b", re.MULTILINE),
    **dict.fromkeys(markdown.SUFFIXES, re.compile("")),
}


@dataclass(frozen=True)
class Settings:
    """What the command line states. `opened` is the file that it names, which is a note whatever it looks like."""

    folder: Path
    opened: str | None = None
    house_style: Path | None = None
    engine: str | None = None
    language: str = SOURCE_LANGUAGE


class Job:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.folder, self.language = settings, settings.folder, settings.language
        self.shelf = Shelf(self.folder)
        self._workspaces: dict[str, Workspace] = {}

    def names(self) -> list[str]:
        """Lists the files of the notes."""
        files = files_in(self.folder, tuple(SIGNS))
        names = [name for name, path in files.items() if _is_note(path, stamp_of([path]))]
        return list(dict.fromkeys([*names, *filter(None, [self.settings.opened])]))

    def workspace(self, name: str) -> Workspace:
        """Returns the workspace of a note. One that is open stays so while its file is missing or mistyped."""
        path, settings = self.folder / name, self.settings
        is_open = name in self._workspaces and not path.is_symlink()
        if not is_open and name not in self.names():
            raise InputError(f"The folder has no file {quoted(name)}.")
        if name not in self._workspaces:
            self._workspaces[name] = Workspace(path, settings.house_style, settings.engine, self.language, self.shelf)
        return self._workspaces[name]

    def html(self, template: str, **context: object) -> str:
        """Fills one of the page's templates, in its language."""
        return filled(f"preview/{template}.html", self.language, language=self.language, **context)


@lru_cache(maxsize=4096)
def _is_note(path: Path, _stamp: Stamp) -> bool:
    with suppress(InputError):
        return bool(SIGNS[path.suffix.lower()].search(decoded(read_bytes(path, scripts.MAX_BYTES))[0]))
    return True  # so that the list says why it cannot be read
