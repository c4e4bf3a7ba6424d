"""Which keys sign, in what name, and why a signer is not trusted."""

import pytest
import typst
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ed448, ed25519, rsa

from calcreport import CalcError
from calcreport.archive.keys import name_in, read_certificates
from calcreport.archive.sign import sign
from calcreport.archive.signatures import read_seals
from calcreport.archive.verify import verify
from sealing import in_year, make_key, sign_elsewhere, stamp_document, stamper


def sign_with(office, key="key.p12"):
    return sign(office / "unsigned.pdf", "author", office / key, lambda: "secret")


def only_signature(office, trusted="key.crt"):
    seals = read_seals((office / "unsigned.pdf").read_bytes(), read_certificates(office / trusted))
    assert not seals.faults
    (signature,) = seals.signatures
    return signature


@pytest.mark.parametrize(
    ("clock", "stamped", "distrust"),
    [
        (2005, None, None),
        (2005, 2005, None),
        (2015, 2005, None),
        (2005, 2015, "valid from 2000-06-01 to 2010-06-01, and not on 2015-06-01"),
        (2015, None, "and not on 2015-06-01"),
        (2005, 1995, "and not on 1995-06-01"),
    ],
)
@pytest.mark.parametrize("trusted", ["key.crt", "authority.crt"])
def test_trust_is_judged_at_the_time_stamp_and_else_at_the_stated_time(office, clock, stamped, distrust, trusted):
    authority = make_key(office / "authority.p12", usage="key_cert_sign", years=(1990, 2200))
    make_key(office / "key.p12", years=(2000, 2010), issuer=authority)
    server = stamped and stamper(office, in_year(stamped))
    sign_elsewhere(office / "unsigned.pdf", office / "key.p12", clock=in_year(clock), time_stamper=server)
    signature = only_signature(office, trusted)
    assert (signature.trusted, signature.time[:4]) == (distrust is None, str(stamped or clock))
    assert distrust is None or distrust in signature.distrust


@pytest.mark.parametrize(("stamped", "is_trusted"), [(2015, True), (1995, False)])
def test_a_time_stamp_on_the_document_overrules_only_a_later_stated_time(office, stamped, is_trusted):
    make_key(office / "key.p12", years=(2000, 2010))
    sign_elsewhere(office / "unsigned.pdf", office / "key.p12", clock=in_year(2005))
    stamp_document(office / "unsigned.pdf", stamper(office, in_year(stamped)))
    assert only_signature(office).trusted == is_trusted


def test_a_time_stamp_of_something_else_is_not_passed_over(office):
    server = stamper(office)
    request = server.request_cms
    server.request_cms = lambda digest, algorithm: request(bytes(len(digest)), algorithm)
    sign_elsewhere(office / "unsigned.pdf", office / "author.p12", time_stamper=server)
    assert "time stamp is damaged" in only_signature(office, "author.crt").distrust


def test_an_authority_that_had_expired_is_named(office):
    root = make_key(office / "root.p12", usage="key_cert_sign")
    authority = make_key(office / "authority.p12", usage="key_cert_sign", years=(2000, 2010), issuer=root)
    make_key(office / "key.p12", issuer=authority)
    sign_elsewhere(office / "unsigned.pdf", office / "key.p12", clock=in_year(2015))
    assert "above its own was valid only until 2010-06-01" in only_signature(office, "root.crt").distrust


def test_not_trusted_says_why(office, cli):
    assert "NOT TRUSTED: anyone can make a key" in cli("verify", office / "authored.pdf").out
    stranger = cli("verify", office / "authored.pdf", "--trust", office / "checker.crt").out
    assert "NOT TRUSTED: neither its certificate nor that of an authority" in stranger
    assert "FAULT: The author, Test author, is not trusted: neither" in stranger


@pytest.mark.parametrize(
    "options",
    [
        lambda: {"key": ed25519.Ed25519PrivateKey.generate()},
        lambda: {"key": ed448.Ed448PrivateKey.generate()},
        lambda: {"usage": "content_commitment"},
        lambda: {"usage": None},
    ],
    ids=["Ed25519", "Ed448", "non-repudiation", "no usage"],
)
def test_keys_that_sign_are_trusted_through_their_authority(office, options):
    make_key(office / "key.p12", issuer=make_key(office / "authority.p12", usage="key_cert_sign"), **options())
    sign_with(office)
    assert only_signature(office, "authority.crt").trusted


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (lambda: {"usage": "key_agreement"}, "not for signing, but only for key agreement"),
        (lambda: {"key": rsa.generate_private_key(65537, 1024)}, "too weak"),
        (lambda: {"years": (2000, 2010)}, "valid from 2000-06-01 to 2010-06-01"),
    ],
    ids=["usage", "weak", "expired"],
)
def test_a_key_that_would_never_be_trusted_does_not_sign(office, options, cause):
    make_key(office / "key.p12", **options())
    before = (office / "unsigned.pdf").read_bytes()
    with pytest.raises(CalcError, match=f"key.p12: .*{cause}"):
        sign_with(office)
    assert (office / "unsigned.pdf").read_bytes() == before
    sign_elsewhere(office / "unsigned.pdf", office / "key.p12")
    assert cause in verify(office / "unsigned.pdf", [office / "key.crt"]).faults[0]


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        (["Users", "Test signer"], "Test signer"),
        ([(x509.NameOID.SURNAME, "Signer"), (x509.NameOID.GIVEN_NAME, "Test")], "Test Signer"),
        ([(x509.NameOID.COUNTRY_NAME, "FR"), (x509.NameOID.ORGANIZATION_NAME, "Test office")], "Test office"),
    ],
)
def test_the_holders_name(tmp_path, parts, name):
    make_key(tmp_path / "key.p12", *parts)
    assert name_in(read_certificates(tmp_path / "key.crt")[0]) == name


def test_a_name_is_never_signed_as_boxes(office, monkeypatch):
    fonts = typst.Fonts
    monkeypatch.setattr(typst, "Fonts", lambda **options: fonts(**options | {"include_system_fonts": False}))
    make_key(office / "key.p12", "署名者")
    with pytest.raises(CalcError, match='No font on this machine has all the letters of "署名者"'):
        sign_with(office)
    make_key(office / "key.p12", "Проверка Łž")
    assert sign_with(office)[1] == "Проверка Łž"
