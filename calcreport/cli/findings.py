"""What verify and diff find, in the terminal."""

from calcreport.cli.terminal import say
from calcreport.note.record import Record

HEADINGS = {"inputs": "Inputs", "checks": "Checks", "values": "Values"}


def print_verification(found: Record, *, has_trust: bool) -> None:
    if not found["signed"]:
        say("The note is NOT SIGNED." if found["ok"] else "The note has no signature that can be read.")
    for each in found["signatures"]:
        clock = "with a time stamp" if each["time_stamped"] else "by the signer's own clock"
        say(f"{each['role'].capitalize()}: {each['name']}, {each['time'] or 'at no stated time'}, {clock}")
        say("  Intact: only signatures were added since." if each["intact"] else "  BROKEN: the file was changed.")
        advice = "" if has_trust else " Anyone can make a key in any name: give the signer's certificate with --trust."
        say("  Trusted." if each["trusted"] else f"  NOT TRUSTED.{advice}")
    if found["recomputed"]:
        rerun = ", and the design was run again from its input" if found["rerun"] else ""
        say(f"Each recorded step was redone{rerun}: all agree.")
        if not found["rerun"]:
            say("Its input was not run again: it is a script, or its design is not installed here.")
    if found["verdict"]:
        say(
            f"The note's verdict: {found['verdict'].replace('_', ' ').upper()}. Fingerprint {found['fingerprint'][:16]}"
        )
    for fault in found["faults"]:
        say(f"FAULT: {fault}")
    say("Verified." if found["ok"] else "NOT VERIFIED.")


def print_changes(found: Record) -> None:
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
