"""Combines actions by EN 1990, with the recommended factors of Annex A1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

PERMANENT = "permanent"
# A construction load has no reduction. An imposed load is taken as on a floor, which is safe for a roof.
PSI_0 = {"imposed": 0.7, "construction": 1.0, "snow": 0.5, "wind": 0.6}
KINDS = (PERMANENT, *PSI_0)
GAMMA_G, GAMMA_G_INF, GAMMA_Q, XI = 1.35, 1.0, 1.5, 0.85
CHARACTERISTIC = "6.14b"


@dataclass(frozen=True, eq=False)
class Action:
    kind: str
    is_reversed: bool  # it acts away from the supports


@dataclass(frozen=True)
class Combination:
    equation: str
    terms: tuple[tuple[Action, tuple[str, ...]], ...]  # each action, with the names of the factors on it


def ultimate(actions: Sequence[Action], *, split: bool = False) -> Iterator[Combination]:
    """Lists the combinations by (6.10) or, with `split`, (6.10a) and (6.10b).

    A favourable variable action is left out.
    """
    for equation in ("6.10a", "6.10b") if split else ("6.10",):
        unfavourable = ("xi", "gamma_G") if equation == "6.10b" else ("gamma_G",)
        for permanent in _permanent_terms(actions, unfavourable):
            for variable in _variable_terms(actions, ("gamma_Q",), has_leader=equation != "6.10a"):
                if permanent or variable:
                    yield Combination(equation, permanent + variable)


def characteristic(actions: Sequence[Action]) -> Iterator[Combination]:
    """Lists the combinations in service, by (6.14b)."""
    permanent = tuple((action, ()) for action in actions if action.kind == PERMANENT)
    for variable in _variable_terms(actions, (), has_leader=True):
        if permanent or variable:
            yield Combination(CHARACTERISTIC, permanent + variable)


Terms = tuple[tuple[Action, tuple[str, ...]], ...]


def _permanent_terms(actions: Sequence[Action], unfavourable: tuple[str, ...]) -> Iterator[Terms]:
    """Permanent actions of one direction count as one source, and are all favourable or all not."""
    permanent = [action for action in actions if action.kind == PERMANENT]
    directions = sorted({action.is_reversed for action in permanent})
    for factors in product([unfavourable, ("gamma_G_inf",)], repeat=len(directions)):
        yield tuple((action, factors[directions.index(action.is_reversed)]) for action in permanent)


def _variable_terms(actions: Sequence[Action], factors: tuple[str, ...], *, has_leader: bool) -> Iterator[Terms]:
    """Actions of one kind are alternatives, so each combination takes one of a kind at most."""
    choices = [[None, *(action for action in actions if action.kind == kind)] for kind in reversed(PSI_0)]
    for choice in product(*choices):
        present = [action for action in reversed(choice) if action is not None]
        leaders: Sequence[Action | None] = present if has_leader and present else [None]
        for leader in leaders:
            others = tuple((action, (*factors, f"psi_0_{action.kind}")) for action in present if action is not leader)
            yield others if leader is None else ((leader, factors), *others)
