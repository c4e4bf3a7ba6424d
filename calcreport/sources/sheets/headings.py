"""Finds the rows of a table that are no members: headings, footnotes and totals."""

import re
from dataclasses import dataclass, field

from calcreport.sources.sheets.row import Row
from calcreport.support.messages import Text, _, first_of

TOTAL = r"(?:(?:grand|sub|sous)[- ]?)?(?:totals?|totaux|totale|sum|somme|summe|gesamt|average|mean|moyenne|σ)"
ONLY_A_TOTAL = re.compile(rf"{TOTAL}(?: (?:général|general|mass|weight|length|load))?(?: ?[(\[].*)?[ :=]*")
NAMED_LIKE_A_TOTAL = re.compile(rf"{TOTAL}\b.*|.*\b{TOTAL}[ :]*")


@dataclass
class Sifted:
    """The members of a file, and what has to be said of the rows about which there is a doubt."""

    is_catalogue: bool
    members: list[Row] = field(default_factory=list)
    passed_over: list[Row] = field(default_factory=list)

    def add(self, row: Row, *, is_heading: bool) -> None:
        """Takes a row as a member, or passes it over."""
        name = row.name.casefold()
        # In a schedule, a name alone is a member that is just like the input file.
        is_no_member = self.is_catalogue or NAMED_LIKE_A_TOTAL.fullmatch(name)
        is_passed_over = is_heading or ONLY_A_TOTAL.fullmatch(name) or (_states_nothing(row) and is_no_member)
        (self.passed_over if is_passed_over else self.members).append(row)

    @property
    def warnings(self) -> list[Text]:
        unchanged = [row for row in self.members if _states_nothing(row)]
        totals = [row for row in self.members if NAMED_LIKE_A_TOTAL.fullmatch(row.name.casefold())]
        found = [
            _("Taken for headings, notes or totals, and not checked: {rows}.", rows=_listed(self.passed_over)),
            _("These rows change nothing, and are checked as the input file stands: {rows}.", rows=_listed(unchanged)),
            _("These rows are named like totals, and are checked as members: {rows}.", rows=_listed(totals)),
        ]
        return [warning for warning in found if warning.fields["rows"]]


def _states_nothing(row: Row) -> bool:
    return not row.changes and not row.faults


def _listed(rows: list[Row]) -> list[str]:
    return first_of([f"{row.name} ({row.number})" for row in rows])
