"""Defines what each command takes, and whom it hands the work to."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcreport.api.notes import load
from calcreport.cli.options import Engine, House, Language, MessageLanguage, Style, exit_with
from calcreport.cli.summary import print_checks, print_verdict
from calcreport.cli.terminal import language, say
from calcreport.cli.usage import HELP_OPTIONS, TranslatedGroup
from calcreport.designs import BUILT_IN
from calcreport.note import Note
from calcreport.note.record import as_json, record
from calcreport.note.schema import Record
from calcreport.sources.markdown import is_markdown
from calcreport.support.errors import InputError, OutputError
from calcreport.support.files import write_whole
from calcreport.support.messages import SOURCE_LANGUAGE, _
from calcreport.support.version import __version__
from calcreport.writers.output import Printing, styled, write_note

app = typer.Typer(
    cls=TranslatedGroup,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": HELP_OPTIONS},
)
InputPath = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="An input file in TOML, or a note in Markdown or Python.", show_default=False),
]
DesignName = Annotated[str, typer.Argument(metavar="DESIGN", help=f"{', '.join(BUILT_IN)}, or that of a plug-in.")]


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"calcreport {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Turns engineering checks into calculation notes that an engineer can sign.

    \b
    To start:
      calcreport serve               does the whole job in the browser, in this folder
      calcreport new note            writes note.md: a check of your own, as plain text
      calcreport new purlin          writes purlin.toml, for you to edit
      calcreport check purlin.toml   prints its checks
      calcreport build purlin.toml   writes purlin.pdf and purlin.html

    Exit status: 0 where all holds; 1 where a check fails, the input is out of scope or verify finds a fault;
    2 for bad input.
    """


@app.command()
def build(
    file: InputPath,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="The file to write: .pdf, .html, .docx or .json."),
    ] = None,
    style: Style = None,
    lang: Language = None,
    house_style: House = None,
    engine: Engine = None,
) -> None:
    """Write the calculation note.

    Without -o, NAME.pdf and NAME.html go in the current folder. A note that fails is written too, and says so.
    """
    note = load(file)
    targets = [output] if output else [Path(file.stem + suffix) for suffix in (".pdf", ".html")]
    result = styled(note.result(language=lang), style)
    write_note(targets, result, note.files, Printing(house_style, engine))
    for target in targets:
        say(_("Wrote {path}", path=target.absolute()))
    print_verdict(result if result["language"] == language.get() else _to_be_told(note))
    exit_with([result["verdict"]])


@app.command()
def check(
    file: InputPath,
    as_record: Annotated[bool, typer.Option("--json", help="Print the result JSON, and nothing else.")] = False,
    lang: Language = None,
) -> None:
    """Print the table of checks. Writes no file."""
    note = load(file)
    result = record(note, lang) if as_record else _to_be_told(note, lang)
    if as_record:
        print(as_json(result), end="")
    else:
        print_checks(result)
        print_verdict(result)
    exit_with([result["verdict"]])


def _to_be_told(note: Note, asked: str | None = None) -> Record:
    """Titles and warnings are in the user's language. Where that is English and was not asked for, in the note's."""
    return record(note, asked or (None if language.get() == SOURCE_LANGUAGE else language.get()), with_figures=False)


@app.command()
def serve(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FOLDER|FILE]", help="A job's folder, or one note. Without it: this folder."),
    ] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help="If not any free one.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    house_style: House = None,
    engine: Engine = None,
    _lang: MessageLanguage = None,
) -> None:
    """Write, size, issue, sign and archive a job's notes in the browser. It serves this computer only."""
    from calcreport.preview.job import Settings
    from calcreport.preview.server import serve
    from calcreport.preview.workspace import Workspace

    is_folder = file is not None and file.is_dir()
    if file and not file.suffix and not file.exists():
        raise InputError(f"{file}: there is no such folder.")
    workspace = Workspace(None if is_folder else file, house_style, engine, language.get())
    if error := workspace.state().get("error"):
        raise InputError(error)
    folder = file.resolve() if file and is_folder else workspace.folder
    settings = Settings(folder, file.name if file and not is_folder else None, house_style, engine, language.get())
    serve(settings, None if is_folder else workspace, port, opens_browser=not no_browser)


@app.command()
def new(
    design: Annotated[
        str,
        typer.Argument(
            metavar="DESIGN", help=f"note, for a check of your own; {', '.join(BUILT_IN)}; or that of a plug-in."
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The file to write, if not DESIGN.toml or note.md."),
    ] = None,
    _lang: MessageLanguage = None,
) -> None:
    """Write a commented input file that builds as it is."""
    from calcreport.designs.examples import starting_file

    name, text = starting_file(design)
    target = output or Path(name)
    if is_markdown(target) != is_markdown(name):  # the name decides how a file is read
        raise OutputError(f"{target}: the name has to end in {Path(name).suffix}.")
    if target.is_file():
        raise OutputError(f"{target} exists already, and is left as it is. Choose another name with -o.")
    write_whole({target: text.encode()})
    say(_("Wrote {path}", path=target.absolute()))
    say(_("Edit it, then run: calcreport build {path}", path=target))


@app.command()
def schema(design: DesignName, _lang: MessageLanguage = None) -> None:
    """Print the JSON Schema of a design's input file, for editors."""
    from calcreport.designs.design import find_design

    print(json.dumps(find_design(design).schema(), indent=2))
