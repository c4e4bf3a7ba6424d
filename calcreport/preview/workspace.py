"""Keeps the file that the preview shows. The page holds its text as it was opened, and the edits made to that."""

import codecs
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pydantic import BaseModel, Field

from calcreport.api.notes import Note, load
from calcreport.designs import BUILT_IN
from calcreport.designs.design import design_names, find_design, run_file, without_logo
from calcreport.preview.edits import Edit, edited
from calcreport.preview.form import form_html
from calcreport.sources.inputs.reading import MAX_BYTES, parsed
from calcreport.support.errors import CalcError, InputError, OutputError, errors_about
from calcreport.support.files import MARKS, decoded, read_bytes, write_whole
from calcreport.support.messages import languages
from calcreport.support.resources import shipped
from calcreport.writers.house_style import find_house_style
from calcreport.writers.html.math import ScreenMath
from calcreport.writers.html.page import Page
from calcreport.writers.output import Printing, rendered, styled
from calcreport.writers.templating import filled

CHAPTER = re.compile(r'<section class="chapter">(.*?)<!-- end of chapter -->', re.DOTALL)
FILE_NAME = re.compile(r"\w[\w .()-]{0,100}")


class Draft(BaseModel):
    text: str = Field(max_length=MAX_BYTES)
    edits: list[Edit] = Field([], max_length=2000)
    style: str | None = None
    language: str | None = None
    with_form: bool = False
    name: str = ""  # for a file that is saved for the first time
    overwrite: bool = False


class ChangedOutsideError(CalcError):
    pass


class Workspace:
    def __init__(self, file: Path | None, house_style: Path | None = None, engine: str | None = None) -> None:
        self.file = file and file.absolute()
        self.folder = self.file.parent if self.file else Path.cwd()
        self.is_script = bool(file and file.suffix.lower() == ".py")
        self._house, self._printing = find_house_style(house_style), Printing(house_style, engine)
        self._used: list[str] = []  # the images and modules of the last good note

    def state(self) -> dict[str, Any]:
        """Returns the file as it is on the disk. `stamp` changes with any other file that the note is made from."""
        state = {"name": self.file and self.file.name, "is_script": self.is_script, "languages": languages()}
        others = [self.folder / name for name in self._used if self.folder / name != self.file]
        others += self.folder.glob("*.py") if self.is_script else []
        others += self._house.folder.rglob("*") if self._house else []
        try:
            return state | {"text": self.file and decoded(self._content())[0], "stamp": _stamp(others)}
        except CalcError as error:
            return state | {"error": f"{self.file}: {error}"}

    def preview(self, draft: Draft) -> dict[str, Any]:
        """Returns a draft's note and form, or its faults."""
        answer: dict[str, Any] = {"errors": []}
        try:
            text = self._text(draft)
            if draft.with_form and not self.is_script:
                tables = parsed(text)
                answer["form"] = form_html(find_design(tables.get("design")).model, tables)
            note = self._note(text)
            result = styled(note.result(language=draft.language), draft.style)
            page = Page(result, ScreenMath(), "screen", self._house)
            answer |= _in_chapters(page.html({})) | {"overview": page.html({}, template="preview/overview.html")}
        except CalcError as error:
            return answer | {"errors": [str(error)] if self.is_script else str(error).split("\n")}
        self._used = list(result["files"])
        computed = [key for key, value in result["values"].items() if value["kind"] not in ("input", "default")]
        return answer | {"style": result["project"]["style"], "language": result["language"], "ids": computed}

    def pdf(self, draft: Draft) -> bytes:
        """Returns a draft's PDF."""
        note = self._note(self._text(draft))
        result = styled(note.result(language=draft.language), draft.style)
        return rendered(result, ".pdf", note.files, self._printing)

    def save(self, draft: Draft) -> str:
        """Returns the text as it now stands in the file."""
        if self.is_script:
            raise OutputError("A script is changed in an editor.")
        text, file = self._text(draft), self.file or self._new_file(draft.name)
        with errors_about(file.name):
            before = self._content() if self.file and file.exists() else b""
        if before and decoded(before)[0] != draft.text and not draft.overwrite:
            raise ChangedOutsideError(f"{file.name} was changed outside this page.")
        write_whole({file.resolve(): _encoded_like(before, text)})
        self.file = file
        return text

    def _new_file(self, name: str) -> Path:
        if not FILE_NAME.fullmatch(name := name.strip().removesuffix(".toml")):
            raise OutputError(
                "Give a name of letters, digits, spaces and hyphens. The file goes in the current folder."
            )
        if (file := self.folder / f"{name}.toml").exists():
            raise OutputError(f"{file.name} exists already, and is left as it is. Choose another name.")
        return file

    def _content(self) -> bytes:
        assert self.file
        return read_bytes(self.file, 10 * MAX_BYTES if self.is_script else MAX_BYTES)

    def _text(self, draft: Draft) -> str:
        if self.is_script or not draft.edits:
            return draft.text
        return edited(draft.text, find_design(parsed(draft.text).get("design")).model, draft.edits)

    def _note(self, text: str) -> Note:
        if self.file and self.is_script:
            return load(self.file)
        try:
            on_disk = self._content() if self.file else b""
        except InputError:
            on_disk = b""
        content = on_disk if on_disk and decoded(on_disk)[0] == text else text.encode(errors="replace")
        return run_file(self.file.name if self.file else "note.toml", content, self.folder, Note)


def examples_html() -> str:
    """Writes the page that offers the examples."""
    designs = []
    for design in map(find_design, design_names()):
        is_built_in = design.name in BUILT_IN
        paths = (
            sorted(shipped("examples").glob(f"{design.name}*.toml"), key=lambda path: path.stem) if is_built_in else []
        )
        texts = {path.stem: without_logo(path.read_text(encoding="utf-8")) for path in paths or [design.example]}
        examples = [{"name": name, "text": text, "about": _first_comment(text)} for name, text in texts.items()]
        designs.append({"title": design.title, "examples": examples})
    return filled("preview/examples.html", designs=designs)


def _in_chapters(html: str) -> dict[str, Any]:
    """The page changes a chapter at a time, and shows tips of its own in place of the browser's slow ones."""
    pieces = CHAPTER.split(html.replace(' title="', ' data-tip="'))
    return {"note": '<section class="chapter">'.join(pieces[::2]), "chapters": pieces[1::2]}


def _first_comment(text: str) -> str:
    comment = re.match(r"(?:#.*[^.\n]\n)*#.*", text)
    return " ".join(comment[0].replace("#", "").split()) if comment else ""


def _stamp(paths: Iterable[Path]) -> str:
    times = sorted((str(path), path.stat().st_mtime_ns) for path in paths if path.is_file())
    return hashlib.sha256(repr(times).encode()).hexdigest()


def _encoded_like(before: bytes, text: str) -> bytes:
    """With the file's own line ends and mark. One that was in a code page becomes UTF-8."""
    marks = (*MARKS, (codecs.BOM_UTF8, "utf-8-sig"))
    encoding = next((name for mark, name in marks if before.startswith(mark)), "utf-8")
    has_returns = "\r\n" in before.decode(encoding, errors="replace")
    return (text.replace("\n", "\r\n") if has_returns else text).encode(encoding, errors="replace")
