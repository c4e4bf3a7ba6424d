"""Names what belongs to one member, in a note that checks several."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.note.limit_states import LimitState, Settlement, settle
from calcreport.support.messages import Text, _


class Part(NamedTuple):
    """The part without a prefix is the note itself."""

    prefix: str = ""
    title: Text = ""

    def inner(self, name: str, title: Text) -> "Part":
        """Gives a part within this one."""
        return Part(f"{self.prefix}{name}.", self.titled(title))

    def titled(self, title: Text) -> Text:
        """Puts its own title before one that is printed away from it."""
        return _("{title}: {reason}", title=self.title, reason=title) if self.prefix else title

    def settled(
        self, states: Iterable[LimitState], check_ids: Iterable[str], said: Sequence[Settlement]
    ) -> list[Settlement]:
        """Settles its limit states from its own checks, under the ids that they have in the whole note."""
        own = [check_id.removeprefix(self.prefix) for check_id in check_ids if check_id.startswith(self.prefix)]
        return [
            replace(
                found,
                state=replace(found.state, id=self.prefix + found.state.id, title=self.titled(found.state.title)),
                checks=tuple(self.prefix + check_id for check_id in found.checks),
            )
            for found in (settle(state, own, said) for state in states)
        ]
