"""Keeps the file that a note's page shows. The page holds its text as it was opened, and the edits made to that."""

import codecs
import datetime
import hashlib
import re
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcreport.api.notes import Note, load
from calcreport.designs.design import find_design, run_file
from calcreport.preview.drafts import Draft, with_edits
from calcreport.preview.folder import stamp_of, unused
from calcreport.preview.form import form_html, markdown_form_html
from calcreport.preview.painting import painted
from calcreport.preview.revisions import as_draft_if_changed
from calcreport.sources import markdown, scripts
from calcreport.sources.catalogues import origin_of
from calcreport.sources.inputs import reading
from calcreport.sources.markdown.manuscript import manuscript_of
from calcreport.sources.markdown.places import FaultyNoteError
from calcreport.support.errors import CalcError, InputError, OutputError, errors_about
from calcreport.support.files import MARKS, decoded, read_bytes, write_whole
from calcreport.support.messages import SOURCE_LANGUAGE, languages
from calcreport.support.phrasebook import translated
from calcreport.writers.house_style import find_house_style
from calcreport.writers.output import Printing, rendered, styled

if TYPE_CHECKING:
    from calcreport.preview.shelf import Shelf

FILE_NAME = re.compile(r"\w[\w .()-]{0,100}")


class ChangedOutsideError(CalcError):
    pass


class Workspace:
    """`language` is that of the page. With the `shelf` of its job, it knows which revisions have been issued."""

    def __init__(
        self,
        file: Path | None,
        house_style: Path | None = None,
        engine: str | None = None,
        language: str = SOURCE_LANGUAGE,
        shelf: "Shelf | None" = None,
    ) -> None:
        self.file = file and file.absolute()
        self.folder = self.file.parent if self.file else Path.cwd()
        self.is_script = bool(file and file.suffix.lower() == ".py")
        self.is_markdown = markdown.is_markdown(file)
        self.language, self._shelf = language, shelf
        self._house, self._printing = find_house_style(house_style), Printing(house_style, engine)
        self._used: list[str] = []  # the images and modules of the last good note
        self._last: tuple[bytes, str, Note] | None = None  # its content, the stamp of all else, and the note

    @property
    def name(self) -> str:
        return self.file.name if self.file else "note.toml"

    def state(self) -> dict[str, Any]:
        """Returns the file as it is on the disk. `stamp` changes with any other file that the note is made from."""
        state = {"name": self.file and self.file.name, "is_script": self.is_script, "languages": languages()}
        try:
            return state | {"text": self.file and decoded(self.content())[0], "stamp": self._stamp()}
        except CalcError as error:
            return state | {"error": f"{self.file}: {translated(str(error), self.language)}"}

    def preview(self, draft: Draft) -> dict[str, Any]:
        """Returns a draft's note and form, or its faults."""
        answer: dict[str, Any] = {"errors": []}
        try:
            typed = self.typed(draft)
            text = self._as_it_counts(typed)
            answer["is_draft_again"] = text != typed
            if draft.with_form and self.is_markdown:
                answer |= {"form": markdown_form_html(manuscript_of(typed), self.language), "text": typed}
            elif draft.with_form and not self.is_script:
                tables = reading.parsed(typed)
                answer["form"] = form_html(find_design(tables.get("design")).model, tables, self.language)
            answer |= painted(self.note(text), draft, self._house)
        except FaultyNoteError as error:
            marks = [mark._replace(message=translated(mark.message, self.language))._asdict() for mark in error.marks]
            return answer | {"errors": [translated(line, self.language) for line in error.brief], "marks": marks}
        except CalcError as error:
            message = translated(str(error), self.language)
            return answer | {"errors": [message] if self.is_script else message.split("\n")}
        return answer

    def printed(self, draft: Draft, suffix: str = ".pdf") -> bytes:
        """Returns a draft's note as a PDF, or as a file of another format."""
        return self.rendered(self.note(self.text(draft)), draft, suffix)

    def rendered(self, note: Note, draft: Draft, suffix: str = ".pdf") -> bytes:
        """Returns the file of a note, in the layout and the language that the page shows."""
        return rendered(styled(note.result(language=draft.language), draft.style), suffix, note.files, self._printing)

    def save(self, draft: Draft) -> str:
        """Returns the text as it now stands in the file."""
        if self.is_script:
            raise OutputError("A script is changed in an editor.")
        text, file = self.text(draft), self.file or new_file(self.folder, draft.name, ".toml")
        write_whole({file.resolve(): encoded_like(self.replaced_content(draft), text)})
        self.file = file
        return text

    def replaced_content(self, draft: Draft) -> bytes:
        """Returns the content that saving the draft replaces, and stops if the page has not seen it."""
        with errors_about(self.name):
            before = self.content() if self.file and self.file.exists() else b""
        if before and decoded(before)[0] != draft.text and not draft.overwrite:
            raise ChangedOutsideError(f"{self.name} was changed outside this page.")
        return before

    def content(self) -> bytes:
        """Reads the file."""
        assert self.file
        return read_bytes(
            self.file, (scripts if self.is_script else markdown if self.is_markdown else reading).MAX_BYTES
        )

    def typed(self, draft: Draft) -> str:
        """Returns a draft's text with its edits made."""
        return draft.text if self.is_script else with_edits(self.name, draft.text, draft.edits)

    def text(self, draft: Draft) -> str:
        """Returns the text that is printed and saved for a draft."""
        return self._as_it_counts(self.typed(draft))

    def note(self, text: str) -> Note:
        """Works out the note of this text, or runs the script.

        The last note is kept, since the page asks for it again in parts, and a roof takes seconds.
        """
        if self.file and self.is_script:
            return self._noting_its_files(load(self.file))
        on_disk = b""
        with suppress(InputError):
            on_disk = self.content() if self.file else b""
        content = on_disk if on_disk and decoded(on_disk)[0] == text else encoded_like(on_disk, text)
        made_from = content, f"{self._stamp()} {datetime.date.today()}"
        if self._last is None or self._last[:2] != made_from:
            self._last = *made_from, self._noting_its_files(run_file(self.name, content, self.folder, Note))
        return self._last[2]

    def _noting_its_files(self, note: Note) -> Note:
        self._used = list(map(origin_of, note.files))
        return note

    def _stamp(self) -> str:
        others = [self.folder / name for name in self._used if self.folder / name != self.file]
        others += self.folder.glob("*.py") if self.is_script else []
        others += self._house.folder.rglob("*") if self._house else []
        return hashlib.sha256(ascii(stamp_of(others)).encode()).hexdigest()

    def _as_it_counts(self, text: str) -> str:
        return as_draft_if_changed(self.name, text, self._shelf) if self._shelf and not self.is_script else text


def new_file(folder: Path, name: str, suffix: str) -> Path:
    """Returns the path for a new note of the name that was typed."""
    if not FILE_NAME.fullmatch(name := name.strip().removesuffix(suffix)):
        raise OutputError("Give a name of letters, digits, spaces and hyphens. The file goes in the current folder.")
    return unused(folder / f"{name}{suffix}")


def encoded_like(before: bytes, text: str) -> bytes:
    """Encodes a text with the file's own line ends and mark. One that was in a code page becomes UTF-8."""
    marks = (*MARKS, (codecs.BOM_UTF8, "utf-8-sig"))
    encoding = next((name for mark, name in marks if before.startswith(mark)), "utf-8")
    has_returns = "\r\n" in before.decode(encoding, errors="replace")
    return (text.replace("\n", "\r\n") if has_returns else text).encode(encoding, errors="replace")
