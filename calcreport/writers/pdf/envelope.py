"""What makes a PDF its own archive: the attached files, the boxes to sign in, and a digest of its pages."""

import hashlib
import io
from collections.abc import Collection, Mapping
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.note.record import as_json
from calcreport.note.schema import Record
from calcreport.support.files import MEDIA_TYPES
from calcreport.writers.pdf.laid_out import Box

ROLES = ("author", "checker", "approver")
RESULT_NAME = "result.json"
PAGES_KEY = "/CalcreportPages"
PRINTED = 4


def sealed(pdf: pikepdf.Pdf, result: Record, files: Mapping[str, bytes], boxes: Mapping[str, Box]) -> bytes:
    """Attaches the files and the record, makes the boxes to sign in, and saves the PDF."""
    date = f"D:{result['project']['date'].replace('-', '')}000000Z"
    pdf.Root.AF = Array()
    for name, content in {**files, RESULT_NAME: as_json(result).encode()}.items():
        media_type = MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream")
        attached = pikepdf.AttachedFileSpec(
            pdf,
            content,
            description="The result of the calculation" if name == RESULT_NAME else "An input of the calculation",
            filename=name,
            mime_type=media_type,
            creation_date=date,
            mod_date=date,
            relationship=Name.Data if name == RESULT_NAME else Name.Source,
        )
        pdf.attachments[name] = attached
        pdf.Root.AF.append(attached.obj)
    pdf.Root.AcroForm = pdf.make_indirect(Dictionary(Fields=[_signature_field(pdf, *each) for each in boxes.items()]))
    pdf.Root[PAGES_KEY] = pages_digest(pdf)
    saved = io.BytesIO()
    if "/ID" in pdf.trailer:  # qpdf would keep its first half, a digest of the fonts while they still bore the time
        del pdf.trailer.ID
    pdf.save(saved, object_stream_mode=pikepdf.ObjectStreamMode.generate, deterministic_id=True)
    return saved.getvalue()


def pages_digest(pdf: pikepdf.Pdf, passed_over: Collection[tuple[int, int]] = ()) -> str:
    """Digests the pages, but for the annotations whose object numbers are `passed_over`.

    It shows that an editor has touched a note which nobody has signed yet. Only a signature stops a forger.
    """
    digest = hashlib.sha256()
    for page in pdf.pages:
        streams = page.obj.Contents
        drawn = b"".join(stream.read_bytes() for stream in (streams if isinstance(streams, Array) else [streams]))
        digest.update(drawn)
        if b"/Formulas" in drawn:  # WeasyPrint's pages have them in a form of their own
            name = "/Formulas" + drawn.rpartition(b"/Formulas")[2].partition(b" ")[0].decode()
            digest.update(page.obj.Resources.XObject[name].read_bytes())
        for annotation in page.obj.get("/Annots", ()):
            if annotation.objgen in passed_over or is_invisible(annotation):
                continue
            digest.update(f"{annotation.Subtype} {[round(float(edge), 2) for edge in annotation.Rect]}".encode())
    return digest.hexdigest()


def is_invisible(annotation: pikepdf.Object) -> bool:
    """Tells whether it is a field of no size, as that of a document's time stamp is."""
    left, bottom, right, top = map(float, annotation.Rect)
    return annotation.Subtype == Name.Widget and (left, bottom) == (right, top)


def _signature_field(pdf: pikepdf.Pdf, role: str, box: Box) -> pikepdf.Object:
    page, (left, bottom, right, top) = pdf.pages[box[0]].obj, (round(edge, 2) for edge in box[1])
    blank = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Form, BBox=[0, 0, right - left, top - bottom])
    field = pdf.make_indirect(
        Dictionary(
            Type=Name.Annot,
            Subtype=Name.Widget,
            FT=Name.Sig,
            T=role,
            F=PRINTED,
            P=page,
            Rect=[left, bottom, right, top],
            AP=Dictionary(N=blank),
        )
    )
    page.Annots = Array([*page.get("/Annots", ()), field])
    return field
