"""What calcreport takes from libraries beyond their documented interfaces. A new release may change any of it."""

import io

import pikepdf

from calcreport.writers.pdf.weasyprint.library import Layout


def test_weasyprint_tells_where_a_box_fell_and_takes_a_link(weasyprint):
    layout = Layout()
    pages = layout.pages(
        '<style>@page { margin: 0 } body { margin: 0 }</style><div id="a" style="width: 40px; height: 20px"></div>'
    )
    (sheet,) = pages.sheets
    assert sheet.areas() == {"a": (0, 0, 30, 15)}
    sheet.add_link("a", (0, 0, 10, 10))
    with pikepdf.open(io.BytesIO(pages.pdf())) as pdf:
        assert [str(link.Dest) for link in pdf.pages[0].Annots] == ["a"]
    assert pages.missing_characters() == set()
    layout.close()
