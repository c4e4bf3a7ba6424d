"""Works out the moment resistances of a plank."""

from collections.abc import Sequence
from functools import partial

from calcreport.codes.en1993_1_3 import liner_trays
from calcreport.codes.en1993_1_5 import PLATES
from calcreport.designs.drawing.diagrams import EFFECTIVE_CAPTION, effective_section
from calcreport.designs.plank.geometry import FIXED_FLANGE, FIXED_WEB, FREE_FLANGE, FREE_WEB, LABELS, WIDE_FLANGE
from calcreport.designs.steel import parts
from calcreport.designs.steel.plates import (
    keep_edges,
    keep_root,
    lose,
    uniform_internal,
    uniform_outstand,
    web_in_bending,
)
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.note import Note
from calcreport.support.messages import _

SLANT_LENGTH = Formula("s_w = h / sin(phi)", unit="mm", title=_("Slant length of a web"))
MODULUS = Formula("W_eff = I_eff / max(z_c, z_t)", unit="mm3/m", title=_("Effective section modulus"))


def gross_section(note: Note, gross: CentreLine) -> None:
    """Works out the area and the first moment of area of one plank."""
    with note.section(_("Gross section")):
        note.text(parts.LEGEND)
        note.calc(PLATES.epsilon)
        sizes = [note.calc(SLANT_LENGTH), *(note[name] for name in ("b_u", "h", "b_f", "c_f", "t") if name in note)]
        parts.sums(note, parts.FOR_CENTROID, gross, LABELS, _("Gross section of one plank"), stage="g", uses=sizes)


def under_pressure(note: Note, gross: CentreLine) -> None:
    """Works out the moment resistance with the wide flange in compression."""
    with note.section(_("Moment resistance under pressure")):
        note.text(_("The wide flange is compressed. The narrow flanges are in tension and count in full."))
        with note.scope("pressure"):
            with note.section(_("Flanges")):
                title = _("Effective width of the wide flange")
                width = uniform_internal(note, PLATES, note["b_u"], "u", "b_u_eff", title)
            modulus = _effective_modulus(note, keep_edges(gross, WIDE_FLANGE, width), [width], top_compressed=True)
        with note.section(_("Resistance")):
            title = _("Moment resistance with the wide flange in compression")
            note.calc(liner_trays.MOMENT_RESISTANCE.named("M_c_Rd", title), W_eff=modulus)


def under_suction(note: Note, gross: CentreLine) -> None:
    """Works out the moment resistance with the wide flange in tension."""
    with note.section(_("Moment resistance under suction")):
        note.text(_("The wide flange is in tension. The narrow flanges are compressed outstands."))
        with note.scope("suction"):
            with note.section(_("Flanges")):
                title = _("Distance from the gross centroid to the narrow flanges")
                note.calc(parts.CENTROID.named("e_0", title), S="S_g", A="A_g")
                widths = [note.calc(liner_trays.WIDE_FLANGE_IN_TENSION)]
                line = keep_edges(gross, WIDE_FLANGE, widths[0])
                for element, name, title in (
                    (FIXED_FLANGE, "b_f", _("Effective width of the fixed flange")),
                    (FREE_FLANGE, "c_f", _("Effective width of the free flange")),
                ):
                    if name in note:
                        widths.append(uniform_outstand(note, PLATES, note[name], name[0], f"{name}_eff", title))
                        line = keep_root(line, element, widths[-1], from_end=element == FIXED_FLANGE)
            modulus = _effective_modulus(note, line, widths, top_compressed=False)
        with note.section(_("Resistance")):
            title = _("Moment resistance with the wide flange in tension")
            note.calc(liner_trays.MOMENT_RESISTANCE.named("M_b_Rd", title), W_eff=modulus)


def _effective_modulus(note: Note, line: CentreLine, widths: Sequence[Value], *, top_compressed: bool) -> Value:
    """`line` has its effective flanges and its gross webs."""
    with note.section(_("Webs")):
        axis = parts.first_axis(note, line, LABELS, note["h"], widths, top_compressed)
        lost, strips = web_in_bending(note, PLATES, note["s_w"], *axis)
    line = lose(lose(line, FIXED_WEB, *lost, from_end=top_compressed), FREE_WEB, *lost, from_end=not top_compressed)
    with note.section(_("Effective section")):
        caption = _("Effective section of one plank")
        totals = parts.sums(note, parts.FOR_INERTIA, line, LABELS, caption, stage="eff", uses=[*widths, *strips])
        z_c, z_t = parts.neutral_axis(note, totals, note["h"], top_compressed=top_compressed)
        draw = partial(effective_section, line, note["t"], z_c, z_t, top_compressed=top_compressed)
        note.figure(EFFECTIVE_CAPTION, draw)
        note.calc(parts.INERTIA_PER_METRE, z_G=z_t if top_compressed else z_c, b="b_u")
        return note.calc(MODULUS)
