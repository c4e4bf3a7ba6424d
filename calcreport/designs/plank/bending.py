"""The moment resistances of a plank."""

from collections.abc import Sequence
from functools import partial

from calcreport.codes import en1993_1_5
from calcreport.codes.en1993_1_3 import liner_trays
from calcreport.designs.common import parts
from calcreport.designs.common.plates import lose, uniform_internal, uniform_outstand, web_in_bending
from calcreport.designs.plank import figures
from calcreport.designs.plank.geometry import FIXED_FLANGE, FIXED_WEB, FREE_FLANGE, FREE_WEB, LABELS, WIDE_FLANGE
from calcreport.formula import Formula, Value
from calcreport.mechanics.centre_line import CentreLine
from calcreport.messages import _
from calcreport.note import Note

SLANT_LENGTH = Formula("s_w = h / sin(phi)", unit="mm", title=_("Slant length of a web"))
TO_WIDE_FLANGE = Formula("z = h - z_G", unit="mm")
INERTIA_PER_METRE = Formula(
    "I_eff = (I_0 - A_eff * z_G**2) / b_u", unit="mm4/m", title=_("Effective second moment of area")
)
MODULUS = Formula("W_eff = I_eff / max(z_c, z_t)", unit="mm3/m", title=_("Effective section modulus"))
TO_COMPRESSION = _("Distance from the neutral axis to the compressed flange")
TO_TENSION = _("Distance from the neutral axis to the flange in tension")


def gross_section(note: Note, gross: CentreLine) -> None:
    with note.section(_("Gross section")):
        note.text(parts.LEGEND)
        note.calc(en1993_1_5.EPSILON)
        sizes = [note.calc(SLANT_LENGTH), *(note[name] for name in ("b_u", "h", "b_f", "c_f", "t") if name in note)]
        parts.centroid(note, gross, LABELS, _("Gross section of one plank"), stage="g", uses=sizes)


def under_pressure(note: Note, gross: CentreLine) -> None:
    with note.section(_("Moment resistance under pressure")):
        note.text(_("The wide flange is compressed. The narrow flanges are in tension and count in full."))
        with note.scope("pressure"):
            with note.section(_("Flanges")):
                width = uniform_internal(note, note["b_u"], "u", _("Effective width of the wide flange"))
            modulus = _effective_modulus(note, _with_wide_flange(gross, width), [width], top_compressed=True)
        with note.section(_("Resistance")):
            title = _("Moment resistance with the wide flange in compression")
            note.calc(liner_trays.MOMENT_RESISTANCE.named("M_c_Rd", title), W_eff=modulus)


def under_suction(note: Note, gross: CentreLine) -> None:
    with note.section(_("Moment resistance under suction")):
        note.text(_("The wide flange is in tension. The narrow flanges are compressed outstands."))
        with note.scope("suction"):
            with note.section(_("Flanges")):
                title = _("Distance from the gross centroid to the narrow flanges")
                note.calc(parts.CENTROID.named("e_0", title), S="S_g", A="A_g")
                widths = [note.calc(liner_trays.WIDE_FLANGE_IN_TENSION)]
                line = _with_wide_flange(gross, widths[0])
                widths.append(uniform_outstand(note, note["b_f"], "b", _("Effective width of the fixed flange")))
                line = lose(line, FIXED_FLANGE, widths[-1].to("mm"), line.width(FIXED_FLANGE), from_end=True)
                if "c_f" in note:
                    widths.append(uniform_outstand(note, note["c_f"], "c", _("Effective width of the free flange")))
                    line = lose(line, FREE_FLANGE, widths[-1].to("mm"), line.width(FREE_FLANGE))
            modulus = _effective_modulus(note, line, widths, top_compressed=False)
        with note.section(_("Resistance")):
            title = _("Moment resistance with the wide flange in tension")
            note.calc(liner_trays.MOMENT_RESISTANCE.named("M_b_Rd", title), W_eff=modulus)


def _with_wide_flange(gross: CentreLine, effective: Value) -> CentreLine:
    half = effective.to("mm") / 2
    return lose(gross, WIDE_FLANGE, half, gross.width(WIDE_FLANGE) - half)


def _effective_modulus(note: Note, line: CentreLine, widths: Sequence[Value], *, top_compressed: bool) -> Value:
    """`line` has its effective flanges and its gross webs."""
    with note.section(_("Webs")):
        sums = parts.centroid(note, line, LABELS, _("Effective flanges and gross webs"), stage="1", uses=widths)
        z_c, z_t = _distances(note, *sums, "_1", top_compressed)
        compressed, at_flange, at_axis = strips = web_in_bending(note, note["s_w"], z_c, z_t)
    lost = (at_flange.to("mm"), compressed.to("mm") - at_axis.to("mm"))
    line = lose(lose(line, FIXED_WEB, *lost, from_end=top_compressed), FREE_WEB, *lost, from_end=not top_compressed)
    with note.section(_("Effective section")):
        caption = _("Effective section of one plank")
        area, moment, _second = parts.inertia(note, line, LABELS, caption, stage="eff", uses=[*widths, *strips])
        z_c, z_t = _distances(note, area, moment, "", top_compressed)
        draw = partial(figures.effective_section, line, note["t"], z_c, z_t, top_compressed=top_compressed)
        note.figure(_("Effective section and neutral axis; the dashed parts do not count"), draw)
        note.calc(INERTIA_PER_METRE, z_G=z_t if top_compressed else z_c)
        return note.calc(MODULUS)


def _distances(note: Note, area: Value, moment: Value, stage: str, top_compressed: bool) -> tuple[Value, Value]:
    """From the neutral axis to the compressed flange, and to the one in tension."""
    names = [(f"z_c{stage}", TO_COMPRESSION), (f"z_t{stage}", TO_TENSION)]
    top, bottom = names if top_compressed else reversed(names)
    below = note.calc(parts.CENTROID.named(*bottom), S=moment, A=area)
    above = note.calc(TO_WIDE_FLANGE.named(*top), z_G=below)
    return (above, below) if top_compressed else (below, above)
