import datetime
import http.server
import io
import json
import os
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pikepdf
import pytest
from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ed25519
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps

from calcreport import CalcError, Formula, Note
from calcreport.archive.keys import read_key, write_key
from calcreport.archive.redo import step_faults
from calcreport.archive.sign import sign
from calcreport.archive.verify import verify
from calcreport.note.reading import parsed_record
from calcreport.writers.pdf.envelope import ROLES
from helpers import changed, example, program, run
from sealing import CHANGES, make_key

FIXTURES = Path(__file__).parent / "format_1"


def signed_as(office, name, role="author", **options):
    return sign(office / name, role, office / f"{role}.p12", lambda: "secret", **options)[0]


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def command(office, *arguments, **environment):
    call = [sys.executable, "-m", "calcreport", *arguments]
    inherited = {key: value for key, value in os.environ.items() if key != "CALCREPORT_KEY_PASSWORD"}
    return subprocess.run(call, cwd=office, env=inherited | environment, capture_output=True, text=True, input="")


def test_three_signatures_are_intact_and_trusted_only_when_asked(office, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_address: pytest.fail("verify opened a connection"))
    found = verify(office / "signed.pdf")
    assert [(it.role, it.name, it.intact, it.trusted) for it in found.signatures] == [
        (role, f"Test {role}", True, False) for role in ROLES
    ]
    assert (found.faults, found.recomputed, found.rerun) == ([], True, True)
    assert not verify(office / "signed.pdf", [office / f"{role}.crt" for role in ROLES]).faults
    partly = verify(office / "signed.pdf", [office / "author.crt"])
    assert ([it.trusted for it in partly.signatures], len(partly.faults)) == ([True, False, False], 2)
    assert (office / "signed.pdf").read_bytes().startswith((office / "authored.pdf").read_bytes())


def test_poppler_finds_them_valid_and_shows_the_names(office):
    report = subprocess.run([program("pdfsig"), office / "signed.pdf"], capture_output=True, text=True).stdout
    assert report.count("Signature is Valid") == report.count("ETSI.CAdES.detached") == 3
    text = subprocess.run([program("pdftotext"), "-l", "1", office / "signed.pdf", "-"], capture_output=True, text=True)
    assert all(f"Test {role}" in text.stdout for role in ROLES)


def test_the_commands(office):
    secret = {"CALCREPORT_KEY_PASSWORD": "pässword"}
    assert command(office, "keygen", "--name", "Test signer", "-o", "new.p12").returncode == 2
    assert command(office, "keygen", "--name", "Test signer", "-o", "new.p12", **secret).returncode == 0
    assert os.name == "nt" or (office / "new.p12").stat().st_mode & 0o077 == 0
    unsigned = command(office, "verify", "unsigned.pdf")
    assert (unsigned.returncode, "NOT SIGNED" in unsigned.stdout) == (0, True)
    done = command(office, "sign", "unsigned.pdf", "--role", "checker", "--key", "new.p12", "-o", "out.pdf", **secret)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(command(office, "verify", "out.pdf", "--trust", "new.crt", "--json").stdout)["ok"]
    stranger = command(office, "verify", "out.pdf", "--trust", "author.crt")
    assert (stranger.returncode, stranger.stderr, "NOT TRUSTED" in stranger.stdout) == (1, "", True)


def test_trust_needs_a_signature_and_the_very_key(office):
    assert "not signed" in verify(office / "unsigned.pdf", [office / "author.crt"]).faults[0]
    namesake = write_key("Test author", office / "namesake.p12", "x")
    assert not verify(office / "authored.pdf", [namesake]).signatures[0].trusted


def test_a_trusted_person_cannot_vouch_for_another(office):
    key, own, _others = pkcs12.load_key_and_certificates((office / "author.p12").read_bytes(), b"secret")
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test approver")])
    usage = own.extensions.get_extension_for_class(x509.KeyUsage).value
    dates = own.not_valid_before_utc, own.not_valid_after_utc
    issued = x509.CertificateBuilder(own.subject, subject, key.public_key(), 2, *dates).add_extension(usage, True)
    locked = serialization.BestAvailableEncryption(b"secret")
    (office / "approver.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"", key, issued.sign(key, hashes.SHA256()), [own], locked)
    )
    found = verify(signed_as(office, "unsigned.pdf", "approver"), [office / "author.crt"])
    assert (found.signatures[0].intact, found.signatures[0].trusted) == (True, False)
    assert "not trusted: its certificate" in found.faults[0]


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("signs_it_over", [False, True])
def test_an_appended_revision_is_caught(office, change, signs_it_over):
    writer = IncrementalPdfFileWriter(io.BytesIO((office / "authored.pdf").read_bytes()))
    change(writer)
    with (office / "forged.pdf").open("w+b") as forged:
        if signs_it_over:
            key = read_key(office / "checker.p12", "secret")
            signers.sign_pdf(writer, signers.PdfSignatureMetadata("checker"), key, output=forged)
        else:
            writer.write(forged)
    found = verify(office / "forged.pdf", [office / "author.crt", office / "checker.crt"])
    assert found.faults
    assert not any(each.intact or each.trusted for each in found.signatures if each.role == "author")
    assert verify(office / "forged.pdf").faults


