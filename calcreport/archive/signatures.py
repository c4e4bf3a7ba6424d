"""What each signature on a PDF proves. No network connection is opened."""

import datetime
import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass

from asn1crypto.x509 import Certificate
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from calcreport.archive.keys import name_in
from calcreport.files import SIGNATURE
from calcreport.render.envelope import ROLES

SIGNING_USAGE = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"}, match_all_key_usages=False)
BROKEN = "The file was changed after it was signed."
# pyHanko logs each finding with a traceback. They are all reported here in words.
for library in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Signature:
    role: str
    name: str
    time: str | None  # in UTC
    time_stamped: bool  # by a server, and not by the signer's own clock
    intact: bool
    trusted: bool
    certificate: str  # its SHA-256


def read_signatures(content: bytes, trusted: Sequence[Certificate]) -> tuple[list[Signature], list[str]]:
    """The signatures in their order, and what is wrong with the file as a whole."""
    if not SIGNATURE.search(content):
        return [], []
    try:
        embedded = PdfFileReader(io.BytesIO(content)).embedded_signatures
        is_closed = bool(embedded) and embedded[-1].evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE
        signatures = [_validated(each, trusted, is_closed) for each in embedded]
    except Exception:  # a forged file can trip the parser in any way, and none of them may read as sound
        return [], ["The file holds a signature that cannot be read. It was changed after it was signed."]
    # A revision can take a signature out of its box, but not out of the file.
    are_all_there = len(signatures) == len(SIGNATURE.findall(content))
    faults = [] if are_all_there and all(each.intact for each in signatures) else [BROKEN]
    # A field of another name can lie anywhere, and its picture can hide what was signed.
    if any(each.role not in ROLES for each in signatures):
        faults.append("The file holds a signature outside the boxes of author, checker and approver.")
    return signatures, faults


def _validated(embedded: EmbeddedPdfSignature, trusted: Sequence[Certificate], is_closed: bool) -> Signature:
    """Trust is judged at the time of signing, so that a note outlives its certificates."""
    moment = embedded.self_reported_timestamp
    context = ValidationContext(trust_roots=list(trusted), allow_fetching=False, moment=moment)
    status = validate_pdf_signature(embedded, context, key_usage_settings=SIGNING_USAGE)
    stamp = status.timestamp_validity
    is_stamped = bool(stamp and stamp.intact and stamp.valid)
    moment = stamp.timestamp if stamp and is_stamped else moment
    is_unchanged = status.modification_level is not None and status.modification_level <= ModificationLevel.FORM_FILLING
    intact = bool(status.intact and status.valid and is_unchanged and status.docmdp_ok is not False and is_closed)
    path = status.validation_path
    # A person's certificate vouches for that person alone.
    may_vouch = path is not None and any(
        root.sha256 == status.signing_cert.sha256 or (root.ca and root.subject == path.trust_anchor.authority.name)
        for root in trusted
    )
    return Signature(
        role=str(embedded.field_name),
        name=name_in(status.signing_cert),
        time=moment.astimezone(datetime.UTC).strftime("%Y-%m-%d %H:%M:%S UTC") if moment else None,
        time_stamped=is_stamped,
        intact=intact,
        trusted=intact and status.trusted and may_vouch,
        certificate=status.signing_cert.sha256.hex(),
    )
