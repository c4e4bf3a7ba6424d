"""Reads and writes keys and certificates."""

import datetime
from pathlib import Path

from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign import signers

from calcreport.archive.trust import unfitness
from calcreport.support.errors import ArchiveError, errors_about
from calcreport.support.files import read_bytes, write_whole

MAX_BYTES = 1_000_000
KEY_BITS = 3072
LIFETIME = datetime.timedelta(days=3653)
LONGEST_NAME = 64  # in bytes, by X.520


def refuse_unfit_key(name: str, path: Path) -> None:
    """Stops before a passphrase is asked for."""
    _refuse_unfit_name(name)
    if path.suffix.lower() not in (".p12", ".pfx"):
        raise ArchiveError(f"{path}: the name of a key file has to end in .p12.")
    for file in (path, path.with_suffix(".crt")):
        if file.exists():
            raise ArchiveError(f"{file} exists already, and a key is never overwritten. Choose another name.")


def _refuse_unfit_name(name: str) -> None:
    if not name.strip() or not name.isprintable() or len(name.encode()) > LONGEST_NAME:
        raise ArchiveError(
            f"The name has to be one line of 1 to {LONGEST_NAME} characters, an accented one counting twice."
        )


def write_key(name: str, path: Path, passphrase: str) -> Path:
    """Writes a self-signed key, and beside it the certificate that others trust it by. Returns that one's path."""
    refuse_unfit_key(name, path)
    key, certificate = new_key(name, passphrase)
    write_whole({path: key, path.with_suffix(".crt"): certificate}, private=path)
    return path.with_suffix(".crt")


def new_key(name: str, passphrase: str) -> tuple[bytes, bytes]:
    """Makes a self-signed key in PKCS#12, and its certificate in PEM."""
    _refuse_unfit_name(name)
    if not passphrase:
        raise ArchiveError("The passphrase is empty. Anyone with the file could sign in this name.")
    key, now = rsa.generate_private_key(65537, KEY_BITS), datetime.datetime.now(datetime.UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name.strip())])
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(days=1))
        .not_valid_after(now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    locked = serialization.BestAvailableEncryption(passphrase.encode())
    return (
        pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, locked),
        certificate.public_bytes(serialization.Encoding.PEM),
    )


def read_key(path: Path, passphrase: str, content: bytes | None = None) -> signers.SimpleSigner:
    """Reads a PKCS#12 key that can sign today, from its file unless its content is given."""
    with errors_about(str(path)):
        content = read_bytes(path, MAX_BYTES) if content is None else content
        try:
            secret = passphrase.encode() or None
            if None in pkcs12.load_key_and_certificates(content, secret)[:2]:
                raise ArchiveError("it does not hold both a private key and its certificate.")
            signer: signers.SimpleSigner = signers.SimpleSigner.load_pkcs12_data(content, [], secret)
        except ValueError:
            raise ArchiveError("the passphrase is wrong, or this is not a PKCS#12 key file.") from None
        assert signer.signing_cert
        if reason := unfitness(signer.signing_cert, datetime.datetime.now(datetime.UTC)):
            raise ArchiveError(f"{reason}, so it cannot sign today.")
        return signer


def read_certificates(path: Path, content: bytes | None = None) -> list[asn1_x509.Certificate]:
    """Reads the certificates of a PEM or DER file, from the disk unless its content is given."""
    with errors_about(str(path)):
        content = read_bytes(path, MAX_BYTES) if content is None else content
        try:
            is_pem = b"-----BEGIN" in content
            found = x509.load_pem_x509_certificates(content) if is_pem else [x509.load_der_x509_certificate(content)]
        except ValueError:
            raise ArchiveError("this is not a certificate. Give the signer's .crt file, in PEM or DER.") from None
    return [asn1_x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER)) for certificate in found]


def name_in(certificate: asn1_x509.Certificate) -> str:
    """Returns the holder's name. Of several common names it is the last: those before it are a directory's folders."""
    parts = {
        str(part["type"].native): str(part["value"].native) for level in certificate.subject.chosen for part in level
    }
    personal = " ".join(parts[key] for key in ("given_name", "surname") if key in parts)
    name = parts.get("common_name") or personal or parts.get("organization_name") or ", ".join(parts.values())
    return "".join(letter if letter.isprintable() else " " for letter in name or "(no name)")
