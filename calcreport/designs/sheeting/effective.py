"""Works out the effective section of one pitch, for a moment of either sense and a stress up to yield."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcreport.codes.en1993_1_5 import PlateRules
from calcreport.designs.drawing.diagrams import EFFECTIVE_CAPTION, effective_section
from calcreport.designs.sheeting.embossments import Cut
from calcreport.designs.sheeting.flanges import Flange, reduce_flange
from calcreport.designs.sheeting.geometry import Web
from calcreport.designs.sheeting.outline import WEBS, Outline
from calcreport.designs.sheeting.webs import ReducedWeb, reduce_web
from calcreport.designs.steel import parts
from calcreport.designs.steel.iteration import UnsettledError, settle
from calcreport.designs.steel.plates import thin, web_in_bending
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.support.messages import Text, _

WARY_REACH = 0.9
COMPRESSED_SIDE = {"sagging": "top", "hogging": "bottom"}
STRESS_AT_FIRST_YIELD = Formula(
    "f_c = f_yb * min(z_c / z_t, 1)",
    unit="MPa",
    title=_("Stress in the compressed flange when either flange yields"),
    ref="EN 1993-1-3 §5.5.1",
)


@dataclass(frozen=True)
class Shape:
    outline: Outline
    labels: Mapping[str, Text]
    flanges: Mapping[str, Flange]
    web: Web
    plates: PlateRules
    is_stainless: bool
    iterate: bool


def effective_properties(note: Note, shape: Shape, cut: Cut, sense: str, service_stress: Value | None = None) -> None:
    """Enters I_eff, W_eff_com and W_eff_ten in the open scope."""
    one_pass = partial(_one_pass, note, shape, cut, sense, service_stress)
    try:
        below = settle(note, one_pass) if shape.iterate else one_pass(())[0]
    except UnsettledError:
        # A fold at the axis can count in one pass and not in the next. It is then left out.
        wary = replace(shape, web=replace(shape.web, reach=WARY_REACH))
        below = settle(note, partial(_one_pass, note, wary, cut, sense, service_stress))
    with note.section(_("Properties per metre")):
        note.calc(parts.INERTIA_PER_METRE, z_G=below, b="b_R")
        for formula in parts.MODULI["mm3/m"]:
            note.calc(formula)


def _one_pass(
    note: Note, shape: Shape, cut: Cut, sense: str, service_stress: Value | None, before: Sequence[Value]
) -> tuple[Value, list[Value], list[Value]]:
    """Its outcome is the height of the neutral axis."""
    side, depth, t, in_service = COMPRESSED_SIDE[sense], note["h"], note["t"], service_stress is not None
    f_c, axis = service_stress or note["f_yb"], None
    if before:
        axis = before[0], note.calc(parts.REST_OF_DEPTH.named("z_t_0", parts.TO_TENSION), z_G=before[0])
        f_c = service_stress or note.calc(STRESS_AT_FIRST_YIELD, z_c=axis[0], z_t=axis[1])
    with note.section(_("Compressed flange")):
        flange = reduce_flange(note, shape.flanges[side], shape.plates, f_c, in_service=in_service)
    with note.section(_("Webs")):
        if axis is None:
            uses = [*flange.used, *cut.used]
            axis = parts.first_axis(note, flange.applied(cut.line, t), shape.labels, depth, uses, side == "top")
        if shape.is_stainless:
            lost, strips = web_in_bending(note, shape.plates, note["s_w"], *axis)
            web = ReducedWeb([(*lost, 0.0)], strips, flange)
        else:
            web = reduce_web(note, shape.web, flange, axis[0], f_c, in_service=in_service)
    line = web.flange.applied(cut.line, t)
    for name in WEBS:
        for thinning in web.thinnings:
            line = thin(
                line, shape.outline.web_elements(name), *thinning, from_end=(name == "rising") == (side == "top")
            )
    with note.section(_("Effective section")):
        uses, caption = [*web.flange.used, *web.used, *cut.used], _("Effective section of one pitch")
        totals = parts.sums(note, parts.FOR_INERTIA, line, shape.labels, caption, stage="eff", uses=uses)
        z_c, z_t = parts.neutral_axis(note, totals, depth, top_compressed=side == "top")
        note.figure(EFFECTIVE_CAPTION, partial(effective_section, line, t, z_c, z_t, top_compressed=side == "top"))
    return z_t if side == "top" else z_c, [z_c], [totals[0], totals[2]]
