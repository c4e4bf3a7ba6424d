"""Pages that Typst has set: laying them over others, and making their math searchable."""

import re
import unicodedata

import pikepdf


def lay_over(pdf: pikepdf.Pdf, overlay: pikepdf.Pdf, name: str) -> None:
    """Draws each page of the overlay on the PDF's own."""
    for number, (page, layer) in enumerate(zip(pdf.pages, overlay.pages, strict=True)):
        form = pdf.copy_foreign(layer.as_form_xobject())
        # Pages can share their resources, so each form needs a name of its own.
        added = page.add_resource(form, pikepdf.Name.XObject, pikepdf.Name(f"/{name}{number}"))
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ q " + added.unparse() + b" Do Q\n")
        page.contents_coalesce()


def make_searchable(pdf: pikepdf.Pdf) -> None:
    """Has an italic 𝑀 copied and found as M."""

    def plain(entry: re.Match[bytes]) -> bytes:
        letters = unicodedata.normalize("NFKC", bytes.fromhex(entry[2].decode()).decode("utf-16-be"))
        return entry[1] + b"<" + letters.encode("utf-16-be").hex().encode() + b">"

    fonts = {font.objgen: font for page in pdf.pages for font in page.Resources.get("/Font", {}).values()}
    for font in fonts.values():
        if "/ToUnicode" in font:
            mapping = font.ToUnicode.read_bytes()
            font.ToUnicode.write(re.sub(rb"(?mi)^(<[0-9a-f]{4}> )<(d835[0-9a-f]{4}|210e)>", plain, mapping))
