"""Prints what verify, archive and diff find, in the terminal."""

from collections.abc import Iterable, Mapping
from typing import Any

from calcreport.archive.reports import Finding, verdict_word
from calcreport.cli.terminal import language, phrase, say, words
from calcreport.support.messages import _

HEADINGS = {"inputs": _("Inputs"), "checks": _("Checks"), "values": _("Values")}
COLOURS = {"warning": "yellow", "fault": "red"}


def print_findings(findings: Iterable[Finding]) -> None:
    """Prints the lines of a report."""
    for finding in findings:
        say("  " * finding.is_detail + finding.text, COLOURS.get(finding.tone))


def print_changes(found: Mapping[str, Any]) -> None:
    """Prints what diff has found."""
    if not any(found.values()):
        say(_("Nothing changed."))
        return
    verdicts = {side: verdict_word(verdict, language.get()) for side, verdict in (found["verdict"] or {}).items()}
    say(_("Verdict: {old} -> {new}", **verdicts) if verdicts else _("The verdict is the same."))
    for part, heading in HEADINGS.items():
        if found[part]:
            print(f"\n{words(heading)}")
        width = max(map(len, found[part]), default=0)
        for key, change in found[part].items():
            old, new = (words(_("(none)")) if change[side] is None else change[side] for side in ("old", "new"))
            say(f"  {key:{width}}  " + (str if part == "inputs" else phrase)(f"{old} -> {new}"))
