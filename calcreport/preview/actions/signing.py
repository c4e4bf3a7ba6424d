"""Makes a key, signs a PDF and verifies one. A key and its passphrase are only ever in memory."""

import re
from pathlib import Path

from calcreport.archive.keys import name_in, new_key, read_certificates, read_key
from calcreport.archive.reports import verification_report
from calcreport.archive.sign import UNAPPROVED, fit_to_sign, with_signature
from calcreport.archive.verify import verify_content
from calcreport.preview.folder import file_in
from calcreport.preview.job import Job
from calcreport.preview.orders import Order, Reply
from calcreport.projects.running import Progress
from calcreport.support.errors import ArchiveError
from calcreport.writers.pdf.envelope import ROLES
from calcreport.writers.pdf.stored import read_pdf

CERTIFICATES = (".crt", ".cer", ".pem", ".der")


def offer_signing(job: Job, order: Order, _progress: Progress) -> Reply:
    """Says what is about to be signed: the PDF that is named, or else the last issue of the note on the page."""
    if order.field("pdf"):
        printed = job.shelf.printed(_pdf(job, order))
    else:
        printed = next(iter(job.shelf.issues_of(order.note)), None)
    if printed is None or printed.stored is None:
        raise ArchiveError("Only an issued revision can be signed. Issue one first.")
    on_the_page = job.workspace(order.note).typed(order.draft) if order.note else None
    signed = [signature.role for signature in printed.signatures]
    html = job.html(
        "signing",
        printed=printed,
        result=printed.stored.result,
        changed_files=printed.changed_files(on_the_page),
        roles=[role for role in ROLES if role not in signed],
        is_unapproved=printed.stored.result["verdict"] in UNAPPROVED,
    )
    return Reply(html)


def sign(job: Job, order: Order, progress: Progress) -> Reply:
    """Redoes a PDF's calculation, and signs it in its place."""
    path, role = _pdf(job, order).resolve(), order.field("role")
    if not order.files:
        raise ArchiveError("Choose your key: a file whose name ends in .p12 or .pfx.")
    key = order.files[0]
    signer = read_key(key.path, order.passphrase.get_secret_value(), key.content)
    progress(1, 3)
    note = fit_to_sign(path, role, accept_verdict=bool(order.field("accept_verdict")))
    if note.result["fingerprint"] != order.field("fingerprint"):
        raise ArchiveError(f"{path.name} was changed outside this page.")
    progress(2, 3)
    signed = with_signature(note, role, signer, key.path)
    assert signer.signing_cert
    html = job.html("signed", name=path.name, signer=name_in(signer.signing_cert), role=role)
    return Reply(html, writes={path: signed}, replaces={path: note.content})


def offer_key(job: Job, order: Order, _progress: Progress) -> Reply:
    """Asks for the name and the passphrase of a new key."""
    return Reply(job.html("key", pdf=order.field("pdf"), made=None))


def make_key(job: Job, order: Order, _progress: Progress) -> Reply:
    """Makes a self-signed key for the browser to save. It does not go in the job's folder, which others get to see."""
    if order.passphrase != order.passphrase_again:
        raise ArchiveError("The two passphrases differ. Nothing is written.")
    key, certificate = new_key(order.field("name"), order.passphrase.get_secret_value())
    stem = re.sub(r"\W+", "-", order.field("name")).strip("-") or "key"
    return Reply(job.html("key", pdf=order.field("pdf"), made=stem), {f"{stem}.p12": key, f"{stem}.crt": certificate})


def offer_verifying(job: Job, _order: Order, _progress: Progress) -> Reply:
    """Asks for a PDF to verify, and for the certificates to trust."""
    return Reply(job.html("verifying"))


def verify(job: Job, order: Order, _progress: Progress) -> Reply:
    """Verifies a PDF that was dropped on the page, or one of the folder. Certificates that come with it are trusted."""
    certificates = [file for file in order.files if file.path.suffix.lower() in CERTIFICATES]
    pdfs = [file for file in order.files if file not in certificates]
    if len(pdfs) + bool(order.field("pdf")) != 1:
        raise ArchiveError("Give one PDF at a time, with the certificates of its signers if you have them.")
    path = pdfs[0].path if pdfs else _pdf(job, order)
    content = read_pdf(path, pdfs[0].content if pdfs else None)
    trust = [certificate for file in certificates for certificate in read_certificates(file.path, file.content)]
    found = verify_content(job.folder / path.name, content, trust).as_record()
    *lines, outcome = verification_report(found, job.language)
    return Reply(job.html("verified", name=path.name, lines=lines, outcome=outcome, found=found))


def _pdf(job: Job, order: Order) -> Path:
    return file_in(job.folder, (".pdf",), order.field("pdf"))
