"""Runs an engineer's own note, written in Python."""

import contextlib
import importlib
import linecache
import os
import sys
import traceback
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from types import ModuleType

from calcreport.support.errors import CalcError, InputError, errors_about
from calcreport.support.files import decoded, read_bytes
from calcreport.support.resources import PACKAGE

MAX_BYTES = 2_000_000
MODULE_NAME = "__calcreport__"
# The folder of the script that is being run, if one is.
script_folder: ContextVar[Path | None] = ContextVar("script_folder", default=None)


def run_script(file: Path) -> tuple[object, dict[str, bytes]]:
    """Runs a script, and returns its `note` and its files: itself, and the modules from its own folder."""
    with errors_about(str(file)):
        content = read_bytes(file, MAX_BYTES)
        source, _is_guessed = decoded(content)
    path, module = file.absolute(), ModuleType(MODULE_NAME)
    module.__file__ = str(path)
    linecache.cache[str(path)] = (len(source), None, source.splitlines(keepends=True), str(path))
    with _as_a_program(module, path.parent) as imported:
        try:
            exec(compile(source, path, "exec", dont_inherit=True), vars(module))
        except (Exception, SystemExit) as error:
            raise _at_its_line(error, file) from error
    return getattr(module, "note", None), {file.name: content, **imported}


@contextlib.contextmanager
def _as_a_program(module: ModuleType, folder: Path) -> Iterator[dict[str, bytes]]:
    """Its own modules are forgotten afterwards, so that the next run sees any change to them."""
    known, imported, writes_no_bytecode = set(sys.modules), dict[str, bytes](), sys.dont_write_bytecode
    os.environ.setdefault("MPLBACKEND", "Agg")  # plt.show() must not wait for a window to be closed
    sys.modules[MODULE_NAME], sys.dont_write_bytecode = module, True
    sys.path.insert(0, str(folder))
    importlib.invalidate_caches()
    token = script_folder.set(folder)
    try:
        with contextlib.redirect_stdout(sys.stderr):  # standard output is for the result
            yield imported
    finally:
        script_folder.reset(token)
        sys.dont_write_bytecode = writes_no_bytecode
        with contextlib.suppress(ValueError):
            sys.path.remove(str(folder))
        sys.modules.pop(MODULE_NAME, None)
        for name in sorted(name for name in set(sys.modules) - known if name.partition(".")[0] not in known):
            path, stem = Path(getattr(sys.modules[name], "__file__", None) or ""), folder.joinpath(*name.split("."))
            if path in (stem.with_suffix(".py"), stem / "__init__.py"):
                imported[path.relative_to(folder).as_posix()] = path.read_bytes()
                del sys.modules[name]


def _at_its_line(error: BaseException, file: Path) -> CalcError:
    """Names the innermost line that is the user's own."""
    folder = file.absolute().parent
    places = [(Path(frame.filename), frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((Path(error.filename), error.lineno))
    own = [
        (path, line)
        for path, line in places
        if path.is_relative_to(folder)
        and "site-packages" not in path.relative_to(folder).parts
        and (path == file.absolute() or not path.is_relative_to(PACKAGE))
    ]
    if isinstance(error, SystemExit):
        cause = "The script exits here, before its note is complete."
    else:
        message = error.msg if isinstance(error, SyntaxError) else str(error)
        cause = message if isinstance(error, CalcError) else f"{type(error).__name__}: {message}"
    if not own:
        return InputError(f"{file}: {cause}")
    path, line = own[-1]
    linecache.checkcache(str(path))
    code = linecache.getline(str(path), line or 0).strip()
    kind = type(error) if isinstance(error, CalcError) else InputError
    return kind(f"{file.parent / path.relative_to(folder)}, line {line}: {cause}\n    {code}")
