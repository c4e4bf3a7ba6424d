"""The rules of PDF/A-3b that can be tested without a validator."""

import pikepdf
import pytest
from pikepdf import Dictionary, Name, Stream

from calcreport import load


@pytest.fixture(params=["unsigned.pdf", "signed.pdf"])
def pdf(office, request):
    with pikepdf.open(office / request.param) as opened:
        yield opened


def of_kind(pdf, key, name):
    return [each for each in pdf.objects if isinstance(each, Dictionary | Stream) and each.get(key) == name]


def test_the_same_input_and_date_give_the_same_bytes(office):
    load(office / "plank.toml").write(office / "again.pdf")
    assert (office / "again.pdf").read_bytes() == (office / "unsigned.pdf").read_bytes()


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
