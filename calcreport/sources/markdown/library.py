"""Finds a rule of `calcreport.codes` by its name. Nothing outside that package can be reached."""

import importlib
import pkgutil
from dataclasses import dataclass
from types import ModuleType

from calcreport import codes
from calcreport.formula import Rule
from calcreport.support.errors import InputError, nearest, quoted
from calcreport.support.messages import Text

Limits = tuple[tuple[str, Text], ...]  # conditions, each with its title


@dataclass(frozen=True)
class LibraryEntry:
    """A rule, or the limits of a range."""

    path: str
    content: Rule | Limits
    ranges: tuple[str, ...]  # the paths of the ranges that stand beside it


def find_entry(path: str) -> LibraryEntry:
    """Returns what a name such as en1993_1_3.screws.PULL_THROUGH stands for."""
    *packages, name = path.removeprefix("calcreport.").removeprefix("codes.").split(".")
    module: ModuleType = codes
    for package in packages:
        known = [found.name for found in pkgutil.iter_modules(getattr(module, "__path__", []))]
        if package not in known:
            hint = nearest(package, known) or f" It has {', '.join(known)}." * bool(known)
            raise InputError(f"{module.__name__} has no part {quoted(package)}.{hint}")
        module = importlib.import_module(f"{module.__name__}.{package}")
    usable = {key: held for key, held in vars(module).items() if isinstance(held, Rule) or _is_range(key, held)}
    if name not in usable:
        hint = nearest(name, usable) or " Name one as in en1993_1_3.screws.PULL_THROUGH."
        raise InputError(f"{module.__name__} has no rule {quoted(name)}.{hint}")
    ranges = (".".join([*packages, key]) for key, held in usable.items() if not isinstance(held, Rule))
    return LibraryEntry(".".join([*packages, name]), usable[name], tuple(ranges))


def _is_range(name: str, held: object) -> bool:
    is_table = isinstance(held, tuple) and all(isinstance(limit, tuple) and len(limit) == 2 for limit in held)
    return name.endswith("_RANGE") and is_table
