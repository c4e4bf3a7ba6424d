"""Runs the commands. Exit status: 0 where all holds, 1 where a check fails or is out of scope, 2 for bad input."""

import io
import sys
import warnings

from calcreport.cli import archiving, studies
from calcreport.cli.commands import app
from calcreport.cli.terminal import language, phrase
from calcreport.cli.usage import asked_language
from calcreport.support.errors import CalcError
from calcreport.support.messages import languages
from calcreport.support.process import tune_process
from calcreport.support.user_language import system_language

app.add_typer(studies.commands)
app.add_typer(archiving.commands)


def main() -> None:
    """Runs the command line, and ends with its exit status."""
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no Greek
    asked = asked_language(sys.argv[1:])
    earlier = language.set(asked if asked in languages() else system_language())
    warnings.formatwarning = lambda message, *_place, **_line: phrase(f"Warning: {message}\n")
    try:
        app(prog_name="calcreport")
    except CalcError as error:
        print(phrase(str(error)), file=sys.stderr)
        sys.exit(2)
    finally:
        language.reset(earlier)
