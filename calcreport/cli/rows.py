"""Prints the rows of a study in the terminal. What is not the result goes to standard error."""

import sys
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from calcreport.cli.terminal import digits, phrase, print_table, say, words
from calcreport.formula.notation.numbers import percent
from calcreport.projects.notes.register import governing_member
from calcreport.projects.running import ERROR, Outcome
from calcreport.projects.sizing import Candidate
from calcreport.support.messages import Text, _

WORDS = {
    "pass": _("pass"),
    "fail": _("FAIL"),
    "out_of_scope": _("OUT OF SCOPE"),
    "no_checks": _("no checks"),
    ERROR: _("BAD INPUT"),
}
RUNNERS_UP = 3


class Progress:
    """One line that counts up in a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._start = self._last = time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        now, is_terminal = time.monotonic(), sys.stderr.isatty()
        if done == total and is_terminal:
            print(f"\r{'':50}\r", end="", file=sys.stderr)
        elif now - self._last > (0.2 if is_terminal else 3):
            self._last, left = now, (now - self._start) * (total - done) / done
            remaining = f"{left / 60:.0f} min" if left > 90 else f"{left:.0f} s"
            line = words(_("{done} of {total}, about {time} to go", done=done, total=total, time=remaining))
            print(f"\r{line:50}" if is_terminal else f"{line}\n", end="", file=sys.stderr, flush=True)


def warn(warnings: Sequence[Text]) -> None:
    """Prints warnings."""
    for warning in warnings:
        say(_("Warning: {warning}", warning=warning), "yellow", is_aside=True)


def print_errors(file: Path, outcomes: Sequence[Outcome]) -> None:
    """Prints the faults of the bad rows."""
    for outcome in outcomes:
        for line in outcome.cause.split("\n") if outcome.verdict == ERROR else ():
            say(phrase(f"{file}: {line}"), is_aside=True)


def print_members(outcomes: Sequence[Outcome]) -> None:
    """Prints each member's verdict, and the one that governs."""
    print_table([(_("Member"), _("Verdict"), _("Utilisation"), _("Governing")), *map(_cells, outcomes)])
    counts = Counter(outcome.verdict for outcome in outcomes)
    say(", ".join(f"{counts[verdict]} {words(word)}" for verdict, word in WORDS.items() if counts[verdict]) + ".")
    if (place := governing_member(outcomes)) is not None and outcomes[place].verdict != "no_checks":
        say(_("Governing: {member}", member=list(filter(None, _cells(outcomes[place])))))


def print_delivery(
    folder: Path, outcomes: Sequence[Outcome], written: int, strays: list[str], *, is_quiet: bool
) -> None:
    """Says what was written, and what else lies in the folder."""
    kept = sum(outcome.verdict != ERROR for outcome in outcomes) - written
    line = _(
        "In {folder}: project.pdf and the results. Notes written: {written}; up to date: {kept}.",
        folder=folder.absolute(),
        written=written,
        kept=kept,
    )
    say(line, is_aside=is_quiet)
    if strays:
        warn([_("These PDFs there are no part of this run, and may be out of date: {names}.", names=strays[:20])])


def print_candidates(candidates: Sequence[Candidate], chosen: Candidate | None) -> None:
    """Prints the rows up to the lightest that passes, and the next few that do."""
    place = candidates.index(chosen) if chosen else len(candidates)
    runners_up = [other for other in candidates[place + 1 :] if other.outcome.verdict == "pass"][:RUNNERS_UP]
    unweighed = [other for other in candidates[place + 1 :] if other.mass is None]
    lines: list[Sequence[Text]] = [("", _("Row"), _("Mass"), _("Verdict"), _("Utilisation"), _("Governing"))]
    for candidate in (*candidates[: place + 1], *runners_up, *unweighed):
        name, *rest = _cells(candidate.outcome)
        lines.append((">" * (candidate is chosen), name, _mass(candidate), *rest))
    print_table(lines)
    if chosen:
        say(_("Lightest that passes: {name}, {mass}.", name=chosen.outcome.name, mass=_mass(chosen)))
    else:
        say(_("NO ROW PASSES."))


def _mass(candidate: Candidate) -> str:
    return "" if candidate.mass is None else digits(f"{candidate.mass:.2f} {candidate.unit.replace('**2', '²')}")


def _cells(outcome: Outcome) -> tuple[Text, ...]:
    is_rated = outcome.utilisation is not None and outcome.verdict != "out_of_scope"
    share = f"{digits(percent(outcome.utilisation or 0).text)} %" if is_rated else ""
    return outcome.name, WORDS[outcome.verdict], share, "" if outcome.verdict == ERROR else outcome.cause
