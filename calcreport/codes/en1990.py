"""Combines actions by EN 1990, with the recommended factors of Annex A1."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

PERMANENT, ACCIDENTAL = "permanent", "accidental"
ROOF = "roof"  # category H of EN 1991-1-1, which never acts with snow or wind
# A construction load has no reduction. An imposed load is taken as on a floor, which is safe for a roof.
PSI_0 = {"imposed": 0.7, "construction": 1.0, "snow": 0.5, "wind": 0.6, ROOF: 0.0}
KINDS = (PERMANENT, *PSI_0, ACCIDENTAL)
# Beside an accidental action: ψ_1 of the leading variable one, and ψ_2 of the others. What is not here is left out.
PSI_1, PSI_2 = {"imposed": 0.5, "snow": 0.2, "wind": 0.2}, {"imposed": 0.3, "construction": 0.2, "snow": 0.0}
HIGH_SITE, SNOW_ON_A_HIGH_SITE = 1000, {"psi_0_snow": 0.7, "psi_1_snow": 0.5, "psi_2_snow": 0.2}  # above so many m
GAMMA_G, GAMMA_G_INF, GAMMA_Q, XI = 1.35, 1.0, 1.5, 0.85
CHARACTERISTIC = "6.14b"


@dataclass(frozen=True, eq=False)
class Action:
    kind: str
    is_reversed: bool  # it acts away from the supports
    # An accidental action is an extreme of one kind, whose ordinary actions do not act with it.
    extreme_of: str = field(default="snow", kw_only=True)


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


def accidental(actions: Sequence[Action]) -> Iterator[Combination]:
    """Lists the combinations by (6.11b), with one accidental action in each. The leader takes ψ_1, the safer choice."""
    permanent = tuple((action, ()) for action in actions if action.kind == PERMANENT)
    for event in (action for action in actions if action.kind == ACCIDENTAL):
        companions = [action for action in actions if action.kind in PSI_1 | PSI_2 and action.kind != event.extreme_of]
        found: dict[Terms, None] = {}
        for present in _together(companions):
            leaders: list[Action | None] = [action for action in present if action.kind in PSI_1]
            for leader in leaders or [None]:
                others = (action for action in present if action is not leader and action.kind in PSI_2)
                leading = ((leader, (f"psi_1_{leader.kind}",)),) if leader else ()
                found[(*leading, *((action, (f"psi_2_{action.kind}",)) for action in others))] = None
        yield from (Combination("6.11b", (*permanent, (event, ()), *variable)) for variable in found)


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


def _together(actions: Sequence[Action]) -> Iterator[list[Action]]:
    """Actions of one kind are alternatives, so each combination takes one of a kind at most."""
    choices = [[None, *(action for action in actions if action.kind == kind)] for kind in reversed(PSI_0)]
    for choice in product(*choices):
        present = [action for action in reversed(choice) if action is not None]
        kinds = {action.kind for action in present}
        if not (ROOF in kinds and kinds & {"snow", "wind"}):
            yield present


def _variable_terms(actions: Sequence[Action], factors: tuple[str, ...], *, has_leader: bool) -> Iterator[Terms]:
    for present in _together(actions):
        leaders: Sequence[Action | None] = present if has_leader and present else [None]
        for leader in leaders:
            others = tuple((action, (*factors, f"psi_0_{action.kind}")) for action in present if action is not leader)
            yield others if leader is None else ((leader, factors), *others)
