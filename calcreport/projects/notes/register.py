"""Makes the note of a whole schedule: one verdict, and the register of its members."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcreport.formula.notation.numbers import percent
from calcreport.note import Note
from calcreport.projects.base import Base
from calcreport.projects.notes.covers import changes_of, cover, list_input
from calcreport.projects.running import ERROR, Outcome, warnings_by_member
from calcreport.projects.schedule import Schedule
from calcreport.support.messages import Text, _, first_of

VERDICTS = {
    "pass": _("✓\u00a0Pass"),
    "fail": _("×\u00a0FAIL"),
    "out_of_scope": _("×\u00a0OUT OF SCOPE"),
    "no_checks": _("No checks"),
    ERROR: _("×\u00a0BAD INPUT"),
}


def governing_member(outcomes: Sequence[Outcome]) -> int | None:
    """Returns the place of the worst member. A failure is worse than being out of scope, and that than a pass."""
    ranks = {"fail": 2, "out_of_scope": 1}
    places = [place for place, outcome in enumerate(outcomes) if outcome.verdict != ERROR]
    return max(
        places,
        key=lambda place: (ranks.get(outcomes[place].verdict, 0), outcomes[place].utilisation or 0),
        default=None,
    )


def register_note(
    base: Base, schedule: Schedule, outcomes: Sequence[Outcome], pages: Mapping[int, int], *, binds_all: bool
) -> Note:
    """Makes the note of a schedule."""
    note = cover(base, schedule, _("{design}: schedule of members", design=base.subject))
    # Warnings are in the note's language, and its fingerprint must not be.
    rows = [replace(outcome, warnings=()).as_record() | {"fingerprint": outcome.fingerprint} for outcome in outcomes]
    note.made_by_study({"kind": "batch", "rows": rows})
    if names := _named(outcomes, ERROR):
        note.out_of_scope(_("Not calculated, because of bad input: {names}.", names=names))
    if names := _named(outcomes, "out_of_scope"):
        note.out_of_scope(_("Outside the range of the method: {names}.", names=names))
    if names := _named(outcomes, "fail"):
        note.warn(_("Members that fail: {names}.", names=names))
    for warning in warnings_by_member(outcomes):
        note.warn(warning)
    with note.section(_("Members")):
        counts = Counter(outcome.verdict for outcome in outcomes)
        note.table(
            _("Members by verdict"),
            [_("Verdict"), _("Members")],
            [[VERDICTS[verdict], counts[verdict]] for verdict in counts],
        )
        _governing(note, outcomes, binds_all)
    with note.section(_("Register")):
        list_input(note, base)
        note.table(
            _("Each member is the input file, with the changes of its row in {name}", name=schedule.name),
            [_("Member"), _("Changes"), _("Verdict"), _("Governing"), _("Fingerprint"), _("Page")],
            [
                [
                    outcome.name,
                    changes_of(base, row),
                    _verdict(outcome),
                    outcome.cause,
                    outcome.fingerprint[:16],
                    pages.get(place, ""),
                ]
                for place, (row, outcome) in enumerate(zip(schedule.rows, outcomes, strict=True))
            ],
        )
    return note


def _governing(note: Note, outcomes: Sequence[Outcome], binds_all: bool) -> None:
    if (place := governing_member(outcomes)) is None:
        return
    member = outcomes[place]
    note.text(
        _("The note of each member is bound in after the register, which gives its page in the project.")
        if binds_all
        else _("The note of {name} is bound in after the register. Each other member has its own.", name=member.name)
    )
    if rated := [outcome for outcome in outcomes if outcome.utilisation is not None]:
        worst = max(rated, key=lambda outcome: (outcome.utilisation or 0, outcome.verdict == "fail"))
        title = worst.name if worst.verdict == "out_of_scope" else f"{worst.name}, {worst.cause}"
        method = _("From the note of {name}", name=worst.name)
        note.solved("eta_max", worst.utilisation or 0, "", _("Highest utilisation of any member"), method=method)
        note.check(
            "eta_max < 1" if (worst.verdict, worst.utilisation) == ("fail", 1) else "eta_max <= 1",
            id="members",
            title=title,
        )


def _verdict(outcome: Outcome) -> Text:
    if outcome.utilisation is None or outcome.verdict == "out_of_scope":
        return VERDICTS[outcome.verdict]
    return _("{verdict} {share}\u00a0%", verdict=VERDICTS[outcome.verdict], share=percent(outcome.utilisation))


def _named(outcomes: Sequence[Outcome], verdict: str) -> list[str]:
    return first_of([outcome.name for outcome in outcomes if outcome.verdict == verdict])
