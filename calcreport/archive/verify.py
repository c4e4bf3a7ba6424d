"""Whether a note is what was signed, and whether its calculation can be redone."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from calcreport.archive.keys import read_certificates
from calcreport.archive.redo import rerun_faults, step_faults
from calcreport.archive.signatures import Signature, read_signatures
from calcreport.archive.stored import StoredNote, open_note, read_pdf
from calcreport.errors import ArchiveError
from calcreport.note.record import Record


@dataclass(frozen=True)
class Verification:
    note: StoredNote | None  # None where a change has destroyed its record
    signatures: list[Signature]
    faults: list[str]
    recomputed: bool = False
    rerun: bool = False  # whether there was an input to run

    def as_record(self) -> Record:
        result = self.note.result if self.note else {}
        return {
            "ok": not self.faults,
            "signed": bool(self.signatures),
            "signatures": [asdict(signature) for signature in self.signatures],
            "recomputed": self.recomputed,
            "rerun": self.rerun,
            "verdict": result.get("verdict"),
            "fingerprint": result.get("fingerprint"),
            "faults": self.faults,
        }


def verify(path: Path, trust: Sequence[Path] = ()) -> Verification:
    """With `trust`, a note has to be signed, and by nobody but those certificates."""
    certificates, content = [each for file in trust for each in read_certificates(file)], read_pdf(path)
    signatures, faults = read_signatures(content, certificates)
    try:
        note = open_note(path, content)
    except ArchiveError as error:
        if not faults:
            raise
        return Verification(None, signatures, [*faults, str(error)])
    if not note.has_own_pages:
        faults.append("Its pages are not as calcreport wrote them.")
    from_input = rerun_faults(note)
    differences = [*note.attachment_faults(), *step_faults(note.result), *(from_input or ())]
    if trust and not signatures:
        faults.append("The note is not signed, so there is nobody to trust.")
    if trust:
        faults += [f"The {it.role}, {it.name}, is not trusted." for it in signatures if it.intact and not it.trusted]
    return Verification(note, signatures, faults + differences, not differences, from_input is not None)
