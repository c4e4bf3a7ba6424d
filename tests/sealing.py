"""Keys, signatures and time stamps as other programs make them, and changes to a signed PDF."""

import datetime
import io

from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko.sign.validation.dss import DocumentSecurityStore

from calcreport.archive.keys import read_key

USAGES = (
    *("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement"),
    *("key_cert_sign", "crl_sign", "encipher_only", "decipher_only"),
)


def in_year(year):
    return datetime.datetime(year, 6, 1, tzinfo=datetime.UTC)


def make_key(path, *names, key=None, usage="digital_signature", years=(2000, 2200), issuer=None):
    """Writes a key and its certificate, and returns both. It is self-signed unless `issuer` is another such pair."""
    key = key or ec.generate_private_key(ec.SECP256R1())
    parts = [name if isinstance(name, tuple) else (x509.NameOID.COMMON_NAME, name) for name in names or [path.stem]]
    subject = x509.Name([x509.NameAttribute(*part) for part in parts])
    issuer_key, issuer_name = (issuer[0], issuer[1].subject) if issuer else (key, subject)
    builder = x509.CertificateBuilder(
        issuer_name, subject, key.public_key(), x509.random_serial_number(), *map(in_year, years)
    )
    builder = builder.add_extension(x509.BasicConstraints(usage == "key_cert_sign", None), True)
    if usage:
        builder = builder.add_extension(x509.KeyUsage(*(name == usage for name in USAGES)), True)
    certificate = builder.sign(issuer_key, None if type(issuer_key).__name__.startswith("Ed") else hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"secret")
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, issuer and [issuer[1]], locked))
    path.with_suffix(".crt").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return key, certificate


def stamper(office, moment=None):
    key = read_key(office / "approver.p12", "secret")
    return timestamps.DummyTimeStamper(key.signing_cert, key.signing_key, fixed_dt=moment)


def writer_of(path):
    return IncrementalPdfFileWriter(io.BytesIO(path.read_bytes()))


def sign_elsewhere(path, key, field="author", *, box=None, clock=None, time_stamper=None, change=None, **options):
    """Signs with none of calcreport's guards. `box` is that of a new field, and `clock` is the stated time."""
    signer, writer = signers.SimpleSigner.load_pkcs12(key, passphrase=b"secret"), writer_of(path)
    if change:
        change(writer)
    new_field = fields.SigFieldSpec(field, box=box) if box else None
    metadata = signers.PdfSignatureMetadata(field, subfilter=fields.SigSeedSubFilter.PADES, **options)

    class ClockedSigner(signers.PdfSigner):
        def init_signing_session(self, *arguments, **keywords):
            session = super().init_signing_session(*arguments, **keywords)
            session.system_time = clock or session.system_time
            return session

    signed = ClockedSigner(metadata, signer, timestamper=time_stamper, new_field_spec=new_field).sign_pdf(writer)
    path.write_bytes(signed.getvalue())


def stamp_document(path, time_stamper, change=None, field=None):
    writer = writer_of(path)
    if change:
        change(writer)
    path.write_bytes(signers.PdfTimeStamper(time_stamper, field).timestamp_pdf(writer, "sha256").getvalue())


def add_validation_data(path, certificate, change=None):
    writer = writer_of(path)
    if change:
        change(writer)
    loaded = x509.load_pem_x509_certificate(certificate.read_bytes()).public_bytes(serialization.Encoding.DER)
    DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=[asn1_x509.Certificate.load(loaded)])
    with path.open("wb") as file:
        writer.write(file)


def paint_over(writer):
    white = generic.StreamObject(stream_data=b"1 g 0 0 600 800 re f")
    writer.add_stream_to_page(0, writer.add_object(white))


def swap_attachment(writer):
    stream = writer.root["/AF"][0]["/EF"].raw_get("/F")
    writer.objects[stream.generation, stream.idnum] = generic.StreamObject(stream_data=b'design = "plank"')


def add_comment(writer):
    note = {
        "/Subtype": generic.NameObject("/Square"),
        "/Rect": generic.ArrayObject(map(generic.NumberObject, (0, 0, 600, 800))),
    }
    writer.register_annotation(
        writer.find_page_for_modification(0)[0], writer.add_object(generic.DictionaryObject(note))
    )


def widen_box(writer):
    box = writer.root["/AcroForm"]["/Fields"][2]
    box["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 600, 800)))
    writer.update_container(box)


def remove_signature(writer):
    box = writer.root["/AcroForm"]["/Fields"][0]
    del box["/V"]
    writer.update_container(box)


CHANGES = [paint_over, swap_attachment, add_comment, widen_box, remove_signature]
