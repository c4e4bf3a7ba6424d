"""The commands. Exit status: 0 where all holds, 1 where a check fails or is out of scope, 2 for bad input."""

import gc
import io
import sys
import warnings

from calcreport.cli import archiving
from calcreport.cli.commands import app
from calcreport.errors import CalcError, CalcWarning

app.add_typer(archiving.commands)


def main() -> None:
    gc.set_threshold(200_000)  # laying out pages makes millions of objects, and few of them are garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no Greek
    # A library's own warnings are for programmers.
    warnings.simplefilter("ignore")
    warnings.simplefilter("default", CalcWarning)
    warnings.formatwarning = lambda message, *_place, **_line: f"Warning: {message}\n"
    try:
        app(prog_name="calcreport")
    except CalcError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
