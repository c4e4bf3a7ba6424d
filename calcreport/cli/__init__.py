"""Runs the commands. Exit status: 0 where all holds, 1 where a check fails or is out of scope, 2 for bad input."""

import io
import sys

from calcreport.cli import archiving, studies
from calcreport.cli.commands import app
from calcreport.support.errors import CalcError
from calcreport.support.process import tune_process

app.add_typer(studies.commands)
app.add_typer(archiving.commands)


def main() -> None:
    """Runs the command line, and ends with its exit status."""
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no Greek
    try:
        app(prog_name="calcreport")
    except CalcError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
