"""A note as a Word file: its package, its styles and its pages."""

import datetime
import io

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Inches, Mm, Pt, RGBColor
from lxml import etree
from PIL import Image

from calcreport.document.composing import document_of
from calcreport.document.inline import plain_text
from calcreport.document.tree import Document
from calcreport.note.schema import Record
from calcreport.writers.house_style import HouseStyle
from calcreport.writers.look import Look
from calcreport.writers.word import cover
from calcreport.writers.word.body import Body
from calcreport.writers.word.pictures import DOTS_TO_AN_INCH, pictures_of
from calcreport.writers.word.text import QUIET, Runs

USUAL_FONT = "Calibri"  # every machine with Word has it
LONGEST_PROPERTY = 255
# By name: the size, the room before and after, in points, and the colour. An accented one is bold too.
STYLES = {
    "Normal": (9.5, 0, 2, ""),
    "Title": (20, 0, 2, "000000"),
    "Subtitle": (12, 0, 6, "000000"),
    "Heading 1": (12, 14, 4, "accent"),
    "Heading 2": (10.5, 9, 3, "accent"),
    "Heading 3": (9.5, 7, 2, "accent"),
    "Subheading": (9.5, 7, 2, "accent"),
    "Step": (9.5, 3, 0, ""),
    "Equation": (9.5, 1, 1, ""),
    "Remark": (8.5, 0, 1, QUIET),
    "Table": (9, 1, 1, ""),
    "WideTable": (7.5, 1, 1, ""),
    "Caption": (8.5, 5, 3, "000000"),
    "Gap": (2, 0, 0, ""),
    "Header": (8, 0, 0, QUIET),
    "Footer": (7.5, 0, 0, QUIET),
}


def to_docx(result: Record, house: HouseStyle | None = None) -> bytes:
    """Writes an editable copy of the note."""
    look = house.look if house else Look()
    if house:
        house.warn_of_web_parts("A Word file")
    document, file = look.with_logo(document_of(result)), docx.Document()
    _set_up(file, document, look)
    runs = Runs(look, lambda address: file.part.relate_to(address, RELATIONSHIP_TYPE.HYPERLINK, is_external=True))
    logo, figures = pictures_of(document, look)
    shown: list[str] = []

    def picture(png: bytes, description: str) -> str:
        with Image.open(io.BytesIO(png)) as image:
            inline = file.part.new_pic_inline(io.BytesIO(png), Inches(image.width / DOTS_TO_AN_INCH), None)
        shown.append(description)
        inline.docPr.set("id", str(len(shown)))
        inline.docPr.set("descr", description)
        return f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    body = Body(
        runs, lambda node: picture(figures[id(node)], plain_text(node.caption)), lambda first: _list(file, first)
    )
    opening = cover.opening(document, runs, picture(logo, document.cover.company) if logo else "")
    pages = opening + body.blocks(document.summary) + cover.contents(document, runs) + body.blocks(document.sections)
    section = file.sections[0]
    file.element.body[:-1] = _parsed(pages)
    section.header.part.element[:] = _parsed(cover.header(document.cover, runs))
    section.footer.part.element[:] = _parsed(cover.footer(document.cover, runs))
    saved = io.BytesIO()
    file.save(saved)
    return saved.getvalue()


def _parsed(paragraphs: str) -> list[etree._Element]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm', 'r')}>{paragraphs}</w:body>"))


def _set_up(file: WordFile, document: Document, look: Look) -> None:
    section, about = file.sections[0], file.core_properties
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin, section.top_margin, section.bottom_margin = map(Mm, (20, 16, 20, 18))
    section.header_distance = section.footer_distance = Mm(10)
    named = (document.cover.name, document.cover.author, document.cover.description, document.cover.copy_notice)
    about.title, about.author, about.subject, about.comments = (words[:LONGEST_PROPERTY] for words in named)
    about.created = about.modified = datetime.datetime.fromisoformat(document.cover.date)
    for name, (size, before, after, colour) in STYLES.items():
        style = file.styles[name] if name in file.styles else file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        # The template's own fonts, borders and tabs give way.
        for properties in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs"):
            properties.getparent().remove(properties)
        style.font.name, style.font.size = look.family or USUAL_FONT, Pt(size)
        style.font.bold = colour == "accent" or name == "Title"
        if colour:
            style.font.color.rgb = RGBColor.from_string(look.colour[1:].upper() if colour == "accent" else colour)
        style.element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{document.language}"/>'))
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        spacing.keep_with_next = colour == "accent"
        if name.startswith("Heading"):
            spacing.tab_stops.add_tab_stop(Mm(12))
        elif name in ("Step", "Header", "Footer"):
            spacing.tab_stops.add_tab_stop(Mm(174), WD_TAB_ALIGNMENT.RIGHT)


def _list(file: WordFile, first_number: int | None) -> int:
    """Defines the numbering of one list, and gives its id."""
    numbering = file.part.numbering_part.element
    number = len(numbering) + 100
    form, shown = ("bullet", "•") if first_number is None else ("decimal", "%1.")
    level = f'<w:start w:val="{first_number or 1}"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{shown}"/>'
    definition = (
        f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{number}"><w:lvl w:ilvl="0">{level}</w:lvl></w:abstractNum>'
    )
    numbering.insert(0, parse_xml(definition))
    return int(numbering.add_num(number).numId)
