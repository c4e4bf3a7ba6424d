"""Finds what each signature and time stamp on a PDF proves. No network connection is opened."""

import datetime
import io
import logging
from collections.abc import Sequence
from dataclasses import dataclass, field

import pikepdf
from asn1crypto.x509 import Certificate
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import validate_pdf_signature, validate_pdf_timestamp
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus
from pyhanko_certvalidator import ValidationContext

from calcreport.archive.boxes import ObjectNumber, role_at, shown_by
from calcreport.archive.keys import name_in
from calcreport.archive.revisions import field_number, is_closed, is_unchanged_since, lenient_reader
from calcreport.archive.trust import distrust
from calcreport.support.files import SIGNATURE
from calcreport.writers.pdf.envelope import ROLES

ANY_USAGE = KeyUsageConstraints(key_usage=set())  # `distrust` judges it, also where a certificate states none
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
    distrust: str | None = None  # why it is not trusted


@dataclass(frozen=True)
class TimeStamp:
    """One on the whole document, as a long-term archive adds."""

    name: str  # of the server, by its own word
    time: str  # in UTC
    intact: bool


@dataclass
class Seals:
    """A PDF's signatures and time stamps in their order, and what is wrong with the file as a whole."""

    signatures: list[Signature] = field(default_factory=list)
    time_stamps: list[TimeStamp] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    added_widgets: list[ObjectNumber] = field(default_factory=list)  # another program's, each within a box


def read_seals(content: bytes, trusted: Sequence[Certificate]) -> Seals:
    """Validates each signature and time stamp of a PDF."""
    if not SIGNATURE.search(content):
        return Seals()
    try:
        with pikepdf.open(io.BytesIO(content), attempt_recovery=False) as pdf:
            return _seals_of(pdf, content, trusted)
    except Exception:  # a forged file can trip the parser in any way, and none of them may read as sound
        return Seals(faults=["The file holds a signature that cannot be read. It was changed after it was signed."])


def _seals_of(pdf: pikepdf.Pdf, content: bytes, trusted: Sequence[Certificate]) -> Seals:
    reader, seals = lenient_reader(content), Seals()
    embedded = reader.embedded_signatures
    is_whole = bool(embedded) and is_closed(embedded[-1], content)
    stamped_at, is_misplaced = None, False
    for seal in reversed(embedded):  # a document's time stamp bears on the signatures before it
        is_unchanged, number = is_whole and is_unchanged_since(seal, content, pdf), field_number(seal)
        if seal.sig_object_type == "/DocTimeStamp":
            stamp = validate_pdf_timestamp(seal, _offline((), None), skip_diff=True)
            intact = is_unchanged and stamp.intact and stamp.valid
            seals.time_stamps.insert(0, TimeStamp(name_in(stamp.signing_cert), _in_utc(stamp.timestamp), intact))
            stamped_at = stamp.timestamp if intact else stamped_at
            is_misplaced |= bool(shown_by(pdf, number))
            continue
        role = str(seal.field_name)
        if role not in ROLES and (box := role_at(pdf, number)):
            role = box
            seals.added_widgets += [widget.objgen for _page, widget in shown_by(pdf, number)]
        seals.signatures.insert(0, _validated(seal, role, trusted, is_unchanged, stamped_at))
    # A revision can take a signature out of its box, but not out of the file. It can also fill a box with a sham.
    counts = {len(embedded), len(SIGNATURE.findall(content)), len([*enumerate_sig_fields(reader, filled_status=True)])}
    are_intact = [signature.intact for signature in seals.signatures] + [stamp.intact for stamp in seals.time_stamps]
    if len(counts) > 1 or not all(are_intact):
        seals.faults.append(BROKEN)
    # A field of another name can lie anywhere, and its picture can hide what was signed.
    roles = [signature.role for signature in seals.signatures]
    if is_misplaced or not set(roles) <= set(ROLES):
        seals.faults.append("The file holds a signature outside the boxes of author, checker and approver.")
    seals.faults += [f"The box of the {role} holds more than one signature." for role in ROLES if roles.count(role) > 1]
    return seals


def _validated(
    embedded: EmbeddedPdfSignature,
    role: str,
    trusted: Sequence[Certificate],
    is_unchanged: bool,
    document_stamped_at: datetime.datetime | None,
) -> Signature:
    """Judges trust at the time of signing, so that a note outlives its certificates.

    That is the time of the signature's own time stamp. Without one it is the signer's word, though no later than a
    time stamp that was put on the document afterwards.
    """

    def status_at(moment: datetime.datetime | None) -> PdfSignatureStatus:
        context = _offline(trusted, moment)
        return validate_pdf_signature(embedded, context, key_usage_settings=ANY_USAGE, skip_diff=True)

    stated = embedded.self_reported_timestamp
    if stated and stated.tzinfo is None:
        stated = stated.replace(tzinfo=datetime.UTC)
    status = status_at(stated)
    stamp = status.timestamp_validity
    is_stamped = bool(stamp and stamp.intact and stamp.valid)
    moment = stamp.timestamp if stamp and is_stamped else min(filter(None, (stated, document_stamped_at)), default=None)
    if moment != stated:
        status = status_at(moment)
    intact = is_unchanged and status.intact and status.valid
    reason: str | None
    if not intact:
        reason = "the signature is broken"
    elif stamp and not is_stamped:
        reason = "its time stamp is damaged, or belongs to another signature"
    else:
        reason = distrust(status, moment or datetime.datetime.now(datetime.UTC), trusted)
    return Signature(
        role=role,
        name=name_in(status.signing_cert),
        time=_in_utc(moment) if moment else None,
        time_stamped=is_stamped or moment != stated,
        intact=intact,
        trusted=reason is None,
        certificate=status.signing_cert.sha256.hex(),
        distrust=reason,
    )


def _offline(trusted: Sequence[Certificate], moment: datetime.datetime | None) -> ValidationContext:
    return ValidationContext(trust_roots=list(trusted), allow_fetching=False, moment=moment)


def _in_utc(moment: datetime.datetime) -> str:
    return moment.astimezone(datetime.UTC).strftime("%Y-%m-%d %H:%M:%S UTC")
