"""Translates what Typer prints: the help, and the faults of a command line."""

import inspect
import io
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from typing import Any

import typer
from typer.core import TyperGroup

from calcreport.cli.terminal import language, phrase
from calcreport.support.messages import SOURCE_LANGUAGE

HELP_OPTIONS = ["-h", "--help"]
# scripts/messages.py adds these to the catalogue.
TYPERS_PHRASES = (
    *("Usage: ", "Options:", "Arguments:", "Commands:", "[required]", "Error: ", "Show this message and exit."),
    *("Try {1} for help.", "Missing argument {1}", "Missing option {1}", "Missing command.", "No such command {1}"),
    *("No such option{1}", "Invalid value for {1}", "Got unexpected extra argument{1}", "(Possible options: {1})"),
    *("Option {1} requires an argument.", "{1} is not a valid {2}", "{1} is not in the range {2}"),
)


def asked_language(arguments: Sequence[str]) -> str | None:
    """Finds --lang before the command line is parsed, so that a fault in that is told in this language too."""
    split = [part for argument in arguments for part in argument.split("=", argument.startswith("--lang="))]
    return next((split[place + 1] for place in reversed(range(len(split) - 1)) if split[place] == "--lang"), None)


class TranslatedGroup(TyperGroup):
    def make_context(self, *arguments: Any, **options: Any) -> Any:
        if _is_help_translated():
            _translate_help(self)
        with _translating():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: Any) -> Any:
        with _translating():
            return super().invoke(ctx)


def _is_help_translated() -> bool:
    return language.get() != SOURCE_LANGUAGE and (len(sys.argv) < 2 or bool({*HELP_OPTIONS} & {*sys.argv}))


def _translate_help(command: Any) -> None:
    """This comes before Typer wraps the lines."""
    for described in (command, *command.params):
        described.help = phrase(inspect.cleandoc(getattr(described, "help", None) or ""))
    for inner in getattr(command, "commands", {}).values():
        _translate_help(inner)


@contextmanager
def _translating() -> Iterator[None]:
    printed = io.StringIO()
    try:
        with redirect_stdout(printed if _is_help_translated() else sys.stdout):
            yield
    except Exception as error:
        fault: Any = error  # its class is Click's or Typer's own, by the version
        if language.get() == SOURCE_LANGUAGE or not hasattr(fault, "show"):
            raise
        fault.show(shown := io.StringIO())
        print(phrase(shown.getvalue()), end="", file=sys.stderr)
        raise typer.Exit(fault.exit_code) from None
    finally:
        print(phrase(printed.getvalue()), end="")
