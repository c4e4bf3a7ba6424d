"""Works out the effective sections of a C or Z section: in compression, in sagging and in hogging."""

from dataclasses import dataclass

from calcreport.codes.en1993_1_3 import resistance
from calcreport.designs.section.flanges import effective_flanges
from calcreport.designs.section.geometry import LABELS, WEB, Shape
from calcreport.designs.steel import parts
from calcreport.designs.steel.plates import keep_edges, lose, uniform_internal, web_in_bending
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import Message, _

TITLES = {"compression": _("Compression"), "sagging": _("Sagging"), "hogging": _("Hogging")}
CAPTION, PROPERTIES = _("Effective section"), _("Properties")
SHIFT = Formula(
    "e_N = S_eff / A_eff - h_w / 2 - z_G",
    unit="mm",
    title=_("Shift of the centroid, upwards"),
    ref="EN 1993-1-3 §6.1.3",
)


@dataclass(frozen=True)
class Effective:
    title: Message
    line: CentreLine
    axis: float | None = None  # its height in mm, in bending


def in_compression(note: Note, shape: Shape) -> Effective:
    """Works out the effective section and the resistance in compression."""
    with note.scope("compression"):
        line, used = effective_flanges(note, shape, [shape.top, shape.bottom])
        with note.section(LABELS[WEB]):
            web = uniform_internal(note, shape.rules, shape.h_p, "w", "h_eff", _("Effective depth of the web"))
        line = keep_edges(line, WEB, web)
        summation = parts.FOR_AREA if shape.is_symmetric else parts.FOR_CENTROID
        with note.section(PROPERTIES):
            parts.sums(note, summation, line, LABELS, CAPTION, stage="eff", uses=[*used, web])
            if not shape.is_symmetric:
                note.calc(SHIFT)
            note.calc(resistance.COMPRESSION)
    return Effective(TITLES["compression"], line)


def in_bending(note: Note, shape: Shape, sense: str) -> Effective:
    """Works out the effective section and the resistance in bending.

    `sense` is sagging, which compresses the top flange, or hogging. It is also the scope of the values.
    """
    is_sagging, depth = sense == "sagging", note["h_w"]
    with note.scope(sense):
        line, used = effective_flanges(note, shape, [shape.top if is_sagging else shape.bottom])
        with note.section(_("Web")):
            axis = parts.first_axis(note, line, LABELS, depth, used, is_sagging)
            lost, strips = web_in_bending(note, shape.rules, shape.h_p, *axis)
            line = lose(line, WEB, *lost, from_end=not is_sagging)
        with note.section(PROPERTIES):
            totals = parts.sums(note, parts.FOR_INERTIA, line, LABELS, CAPTION, stage="eff", uses=[*used, *strips])
            below = parts.neutral_axis(note, totals, depth, top_compressed=is_sagging)[is_sagging]
            note.calc(parts.INERTIA, z_G=below)
            for formula in (*parts.MODULI["mm3"], resistance.MOMENT):
                note.calc(formula)
    return Effective(TITLES[sense], line, below.to("mm"))


def hogging_as_sagging(note: Note, sagging: Effective, shape: Shape) -> Effective:
    """Takes the hogging section from the sagging one, turned over, since the flanges are equal."""
    note.text(_("The flanges are equal, so the effective section is that of sagging, turned over."))
    with note.scope("hogging"):
        for name in ("I_eff", "W_eff_com", "W_eff_ten"):
            source: Value = note[f"sagging.{name}"]
            note.calc(Formula(f"{name} = {name}_sag", title=source.title), **{f"{name}_sag": source})
        note.calc(resistance.MOMENT)
    depth, turn = note["h_w"].to("mm"), shape.gross.points[-1][0] / shape.gross.points[0][0]
    plates = (plate.mapped(lambda point: (turn * point[0], depth - point[1])) for plate in sagging.line.plates)
    return Effective(TITLES["hogging"], CentreLine(tuple(plates)), depth - (sagging.axis or 0))
