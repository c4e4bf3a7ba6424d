"""What archives and other signing programs add to a note."""

import re
import shutil
import subprocess

import pikepdf
import pytest
from pyhanko.pdf_utils import generic
from pyhanko.sign import fields

from calcreport import CalcError
from calcreport.archive.sign import sign
from calcreport.archive.verify import verify
from calcreport.writers.pdf.envelope import ROLES
from helpers import program
from sealing import CHANGES, add_validation_data, paint_over, sign_elsewhere, stamp_document, stamper


def verified(office, name="authored.pdf"):
    return verify(office / name, [office / f"{role}.crt" for role in ROLES])


def sign_as(office, role, name="authored.pdf"):
    sign(office / name, role, office / f"{role}.p12", lambda: "secret")


def box_of(office, role, margin=1):
    with pikepdf.open(office / "unsigned.pdf") as pdf:
        left, bottom, right, top = map(float, pdf.Root.AcroForm.Fields[ROLES.index(role)].Rect)
    return round(left + margin), round(bottom + margin), round(right - margin), round(top - margin)


def test_a_long_term_archive_adds_validation_data_and_time_stamps_in_turn(office, cli):
    note = office / "authored.pdf"
    for stamps in (0, 1):
        add_validation_data(note, office / f"{ROLES[stamps]}.crt")
        assert (verified(office).faults, len(verified(office).time_stamps)) == ([], stamps)
        stamp_document(note, stamper(office))
    sign_as(office, "checker")
    done = cli("verify", note, "--trust", office / "author.crt", "--trust", office / "checker.crt")
    assert (done.status, done.out.count("Trusted."), done.out.count("Time stamp on the document")) == (0, 2, 2)


def test_a_time_stamp_is_not_a_signature(office):
    stamp_document(office / "unsigned.pdf", stamper(office))
    found = verify(office / "unsigned.pdf").as_record()
    assert (found["ok"], found["signed"], found["time_stamps"][0]["intact"]) == (True, False, True)
    assert "not signed" in verified(office, "unsigned.pdf").faults[0]


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("cover", ["validation data", "time stamp"])
def test_neither_hides_a_change(office, change, cover):
    if cover == "time stamp":
        stamp_document(office / "authored.pdf", stamper(office), change)
    else:
        add_validation_data(office / "authored.pdf", office / "author.crt", change)
    found = verified(office)
    assert "changed after it was signed" in found.faults[0]
    assert not any(signature.intact for signature in found.signatures)


def test_nothing_may_follow_validation_data(office):
    add_validation_data(office / "authored.pdf", office / "author.crt")
    with (office / "authored.pdf").open("ab") as file:
        file.write(b"\n% more")
    assert "changed after it was signed" in verified(office).faults[0]


def test_a_time_stamp_does_not_take_a_box(office):
    stamp_document(office / "authored.pdf", stamper(office), field="approver")
    assert "outside the boxes" in str(verified(office).faults)


@pytest.mark.parametrize("name", ["unsigned.pdf", "authored.pdf"])
def test_a_new_field_within_a_box_has_its_role(office, name):
    sign_elsewhere(office / name, office / "checker.p12", "Signature1", box=box_of(office, "checker"))
    with pytest.raises(CalcError, match="Test checker has signed it as checker already"):
        sign_as(office, "checker", name)
    sign_as(office, "approver", name)
    found = verified(office, name)
    assert (found.faults, [signature.role for signature in found.signatures][-2:]) == ([], ["checker", "approver"])


@pytest.mark.parametrize(
    ("role", "margin", "change", "fault"),
    [
        ("checker", -10, None, "outside the boxes"),
        ("author", 1, None, "more than one signature"),
        ("checker", 1, paint_over, "changed after it was signed"),
    ],
)
def test_a_new_field_that_hides_anything_is_a_fault(office, role, margin, change, fault):
    box = box_of(office, role, margin)
    sign_elsewhere(office / "authored.pdf", office / "checker.p12", "Signature1", box=box, change=change)
    assert fault in str(verified(office).faults)


def test_a_box_that_is_filled_with_no_signature_is_a_fault(office):
    def sham(writer):
        box = writer.root["/AcroForm"]["/Fields"][2]
        box["/V"] = writer.add_object(generic.DictionaryObject({"/SubFilter": generic.NameObject("/Other")}))
        writer.update_container(box)

    sign_elsewhere(office / "authored.pdf", office / "checker.p12", "checker", change=sham)
    assert "changed after it was signed" in verified(office).faults[0]


def test_a_note_that_another_program_has_locked_is_not_signed_again(office):
    locked = {"certify": True, "docmdp_permissions": fields.MDPPerm.NO_CHANGES}
    sign_elsewhere(office / "unsigned.pdf", office / "author.p12", **locked)
    assert not verified(office, "unsigned.pdf").faults
    with pytest.raises(CalcError, match="The note is not signed"):
        sign_as(office, "checker", "unsigned.pdf")


@pytest.mark.parametrize("way", ["freed", "dead", "reused"])
def test_a_font_that_is_taken_from_the_pages_is_a_change(office, way):
    """A lenient reader lets each of these revisions through, and the pages' own streams stay as they were."""
    note = office / "authored.pdf"
    add_validation_data(note, office / "author.crt")
    with pikepdf.open(note) as pdf:
        font = next(iter(pdf.pages[0].Resources.Font.values())).objgen[0]
        trailer = f"/Size {pdf.trailer.Size} /Root {pdf.Root.objgen[0]} 0 R"
    content = note.read_bytes() + b"\n"
    previous, start = int(re.findall(rb"startxref\s+(\d+)", content)[-1]), len(content)
    entry = {"freed": "0000000000 00001 f", "dead": "0000000000 00000 f", "reused": f"{start:010} 00001 n"}[way]
    content += f"{font} 1 obj\n<<>>\nendobj\n".encode()
    table = f"xref\n{font} 1\n{entry} \ntrailer\n<<{trailer} /Prev {previous}>>\nstartxref\n{len(content)}\n%%EOF\n"
    note.write_bytes(content + table.encode())
    assert "changed after it was signed" in verified(office).faults[0]


def test_poppler_signs_in_a_box_between_two_of_ours(office):
    keys = office / "nss"
    keys.mkdir()
    for command in (
        [program("certutil"), "-N", "-d", keys, "--empty-password"],
        [program("pk12util"), "-i", "checker.p12", "-d", keys, "-W", "secret"],
        [program("pdfsig"), "-nssdir", keys, "-nick", "Test checker", "-sign", "checker", "authored.pdf", "out.pdf"],
    ):
        subprocess.run(command, cwd=office, capture_output=True, check=True)
    shutil.move(office / "out.pdf", office / "authored.pdf")
    sign_as(office, "approver")
    found = verified(office)
    assert (found.faults, tuple(signature.role for signature in found.signatures)) == ([], ROLES)
