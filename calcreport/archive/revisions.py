"""Judges what may be added to a PDF after a signature: more signatures, time stamps and validation data.

pyHanko judges each added object. Its strict reading refuses what other signing programs write, so it reads leniently,
and qpdf gives a second opinion on all that a reader can see. Only this module relies on how pyHanko keeps revisions.
"""

import hashlib
import io
import re
from collections.abc import Collection, Iterator

import pikepdf
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign import diff_analysis as analysis
from pyhanko.sign.diff_analysis.constants import VALUE_UPDATE_KEYS
from pyhanko.sign.validation import SignatureCoverageLevel
from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

from calcreport.archive.boxes import ObjectNumber, field_of, widgets

# Signing programs also set a box's date, frame and lock. None of these reaches outside the box.
BOX_KEYS = VALUE_UPDATE_KEYS | {"/M", "/MK", "/BS", "/Border", "/H", "/Lock"}
UNSEEN_KEYS = ("/AcroForm", "/DSS", "/Extensions", "/Metadata", "/MarkInfo", "/Version")
END_OF_FILE = re.compile(rb"startxref\s+\d+\s+%%EOF\s*\Z")


class _ReusedNumbers(analysis.WhitelistRule):
    """Poppler gives the number of a box's blank picture to a new object. qpdf notices if a page needed the old one."""

    def apply(self, old: HistoricalResolver, new: HistoricalResolver) -> Iterator[analysis.ReferenceUpdate]:
        return (analysis.ReferenceUpdate(ref) for ref in new.explicit_refs_in_revision() if ref.generation)


POLICY = analysis.StandardDiffPolicy(
    global_rules=[
        *analysis.DEFAULT_DIFF_POLICY.global_rules,
        _ReusedNumbers().as_qualified(analysis.ModificationLevel.FORM_FILLING),
    ],
    form_rule=analysis.FormUpdatingRule(
        [analysis.SigFieldCreationRule(), analysis.SigFieldModificationRule(value_update_keys=BOX_KEYS)]
    ),
    reject_object_freeing=False,
)


def lenient_reader(content: bytes) -> PdfFileReader:
    """Opens a PDF as other signing programs write it."""
    return PdfFileReader(io.BytesIO(content), strict=False)


def is_unchanged_since(signature: EmbeddedPdfSignature, content: bytes, final: pikepdf.Pdf) -> bool:
    """Tells whether nothing but signatures, time stamps and validation data was added after this one."""
    signature.compute_integrity_info(POLICY)
    if signature.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return True
    if not signature.summarise_integrity_info()["docmdp_ok"]:
        return False
    _start, _length, last_start, last_length = signature.byte_range
    with pikepdf.open(io.BytesIO(content[: last_start + last_length]), attempt_recovery=False) as signed:
        filled = {widget.objgen for _page, widget in widgets(signed) if "/V" in field_of(widget)}
        return _digest_of_all_seen(signed, filled) == _digest_of_all_seen(final, filled)


def is_closed(last: EmbeddedPdfSignature, content: bytes) -> bool:
    """Tells whether the file ends with its last signature or time stamp, or with validation data after that."""
    last.compute_integrity_info(POLICY)
    if last.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return True
    return (
        isinstance(last.diff_result, analysis.DiffResult)
        and last.diff_result.modification_level == analysis.ModificationLevel.LTA_UPDATES
        and "/DSS" in last.reader.root
        and END_OF_FILE.search(content[-100:]) is not None
    )


def field_number(signature: EmbeddedPdfSignature) -> ObjectNumber:
    """Returns the number of the object that holds a signature's field."""
    reference = signature.sig_field.get_container_ref()
    return getattr(reference, "idnum", 0), getattr(reference, "generation", 0)


def _digest_of_all_seen(pdf: pikepdf.Pdf, filled: Collection[ObjectNumber]) -> str:
    """Digests the pages with all that they use, the attachments, and the pictures of the `filled` boxes."""
    digest, met = hashlib.sha256(), {pdf.Root.objgen: 0}
    passed_over = {widget.objgen for _page, widget in widgets(pdf)}.difference(filled)
    pending: list[object] = [{key: entry for key, entry in pdf.Root.items() if key not in UNSEEN_KEYS}]
    while pending:
        item = pending.pop()
        if isinstance(item, pikepdf.Dictionary | pikepdf.Stream) and item.is_indirect:
            if item.objgen in met:
                digest.update(b"again %d " % met[item.objgen])
                continue
            met[item.objgen] = len(met)
        if isinstance(item, pikepdf.Stream):
            digest.update(hashlib.sha256(item.read_raw_bytes()).digest())
        if isinstance(item, dict | pikepdf.Dictionary | pikepdf.Stream):
            entries = {key: item.get(key) for key in sorted(item.keys())}
            if isinstance(annotations := entries.pop("/Annots", None), pikepdf.Array):
                entries["/Annots"] = [entry for entry in annotations if entry.objgen not in passed_over]
            entries = {key: entry for key, entry in entries.items() if not isinstance(entry, list) or entry}
            digest.update(repr(list(entries)).encode())
            pending += entries.values()
        elif isinstance(item, list | pikepdf.Array):
            digest.update(b"[%d " % len(item))
            pending += list(item)
        elif isinstance(item, pikepdf.Object):
            digest.update(item.unparse(resolved=True) + b" ")
        else:  # another program may write 1.50 as 1.5
            digest.update(f"{item if item is None else float(item)!r} ".encode())  # type: ignore[arg-type]
    return digest.hexdigest()