def test_a_signature_that_covers_the_page_is_caught(office):
    writer = IncrementalPdfFileWriter(io.BytesIO((office / "authored.pdf").read_bytes()))
    field, key = fields.SigFieldSpec("cover", box=(0, 0, 600, 800)), read_key(office / "checker.p12", "secret")
    forged = signers.sign_pdf(writer, signers.PdfSignatureMetadata("cover"), key, new_field_spec=field)
    (office / "forged.pdf").write_bytes(forged.getvalue())
    assert "outside the boxes" in str(verify(office / "forged.pdf").faults)


def test_a_changed_byte_an_added_one_and_a_new_save_are_caught(office):
    content, resaved = (office / "signed.pdf").read_bytes(), io.BytesIO()
    with pikepdf.open(office / "signed.pdf") as pdf:
        pdf.save(resaved)
    for forged in (content.replace(b"%PDF-1.7", b"%PDF-1.6", 1), content + b"\n% more", resaved.getvalue()):
        (office / "forged.pdf").write_bytes(forged)
        assert "changed after it was signed" in verify(office / "forged.pdf").faults[0]


def edited(office, name, change):
    with pikepdf.open(office / "unsigned.pdf") as pdf:
        attached = pdf.attachments[name].obj.EF.F
        attached.write(change(attached.read_bytes()))
        pdf.save(office / "edited.pdf")
    return office / "edited.pdf"


def with_record(changes):
    return lambda content: json.dumps(changed(json.loads(content), changes)).encode()


def test_each_value_that_differs_is_listed_and_such_a_note_is_not_signed(office):
    path = edited(
        office, "plank.toml", lambda content: content.replace("28 mm".encode("utf-16-le"), "29 mm".encode("utf-16-le"))
    )
    faults = verify(path).faults
    assert "h: the note has 28 mm, and its input now gives 29 mm." in faults
    assert any(fault.startswith("M_c_Rd: the note has 0.7971") for fault in faults)
    with pytest.raises(CalcError, match="does not verify"):
        signed_as(office, "edited.pdf")


def test_an_edited_page_is_not_signed(office):
    with pikepdf.open(office / "unsigned.pdf") as pdf:
        pdf.pages[0].contents_add(b"1 g 0 0 600 800 re f")
        pdf.save(office / "edited.pdf")
    with pytest.raises(CalcError, match="pages are not as calcreport wrote them"):
        signed_as(office, "edited.pdf")


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"values.M_c_Rd.value": 0.9}, "M_c_Rd: the note has 0.9, and its formula gives 0.797"),
        ({"values.M_c_Rd.arithmetic": "1 + 1"}, "its printed numbers"),
        ({"values.M_c_Rd.formula.expression": "__import__('os').getcwd()"}, "cannot be redone"),
        ({"values.A_g.value": 300.0}, "its rows give"),
        ({"checks.dislocation.utilisation": 0.1}, "check dislocation"),
        ({"checks.dislocation.passed": False}, "does not follow"),
        ({"conditions.0.holds": False}, "does not follow"),
        ({"verdict": "fail"}, "its checks give pass"),
        ({"values.M_c_Rd.arguments": 3}, "damaged"),
    ],
)
def test_a_false_record_is_found_from_the_record_alone(changes, fault):
    assert fault in str(step_faults(changed(run(example("plank")).result(), changes)))


@pytest.mark.parametrize(
    "name", ["purlin", "purlin-section", "section", "sheeting", "sheeting-embossed", "sheeting-stainless"]
)
def test_every_examples_record_can_be_redone(name):
    assert not step_faults(parsed_record(json.dumps(run(example(name)).result()).encode()))


