"""Checks a plank. Each span is simply supported, and the longest one governs."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from calcreport.codes import statics
from calcreport.codes.en1993_1_3 import web_crippling
from calcreport.codes.grispe import planks as grispe
from calcreport.designs.loads.cases import Combined
from calcreport.designs.loads.spans import allowed_deflection
from calcreport.designs.member.bearing import check_on_bearing
from calcreport.designs.member.governing import check_worst
from calcreport.designs.member.limit_states import (
    MOMENT_WITH_REACTION,
    MOMENT_WITH_SHEAR,
    NO_INNER_SUPPORT,
    SCREWS_IN_TENSION,
    SHEAR,
)
from calcreport.designs.member.screws import check_screws
from calcreport.designs.member.shear import per_metre, web_shear
from calcreport.designs.plank.limit_states import (
    CURLING,
    DEFLECTION,
    DISLOCATION,
    END_SUPPORT,
    INNER_SUPPORT,
    UNDER_PRESSURE,
    UNDER_SUCTION,
)
from calcreport.designs.plank.model import PlankFile
from calcreport.formula import Formula, Value
from calcreport.note import Note
from calcreport.note.blocks import Check
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import Text, _

BOTH_WEBS = Formula("R_w_Rd = 2 * R_w / b_u", unit="kN/m", ref=grispe.PLANK_SUPPORT)
INNER_REACTION = Formula(
    "R_Ed_inner = V_1 + V_2", unit="kN/m", system="kN, m", title=_("Design reaction at the inner support")
)
SCREW_TITLE = _("Tension in the most loaded screw")
END_SCREW = Formula("F_t_Ed = abs(w_Ed) * b_u * L / 2", unit="kN", system="kN, m", title=SCREW_TITLE)
INNER_SCREW = Formula("F_t_Ed = abs(w_Ed) * b_u * (L_a + L_b) / 2", unit="kN", system="kN, m", title=SCREW_TITLE)
INNER_SCREW_EQUAL_SPANS = Formula("F_t_Ed = abs(w_Ed) * b_u * L", unit="kN", system="kN, m", title=SCREW_TITLE)

HINGED = _("The spans are hinged, so there is no moment at a support.")
SIGNS = {"pressure": 1, "suction": -1}
NO_LOAD = {
    "pressure": _("No combination presses the planks on their supports."),
    "suction": _("No combination pulls the planks off their supports."),
}


def pressure(note: Note, combinations: Sequence[Combined], spans: Sequence[Value], data: PlankFile) -> None:
    """Checks the bending and the webs at the supports, under the greatest pressure."""
    states = [UNDER_PRESSURE, END_SUPPORT, *[INNER_SUPPORT] * (len(spans) > 1)]
    with note.section(_("Pressure")):
        note.constant("alpha", grispe.PLANK_ALPHA, _("Coefficient for planks"), ref=grispe.PLANK_SUPPORT)
        note.constant("l_a", web_crippling.END_BEARING_LENGTH, _("Bearing length at an end"), ref=grispe.PLANK_SUPPORT)
        one_web = note.calc(web_crippling.RESISTANCE_OF_WEB.named("R_w"))
        note.calc(BOTH_WEBS.named("R_w_Rd", _("Resistance at an end support")), R_w=one_web)
        with note.scope("pressure"):
            if is_pressed := _governing_load(note, combinations, "pressure", "w_Ed", _("Design pressure"), states):
                note.calc(statics.MIDSPAN_MOMENT)
                _check(note, UNDER_PRESSURE, "M_Ed <= M_c_Rd")
                note.calc(statics.END_SHEAR.named("R_Ed", _("Design reaction at an end support")))
                _check(note, END_SUPPORT, "R_Ed <= R_w_Rd")
        if len(spans) == 1:
            note.not_needed(INNER_SUPPORT, NO_INNER_SUPPORT)
        elif is_pressed:
            check_on_bearing(note, data.system.support_shape, data.supports, partial(_inner_supports, note, spans))
        note.not_needed(MOMENT_WITH_REACTION, HINGED)


def suction(note: Note, combinations: Sequence[Combined], spans: Sequence[Value], data: PlankFile) -> None:
    """Checks the bending, the joint and the screws, under the greatest suction."""
    states = [UNDER_SUCTION, DISLOCATION, CURLING, *SCREWS_IN_TENSION]
    with note.section(_("Suction")):
        note.constant("k_q", grispe.K_Q, _("Calibration to the tests"), ref=_("GRISPE PLUS, Annex"))
        for formula in (grispe.PLATE_STIFFNESS, grispe.LIMIT_OPENING[data.profile.joint], grispe.JOINT_FORCE):
            note.calc(formula)
        note.calc(grispe.DISLOCATION_RESISTANCE)
        with note.scope("suction"):
            if not _governing_load(note, combinations, "suction", "w_Ed", _("Design suction"), states):
                return
            note.calc(statics.MIDSPAN_MOMENT)
            _check(note, UNDER_SUCTION, "M_Ed <= M_b_Rd")
            _check(note, DISLOCATION, "w_Ed <= q_Rd")
    if note["b_f"].to("mm") < grispe.NARROW_FIXED_FLANGE:
        narrow = _(
            "{b_f} is far narrower than in the tests, so the resistance to dislocation may be too high.",
            b_f=note["b_f"],
        )
        note.warn(narrow)
    if data.screws and data.supports:
        with note.section(_("Screws")):
            _screw_tension(note, spans)
            check_screws(note, data.screws, data.supports)


def shear(note: Note, data: PlankFile) -> None:
    """Checks the webs under the greater of the design pressure and the design suction."""
    loads = [note[f"{direction}.w_Ed"] for direction in SIGNS if f"{direction}.w_Ed" in note]
    with note.section(SHEAR.title, brief=True):
        if loads:
            web_shear(note, "V_b_w", "carbon", data.method, note["h"])
            per_metre(note, "carbon", "b_u")
            note.calc(statics.END_SHEAR, w_Ed=max(loads, key=lambda load: abs(load.magnitude)))
            _check(note, SHEAR, "V_Ed <= V_b_Rd")
        else:
            note.not_needed(SHEAR, _("No combination loads the planks."))
        note.not_needed(MOMENT_WITH_SHEAR, HINGED)


def deflection(note: Note, combinations: Sequence[Combined]) -> None:
    """Checks the deflection in each direction."""
    note.calc(statics.K_DELTA)
    allowed_deflection(note, note["L"])
    for direction, load_title in (("pressure", _("Pressure in service")), ("suction", _("Suction in service"))):
        with note.scope(direction):
            if _governing_load(note, combinations, direction, "w_ser", load_title, [DEFLECTION[direction]]):
                note.calc(statics.DEFLECTION)
                _check(note, DEFLECTION[direction], "delta <= delta_max")


def acting(combinations: Sequence[Combined], direction: str) -> list[Combined]:
    """Picks the combinations whose load acts in this direction."""
    return [combined for combined in combinations if SIGNS[direction] * combined.uniform_load > 0]


def _governing_load(
    note: Note, combinations: Sequence[Combined], direction: str, name: str, title: Text, states: Sequence[LimitState]
) -> bool:
    """Works out the greatest load in this direction. Where there is none, the checks are not needed."""
    if candidates := acting(combinations, direction):
        note.calc(max(candidates, key=lambda combined: abs(combined.uniform_load)).formula(name, title))
    else:
        for state in states:
            note.not_needed(state, NO_LOAD[direction])
    return bool(candidates)


def _check(note: Note, state: LimitState, comparison: str) -> Check:
    return note.check(comparison, id=state.checks[0], title=state.title, ref=state.ref)


def _inner_supports(note: Note, spans: Sequence[Value], width: Value) -> None:
    check_worst(note, dict.fromkeys(pairwise(spans)), partial(_inner_support, note, width))


def _inner_support(note: Note, width: Value, beside: tuple[Value, Value]) -> Check:
    for name, title, span in (
        ("V_1", _("Shear force on its left"), beside[0]),
        ("V_2", _("Shear force on its right"), beside[1]),
    ):
        note.calc(statics.END_SHEAR.named(name, title), w_Ed="pressure.w_Ed", L=span)
    note.calc(INNER_REACTION)
    note.calc(web_crippling.SHEAR_IMBALANCE)
    bearing = note.calc(web_crippling.BEARING_LENGTH.named("l_a_inner"), s_s=width)
    one_web = note.calc(web_crippling.RESISTANCE_OF_WEB.named("R_w_inner"), l_a=bearing)
    note.calc(BOTH_WEBS.named("R_w_Rd_inner", _("Resistance at an inner support")), R_w=one_web)
    return _check(note, INNER_SUPPORT, "R_Ed_inner <= R_w_Rd_inner")


def _screw_tension(note: Note, spans: Sequence[Value]) -> None:
    if len(spans) == 1:
        note.calc(END_SCREW, w_Ed="suction.w_Ed")
        return
    left, right = max(pairwise(spans), key=lambda beside: beside[0].magnitude + beside[1].magnitude)
    if left is right:
        note.calc(INNER_SCREW_EQUAL_SPANS, w_Ed="suction.w_Ed")
    else:
        note.calc(INNER_SCREW, w_Ed="suction.w_Ed", L_a=left, L_b=right)
