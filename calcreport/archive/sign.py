"""Adding a PAdES signature. The file is only added to, so earlier signatures stay valid."""

import datetime
import io
from collections.abc import Callable
from pathlib import Path

from asn1crypto import cms
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers, timestamps
from pyhanko.sign.general import SigningError
from pyhanko.stamp import StaticStampStyle

from calcreport.archive.keys import name_in, read_key
from calcreport.archive.signatures import read_seals
from calcreport.archive.verify import verify
from calcreport.note.wording import plain, runs
from calcreport.sources.markdown import is_markdown
from calcreport.support.errors import ArchiveError, errors_about, quoted
from calcreport.support.files import refuse_if_protected, write_whole
from calcreport.support.messages import SOURCE_LANGUAGE, _, language_of, languages
from calcreport.writers.pdf.envelope import ROLES
from calcreport.writers.pdf.stamp import stamp
from calcreport.writers.pdf.stored import StoredNote

UNAPPROVED = {"fail": "a check fails", "out_of_scope": "its input is out of scope"}
TIME_STAMP_SECONDS = 20
DIGESTS = {"ed25519": "sha512", "ed448": "shake256"}  # these keys take no other, by RFC 8419


def sign(
    path: Path,
    role: str,
    key: Path,
    passphrase: Callable[[], str],
    *,
    output: Path | None = None,
    accept_verdict: bool = False,
    time_stamp_url: str | None = None,
) -> tuple[Path, str]:
    """Returns the file written and the signer's name. The passphrase is asked for only if the note can be signed."""
    if time_stamp_url and not time_stamp_url.startswith(("http://", "https://")):
        raise ArchiveError(
            f"{quoted(time_stamp_url)} is not the address of a time-stamp server. It starts with https://."
        )
    note = fit_to_sign(path, role, accept_verdict)
    target = path if output is None or output.resolve() == path.resolve() else output
    if target != path:
        refuse_if_protected(target)
    signer = read_key(key, passphrase())
    write_whole({target: with_signature(note, role, signer, key, time_stamp_url)}, extends=path)
    return target, name_in(signer.signing_cert)


def with_signature(
    note: StoredNote, role: str, signer: signers.Signer, key: Path, time_stamp_url: str | None = None
) -> bytes:
    """Returns the signed PDF of a note that is fit to sign. `key` only names the signer's key in an error."""
    assert signer.signing_cert
    signed = _signed(note, role, signer, name_in(signer.signing_cert), time_stamp_url)
    _refuse_if_never_trusted(signed, signer, key)
    return signed


def fit_to_sign(path: Path, role: str, accept_verdict: bool) -> StoredNote:
    """Verifies a note, and returns it if it can be signed in this role."""
    if role not in ROLES:
        raise ArchiveError(f"There is no role {quoted(role)}. Choose from: {', '.join(ROLES)}.")
    found = verify(path)
    with errors_about(str(path)):
        if found.faults or found.note is None:
            raise ArchiveError("\n".join(["it does not verify, so it is not signed.", *found.faults]))
        result = found.note.result
        if found.rerun_findings.has_other_values:
            raise ArchiveError(
                f"it was made by calcreport {result['version']}, and this version finds other values, which "
                "`calcreport verify` lists. Get its input with `calcreport extract`, and build it again."
            )
        if result["project"]["status"] != "issued":
            if is_markdown(found.note.input_name):
                raise ArchiveError("it is a draft. Write status: issued in its front matter, and build it again.")
            raise ArchiveError('it is a draft. Set status = "issued" under [project], and build it again.')
        for signature in found.signatures:
            if signature.role == role:
                raise ArchiveError(f"{signature.name} has signed it as {role} already.")
        if result["verdict"] in UNAPPROVED and not accept_verdict:
            raise ArchiveError(f"{UNAPPROVED[result['verdict']]}. To sign it as it is, add --accept-verdict.")
    return found.note


def _refuse_if_never_trusted(signed: bytes, signer: signers.Signer, key: Path) -> None:
    """Reads the new signature as `verify` will when it is given the signer's own certificate."""
    assert signer.signing_cert
    seals = read_seals(signed, [signer.signing_cert])
    if seals.signatures and (reason := seals.signatures[-1].distrust):
        raise ArchiveError(f"{key}: the note is not signed, since this signature could never be trusted: {reason}.")
    if seals.faults:
        raise ArchiveError(f"The note is not signed, since it would then not verify: {' '.join(seals.faults)}")


def _signed(note: StoredNote, role: str, signer: signers.Signer, name: str, time_stamp_url: str | None) -> bytes:
    writer = IncrementalPdfFileWriter(io.BytesIO(note.content), strict=False)
    boxes = [
        field.get_object()["/Rect"] for _name, _value, field in fields.enumerate_sig_fields(writer, with_name=role)
    ]
    if not boxes:
        raise ArchiveError(f"The note has no box for the {role}: its template leaves it out.")
    left, bottom, right, top = map(float, boxes[0])
    # pyHanko appends its name to this producer but replaces the one in the XMP, and PDF/A wants the two alike.
    writer.trailer["/Info"].pop("/Producer", None)
    language = note.result["language"] if note.result["language"] in languages() else SOURCE_LANGUAGE
    when = _("Signed digitally, {time} UTC", time=datetime.datetime.now(datetime.UTC).strftime("%Y-%m-%d %H:%M"))
    picture = _Picture(stamp(name, plain(runs(when, language_of(language))), right - left, top - bottom))
    flush = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MIN, Margins())
    assert signer.signing_cert
    pdf_signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(
            field_name=role,
            name=name,
            reason=f"As {role}, with the verdict {note.result['verdict']}",
            subfilter=fields.SigSeedSubFilter.PADES,
            md_algorithm=DIGESTS.get(signer.signing_cert.public_key.algorithm, "sha256"),
        ),
        signer,
        timestamper=_TimeStamper(time_stamp_url, timeout=TIME_STAMP_SECONDS) if time_stamp_url else None,
        stamp_style=StaticStampStyle(background=picture, border_width=0, background_opacity=1, background_layout=flush),
    )
    signed = io.BytesIO()
    try:
        pdf_signer.sign_pdf(writer, existing_fields_only=True, output=signed)
    except (SigningError, OSError, ValueError) as error:
        raise ArchiveError(f"The note is not signed: {str(error).rstrip('.')}.") from None
    return signed.getvalue()


class _TimeStamper(timestamps.HTTPTimeStamper):
    """Takes the blame for what goes wrong with the server, and for nothing else."""

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except (OSError, ValueError, TypeError, KeyError):
            raise ArchiveError(
                f"The note is not signed: the time-stamp server {self.url} gave no time stamp."
            ) from None


class _Picture(PdfContent):
    """The one page of a PDF that is in memory."""

    def __init__(self, pdf: bytes) -> None:
        super().__init__()
        self._reader = PdfFileReader(io.BytesIO(pdf))

    def render(self) -> bytes:
        assert self.writer
        form = self.writer.import_page_as_xobject(self._reader)
        self.resources.xobject["/Stamp"] = form
        _left, _bottom, width, height = map(float, form.get_object()["/BBox"])
        self.box = BoxConstraints(width=width, height=height)
        return b"/Stamp Do"
