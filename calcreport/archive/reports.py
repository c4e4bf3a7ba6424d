"""Words what verifying and packing have found, for the terminal and for the page."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from calcreport.note.wording import spoken
from calcreport.support.messages import Text, _
from calcreport.support.phrasebook import translated
from calcreport.support.version import __version__

if TYPE_CHECKING:
    from calcreport.archive.bag import Packed

VERDICTS = {"pass": _("PASS"), "fail": _("FAIL"), "out_of_scope": _("OUT OF SCOPE"), "no_checks": _("NO CHECKS")}
ROLES = {"author": _("Author"), "checker": _("Checker"), "approver": _("Approver")}
INTACT = _("Intact: only signatures, time stamps or validation data were added since.")
BROKEN = _("BROKEN: the file was changed.")
LISTED = 30
Tone = Literal["", "warning", "fault"]


class Finding(NamedTuple):
    text: str
    tone: Tone = ""
    is_detail: bool = False  # of the one before it


Worded = tuple[Text, Tone, bool]


def verification_report(found: Mapping[str, Any], language: str) -> list[Finding]:
    """Words what `verify --json` holds. The last finding is the outcome."""
    lines = [*_seals(found, language), *_calculation(found), *_changes_since(found, language)]
    for name in found["changed_sources"]:
        lines.append(
            (_("OUT OF DATE: {name} has changed since this note was made from it.", name=name), "warning", False)
        )
    lines += [(_("FAULT: {fault}", fault=translated(fault, language)), "fault", False) for fault in found["faults"]]
    lines.append((_("Verified."), "", False) if found["ok"] else (_("NOT VERIFIED."), "fault", False))
    return [Finding(spoken(text, language), tone, is_detail) for text, tone, is_detail in lines]


def packing_report(packed: "Packed", language: str) -> Iterator[Finding]:
    """Words the state of each note in an archive, and what was left out of it."""
    for entry in packed.register:
        state = _(
            "{verdict}; {signers}",
            verdict=verdict_word(entry.verdict, language),
            signers=entry.signers or _("not signed"),
        )
        parts: list[Text] = [
            _("{note}: {state}", note=entry.note, state=state if entry.verdict else _("packed as it is"))
        ]
        if entry.differences:
            parts.append(
                _("Made by {version}; differences now: {count}", version=entry.version, count=entry.differences)
            )
        if entry.possible_corrections:
            parts.append(_("Build it again: {reasons}", reasons=translated(entry.possible_corrections, language)))
        if entry.faults:
            parts.append(_("FAULT: {fault}", fault=translated(entry.faults, language)))
        yield Finding(". ".join(spoken(part, language) for part in parts), "fault" if entry.faults else "")
    for name, reason in packed.left_out.items():
        yield Finding(
            spoken(_("Left out, as {reason}: {name}", reason=translated(reason, language), name=name), language)
        )


def verdict_word(verdict: str, language: str) -> str:
    """Writes a verdict within a sentence. In English it is the word that the result JSON has."""
    words = {"pass": _("pass"), "fail": _("fail"), "out_of_scope": _("out_of_scope"), "no_checks": _("no_checks")}
    return spoken(words.get(verdict, verdict), language)


def _seals(found: Mapping[str, Any], language: str) -> Iterator[Worded]:
    if not found["signed"]:
        words = _("The note is NOT SIGNED.") if found["ok"] else _("The note has no signature that can be read.")
        yield words, "warning", False
    for signature in found["signatures"]:
        clock = _("with a time stamp") if signature["time_stamped"] else _("by the signer's own clock")
        role, when = (
            ROLES.get(signature["role"], signature["role"].capitalize()),
            signature["time"] or _("at no stated time"),
        )
        yield _("{role}: {name}, {when}, {clock}", role=role, name=signature["name"], when=when, clock=clock), "", False
        yield (INTACT, "", True) if signature["intact"] else (BROKEN, "fault", True)
        if signature["trusted"]:
            yield _("Trusted."), "", True
        else:
            yield _("NOT TRUSTED: {reason}.", reason=translated(str(signature["distrust"]), language)), "warning", True
    for stamp in found["time_stamps"]:
        yield _("Time stamp on the document: {name}, {time}", name=stamp["name"], time=stamp["time"]), "", False
        yield (INTACT, "", True) if stamp["intact"] else (BROKEN, "fault", True)


def _calculation(found: Mapping[str, Any]) -> Iterator[Worded]:
    if found["recomputed"] and found["rerun"] and not found["differences"]:
        yield _("Each recorded step was redone, and the design was run again from its input: all agree."), "", False
    elif found["recomputed"]:
        yield _("Each recorded step was redone: all agree."), "", False
        if not found["differences"]:
            yield _("Its input was not run again: it is a script, or its design is not installed here."), "", False
    if verdict := found["verdict"]:
        fields = {"verdict": VERDICTS[verdict], "fingerprint": found["fingerprint"][:16]}
        tone: Tone = "warning" if verdict in ("fail", "out_of_scope") else ""
        yield _("The note's verdict: {verdict}. Fingerprint {fingerprint}", **fields), tone, False


def _changes_since(found: Mapping[str, Any], language: str) -> Iterator[Worded]:
    """Yields what this version makes of an earlier version's note."""
    versions = {"old": found["version"], "new": __version__}
    if differences := found["differences"]:
        yield _("It was made by calcreport {old}. Version {new} finds differently:", **versions), "warning", False
        yield from ((translated(difference, language), "", True) for difference in differences[:LISTED])
        if len(differences) > LISTED:
            yield _("And {count} more, which --json lists.", count=len(differences) - LISTED), "", True
    if suspects := found["possible_corrections"]:
        advice = _("It was made by calcreport {old}. Build it again, since these corrections may touch it:", **versions)
        yield advice, "warning", False
        yield from ((f"{it['version']}: {translated(it['description'], language)}", "", True) for it in suspects)
