"""The rules of PDF/A-3b that can be tested without a validator."""

import base64
import datetime
import sys

import pikepdf
import pytest
from pikepdf import Dictionary, Name, Stream
from PIL import Image

from calcreport import Note, load
from calcreport.archive.verify import verify
from calcreport.writers.pdf.weasyprint.library import Layout


@pytest.fixture(params=["unsigned.pdf", "signed.pdf", "typst.pdf"])
def pdf(office, request):
    with pikepdf.open(office / request.param) as opened:
        yield opened


def of_kind(pdf, key, name):
    return [each for each in pdf.objects if isinstance(each, Dictionary | Stream) and each.get(key) == name]


def test_the_same_input_and_date_give_the_same_bytes(office, engine):
    for name in ("first.pdf", "again.pdf"):
        load(office / "plank.toml").write(office / name)
    assert (office / "again.pdf").read_bytes() == (office / "first.pdf").read_bytes()


def test_a_note_by_typst_is_signed_in_its_box_and_verified(office):
    found = verify(office / "typst.pdf", [office / "author.crt"])
    assert (found.faults, found.rerun, [signature.role for signature in found.signatures]) == ([], True, ["author"])
    with pikepdf.open(office / "typst.pdf") as ours, pikepdf.open(office / "signed.pdf") as usual:
        for box, other in zip(ours.Root.AcroForm.Fields, usual.Root.AcroForm.Fields, strict=True):
            assert list(map(float, box.Rect)) == pytest.approx(list(map(float, other.Rect)), abs=12)


def test_a_changed_page_by_typst_is_noticed(office):
    load(office / "plank.toml").write(office / "n.pdf", engine="typst")
    with pikepdf.open(office / "n.pdf", allow_overwriting_input=True) as pdf:
        pdf.pages[2].contents_add(b"0 0 99 99 re f")
        pdf.save()
    assert verify(office / "n.pdf").faults == ["Its pages are not as calcreport wrote them."]


def test_metadata_and_output_intent(pdf):
    metadata = pdf.open_metadata()
    assert (metadata.pdfa_status, metadata["dc:title"]) == ("3B", str(pdf.docinfo.Title))
    assert metadata["xmp:CreateDate"].startswith("2026-03-31")
    assert metadata["pdf:Producer"] == str(pdf.docinfo.Producer)
    (intent,) = pdf.Root.OutputIntents
    assert (intent.S, intent.DestOutputProfile.N) == (Name.GTS_PDFA1, 3)
    assert len(pdf.trailer.ID) == 2
    assert not pdf.check_pdf_syntax()


def test_attachments(pdf):
    found = {name: (spec.relationship, spec.get_file().mime_type) for name, spec in pdf.attachments.items()}
    assert found == {
        "plank.toml": (Name.Source, "application/toml"),
        "art/logo.svg": (Name.Source, "image/svg+xml"),
        "result.json": (Name.Data, "application/json"),
    }
    assert {str(spec.UF) for spec in pdf.Root.AF} == set(found)
    assert all("/F" in spec and "/ModDate" in spec.EF.F.Params for spec in pdf.Root.AF)


def test_fonts_are_embedded(pdf):
    fonts = [font for font in of_kind(pdf, "/Type", Name.Font) if font.Subtype != Name.Type0]
    assert any("STIX" in str(font.BaseFont) for font in fonts)
    assert all({"/FontFile2", "/FontFile3"} & set(font.FontDescriptor.keys()) for font in fonts)


def test_colours_are_rgb_or_grey_and_annotations_print(pdf):
    for drawn in (pdf.pages[0], *of_kind(pdf, "/Subtype", Name.Form)):
        for operands, operator in pikepdf.parse_content_stream(drawn, "k K cs CS"):
            assert str(operator) in ("cs", "CS")
            assert operands[0] != Name.DeviceCMYK
    for annotation in (each for page in pdf.pages for each in page.get("/Annots", ())):
        assert annotation.F & 0b100111 == 0b100
        assert annotation.Subtype == Name.Link or list(annotation.AP.keys()) == ["/N"]
    assert not of_kind(pdf, "/S", Name.JavaScript)


@pytest.mark.parametrize("has_subsetter", [True, False], ids=["HarfBuzz-Subset", "fontTools"])
def test_the_time_of_the_build_leaves_no_trace(tmp_path, monkeypatch, weasyprint, has_subsetter):
    Layout().close()
    if not has_subsetter:
        monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    elif not sys.modules["weasyprint.pdf.fonts"].harfbuzz_subset:
        pytest.skip("HarfBuzz-Subset is not installed")
    for seconds in (1_700_000_000, 1_800_000_000):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", str(seconds))  # the clock of fontTools
        Note("Beam", date=datetime.date(2026, 3, 31)).write(tmp_path / f"{seconds}.pdf")
    first, second = (path.read_bytes() for path in tmp_path.iterdir())
    assert first == second


def test_images_are_not_smoothed_and_not_in_cmyk(tmp_path, engine):
    Image.new("RGBA", (8, 8), "#f008").save(tmp_path / "a.png")
    Image.new("RGB", (8, 8), "blue").save(tmp_path / "b.jpg")
    Image.new("CMYK", (8, 8), (255, 0, 0, 0)).save(tmp_path / "cyan.jpg")
    url = "data:image/jpeg;base64," + base64.b64encode((tmp_path / "cyan.jpg").read_bytes()).decode()
    drawing = f'<image width="8" height="8" href="{url}"/>'
    (tmp_path / "c.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8">{drawing}</svg>')
    note = Note(folder=tmp_path, logo="a.png")
    for name in ("b.jpg", "c.svg"):
        note.figure("Photo", name)
    note.write(tmp_path / "note.pdf")
    with pikepdf.open(tmp_path / "note.pdf") as pdf:
        images = of_kind(pdf, "/Subtype", Name.Image)
        assert [image.Interpolate for image in images] == [False] * 4, "one is the PNG's mask"
        assert {pikepdf.PdfImage(image).mode for image in images} == {"RGB", "L"}
        photos = [pikepdf.PdfImage(image).as_pil_image() for image in images if image.Filter == Name.DCTDecode]
        assert {tuple(round(part / 255) for part in photo.getpixel((0, 0))) for photo in photos} == {
            (0, 0, 1),
            (0, 1, 1),
        }
