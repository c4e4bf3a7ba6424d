"""Turns the bytes of an input file into its tables."""

import re
import sys
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any

from calcreport.support.errors import InputError, quoted

MAX_BYTES = 200_000
MAX_NESTING = 20


def parsed(text: str) -> dict[str, Any]:
    """Parses TOML, and names the remedy where it cannot be read."""
    too_deep = InputError(f"it is nested more than {MAX_NESTING} deep.")
    # The parser takes time in the square of the number of dots in a key.
    if re.search(rf"(?m)^[ \t\[]*(?:[\w\"'-]+[ \t]*\.[ \t]*){{{MAX_NESTING}}}", text):
        raise too_deep
    try:
        tables = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_fault(text, str(error))) from None
    except RecursionError:
        raise too_deep from None
    except ValueError:
        raise InputError(f"it holds a number of more than {sys.get_int_max_str_digits()} digits.") from None
    level: list[Any] = [tables]
    for _depth in range(MAX_NESTING):
        nested = [entry for entry in level if isinstance(entry, dict | list)]
        level = [inner for entry in nested for inner in (entry.values() if isinstance(entry, dict) else entry)]
    if level:
        raise too_deep
    return tables


def flattened(entry: object, path: str = "") -> Iterator[tuple[str, str]]:
    """Gives each value by its path, such as loads[2].name."""
    if isinstance(entry, Mapping):
        for name, inner in entry.items():
            yield from flattened(inner, f"{path}.{name}" if path else name)
    elif isinstance(entry, list):
        for number, inner in enumerate(entry, 1):
            yield from flattened(inner, f"{path}[{number}]")
    else:
        yield path, as_typed(entry)


def as_typed(value: object) -> str:
    """Writes a value as it would be typed."""
    if isinstance(value, list):
        return "; ".join(map(as_typed, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _syntax_fault(text: str, message: str) -> str:
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
    line, cause = lines[number - 1].strip(), message[: place.start()] if place else message
    name, _, value = (part.strip() for part in line.partition("#")[0].partition("="))
    if "overwrite" in cause or "twice" in cause:
        remedy = "It is stated twice. Keep one; for several loads, start each with [[loads]]."
    elif re.search("[“”„«»‘’]", value[:1] + value[-1:]):
        remedy = 'Replace the curly quotes with straight ones: ".'
    elif "\\" in value:
        remedy = "Write / in place of \\, or put the text in single quotes."
    elif re.search(r"[^\S \t]", lines[number - 1].partition('"')[0]):
        remedy = "It holds a no-break space. Type its spaces again."
    elif re.fullmatch(r"[-−]?\d+,\d+|−[\d.]+", value):
        remedy = f"Write {name} = {value.replace(',', '.').replace('−', '-')}"
    elif re.fullmatch(r"[^\"'\[\]{}]{1,60}", value) and value.isprintable() and name.isidentifier():
        remedy = f'Put the value in quotes: {name} = "{value}"'
    else:
        remedy = f"{cause}."
    return f"line {number}: {quoted(line)} cannot be read. {remedy}"
