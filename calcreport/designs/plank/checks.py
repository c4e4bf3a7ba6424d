"""The checks of a plank. Each span is simply supported, and the longest one governs."""

from collections.abc import Sequence
from itertools import pairwise

from calcreport.codes import statics
from calcreport.codes.en1993_1_3 import liner_trays, web_crippling
from calcreport.codes.grispe import planks as grispe
from calcreport.designs.common.governing import check_worst
from calcreport.designs.common.loading import Combined
from calcreport.designs.common.screws import check_screws
from calcreport.designs.common.spans import allowed_deflection
from calcreport.designs.plank.model import PlankFile
from calcreport.formula import Formula, Value
from calcreport.messages import Text, _
from calcreport.note import Note
from calcreport.note.blocks import Check

BOTH_WEBS = Formula("R_w_Rd = 2 * R_w / b_u", unit="kN/m", ref=grispe.PLANK_SUPPORT)
INNER_REACTION = Formula(
    "R_Ed_inner = V_1 + V_2", unit="kN/m", system="kN, m", title=_("Design reaction at the inner support")
)
SCREW_TITLE = _("Tension in the most loaded screw")
END_SCREW = Formula("F_t_Ed = abs(w_Ed) * b_u * L / 2", unit="kN", system="kN, m", title=SCREW_TITLE)
INNER_SCREW = Formula("F_t_Ed = abs(w_Ed) * b_u * (L_a + L_b) / 2", unit="kN", system="kN, m", title=SCREW_TITLE)
INNER_SCREW_EQUAL_SPANS = Formula("F_t_Ed = abs(w_Ed) * b_u * L", unit="kN", system="kN, m", title=SCREW_TITLE)

SIGNS = {"pressure": 1, "suction": -1}
NO_LOAD = {
    "pressure": _("No combination presses the planks on their supports."),
    "suction": _("No combination pulls the planks off their supports."),
}


def pressure(note: Note, combinations: Sequence[Combined], spans: Sequence[Value]) -> None:
    titles = _("Bending under pressure"), _("End support")
    with note.section(_("Pressure")):
        note.constant("alpha", grispe.PLANK_ALPHA, _("Coefficient for planks"), ref=grispe.PLANK_SUPPORT)
        note.constant("l_a", web_crippling.END_BEARING_LENGTH, _("Bearing length at an end"), ref=grispe.PLANK_SUPPORT)
        one_web = note.calc(web_crippling.RESISTANCE_OF_WEB.named("R_w"))
        note.calc(BOTH_WEBS.named("R_w_Rd", _("Resistance at an end support")), R_w=one_web)
        with note.scope("pressure"):
            if not _governing_load(note, combinations, "pressure", "w_Ed", _("Design pressure"), titles):
                return
            note.calc(statics.MIDSPAN_MOMENT)
            note.check("M_Ed <= M_c_Rd", id="bending_pressure", title=titles[0], ref=liner_trays.MOMENT_RESISTANCE.ref)
            note.calc(statics.END_SHEAR.named("R_Ed", _("Design reaction at an end support")))
            note.check("R_Ed <= R_w_Rd", id="end_reaction", title=titles[1], ref=web_crippling.RESISTANCE_OF_WEB.ref)
        if len(spans) > 1:
            check_worst(note, dict.fromkeys(pairwise(spans)), lambda beside: _inner_support(note, beside))


def suction(note: Note, combinations: Sequence[Combined], spans: Sequence[Value], data: PlankFile) -> None:
    titles = _("Bending under suction"), _("Dislocation of the joint")
    with note.section(_("Suction")):
        note.constant("k_q", grispe.K_Q, _("Calibration to the tests"), ref=_("GRISPE PLUS, Annex"))
        for formula in (grispe.PLATE_STIFFNESS, grispe.LIMIT_OPENING[data.profile.joint], grispe.JOINT_FORCE):
            note.calc(formula)
        note.calc(grispe.DISLOCATION_RESISTANCE)
        with note.scope("suction"):
            if not _governing_load(note, combinations, "suction", "w_Ed", _("Design suction"), titles):
                return
            note.calc(statics.MIDSPAN_MOMENT)
            note.check("M_Ed <= M_b_Rd", id="bending_suction", title=titles[0], ref=liner_trays.MOMENT_RESISTANCE.ref)
            note.check("w_Ed <= q_Rd", id="dislocation", title=titles[1], ref=grispe.DISLOCATION)
    if data.screws and data.supports:
        with note.section(_("Screws")):
            _screw_tension(note, spans)
            check_screws(note, data.screws, data.supports)


def deflection(note: Note, combinations: Sequence[Combined]) -> None:
    note.calc(statics.K_DELTA)
    allowed_deflection(note, note["L"])
    for direction, title, load_title in (
        ("pressure", _("Deflection under pressure"), _("Pressure in service")),
        ("suction", _("Deflection under suction"), _("Suction in service")),
    ):
        with note.scope(direction):
            if _governing_load(note, combinations, direction, "w_ser", load_title, [title]):
                note.calc(statics.DEFLECTION)
                note.check("delta <= delta_max", id=f"deflection_{direction}", title=title, ref=statics.DEFLECTION_REF)


def acting(combinations: Sequence[Combined], direction: str) -> list[Combined]:
    return [each for each in combinations if SIGNS[direction] * each.uniform_load > 0]


def _governing_load(
    note: Note, combinations: Sequence[Combined], direction: str, name: str, title: Text, checks: Sequence[Text]
) -> bool:
    """Works out the greatest load in this direction. Where there is none, the checks are not needed."""
    if candidates := acting(combinations, direction):
        note.calc(max(candidates, key=lambda each: abs(each.uniform_load)).formula(name, title))
    else:
        for check in checks:
            note.not_needed(check, NO_LOAD[direction])
    return bool(candidates)


def _inner_support(note: Note, beside: tuple[Value, Value]) -> Check:
    for name, title, span in (
        ("V_1", _("Shear force on its left"), beside[0]),
        ("V_2", _("Shear force on its right"), beside[1]),
    ):
        note.calc(statics.END_SHEAR.named(name, title), w_Ed="pressure.w_Ed", L=span)
    note.calc(INNER_REACTION)
    note.calc(web_crippling.SHEAR_IMBALANCE)
    bearing = note.calc(web_crippling.BEARING_LENGTH.named("l_a_inner"))
    one_web = note.calc(web_crippling.RESISTANCE_OF_WEB.named("R_w_inner"), l_a=bearing)
    note.calc(BOTH_WEBS.named("R_w_Rd_inner", _("Resistance at an inner support")), R_w=one_web)
    ref = web_crippling.RESISTANCE_OF_WEB.ref
    return note.check("R_Ed_inner <= R_w_Rd_inner", id="inner_reaction", title=_("Inner support"), ref=ref)


def _screw_tension(note: Note, spans: Sequence[Value]) -> None:
    if len(spans) == 1:
        note.calc(END_SCREW, w_Ed="suction.w_Ed")
        return
    left, right = max(pairwise(spans), key=lambda beside: beside[0].magnitude + beside[1].magnitude)
    if left is right:
        note.calc(INNER_SCREW_EQUAL_SPANS, w_Ed="suction.w_Ed")
    else:
        note.calc(INNER_SCREW, w_Ed="suction.w_Ed", L_a=left, L_b=right)
