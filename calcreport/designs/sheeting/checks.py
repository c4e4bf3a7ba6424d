"""Checks a sheet in bending and shear, and its screws."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.codes.en1993_1_3 import resistance, sheeting_webs
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.member.governing import first_worst
from calcreport.designs.member.limit_states import NO_INNER_SUPPORT, SCREWS_IN_TENSION
from calcreport.designs.member.screws import check_screws
from calcreport.designs.member.shear import check_shear, of_held_ribs, per_metre, stations_of_sheet, web_shear
from calcreport.designs.sheeting.effective import Shape
from calcreport.designs.sheeting.limit_states import SPAN_MOMENT, SUPPORT_MOMENT
from calcreport.designs.sheeting.model import SheetingFile
from calcreport.formula import Formula
from calcreport.note import Note
from calcreport.note.limit_states import LimitState
from calcreport.support.messages import _

SCREW_TENSION = Formula(
    "F_t_Ed = abs(R_Ed_up) * n_b * b_R", unit="kN", system="kN, m", title=_("Tension in the most loaded screw")
)


class Peak(NamedTuple):
    arrangement: Arrangement
    x: float
    moment: float
    ribs: float  # to each one that resists it


def ribs_to_a_screw(note: Note) -> float:
    """Gives the number of ribs that hang on one screw."""
    return note["n_b"].magnitude if "n_b" in note else 1


def moments(note: Note, member: Member) -> None:
    """Checks the greatest moment in a span, and that at an inner support."""
    in_spans = (
        Peak(arrangement, x, moment, 1)
        for arrangement in member.ultimate
        for x, moment in arrangement.beam.span_moments
    )
    _moment(note, member, in_spans, "span", SPAN_MOMENT)
    if len(member.spans) == 1:
        note.not_needed(SUPPORT_MOMENT, NO_INNER_SUPPORT)
        return
    at_supports, ribs = [], ribs_to_a_screw(note)
    for arrangement, support in member.at_inner_supports():
        beam = arrangement.beam
        held = ribs if beam.reactions[support] < -NOISE else 1
        at_supports.append(Peak(arrangement, beam.supports[support], beam.support_moments[support], held))
    _moment(note, member, at_supports, "support", SUPPORT_MOMENT)


def shear(note: Note, member: Member, shape: Shape, data: SheetingFile) -> None:
    """Works out the shear resistance per metre, and checks it."""
    web = shape.web
    if shape.is_stainless:
        note.calc(shape.plates.epsilon)
    elif web.folds:
        note.calc(sheeting_webs.BASIC_STRIP, f_c="f_yb")
        inertias = [
            note.calc(
                sheeting_webs.FOLD_INERTIA.named(f"I_f_{n}"),
                e=fold.step,
                s_sa=fold.length,
                s_a=web.flats[n - 1],
                s_b=web.flats[n],
            )
            for n, fold in enumerate(web.folds, 1)
        ]
        if len(inertias) > 1:
            inertias = [
                note.calc(Formula("I_f = I_f_1 + I_f_2", unit="mm4", title=_("Second moment of area of both folds")))
            ]
        note.calc(resistance.K_TAU, I_s=inertias[0])
        note.calc(resistance.SHEAR_SLENDERNESS_WITH_FOLDS, s_p=max(web.flats, key=lambda width: width.magnitude))
    web_shear(note, "V_b_w", data.material.kind, data.method, note["h"])
    per_metre(note, "stainless" if shape.is_stainless else "carbon", "b_R")
    check_shear(note, stations_of_sheet(note, member, ribs_to_a_screw(note)))


def screws(note: Note, member: Member, data: SheetingFile) -> None:
    """Checks the screws under the greatest uplift at a support."""
    reactions = (
        (arrangement, at, force)
        for arrangement in member.ultimate
        for at, force in enumerate(arrangement.beam.reactions)
    )
    worst = first_worst((case for case in reactions if case[2] < -NOISE), lambda case: -case[2])
    with note.section(_("Screws")):
        if worst and ribs_to_a_screw(note) > 2:
            across = _("With several ribs between two screws, the sheet also bends across its ribs under uplift.")
            note.not_checked(across)
            note.warn(_("{title}: {reason}", title=_("Not checked"), reason=across))
        if worst is None:
            for state in SCREWS_IN_TENSION:
                note.not_needed(state, _("No combination lifts the sheet off a support."))
        elif data.screws and data.supports:
            member.reaction("R_Ed_up", _("Greatest uplift at a support"), *worst[:2])
            note.calc(SCREW_TENSION)
            check_screws(note, data.screws, data.supports)
        else:
            note.assume(_("Under uplift, a screw holds down every trough at every support."))


def _moment(note: Note, member: Member, peaks: Iterable[Peak], tag: str, state: LimitState) -> None:
    M_c_Rd = {sense: note[f"{sense}.M_c_Rd"].magnitude for sense in ("sagging", "hogging")}
    worst = first_worst(peaks, lambda peak: abs(peak.moment) * peak.ribs / M_c_Rd[sense_of(peak.moment)])
    if worst is None:
        note.not_needed(state, _("No combination has a peak of moment there."))
        return
    M_Ed = member.moment(f"M_Ed_{tag}", _("Design moment"), worst.arrangement, worst.x)
    M_Rd = of_held_ribs(note, f"{sense_of(worst.moment)}.M_c_Rd", worst.ribs)
    note.check("M_Ed <= M_Rd", id=state.id, title=state.title, ref=state.ref, M_Ed=M_Ed, M_Rd=M_Rd)
