"""Prints what verify and diff find, in the terminal."""

from collections.abc import Mapping
from typing import Any

from calcreport.cli.terminal import say
from calcreport.support.version import __version__

HEADINGS = {"inputs": "Inputs", "checks": "Checks", "values": "Values"}
INTACT = "  Intact: only signatures, time stamps or validation data were added since."
BROKEN = "  BROKEN: the file was changed."
LISTED = 30


def print_verification(found: Mapping[str, Any]) -> None:
    """Prints what verify has found."""
    _print_seals(found)
    if found["recomputed"] and found["differences"]:
        say("Each recorded step was redone: all agree.")
    elif found["recomputed"]:
        rerun = ", and the design was run again from its input" if found["rerun"] else ""
        say(f"Each recorded step was redone{rerun}: all agree.")
        if not found["rerun"]:
            say("Its input was not run again: it is a script, or its design is not installed here.")
    if found["verdict"]:
        say(
            f"The note's verdict: {found['verdict'].replace('_', ' ').upper()}. Fingerprint {found['fingerprint'][:16]}"
        )
    _print_what_changed_since(found)
    for fault in found["faults"]:
        say(f"FAULT: {fault}")
    say("Verified." if found["ok"] else "NOT VERIFIED.")


def _print_seals(found: Mapping[str, Any]) -> None:
    if not found["signed"]:
        say("The note is NOT SIGNED." if found["ok"] else "The note has no signature that can be read.")
    for signature in found["signatures"]:
        clock = "with a time stamp" if signature["time_stamped"] else "by the signer's own clock"
        when = signature["time"] or "at no stated time"
        say(f"{signature['role'].capitalize()}: {signature['name']}, {when}, {clock}")
        say(INTACT if signature["intact"] else BROKEN)
        say("  Trusted." if signature["trusted"] else f"  NOT TRUSTED: {signature['distrust']}.")
    for stamp in found["time_stamps"]:
        say(f"Time stamp on the document: {stamp['name']}, {stamp['time']}")
        say(INTACT if stamp["intact"] else BROKEN)


def _print_what_changed_since(found: Mapping[str, Any]) -> None:
    """Prints what this version makes of an earlier version's note."""
    if differences := found["differences"]:
        say(f"It was made by calcreport {found['version']}. Version {__version__} finds differently:")
        for difference in differences[:LISTED]:
            say(f"  {difference}")
        if len(differences) > LISTED:
            say(f"  And {len(differences) - LISTED} more, which --json lists.")
    if suspects := found["possible_corrections"]:
        say(f"It was made by calcreport {found['version']}. Build it again, since these corrections may touch it:")
        for correction in suspects:
            say(f"  {correction['version']}: {correction['description']}")


def print_changes(found: Mapping[str, Any]) -> None:
    """Prints what diff has found."""
    if not any(found.values()):
        say("Nothing changed.")
        return
    verdict = found["verdict"]
    say(f"Verdict: {verdict['old']} -> {verdict['new']}" if verdict else "The verdict is the same.")
    for part, heading in HEADINGS.items():
        if found[part]:
            print(f"\n{heading}")
        width = max(map(len, found[part]), default=0)
        for key, change in found[part].items():
            old, new = ("(none)" if change[side] is None else change[side] for side in ("old", "new"))
            say(f"  {key:{width}}  {old} -> {new}")
