"""Records the ways in which a member can fail, and what a note has done about each."""

from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal

from calcreport.support.messages import Text, _

Outcome = Literal["checked", "not_needed", "not_checked"]
NOT_REACHED = _("The calculation does not reach it.")


@dataclass(frozen=True, eq=False)
class LimitState:
    id: str
    title: Text
    ref: Text = ""
    checks: tuple[str, ...] = ()  # the ids of the checks that cover it, in which * stands for anything
    omission: Text = NOT_REACHED  # why it is not checked, where the procedure says nothing of it


@dataclass(frozen=True)
class Settlement:
    state: LimitState
    outcome: Outcome
    reason: Text = ""
    checks: tuple[str, ...] = ()

    @property
    def statement(self) -> Text:
        return _("{title}. {reason}", title=self.state.title, reason=self.reason)


def settle(state: LimitState, check_ids: Iterable[str], said: Iterable[Settlement]) -> Settlement:
    """Finds a limit state's outcome from the note's checks and from what its procedure has said.

    Silence counts as not checked, so a check that is forgotten is never hidden.
    """
    checks = tuple(check_id for check_id in check_ids if any(fnmatchcase(check_id, own) for own in state.checks))
    by_outcome = {entry.outcome: entry for entry in said if entry.state is state}
    if "not_checked" in by_outcome:
        return Settlement(state, "not_checked", by_outcome["not_checked"].reason, checks)
    if checks:
        return Settlement(state, "checked", checks=checks)
    return by_outcome.get("not_needed", Settlement(state, "not_checked", state.omission))