def own_note(office, effect, status):
    note = Note("Beam", status=status)
    note.calc(Formula("R = 2 * x"), x="1 kN")
    note.check("E <= R", id="it", E=effect)
    note.write(office / "own.pdf")


def test_a_draft_a_signed_role_and_a_failing_note_are_refused(office):
    own_note(office, "1 kN", "draft")
    with pytest.raises(CalcError, match="it is a draft"):
        signed_as(office, "own.pdf")
    with pytest.raises(CalcError, match="Test author has signed it as author already"):
        signed_as(office, "authored.pdf")
    with pytest.raises(CalcError, match="is signed"):
        signed_as(office, "unsigned.pdf", output=office / "signed.pdf")
    own_note(office, "3 kN", "issued")
    with pytest.raises(CalcError, match=r"a check fails.*--accept-verdict"):
        signed_as(office, "own.pdf")
    found = verify(signed_as(office, "own.pdf", accept_verdict=True))
    assert (found.faults, found.rerun, found.note.result["verdict"]) == ([], False, "fail")


def test_what_cannot_be_used_gets_a_message_and_leaves_every_file(office, monkeypatch):
    (office / "short.pdf").write_bytes((office / "unsigned.pdf").read_bytes()[:50_000])
    with pikepdf.open(office / "unsigned.pdf") as pdf:
        pdf.save(office / "locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
    pikepdf.new().save(office / "foreign.pdf")
    edited(office, "result.json", with_record({"format": 2}))
    before = files_in(office)
    causes = {
        "short.pdf": "cut short",
        "locked.pdf": "encrypted",
        "foreign.pdf": "not a note",
        "edited.pdf": "format 2",
    }
    for name, cause in (causes | {"plank.toml": "not a PDF", "none.pdf": "no such file"}).items():
        with pytest.raises(CalcError, match=f"{name}: .*{cause}"):
            signed_as(office, name)
    with pytest.raises(CalcError, match="passphrase is wrong"):
        sign(office / "unsigned.pdf", "author", office / "author.p12", lambda: "guess")
    with pytest.raises(CalcError, match="never overwritten"):
        write_key("Another", office / "author.p12", "x")

    def full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(CalcError, match="No space left"):
        signed_as(office, "authored.pdf", "checker")
    assert files_in(office) == before


def test_a_kill_in_mid_write_leaves_the_note(office):
    killed = "import os; os.fsync = lambda _: os._exit(9); from calcreport.cli import main; main()"
    before, secret = (office / "authored.pdf").read_bytes(), os.environ | {"CALCREPORT_KEY_PASSWORD": "secret"}
    arguments = ["sign", "authored.pdf", "--role", "checker", "--key", "checker.p12"]
    assert subprocess.run([sys.executable, "-c", killed, *arguments], cwd=office, env=secret).returncode == 9
    assert (office / "authored.pdf").read_bytes() == before


def test_a_time_stamp_from_a_server(office):
    key, noon = read_key(office / "approver.p12", "secret"), datetime.datetime.now(datetime.UTC).replace(second=7)
    stamper = timestamps.DummyTimeStamper(key.signing_cert, key.signing_key, fixed_dt=noon)

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(503 if self.path == "/busy" else 200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(stamper.request_tsa_response(request).dump() if self.path == "/stamp" else b"")

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        for page in ("busy", "empty"):
            with pytest.raises(CalcError, match="gave no time stamp"):
                signed_as(office, "unsigned.pdf", time_stamp_url=f"{address}/{page}")
        make_key(office / "checker.p12", key=ed25519.Ed25519PrivateKey.generate())
        signed_as(office, "authored.pdf", "checker", time_stamp_url=f"{address}/stamp")
        signed_as(office, "unsigned.pdf", time_stamp_url=f"{address}/stamp")
        server.shutdown()
    assert verify(office / "authored.pdf").signatures[1].time_stamped
    (signature,) = verify(office / "unsigned.pdf").signatures
    assert (signature.intact, signature.time_stamped, signature.time) == (True, True, f"{noon:%Y-%m-%d %H:%M:%S} UTC")


def test_what_was_stored_in_format_1_still_opens_and_verifies():
    """These files are never made again."""
    found = verify(FIXTURES / "plank.pdf", [FIXTURES / "signer.crt"])
    assert (found.faults, found.rerun, [each.role for each in found.signatures]) == ([], True, ["author"])
    assert not step_faults(parsed_record((FIXTURES / "purlin-section.json").read_bytes()))
