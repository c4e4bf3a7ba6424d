"""Defines what each command takes, and whom it hands the work to."""

import json
from pathlib import Path
from typing import Annotated

import typer

from calcreport.api.notes import load
from calcreport.cli.options import Engine, House, Language, Style, exit_with
from calcreport.cli.summary import print_checks, print_verdict
from calcreport.designs import BUILT_IN
from calcreport.note.record import as_json, record
from calcreport.support.errors import InputError, OutputError
from calcreport.support.files import write_whole
from calcreport.support.version import __version__
from calcreport.writers.output import Printing, styled, write_note

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
InputPath = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="An input file in TOML, or a note of your own in Python.", show_default=False),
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
      calcreport new purlin          writes purlin.toml, for you to edit
      calcreport check purlin.toml   prints its checks
      calcreport build purlin.toml   writes purlin.pdf and purlin.html
      calcreport serve purlin.toml   shows it in the browser, beside a form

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
        print(f"Wrote {target.absolute()}")
    print_verdict(result)
    exit_with([result["verdict"]])


@app.command()
def check(
    file: InputPath,
    as_record: Annotated[bool, typer.Option("--json", help="Print the result JSON, and nothing else.")] = False,
) -> None:
    """Print the table of checks. Writes no file."""
    result = record(load(file), with_figures=as_record)
    if as_record:
        print(as_json(result), end="")
    else:
        print_checks(result)
        print_verdict(result)
    exit_with([result["verdict"]])


@app.command()
def serve(
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="An input file or a script. Without it: the examples.")
    ] = None,
    port: Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help="If not any free one.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    house_style: House = None,
    engine: Engine = None,
) -> None:
    """Show the inputs as a form, beside a note that follows each change. It serves this computer only."""
    from calcreport.preview.server import serve
    from calcreport.preview.workspace import Workspace

    workspace = Workspace(file, house_style, engine)
    if error := workspace.state().get("error"):
        raise InputError(error)
    serve(workspace, port, opens_browser=not no_browser)


@app.command()
def new(
    design: DesignName,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The file to write, if not DESIGN.toml.")
    ] = None,
) -> None:
    """Write a commented input file that builds as it is."""
    from calcreport.designs.design import find_design

    found = find_design(design)
    target = output or Path(f"{found.name}.toml")
    if target.is_file():
        raise OutputError(f"{target} exists already, and is left as it is. Choose another name with -o.")
    write_whole({target: found.new_input().encode()})
    print(f"Wrote {target.absolute()}\nEdit it, then run: calcreport build {target}")


@app.command()
def schema(design: DesignName) -> None:
    """Print the JSON Schema of a design's input file, for editors."""
    from calcreport.designs.design import find_design

    print(json.dumps(find_design(design).schema(), indent=2))
