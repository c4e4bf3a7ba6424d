"""Finds whether a note is what was signed, and whether its calculation can be redone."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from asn1crypto.x509 import Certificate

from calcreport.archive.keys import read_certificates
from calcreport.archive.redo import step_faults
from calcreport.archive.rerun import Findings, run_again
from calcreport.archive.signatures import Signature, TimeStamp, read_seals
from calcreport.archive.sources import changed_sources
from calcreport.support.errors import ArchiveError
from calcreport.writers.pdf.stored import StoredNote, open_note, read_pdf


@dataclass(frozen=True)
class Verification:
    note: StoredNote | None  # None where a change has destroyed its record
    signatures: list[Signature]
    faults: list[str]
    recomputed: bool = False
    rerun: bool = False  # whether there was an input to run
    time_stamps: list[TimeStamp] = field(default_factory=list)
    rerun_findings: Findings = field(default_factory=Findings)
    changed_sources: list[str] = field(default_factory=list)  # no fault, since a later revision may be under way

    def as_record(self) -> dict[str, Any]:
        """Returns what `verify --json` prints."""
        result: Mapping[str, Any] = self.note.result if self.note else {}
        findings = self.rerun_findings
        return {
            "ok": not self.faults,
            "signed": bool(self.signatures),
            "signatures": [asdict(signature) for signature in self.signatures],
            "time_stamps": [asdict(stamp) for stamp in self.time_stamps],
            "recomputed": self.recomputed,
            "rerun": self.rerun,
            "verdict": result.get("verdict"),
            "fingerprint": result.get("fingerprint"),
            "faults": self.faults,
            "version": result.get("version"),
            "verdict_now": findings.verdict,
            "differences": findings.differences,
            "corrections": [correction.as_record() for correction in findings.causes],
            "possible_corrections": [correction.as_record() for correction in findings.suspects],
            "changed_sources": self.changed_sources,
        }


def verify(path: Path, trust: Sequence[Path] = ()) -> Verification:
    """Checks a note's signatures, pages and calculation. With `trust`, it has to be signed, and only by those."""
    certificates = [certificate for file in trust for certificate in read_certificates(file)]
    return verify_content(path, read_pdf(path), certificates)


def verify_content(path: Path, content: bytes, trust: Sequence[Certificate] = ()) -> Verification:
    """Verifies a PDF that is in memory, as if it lay at this path."""
    seals = read_seals(content, trust)
    signatures, faults = seals.signatures, seals.faults
    try:
        note = open_note(path, content, seals.added_widgets)
    except ArchiveError as error:
        if not faults:
            raise
        return Verification(None, signatures, [*faults, str(error)], time_stamps=seals.time_stamps)
    if not note.has_own_pages:
        faults.append("Its pages are not as calcreport wrote them.")
    in_record = [*note.attachment_faults(), *note.version_faults(), *step_faults(note.result)]
    findings = run_again(note, is_intact=not faults and not in_record)
    if trust and not signatures:
        faults.append("The note is not signed, so there is nobody to trust.")
    if trust:
        distrusted = (signature for signature in signatures if signature.intact and not signature.trusted)
        faults += [f"The {signer.role}, {signer.name}, is not trusted: {signer.distrust}." for signer in distrusted]
    in_calculation = in_record + findings.faults
    was_run = findings.verdict is not None
    changed = changed_sources(note, path.parent)
    return Verification(
        note, signatures, faults + in_calculation, not in_calculation, was_run, seals.time_stamps, findings, changed
    )
