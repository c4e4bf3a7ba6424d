"""What an engine's PDF lacks to be PDF/A, and to be the same on every run."""

import io

import pikepdf
from pikepdf import Name

FONT_STARTS = (b"\x00\x01\x00\x00", b"true", b"OTTO")


def conform_images(pdf: pikepdf.Pdf) -> None:
    """Makes each image one that PDF/A allows."""
    for item in pdf.objects:
        if isinstance(item, pikepdf.Stream) and item.get("/Subtype") == Name.Image:
            item.Interpolate = False  # PDF/A forbids smoothing
            if item.get("/ColorSpace") == Name.DeviceCMYK:
                _convert_to_rgb(item)


def undate_fonts(pdf: pikepdf.Pdf) -> None:
    """Takes the time of the build out of each embedded font."""
    for item in pdf.objects:
        if isinstance(item, pikepdf.Dictionary) and item.get("/Type") == Name.FontDescriptor:
            for key in ("/FontFile2", "/FontFile3"):
                if key in item:
                    _remove_time_of_build(item[key])


def name_creator(pdf: pikepdf.Pdf, creator: str) -> None:
    """Names calcreport as the creator and the engine as the producer, in both places that PDF/A wants to agree."""
    engine = str(pdf.docinfo.Creator)
    tool = f"<xmp:CreatorTool>{engine}</xmp:CreatorTool>"
    named = f"<xmp:CreatorTool>{creator}</xmp:CreatorTool><pdf:Producer>{engine}</pdf:Producer>"
    pdf.Root.Metadata.write(pdf.Root.Metadata.read_bytes().replace(tool.encode(), named.encode()))
    pdf.docinfo.Creator, pdf.docinfo.Producer = creator, engine


def _convert_to_rgb(image: pikepdf.Stream) -> None:
    """Fits a JPEG for print, from an SVG or a house style, to the note's output intent, which is sRGB."""
    from PIL import Image

    converted = io.BytesIO()
    with Image.open(io.BytesIO(image.read_raw_bytes())) as photo:
        photo.convert("RGB").save(converted, "JPEG", quality=92)
    image.write(converted.getvalue(), filter=Name.DCTDecode)
    image.ColorSpace = Name.DeviceRGB
    if "/Decode" in image:
        del image.Decode


def _remove_time_of_build(stream: pikepdf.Object) -> None:
    """Dates a font by its creation. fontTools dates each that it saves, as all are without HarfBuzz-Subset."""
    from fontTools.ttLib import TTFont

    content, undated = stream.read_bytes(), io.BytesIO()
    if content.startswith(FONT_STARTS):
        with TTFont(io.BytesIO(content), recalcTimestamp=False, recalcBBoxes=False) as font:
            font["head"].modified = font["head"].created
            font.save(undated)
        stream.write(undated.getvalue())
        if "/Length1" in stream:
            stream.Length1 = len(undated.getvalue())
